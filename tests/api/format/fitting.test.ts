import { expect, test } from "vitest";
import { lineTable } from "../../../wasm/src/format/result-tables.ts";
import {
  formatCaption,
  fromLink,
  readScene,
  solve,
  studyToCsv,
  studyToLatex,
  studyToSvg,
  sweep,
  toLink,
} from "../../../wasm/src/index.ts";
import { resolveScene } from "../../../wasm/src/scene/resolve.ts";
import { runCli } from "../support/cli.ts";
import { holds, lastPlace } from "./support.ts";

const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg">${body}</svg>`;
const read = (body, fitTolerance) => readScene(svg(body), "", { fitTolerance }).scene;
/** Ellipses with foci at ±3: Joukowski's map takes them to circles of radii a + b. */
const CONFOCAL = '<ellipse rx="5" ry="4"/><ellipse rx="3.25" ry="1.25"/>';
const CAPACITY = (2 * Math.PI) / Math.log(9 / 4.5);

/** ∫ |∇u|² ds round the ellipse, on which |∇u| = 1 / (log 2 · |dz/dt|); and its length. */
function integrals(a, b) {
  const speeds = Array.from({ length: 200 }, (_, k) =>
    Math.hypot(a * Math.sin((Math.PI * k) / 100), b * Math.cos((Math.PI * k) / 100)),
  );
  const round = (f) => (speeds.reduce((sum, speed) => sum + f(speed), 0) * Math.PI) / 100;
  return round((speed) => 1 / speed / Math.LN2 ** 2) * round((speed) => speed);
}

test.each([1e-2, 1e-3, 1e-5])("confocal ellipses fitted to %d", async (tolerance) => {
  const scene = fromLink(toLink(read(CONFOCAL, tolerance)));
  const { value, fitError } = await solve(scene, { tolerance: 1e-8 });
  expect(Math.abs(value - CAPACITY)).toBeLessThan(fitError);
  const hadamard =
    scene.boundary.deviation * integrals(5, 4) + scene.plates[0].deviation * integrals(3.25, 1.25);
  expect(fitError / hadamard).toBeGreaterThan(1);
  expect(fitError / hadamard).toBeLessThan(1.2);
});

test("the logarithmic capacity of an ellipse is (a + b) / 2", async () => {
  const { boundary } = read('<ellipse rx="500" ry="100"/>', 1e-3);
  const { value, fitError } = await solve(
    { version: 1, problem: "logarithmic", plates: [boundary] },
    { tolerance: 1e-8 },
  );
  expect(Math.abs(value - 300)).toBeLessThan(fitError);
  expect(fitError).toBeLessThan(1.5);
});

const disk = (x, radius, more) => ({ circle: { center: [x, 0], radius }, ...more });
const DEVIATION = 1e-9;

test.each([
  ["a narrow gap", (r, more) => ({ boundary: disk(0, 1), plates: [disk(0.499, r, more)] })],
  [
    "a Möbius map",
    (r, more) => ({ boundary: disk(0, 1), plates: [disk(0.2, r, more)], mobius: "0.6i" }),
  ],
  [
    "a wall",
    (r, more) => ({
      plates: [
        disk(-2, 1, { potential: -3 }),
        disk(2, 1),
        disk(0, r, { ...more, potential: "insulated" }),
      ],
    }),
  ],
  ["one plate alone", (r, more) => ({ problem: "logarithmic", plates: [disk(0, r, more)] })],
])("with %s, it is what moving the whole curve outward does", async (_, sceneOf) => {
  const solved = (r, more) => solve({ version: 1, ...sceneOf(r, more) });
  const { value, fitError } = await solved(0.5, { deviation: DEVIATION });
  const moved = await solved(0.5 + Math.PI * DEVIATION);
  expect(moved).not.toHaveProperty("fitError");
  const ratio = fitError / Math.abs(moved.value - value);
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(1.2);
});

test.each(["trapezoid", "fem"])("%s finds the same", async (method) => {
  const scene = { version: 1, boundary: disk(0, 1), plates: [disk(0.2, 0.5, { deviation: 1e-6 })] };
  const [ours, theirs] = [await solve(scene), await solve(scene, { method, tolerance: 1e-5 })];
  expect(theirs.fitError / ours.fitError).toBeCloseTo(1, 1);
});

test("a curve keeps its deviation when it is joined, and an exact shape has none", () => {
  const { boundary, plates } = read(
    '<circle r="9"/><path d="M-1 0H1"/><path d="M1 0Q0 3 -1 0"/><ellipse cx="5" rx="1" ry="1.000001"/>',
  );
  expect(boundary.deviation).toBeUndefined();
  expect(plates[0].path.length).toBeGreaterThan(3);
  expect(plates[0].deviation).toBeGreaterThan(1e-7);
  expect(plates[1].deviation * 2 * Math.PI).toBeCloseTo(5e-7, 7);
});

test("the command line says it beside the value", async () => {
  const { stdout } = await runCli(
    ["solve", "-", "--fit-tolerance", "1e-3", "--tolerance", "1e-8"],
    { stdin: svg(CONFOCAL) },
  );
  const [, value, moved] =
    /^Capacity +(\S+)\nError .*\nCurves +The fit by arcs .* up to (\S+)\.\n/.exec(stdout);
  expect(Math.abs(value - CAPACITY)).toBeLessThan(Number(moved));
});

test("a caption and the line's constants are true of the curves", async () => {
  const scene = { ...read(CONFOCAL, 1e-3), caption: "{capacity:12} {value:12} {impedance:12}" };
  const result = await solve(scene, { tolerance: 1e-8 });
  const impedance = 376.730313412 / CAPACITY;
  const shown = formatCaption(scene, { result }).text.split(" ");
  for (const [k, truth] of [CAPACITY, CAPACITY, impedance].entries()) {
    expect(Math.abs(shown[k] - truth)).toBeLessThan(lastPlace(shown[k]));
  }
  const [perMetre, ohms] = lineTable({ result, resolved: resolveScene(scene) }).rows;
  expect(holds(perMetre[1], 8.8541878188 * CAPACITY) && holds(ohms[1], impedance)).toBe(true);
});

test("a study and its exports say how far the fit can move each value", async () => {
  const scene = { ...read(CONFOCAL, 1e-2), parameters: { t: 1 } };
  const study = await sweep(scene, { count: 2, tolerance: 1e-6 });
  const [head, row] = studyToCsv(study)
    .split("\n")
    .map((line) => line.split(","));
  expect(head.join()).toBe("t,value,error,converged,note,fitError");
  expect(Math.abs(row[1] - CAPACITY)).toBeLessThan(Number(row[5]));
  expect(studyToLatex(study)).toContain("Error & Fitting error");
  expect(studyToSvg(study)).toContain(row[5].replace("-", "−"));
});
