import fc from "fast-check";
import { expect, test } from "vitest";
import { loadEngine } from "../../../wasm/src/engine/load.ts";
import { toDxf, toTikz } from "../../../wasm/src/index.ts";
import { runCli } from "../support/cli.ts";

const engine = await loadEngine();
const disk = (x, radius) => ({ circle: { center: [x, 0], radius } });
const SCENES = [
  { boundary: disk(0, 3), plates: [disk(0, 0.5)] },
  {
    plates: [
      { ...disk(2, 1), name: "wire" },
      { ...disk(-2, 0.75), potential: 0 },
    ],
  },
  {
    plates: [
      { slit: [{ at: [1.5, 0] }, { at: [4, 0] }], potential: 0 },
      { path: [{ at: [0, 2], bulge: 0.5 }, { at: [-2, 0] }, { at: [-3, 3], bulge: -0.2 }] },
    ],
  },
];

function refusal(action) {
  try {
    action();
  } catch ({ code, path, message }) {
    if (path === "mobius") return { code, message };
  }
}

test("exports refuse the Möbius maps that the solver refuses, in its words, and no others", () => {
  const part = fc.integer({ min: -9, max: 9 }).map((k) => k / 8);
  const seen = new Set();
  const property = (shapes, x, y) => {
    const scene = { version: 1, ...shapes, mobius: [x, y] };
    const expected = refusal(() => engine.check(scene));
    seen.add(expected?.message.replace(/\(.*?\)/, ""));
    expect(refusal(() => toDxf(scene))).toEqual(expected);
    expect(refusal(() => toTikz(scene))).toEqual(expected);
  };
  const imaginary = fc.oneof(part, fc.constant(0));
  fc.assert(fc.property(fc.constantFrom(...SCENES), part, imaginary, property), {
    seed: 3,
    numRuns: 300,
  });
  expect(seen.size).toBe(6);
});

test.each(["dxf", "tikz"])("so does convert --to %s", async (format) => {
  const stdin = JSON.stringify({ ...SCENES[0], mobius: "0.5" });
  const { status, stdout, stderr } = await runCli(["convert", "-", "--to", format], { stdin });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/inside out/);
});
