// The gallery's order and its search. Only the gallery loads this.
import { BLURBS } from "./blurbs.ts";
import type { Example } from "./example.ts";
import { examples, findExample } from "./index.ts";

/** Each teaches one thing, and builds on those before it. */
const FIRST = [
  "annulus",
  "plate-capacitor",
  "eccentric-coax",
  "two-wires",
  "faraday-cage",
  "floating-plate",
  "l-shape",
  "log-square",
].flatMap((name) => findExample(name) ?? []);

const rest = (group: Example["group"]) =>
  examples.filter((each) => each.group === group && !FIRST.includes(each));

export const SHELVES: readonly { title: string; examples: readonly Example[] }[] = [
  { title: "Start here", examples: FIRST },
  { title: "More classics", examples: rest("classic") },
  { title: "From the paper", examples: rest("paper") },
];

/** Words that people look for, and that an example's blurb lacks. */
const SYNONYMS: Readonly<Record<string, string>> = {
  annulus: "concentric transmission line impedance",
  "plate-capacitor": "parallel",
  "eccentric-coax": "coaxial transmission line",
  "two-wires": "twin lead pair transmission line unbounded",
  "faraday-cage": "shielding screen grounded",
  "l-shape": "resistance resistor",
  "log-square": "transfinite diameter",
  grotzsch: "groetzsch extremal",
  "square-in-square": "coaxial singularity",
  "coupled-strips": "stripline differential pair crosstalk matrix transmission line",
  "sierpinski-carpet": "fractal",
  "cantor-dust": "fractal",
};

/** Without case and accents, so that "mobius" finds "Möbius". */
const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Whether each word of the query is in one of the texts. */
export function matches(query: string, ...texts: (string | undefined)[]): boolean {
  const all = folded(texts.join(" "));
  return folded(query)
    .split(/\s+/)
    .every((word) => all.includes(word));
}

export function exampleMatches(query: string, example: Example): boolean {
  const { name, group, scene, reference } = example;
  const kinds = [scene.problem ?? "condenser", scene.parameters && "slider", reference?.kind];
  return matches(query, scene.title, name, group, BLURBS[name], SYNONYMS[name], ...kinds);
}
