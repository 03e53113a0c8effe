import { expect, test } from "vitest";
import { loadEngine } from "../../../wasm/src/engine/load.ts";
import { lineConstants } from "../../../wasm/src/format/line.ts";
import { resolveScene } from "../../../wasm/src/scene/resolve.ts";
import { findExample } from "../../../web/src/examples/index.ts";
import { outlineOf } from "../../../web/src/stage/outline.ts";
import { snap } from "../../../web/src/stage/snap.ts";

const engine = await loadEngine();
const constants = (scene, permittivity = 1) => {
  const found = lineConstants(
    { resolved: resolveScene(scene), result: engine.solve(scene) },
    permittivity,
  );
  return Object.fromEntries(found.map(({ name, value }) => [name, value]));
};

test("a coaxial cable has the textbook's constants, whatever its voltage", () => {
  const { scene } = findExample("annulus");
  const cable = constants({ ...scene, plates: [{ ...scene.plates[0], potential: -12 }] }, 2.25);
  expect(cable.Capacitance).toBeCloseTo((55.6325 * 2.25) / Math.log(2.5), 3);
  expect(cable["Impedance Z₀"]).toBeCloseTo((59.95849 / 1.5) * Math.log(2.5), 4);
});

test("a pair's modes are those of driving it against itself and as one", () => {
  const { scene, reference } = findExample("coupled-strips");
  const together = { ...scene, plates: scene.plates.map(({ slit }) => ({ slit })) };
  const modes = constants(scene);
  expect(modes["Odd-mode impedance"]).toBeCloseTo(376.7303134 / (reference.value / 2), 6);
  expect(modes["Even-mode impedance"]).toBeCloseTo(2 * constants(together)["Impedance Z₀"], 6);
  expect(modes.Capacitance).toBeUndefined();
});

test("there are no modes without symmetry, or without a ground", () => {
  const { scene } = findExample("coupled-strips");
  expect(constants({ ...scene, boundary: { circle: { center: [0.1, 0], radius: 1 } } })).toEqual(
    {},
  );
  const { boundary: _, ...open } = scene;
  expect(Object.keys(constants(open))).toEqual(["Capacitance", "Impedance Z₀"]);
});

test.each([1e2, 1e6, 1e13])(
  "at %d pixels a unit, a circle's outline is small and on the circle",
  (scale) => {
    const viewport = { center: [0.6, 0.8], scale, width: 800, height: 600 };
    const halves = [1, -1].map((x) => ({ start: [x, 0], end: [-x, 0], bulge: 1 }));
    const d = outlineOf(viewport, halves, true);
    const points = d
      .match(/[MLA][^A-Z]+/g)
      .map((step) => step.slice(1).split(" ").slice(-2).map(Number));
    expect(Math.max(...points.flat().map(Math.abs))).toBeLessThan(5000);
    const onFrame = ([x, y]) => [-30, 830].includes(x) || [-30, 630].includes(y);
    const misses = points
      .filter((point) => !onFrame(point))
      .map(
        ([x, y]) =>
          Math.abs(Math.hypot(0.6 + (x - 400) / scale, 0.8 - (y - 300) / scale) - 1) * scale,
      );
    expect(misses.length).toBeGreaterThan(1);
    expect(Math.max(...misses)).toBeLessThan(0.1);
  },
);

test("a point snaps to another, then to the grid, then into line, and else to a short decimal", () => {
  const viewport = { center: [0, 0], scale: 100, width: 800, height: 600 };
  const magnets = { points: [[1 / 3, 0]], neighbours: [[1.11, 5]], grid: true };
  expect(snap(viewport, [0.37, 0.01], magnets).at).toEqual([1 / 3, 0]);
  expect(snap(viewport, [0.62, 0.38], magnets).at).toEqual([0.6, 0.4]);
  expect(snap(viewport, [1.09, 0.3012], magnets).at).toEqual([1.11, 0.3]);
  expect(snap(viewport, [0.6234, 0.3812]).at).toEqual([0.62, 0.38]);
});

test("between crossings a point snaps to a line of the grid, unless the grid is off", () => {
  const viewport = { center: [0, 0], scale: 100, width: 800, height: 600 };
  const at = (point, grid = true) => snap(viewport, point, { points: [], grid }).at;
  expect(at([0.62, 0.512])).toEqual([0.6, 0.51]);
  expect(at([0.512, -0.78])).toEqual([0.51, -0.8]);
  expect(at([0.512, 0.29])).toEqual([0.51, 0.29]);
  expect(at([0.62, 0.512], false)).toEqual([0.62, 0.51]);
});
