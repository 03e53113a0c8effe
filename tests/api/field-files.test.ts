// The field in TikZ, and on the command line.
import { describe, expect, test } from "vitest";
import { fieldToTikz, fromLink, toLink } from "../../wasm/src/index.ts";
import { runCli } from "./support/cli.ts";

const disk = (center, radius, potential?) => ({ circle: { center, radius }, potential });
const COAX = { version: 1, boundary: disk([0, 0], 1), plates: [disk([0, 0], 0.25)] };
const cli = (args: string, scene = COAX) =>
  runCli([...args.split(" "), "-"], { stdin: JSON.stringify(scene) });

const pointsIn = (text) =>
  [...text.matchAll(/\((-?[\d.]+), ?(-?[\d.]+)\)/g)].map(([, x, y]) => [+x, +y]);
const pathsOf = (tikz, style) =>
  [...tikz.matchAll(new RegExp(`\\\\path\\[${style}\\]([^;]*);`, "g"))].map(([, d]) => pointsIn(d));
const unitOf = (tikz) => Number(/its unit is (\S+) cm/.exec(tikz)[1]);

describe("TikZ with the field", () => {
  test("has the true lines at the width asked for, and each value on its own equipotential", async () => {
    const tikz = await fieldToTikz(
      { ...COAX, view: { lineCount: 12 } },
      { width: 140, crop: [-1.25, -1, 1.25, 1] },
    );
    const unit = unitOf(tikz);
    expect(unit).toBeCloseTo(14 / 2.5, 10);
    expect(tikz).toContain("\\clip (-7,-5.6) rectangle (7,5.6);");
    const potential = (at) => Math.log(Math.hypot(...at) / unit) / Math.log(0.25);
    const rings = pathsOf(tikz, "equipotential");
    expect(rings).toHaveLength(9);
    for (const [k, ring] of rings.entries()) {
      for (const at of ring) expect(Math.abs(potential(at) - (k + 1) / 10)).toBeLessThan(1e-3);
    }
    const rays = pathsOf(tikz, "field line");
    expect(
      rays.map((ray) => [ray[0], ray.at(-1)].map((at) => Math.round(100 * potential(at)) + 0)),
    ).toEqual(Array(12).fill([100, 0]));
    expect(pathsOf(tikz, "arrowhead")).toHaveLength(12);
    const labels = [...tikz.matchAll(/\\node\[level[^\]]*\] at (\S+) \{\$(.*)\$\}/g)];
    expect(labels).toHaveLength(9);
    for (const [, at, text] of labels)
      expect(potential(pointsIn(at)[0])).toBeCloseTo(Number(text), 2);
    expect(tikz).toContain(`Flux per line $${(Math.PI / 6 / Math.log(4)).toPrecision(3)}$`);
  });

  test("has symmetric arrowheads on lines that leave the figure and come back", async () => {
    const plates = [disk([0, -1], 0.3, 0), disk([0, 1], 0.3)];
    const heads = pathsOf(await fieldToTikz({ version: 1, plates }), "arrowhead");
    const above = heads.filter(([[, y]]) => y > 0.3);
    expect(above.length).toBeGreaterThan(4);
    expect(heads.filter(([[, y]]) => y < -0.3)).toHaveLength(above.length);
  });

  test("stays within TeX's lengths in a close-up, and keeps a title as text", async () => {
    const scene = { ...COAX, title: "50%\n\\input{x}" };
    const tikz = await fieldToTikz(scene, { crop: [0.24999, -1e-5, 0.25001, 1e-5] });
    const [first, , ...body] = tikz.split("\n");
    expect(first).toMatch(/^% 50\\%.*textbackslash/);
    expect(Math.max(...pointsIn(body.join("")).flat().map(Math.abs))).toBeLessThanOrEqual(200);
    expect(tikz).not.toMatch(/radius=\d{3}/);
    expect(pathsOf(tikz, "field line").length).toBeGreaterThan(15);
  });

  test.each([
    [{ width: 5 }, /width must be from 20 to 1200 mm/],
    [{ width: "9cm" }, /width must be a finite number/],
    [{ crop: [0, 0, 1] }, /crop must be four numbers/],
    [{ crop: [1, 0, 0, 1] }, /from a smaller x and y/],
    [{ crop: [0, 0, 0.01, 1], width: 100 }, /would be 10000 mm high/],
    [{ lables: false }, /lables/],
  ])("refuses %o", async (options, message) => {
    await expect(fieldToTikz(COAX, options)).rejects.toThrow(message);
  });

  test("comes from the command line, where it is asked for", async () => {
    const { stdout } = await cli(
      "convert --to tikz --field --width 80 --crop 0,0,1,1/2 --no-labels",
    );
    expect(stdout).toBe(
      await fieldToTikz(COAX, { width: 80, crop: [0, 0, 1, 0.5], labels: false }),
    );
    expect(stdout).not.toContain("\\node");
    expect((await cli("convert --to tikz")).stdout).not.toContain("equipotential");
  });
});

describe("arccap field", () => {
  test("prints the peaks, and names a corner where there is none", async () => {
    const slit = { name: "Blade", slit: [{ at: [0, 0] }, { at: [0.5, 0] }] };
    const { stdout, status } = await cli("field", { ...COAX, plates: [slit] });
    expect(status).toBe(0);
    expect(stdout).toMatch(/Blade +infinite +at the corner \(0\.5, 0\) and 1 more/);
    expect(stdout).toMatch(/Boundary +[\d.]+ ± \S+ +\(1\.000+, 0\)/);
    const [, inner] = JSON.parse((await cli("field --json")).stdout);
    expect(inner.strength).toBeCloseTo(4 / Math.log(4), 9);
  });

  test("prints the line that is given, or the one in a link", async () => {
    const scene = {
      ...COAX,
      view: { profile: { from: [0.5, 0], to: [0.5, 2] }, fluxPerLine: 0.5, peaks: true },
    };
    expect(fromLink(toLink(scene))).toEqual(scene);
    const rows = async (args) =>
      (await cli(args, scene)).stdout
        .trim()
        .split("\n")
        .map((row) => row.split(","));
    const [head, first, last] = await rows("field --csv --count 2");
    const cell = (name) => Number(first[head.indexOf(name)]);
    expect(Math.abs(cell("u") - 0.5)).toBeLessThanOrEqual(cell("u_error"));
    expect(Math.abs(cell("Ex") - 2 / Math.log(4))).toBeLessThanOrEqual(cell("field_error"));
    expect(last).toEqual(["2", "0.5", "2", "", "", "", "", "", ""]);
    expect((await rows("field --csv --line 0,0,0,-1")).at(-1).slice(0, 4)).toEqual([
      "1",
      "0",
      "-1",
      "0",
    ]);
    expect((await rows("field --csv --peaks"))[0][0]).toBe("plate");
    expect((await cli("field --svg", scene)).stdout).toContain("Distance from A");
    expect((await cli("field", scene)).stdout.match(/^ *[\d.]+\b/gm)).toHaveLength(21);
  });

  test.each([
    ["field --line 0,0,1", /--line needs four numbers/],
    ["field --line 0,0,1,0 --count 1", /--count needs a whole number/],
    ["field --svg", /need a line/],
    ["field --csv --json", /not both/],
    ["convert --field", /--field needs --to tikz/],
    ["convert --to tikz --width 80", /--width needs --field/],
  ])("calls %s a wrong call", async (args, message) => {
    expect(await cli(args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
