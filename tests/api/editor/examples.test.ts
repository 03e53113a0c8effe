import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadEngine } from "../../../wasm/src/engine/load.ts";
import { formatCaption } from "../../../wasm/src/format/caption.ts";
import { fromLink, toLink } from "../../../wasm/src/link/link.ts";
import { switchProblem } from "../../../web/src/editor/problem-kinds.ts";
import { setParameter, slidersOf } from "../../../web/src/edits/parameters.ts";
import { BLURBS } from "../../../web/src/examples/blurbs.ts";
import { exampleMatches, SHELVES } from "../../../web/src/examples/catalogue.ts";
import { PAPER } from "../../../web/src/examples/citation.ts";
import { examples, findExample } from "../../../web/src/examples/index.ts";
import {
  agreement,
  exampleOf,
  knownValue,
  rightDigits,
  withoutStaleCaption,
} from "../../../web/src/examples/match.ts";
import { caseNamed } from "../../cases/index.ts";

const engine = await loadEngine();
const off = (value, reference) => Math.abs(value / reference - 1);
/** The published values that have wrong digits. */
const RIGHT_DIGITS = {
  m5: 10,
  bart: 8,
  "four-lenses": 9,
  "sierpinski-carpet": 7,
  "cantor-dust": 7,
};

test("no name that a page may have embedded goes away", () => {
  const names = `m1 m2 m5 quarter lens thin-lens crescent bart four-lenses slit disk annulus
    eccentric-coax grotzsch square-in-square plate-capacitor coupled-strips two-wires faraday-cage
    floating-plate l-shape sierpinski-carpet cantor-dust log-square`.split(/\s+/);
  expect(examples.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  expect(new Set(examples.map(({ name }) => name)).size).toBe(examples.length);
});

describe.each(examples)("$name", (example) => {
  const { scene, reference } = example;

  test("converges to the value that is printed beside it", () => {
    const result = engine.solve(scene);
    const { value, converged } = result;
    expect(converged).toBe(true);
    expect(formatCaption(scene, { result })).toEqual({
      text: expect.stringMatching(/^[^…?≈{]+\.$/),
      faults: [],
    });
    expect(rightDigits(example, result)).toBe(RIGHT_DIGITS[example.name]);
    if (reference) expect(off(value, reference.value)).toBeLessThan(reference.accuracy + 1e-12);
    if (example.group !== "paper") return;
    expect(off(value, caseNamed(`paper-${example.name}`).value)).toBeLessThan(1e-12);
  });

  test("has two sentences, and a short link in which it is recognised", () => {
    expect(BLURBS[example.name].match(/\.(?= [A-Z]|$)/g)).toHaveLength(2);
    const link = toLink(scene, "https://example.org/arccap/");
    expect(link.length).toBeLessThan(1000);
    expect(exampleOf(fromLink(link))).toBe(example);
  });

  test.each(slidersOf(scene))("is solved at both ends of $name", ({ name, min, max }) => {
    for (const value of [min, max]) {
      const slid = setParameter(scene, name, { value });
      const result = engine.solve(slid, { tolerance: 1e-9 });
      expect(result.converged).toBe(true);
      expect(formatCaption(slid, { result }).faults).toEqual([]);
      if (reference?.formula)
        expect(off(result.value, knownValue(example, slid))).toBeLessThan(1e-9);
      else expect(knownValue(example, slid)).toBeUndefined();
    }
  });
});

test("the figures in the explanations are right", () => {
  const value = (name) => engine.solve(findExample(name).scene).value;
  expect(value("plate-capacitor") / 2).toBeCloseTo(1.63, 2);
  expect(off(value("four-lenses"), (2 * Math.PI) / Math.log(1 / 0.7))).toBeLessThan(2e-4);
  expect(value("m1")).toBeCloseTo(4 * value("quarter"), 11);
  expect(agreement(value("m5"), findExample("m5").reference.value)).toBe(10);
  expect(agreement(value("bart"), findExample("bart").reference.value)).toBe(8);
});

test("a changed drawing is no longer the example", () => {
  const { scene } = findExample("annulus");
  expect(
    exampleOf({ ...scene, boundary: { circle: { center: [0, 0], radius: 2 } } }),
  ).toBeUndefined();
});

test("the captions follow the sliders, and their fixed figures are right", () => {
  const caption = (name, parameters = {}) => {
    const { scene } = findExample(name);
    return formatCaption(scene, { parameters, result: engine.solve(scene, { parameters }) }).text;
  };
  expect(caption("plate-capacitor")).toMatch(/gap 1, .* gives 2\. .* 3\.26, a difference of 63%/);
  expect(caption("plate-capacitor", { d: 0.2 })).toMatch(
    /gives 10\. .* 11\.7, a difference of 17%/,
  );
  expect(caption("plate-capacitor", { d: -1 })).toBe(caption("plate-capacitor"));
  expect(caption("annulus", { r: 0.25 })).toMatch(/holds 40\.13 pF.* ratio 0\.250\./);
  expect(caption("grotzsch", { r: 0.8 })).toMatch(
    /least capacity, (4\.\d+)\. This drawing has \1\./,
  );
  const ring = (r) => (2 * Math.PI) / Math.log(1 / r);
  expect(caption("eccentric-coax", { c: 0 })).toMatch(
    `${ring(0.3).toFixed(3)}, and this drawing has 1.00 times`,
  );
  expect(caption("four-lenses")).toMatch(`${ring(0.7).toFixed(3)}, and these plates have 99.99%`);
  const slit = findExample("slit").reference.value.toFixed(3);
  expect(caption("lens")).toMatch(`${slit} and the disk of radius 0.8 has ${ring(0.8).toFixed(2)}`);
});

test("an example's caption goes with its problem, plates and potentials; a user's own stays", () => {
  const { scene } = findExample("two-wires");
  const [left, right] = scene.plates;
  const moved = { ...scene, plates: [left, { circle: { center: [2, 1], radius: 0.2 } }] };
  expect(withoutStaleCaption(moved)).toBe(moved);
  for (const plates of [[left], [left, { ...right, potential: "floating" }]]) {
    expect(withoutStaleCaption({ ...scene, plates })).not.toHaveProperty("caption");
    expect(withoutStaleCaption({ ...scene, plates, caption: "Mine" }).caption).toBe("Mine");
  }
  const squares = findExample("square-in-square").scene;
  const [first, ...rest] = squares.plates[0].path;
  const withNodes = (...nodes) =>
    withoutStaleCaption({ ...squares, plates: [{ path: [...nodes, ...rest] }] }).caption;
  expect(withNodes(first, { at: [0, -0.6] })).toBe(squares.caption);
  expect(withNodes({ ...first, potential: "insulated" })).toBeUndefined();
  const switched = switchProblem(scene, "logarithmic");
  expect(switched).not.toHaveProperty("caption");
  expect(switchProblem(switched, "condenser")).toEqual(scene);
});

test("the gallery has each example once, and finds them by their words", () => {
  const names = (list) => list.map(({ name }) => name).sort();
  expect(names(SHELVES.flatMap((shelf) => shelf.examples))).toEqual(names(examples));
  const found = (query) => names(examples.filter((each) => exampleMatches(query, each)));
  expect(found(" GROTZSCH ")).toEqual(["grotzsch"]);
  expect(found("mobius")).toEqual(["crescent"]);
  expect(found("quadrilateral paper")).toEqual(["quarter"]);
  expect(found("fractal")).toEqual(["cantor-dust", "sierpinski-carpet"]);
});

test("CITATION.cff and the manual cite the paper as the site does", () => {
  const read = (path) =>
    readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8").replace(/\s+/g, " ");
  const { authors, title, journal, volume, year, article } = PAPER;
  expect(read("CITATION.cff")).toMatch(
    `title: ${title} journal: ${journal} volume: ${volume} year: ${year} start: ${article}`,
  );
  expect(read("docs/accuracy.md")).toMatch(
    `${authors}, "${title}", ${journal} ${volume} (${year}), ${article}`,
  );
});
