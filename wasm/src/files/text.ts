// From the bytes of a file to its text, with "\n" at the end of each line.

import { ArccapError } from "../error.ts";
import { LIMITS, tooLarge } from "../limits.ts";
import { quote } from "../text/words.ts";

export type FileContent = string | ArrayBuffer | ArrayBufferView;

/** How the files begin that people bring by mistake, with the mend for each. */
const NOT_TEXT: readonly (readonly [RegExp, string])[] = [
  [/^AutoCAD Binary DXF/, "a binary DXF file. Save it as ASCII DXF"],
  [/^AC10\d\d\0/, "a DWG file. Save it as ASCII DXF"],
  [/^%(PDF|!PS)-/, "a PDF, PostScript or Illustrator file. Save the drawing as SVG"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture made of pixels. Trace it, and save it as SVG"],
  [/^(PK\cC\cD|\xd0\xcf\cQ\xe0)/, "a workbook or an archive. Save the sheet as CSV, or unpack it"],
  [/^\p{Cc}\x8b/u, "compressed with gzip. Unpack it, or save it as plain SVG"],
  [/^MATLAB \d\.\d MAT/, "a MAT file. Write the points as text, with writematrix"],
  [/^\x93NUMPY/, "a NumPy array. Write the points as text, with savetxt"],
  [/^\{\\rtf/, "rich text. Save it as plain text"],
];

function unreadable(what: string): never {
  throw new ArccapError("syntax", `This file is ${what}.`);
}

function checkStart(start: string) {
  const known = NOT_TEXT.find(([pattern]) => pattern.test(start));
  if (known) unreadable(known[1]);
}

/** By the byte-order mark, or by where the zero bytes of plain letters and digits fall. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (c === 0 && d === 0 && (a || b)) return "utf-32le";
  if (a === 0 && b === 0 && (c || d)) return "utf-32be";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 2000);
  const zeros = (parity: number) => sample.filter((x, i) => x === 0 && i % 2 === parity).length;
  if (zeros(1) > sample.length / 4) return "utf-16le";
  return zeros(0) > sample.length / 4 ? "utf-16be" : undefined;
}

/** Undefined if the bytes are not valid in that encoding, or it is not known. */
function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    if (/^utf-32[lb]e$/.test(encoding)) return decodeUtf32(bytes, encoding.endsWith("le"));
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node reads Windows-1252 as Latin-1, and so loses the dash and the quotes.
    const stream = decoder.encoding === "windows-1252";
    return decoder.decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sign = (_: unknown, i: number) => String.fromCodePoint(view.getUint32(4 * i, littleEndian));
  return Array.from({ length: Math.ceil(bytes.length / 4) }, sign).join("");
}

const countOf = (text: string, signs: RegExp) => text.length - text.replace(signs, "").length;

function decode(bytes: Uint8Array, notes: string[], asked?: string): string {
  const start = String.fromCharCode(...bytes.subarray(0, 2000));
  checkStart(start);
  const certain = asked ?? wideEncoding(bytes);
  if (certain) {
    const wrong = `not text in the encoding ${quote(certain)}. Save it as UTF-8`;
    return decodeAs(bytes, certain) ?? unreadable(wrong);
  }
  const plain = decodeAs(bytes, "utf-8");
  if (plain !== undefined) return plain;
  const [, xml, dxf] =
    /<\?xml[^>]*encoding=["']([\w-]+)|\$DWGCODEPAGE\s+3\s+ANSI_(125\d)/i.exec(start) ?? [];
  const declared = xml ?? (dxf && `windows-${dxf}`);
  const text = declared && !/^utf/i.test(declared) ? decodeAs(bytes, declared) : undefined;
  if (text !== undefined) return text;
  const mostly = new TextDecoder().decode(bytes);
  if (countOf(mostly, /[^\p{ASCII}\ufffd]/gu) >= countOf(mostly, /\ufffd/g)) {
    notes.push(
      "Some bytes of the file do not fit its encoding, UTF-8. They were replaced by \ufffd.",
    );
    return mostly;
  }
  notes.push(
    "The file is not UTF-8, so its encoding was taken to be Windows-1252. If a title or a name looks wrong, save the file as UTF-8.",
  );
  return decodeAs(bytes, "windows-1252") ?? unreadable("not text. Save it as UTF-8");
}

function bytesOf(content: unknown): Uint8Array {
  if (ArrayBuffer.isView(content)) {
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  }
  if (Object.prototype.toString.call(content) === "[object ArrayBuffer]") {
    return new Uint8Array(content as ArrayBuffer);
  }
  const message =
    "Give the content of the file, as text or bytes. For a File, pass await file.arrayBuffer().";
  throw new ArccapError("syntax", message);
}

export function textOf(content: FileContent, notes: string[], encoding?: string): string {
  let text: string;
  if (typeof content === "string") {
    const surelyFits = 3 * content.length <= LIMITS.bytes;
    const size = () => new TextEncoder().encode(content.slice(0, LIMITS.bytes + 1)).length;
    if (!surelyFits && size() > LIMITS.bytes) throw tooLarge("The text");
    checkStart(content.slice(0, 40));
    text = content;
  } else {
    const bytes = bytesOf(content);
    if (bytes.length > LIMITS.bytes) throw tooLarge("The file");
    text = decode(bytes, notes, encoding);
  }
  // Old programs end a file with Ctrl-Z, or pad it with zeros.
  let end = text.length;
  while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
  text = text.slice(0, end);
  if (text.includes("\0")) unreadable("not text. Give a scene as JSON, DXF, SVG or a point list");
  // Joined files have a byte-order mark inside; a file converted twice has two returns to a line.
  text = text.replace(/(^|\n)(?:\ufeff|ï»¿)+/g, "$1");
  if (text.includes("\r")) text = text.replace(/\r\r\n|\r\n?/g, "\n");
  // Text pasted from Markdown keeps its fences.
  return /^\s*```/.test(text) ? text.replace(/^[ \t]*```\w*[ \t]*$/gm, "") : text;
}

/** The number of the line on which a position of the text lies. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < position; at = text.indexOf("\n", at + 1)) {
    line++;
  }
  return line;
}

/** With the dashes of word processors as minus signs. */
export const plainMinus = (text: string) => text.replace(/[−–‒‐‑﹣－]/g, "-");
