// The page's workers, with a memory: to go back to a study, or to add a method to one, costs nothing.

import { resolveScene } from "@lib/entries/scene.ts";
import {
  type Input,
  type Kind,
  type Output,
  type RunOptions,
  settingsOf,
  type Task,
} from "@lib/entries/solving.ts";
import type { Workers } from "@lib/entries/studies.ts";
import { pagePool } from "../solving/page-pool.ts";

/** In characters of keys. A key holds the whole geometry, so it outweighs its answer. */
const CAPACITY = 2e6;

const answers = new Map<string, unknown>();
let held = 0;

function keyOf(kind: Kind, input: unknown): string {
  if (kind !== "solve") return JSON.stringify([kind, input]);
  const { scene, options } = input as Task;
  return JSON.stringify([
    resolveScene(scene, options?.parameters),
    settingsOf(scene.options, options),
  ]);
}

function remember(key: string, answer: unknown): void {
  if (!answers.has(key)) held += key.length;
  answers.set(key, answer);
  for (const oldest of answers.keys()) {
    if (held <= CAPACITY) return;
    held -= oldest.length;
    answers.delete(oldest);
  }
}

export const workers: Workers = {
  get size() {
    return pagePool().size;
  },

  async run<K extends Kind>(kind: K, input: Input<K>, watch: RunOptions = {}): Promise<Output<K>> {
    watch.signal?.throwIfAborted();
    const key = keyOf(kind, input);
    const known = answers.has(key);
    const answer = known ? answers.get(key) : await pagePool().run(kind, input, watch);
    if (!known) remember(key, answer);
    return answer as never;
  },
};
