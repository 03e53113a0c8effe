// SVG as text. The plots and the page's figures are both written through this.

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/**
 * Safe in text and in attributes. XML has no way to write most control characters, or half of a
 * surrogate pair.
 */
export const escapeXml = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The attributes are escaped here, and undefined ones left out. `content` is markup already. */
export function svgTag(name: string, attributes: Attributes, content?: string): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const text = given.map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`).join("");
  return content === undefined ? `<${name}${text}/>` : `<${name}${text}>${content}</${name}>`;
}

/** The attributes that make an `svg` a file. `size` is what it is shown at. */
export const svgRoot = (
  width: number,
  height: number,
  size: readonly [number | string, number | string] = [width, height],
): Attributes => ({
  xmlns: "http://www.w3.org/2000/svg",
  width: size[0],
  height: size[1],
  viewBox: `0 0 ${width} ${height}`,
});
