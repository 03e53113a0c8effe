// The known values themselves: each formula is evaluated, in extended precision.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { Annulus } from "../audit/truth/annulus.ts";
import { type Exact, exact, ONE, PI, TWO_PI } from "../audit/truth/exact.ts";
import {
  parallelSlits,
  slitInDisk,
  squareFrame,
  striplineMatrix,
} from "../audit/truth/formulas.ts";
import { ellipk, periodRatio } from "../audit/truth/special.ts";
import { caseNamed, cases, digitCases } from "./index.ts";

const all = [...cases, ...digitCases];

function twoCircles({ boundary, plates }): Exact {
  const [first, second] = [...plates, boundary];
  return new Annulus(first.circle, second.circle).capacity;
}

const crescent = () => exact(caseNamed("paper-crescent").value);
const ROOT_3 = exact(3).sqrt();

const FORMULAS: Record<string, (scene) => Exact> = {
  "paper-slit": () => slitInDisk(-0.8, 0.8),
  "paper-disk": twoCircles,
  ...Object.fromEntries([1, 2, 3, 4, 5].map((k) => [`paper-mobius-${k}`, crescent])),
  "paper-quarter": () => exact(caseNamed("paper-m1").value).div(4),
  "eccentric-coax": twoCircles,
  "gap-1e-6": twoCircles,
  "square-in-square": () => squareFrame(0.5),
  "square-in-square-tight": () => squareFrame(0.9),
  grotzsch: () => slitInDisk(0, 0.5),
  "two-disks-unbounded": twoCircles,
  "parallel-slits": () => parallelSlits(1),
  "quad-l-shape": () => ROOT_3,
  "quad-trapezoid": () => squareFrame(0.5).div(8),
  "quad-disk": () => ONE.div(periodRatio(0.5)),
  "quad-cusps": () => ONE,
  "log-unit-circle": () => ONE,
  "log-square": () => ellipk(exact(0.5).sqrt()).div(PI),
  "log-half-disk": () => exact(4).div(ROOT_3.mul(3)),
  "log-two-intervals": () => ROOT_3.div(2),
  "mixed-corner-a": () => ONE,
  "noise-charge-a": () => exact(0),
  "tiny-coupling-a": () => striplineMatrix(5, 6)[0][1],
  "small-near-rim-a": () => TWO_PI.div(exact(2).log()),
};

test("every scene has a value, and every value a formula or a way to recompute it", () => {
  const files = readdirSync(new URL("scenes", import.meta.url));
  expect(all.map(({ name }) => `${name}.json`).sort()).toEqual(files.sort());
  expect(all.filter(({ formula, recompute }) => !formula && !recompute)).toEqual([]);
  const stated = all.filter(({ formula }) => formula).map(({ name }) => name);
  expect(Object.keys(FORMULAS).sort()).toEqual(stated.sort());
});

test.each(all.filter(({ formula }) => formula))(
  "$name is what its formula gives",
  ({ name, scene, value, accuracy }) => {
    expect(FORMULAS[name](scene).sub(value).size).toBeLessThanOrEqual(accuracy * Math.abs(value));
  },
);
