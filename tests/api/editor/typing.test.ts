// New sliders, the sides of rectangles, and the words of refusals.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolvePoint } from "../../../wasm/src/scene/resolve.ts";
import { restoreScene } from "../../../wasm/src/scene/restore.ts";
import { constantOf, readerOf } from "../../../web/src/edits/numbers.ts";
import { setParameter, slidersOf } from "../../../web/src/edits/parameters.ts";
import { setSide, sidesOf } from "../../../web/src/edits/rectangle.ts";
import {
  reflection,
  rotation,
  scaling,
  transformShapes,
  translation,
} from "../../../web/src/edits/transform.ts";
import { enterLength, enterPoint, enterPotential } from "../../../web/src/edits/typing.ts";
import { refusalText } from "../../../web/src/edits/wording.ts";

const inDisk = (radius) => ({ version: 1, boundary: { circle: { center: [0, 0], radius } } });
const DISK = inDisk(1);
const valuesOf = (scene) => readerOf(scene).variables;

describe("a new slider", () => {
  test.each([
    ["-0.1 + t, 0.3", [-0.1, 0.3], { t: { value: 0, min: -0.5, max: 0.5 } }],
    ["2t, 0", [0.5, 0], { t: { value: 0.25, min: 0, max: 0.5 } }],
    ["t, 0.7", [1 / 3, 0], { t: { value: 1 / 3, min: -0.1, max: 0.8 } }],
    ["0.5*exp(i t)", [-0.5, 0], { t: { value: Math.PI, min: 0, max: "2*pi" } }],
    ["exp(i t pi/180)/2", [0, 0.5], { t: { value: 90, min: 0, max: 360 } }],
    ["sqrt(t), 0", [0.2, 0], { t: { value: 0.04, min: 0, max: 0.45 } }],
  ])("%s at %j", (text, old, parameters) =>
    expect(enterPoint(DISK, text, old)[0].parameters).toEqual(parameters),
  );

  test.each([
    ["a, 2e3*b", [0.25, 7], { a: 0.25, b: 0.0035 }],
    ["r*exp(i t)", [-0.3, -0.4], { r: 0.5, t: Math.PI + Math.atan(4 / 3) }],
    ["exp(i t)*r", [0.3, -0.4], { r: 0.5, t: -Math.atan(4 / 3) }],
    ["a*b, 0", [0.3, 0], { a: 0.3, b: 1 }],
    ["t^2, 0", [0.25, 0], { t: 0.5 }],
    ["1/t, 0", [-0.25, 0], { t: -4 }],
    ["0.3 + t^2, 0", [0.3, 0], { t: 0 }],
    // No values can: these come nearest, and the last two have no nearest.
    ["2*exp(i t)", [0, 0.5], { t: Math.PI / 2 }],
    ["1 + (t - 3)^2, 0", [0.5, 0], { t: 3 }],
    ["1/t, 0", [0, 0], { t: 1 }],
    ["exp(t), 0", [-1, 0], { t: 1 }],
  ])("%s at %j starts at %j", (text, old, values) => {
    const found = valuesOf(enterPoint(DISK, text, old)[0]);
    expect(Object.keys(found).sort()).toEqual(Object.keys(values).sort());
    for (const name in values) expect(found[name]).toBeCloseTo(values[name], 3);
  });

  test("leaves any point unmoved at any scale, and keeps it near over its whole range", () => {
    const formulas = [
      "a, b",
      "x + i y",
      "r*exp(i t)",
      "r cos(t), r sin(t)",
      "a + b, a - b",
      "a^3, sinh(b)",
      "c + r*exp(2 pi i t)",
      "a*b, c*d",
      "2a - 3b i",
    ];
    const coordinate = fc.integer({ min: -900, max: 900 }).map((k) => k / 1000);
    const cases = [
      fc.constantFrom(...formulas),
      coordinate,
      coordinate,
      fc.constantFrom(1e-6, 1, 1e3),
    ];
    const holds = (text, x, y, size) => {
      const old = [x * size, y * size];
      const [scene, point] = enterPoint(inDisk(size), text, old);
      const moved = (values) => {
        const [u, v] = resolvePoint(point, { ...valuesOf(scene), ...values });
        return Math.hypot(u - old[0], v - old[1]) / size;
      };
      expect(moved({})).toBeLessThan(1e-12);
      const sliders = slidersOf(restoreScene(scene));
      expect(sliders.map(({ name }) => name)).toEqual(Object.keys(scene.parameters));
      for (const { name, value, min, max } of sliders) {
        expect(min <= value && value <= max).toBe(true);
        const furthest = Math.max(
          ...[min, max, (min + max) / 2].map((end) => moved({ [name]: end })),
        );
        expect(furthest).toBeLessThan(name === "t" ? 4 : 0.501);
        if (x && y) expect(furthest).toBeGreaterThan(name === "t" ? 0 : 0.1);
      }
    };
    fc.assert(fc.property(...cases, holds), { seed: 11, numRuns: 80 });
  });

  test("keeps a radius positive, and gives a potential the scene's own scale", () => {
    expect(enterLength(DISK, "r", 0.3)[0].parameters).toEqual({
      r: { value: 0.3, min: 0.05, max: 0.55 },
    });
    const charged = {
      ...DISK,
      plates: [{ circle: { center: [0, 0], radius: 0.5 }, potential: 1000 }],
    };
    expect(enterPotential(charged, "V", 0)[0].parameters).toEqual({
      V: { value: 0, min: -1000, max: 1000 },
    });
    expect(valuesOf(enterPotential(DISK, "V/2", "floating")[0])).toEqual({ V: 2 });
  });

  test("is not made of a function's name, nor of a name that is known", () => {
    const [scene] = enterPoint({ ...DISK, parameters: { s: 0.2 } }, "s + t, μ(0.5)", [0.5, 0]);
    expect(valuesOf(scene)).toEqual({ s: 0.2, t: 0.3 });
  });
});

describe("a rectangle", () => {
  const plateOf = (...points) => ({
    ...DISK,
    parameters: { w: 0.3, h: 0.1 },
    plates: [{ path: points.map((at) => ({ at })) }],
  });
  const BOX = plateOf([-0.1, 0], [0.3, 0], [0.3, 0.2], [-0.1, 0.2]);
  const vertices = (scene) => scene.plates[0].path.map(({ at }) => at);
  const measured = (scene) => {
    const [a, b, c] = vertices(scene).map(readerOf(scene).point);
    return [Math.hypot(a[0] - b[0], a[1] - b[1]), Math.hypot(b[0] - c[0], b[1] - c[1])];
  };

  test("is resized about its middle, and nothing else has sides", () => {
    expect(sidesOf(BOX, 0)).toEqual([0.4, 0.2]);
    expect(vertices(setSide(BOX, 0, 0, 1))).toEqual([
      [-0.4, 0],
      [0.6, 0],
      [0.6, 0.2],
      [-0.4, 0.2],
    ]);
    expect(sidesOf(plateOf([0, 0], [0, 1], [3, 1], [3, 0]), 0)).toEqual([3, 1]);
    expect(sidesOf(plateOf([0, 0], [1, 0], [1.1, 1], [0.1, 1]), 0)).toBeUndefined();
    expect(sidesOf(plateOf([0, 0], [1, 0], [1, 1], [0, 2]), 0)).toBeUndefined();
    expect(sidesOf(BOX, -1)).toBeUndefined();
  });

  test.each(["w", "2w + 0.1", "sqrt(w*h)", "1/3", "(w + h)/3"])(
    "gives back the width %s",
    (width) => {
      const sized = setSide(setSide(BOX, 0, 0, width), 0, 1, "h");
      expect(sidesOf(sized, 0)).toEqual([width, "h"]);
      expect(sidesOf(setSide(sized, 0, 0, 0.4), 0)).toEqual([0.4, "h"]);
      expect(vertices(setSide(setSide(sized, 0, 0, 0.4), 0, 1, 0.2))).toEqual(vertices(BOX));
    },
  );

  test("keeps its sliders through moves, turns and further sizes", () => {
    const maps = [
      translation([0.1, -0.3]),
      rotation([0, 0], 30),
      reflection([0.1, 0], "x"),
      scaling([0, 0], 2),
    ];
    const turned = maps.reduce(
      (scene, map) => transformShapes(scene, [0], map),
      setSide(BOX, 0, 0, "w"),
    );
    expect(sidesOf(turned, 0)).toEqual(["2*w", expect.closeTo(0.4, 14)]);
    const slid = setParameter(setSide(turned, 0, 1, "h^2"), "w", { value: 0.45 });
    expect(measured(slid)).toEqual([expect.closeTo(0.9, 12), expect.closeTo(0.01, 12)]);
    expect(sidesOf(slid, 0)).toEqual(["2*w", "h^2"]);
  });

  test("whose middle has a slider keeps that too", () => {
    const sliding = plateOf("w", "w + 0.2", "w + 0.2 + 0.1i", "w + 0.1i");
    expect(vertices(setSide(sliding, 0, 0, 1))).toEqual([
      ["w - 0.4", 0],
      ["w + 0.6", 0],
      ["w + 0.6", 0.1],
      ["w - 0.4", 0.1],
    ]);
  });
});

test.each([
  [() => restoreScene({ options: { tolerance: 5 } }), /^Field must be a number between 0 and 1/],
  [() => restoreScene({ parameters: { t: { value: 1, step: -1 } } }), /^Field must be positive/],
  [() => enterPoint(DISK, "width, 0"), /"width" .* added in the Shapes tab\.$/],
  [() => enterPoint(DISK, "exp(it)"), /write i\*t\.$/],
  [() => enterLength(DISK, "-1", 1), /more than 0/],
  [() => constantOf("x"), /Type a number\.$/],
])("a refusal speaks of the screen: %#", (refused, words) => {
  let text = "";
  try {
    refused();
  } catch (error) {
    text = refusalText(error, "Field");
  }
  expect(text).toMatch(words);
});
