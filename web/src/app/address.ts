// Keeps the scene in the address bar, in one entry of the history.

import { quote, suggestion } from "@lib/entries/results.ts";
import { ArccapError, fromLink, looksLikeLink, type Scene } from "@lib/entries/scene.ts";
import { attempt } from "../edits/numbers.ts";
import { examples, findExample } from "../examples/index.ts";

/** Safari allows 100 changes of the address in 30 seconds. A burst is written at once. */
const BURST = 30;
const REFILL_MS = 500;

let credit = BURST;
let lastWrite = 0;
let waiting: ReturnType<typeof setTimeout> | undefined;

/** The app's address, without a scene. */
export const appAddress = (): string => location.href.replace(/[?#].*/, "");

/** The query of an address that opens in presentation mode. */
export const PRESENT = "?present";

export const addressPresents = (): boolean => new URLSearchParams(location.search).has("present");

function replaceAddress(fragment: string, presents = addressPresents()): void {
  attempt(() =>
    history.replaceState(null, "", appAddress() + (presents ? PRESENT : "") + fragment),
  );
}

export const writePresenting = (on: boolean): void => replaceAddress(location.hash, on);

export function writeAddress(fragment: string): void {
  clearTimeout(waiting);
  if (fragment === location.hash) return;
  const now = performance.now();
  credit = Math.min(BURST, credit + (now - lastWrite) / REFILL_MS);
  lastWrite = now;
  if (credit < 1) {
    waiting = setTimeout(() => writeAddress(fragment), REFILL_MS);
    return;
  }
  credit--;
  replaceAddress(fragment);
  // If it is too long for this browser, a reload must find the autosave and not an older scene.
  if (location.hash !== fragment) replaceAddress("");
}

/** Undefined if the address names no scene. Throws if it is damaged. */
export function readAddress(): Scene | undefined {
  clearTimeout(waiting);
  const name = /^#example=([\w-]*)/.exec(location.hash)?.[1];
  if (name === undefined) {
    return location.hash || looksLikeLink(location.href) ? fromLink(location.href) : undefined;
  }
  const example = findExample(name);
  if (example) return example.scene;
  const names = examples.map((each) => each.name);
  throw new ArccapError("link", `There is no example ${quote(name)}. ${suggestion(name, names)}`);
}
