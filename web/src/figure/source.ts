// The places that a figure's scene can come from.

import { quote, suggestion } from "@lib/entries/results.ts";
import {
  ArccapError,
  fromLink,
  LIMITS,
  parseJson,
  restoreScene,
  type Scene,
  tooLarge,
} from "@lib/entries/scene.ts";

export type Source =
  | { readonly kind: "scene"; readonly data: unknown }
  | { readonly kind: "link" | "src" | "example" | "json"; readonly text: string };

export interface Loaded {
  readonly scene: Scene;
  /** What was assumed in reading a file. */
  readonly notes: readonly string[];
}

async function loadExample(name: string): Promise<Loaded> {
  const { examples, findExample } = await import("../examples/index.ts");
  const found = findExample(name.trim());
  if (found) return { scene: found.scene, notes: [] };
  const names = examples.map((example) => example.name);
  throw new ArccapError("syntax", `There is no example ${quote(name)}. ${suggestion(name, names)}`);
}

/** Stops reading at the limit, whatever length the server has declared. */
async function download(url: string, signal: AbortSignal): Promise<ArrayBuffer> {
  const failure = (cause: string) =>
    new ArccapError("syntax", `The file ${quote(url, 80)} could not be fetched: ${cause}.`);
  const unreachable = () => {
    throw failure("its server cannot be reached, or does not allow this page to read it (CORS)");
  };
  const response = await fetch(url, { signal }).catch(unreachable);
  if (!response.ok || !response.body) throw failure(`its server answered ${response.status}`);
  const reader = response.body.getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; size <= LIMITS.bytes; ) {
    const { value } = await reader.read().catch(unreachable);
    if (!value) return new Blob(parts).arrayBuffer();
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  throw tooLarge("The file");
}

async function loadFile(url: string, signal: AbortSignal): Promise<Loaded> {
  const [bytes, { readScene }] = await Promise.all([
    download(url, signal),
    import("@lib/entries/files.ts"),
  ]);
  return readScene(bytes, url.replace(/[?#].*/, ""));
}

/** At once where nothing must be fetched, so that a page can set a scene and go on to use it. */
export function load(source: Source, signal: AbortSignal): Loaded | Promise<Loaded> {
  if (source.kind === "scene") return { scene: restoreScene(source.data), notes: [] };
  const { kind, text } = source;
  if (kind === "example") return loadExample(text);
  if (kind === "src") return loadFile(text, signal);
  return { scene: kind === "link" ? fromLink(text) : restoreScene(parseJson(text)), notes: [] };
}
