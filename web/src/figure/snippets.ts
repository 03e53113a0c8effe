// The HTML that puts a scene in someone else's page.
import { type Scene, toLink } from "@lib/entries/scene.ts";

/** The figure's attributes, which embed.html takes in its query. Those at their default are absent. */
export interface FigureOptions {
  readonly readonly?: boolean;
  readonly presenting?: boolean;
  readonly panels?: string;
  readonly sliders?: string;
  readonly theme?: string;
  readonly editor?: "none";
  /** In pixels. */
  readonly height?: number;
}

/** A frame cannot take the height of what it holds. */
const FRAME_HEIGHT = 560;

const quoted = (text: string | URL) =>
  `"${String(text).replace(/[&"<>]/g, (char) => (char === "&" ? "&amp;" : `&#${char.charCodeAt(0)};`))}"`;

function written(options: FigureOptions, value: (text: string) => string): string[] {
  return Object.entries(options).flatMap(([name, given]) => {
    if (given === undefined || given === false) return [];
    return given === true ? name : `${name}=${value(String(given))}`;
  });
}

/** `site` is the folder that holds the app. */
export function iframeSnippet(
  scene: Scene,
  site: string | URL,
  options: FigureOptions = {},
): string {
  const { height = FRAME_HEIGHT, ...rest } = options;
  const page = new URL("embed.html", site);
  page.search = written(rest, (text) => encodeURIComponent(text).replaceAll("%20", ",")).join("&");
  const title = quoted(scene.title || "Conformal capacity");
  return `<iframe src=${quoted(toLink(scene, page))} title=${title} width="100%" height="${height}" style="border:0" loading="lazy"></iframe>`;
}

export function scriptSnippet(
  scene: Scene,
  site: string | URL,
  options: FigureOptions = {},
): string {
  const attributes = [...written(options, quoted), `link=${quoted(toLink(scene))}`];
  return `<script defer src=${quoted(new URL("arccap-figure.js", site))}></script>
<arccap-figure ${attributes.join(" ")}></arccap-figure>`;
}
