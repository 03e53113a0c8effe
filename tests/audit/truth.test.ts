// The arithmetic of the references, by identities that hold far beyond double precision.
import { expect, test } from "vitest";
import { Annulus } from "./truth/annulus.ts";
import { exact, I, ONE, PI } from "./truth/exact.ts";
import { squareFrame } from "./truth/formulas.ts";
import { Lens } from "./truth/lens.ts";
import { atan, inverseMu, mu, turn } from "./truth/special.ts";
import { fieldTruth } from "./truth/truth.ts";

const expectSame = (a, b, within = 1e-65) => expect(a.sub(b).size).toBeLessThan(within);

test("a double goes in as it stands, and comes out unchanged", () => {
  expect(exact(0.1).mul(10).sub(1).x).toBe(2 ** -54);
  for (const x of [Math.PI, -1e-30, 1e30]) expect(exact([x, -x]).xy).toEqual([x, -x]);
});

test("the elementary functions keep their identities", () => {
  const [fifth, other] = [5, 239].map((n) => atan(ONE.div(n)));
  expectSame(fifth.mul(16).sub(other.mul(4)), PI);
  expectSame(turn(PI.div(2)), I);
  for (const z of [exact([0.3, -2]), exact([-7, 1e-9]), exact(1e-8)]) {
    expectSame(z.log().exp(), z);
    expectSame(z.sqrt().square(), z);
    expect(z.sqrt().x).toBeGreaterThan(0);
  }
});

test("μ has its singular value and its inverse", () => {
  expectSame(mu(exact(2).sqrt().sub(1)), PI.div(exact(2).sqrt()));
  expectSame(inverseMu(mu(0.3)), 0.3);
});

test("the two forms for a square frame meet", () => {
  const a = ONE.sub(0.02).div(ONE.add(0.02));
  const slope = exact(8).div(ONE.sub(a).square());
  expectSame(squareFrame(a.add(1e-17)).sub(squareFrame(a.sub(1e-17))), slope.mul(2e-17), 1e-28);
});

test("Green's functions are symmetric, and vanish on the boundary", () => {
  const ring = new Annulus({ center: [0.25, 0], radius: 0.5 }, { center: [0, 0], radius: 1 });
  const lens = new Lens([-1, 0], [1, 0], [-1, 0.5], "inside");
  const [z, pole] = [exact([-0.5, 0.25]), exact([0.125, 0.75])];
  for (const domain of [ring, lens]) {
    expect(domain.green(z, pole).x).toBeGreaterThan(1e-3);
    expectSame(domain.green(z, pole), domain.green(pole, z), 1e-30);
    expectSame(domain.green(turn(1), pole), 0, 1e-30);
  }
});

test("a gradient is within its stated accuracy, next to a singularity too", () => {
  const z = [1e-12, 2e-12] as const;
  const { value, accuracy } = fieldTruth((w) => w.sqrt().re, [z])["gradients[0]"];
  expectSame(value, exact(0.5).div(exact(z).sqrt()).conj(), accuracy);
});
