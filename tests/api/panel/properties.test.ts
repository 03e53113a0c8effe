import fc from "fast-check";
import { expect, test } from "vitest";
import { loadEngine } from "../../../wasm/src/engine/load.ts";
import { inUnitDisk, path, quadrilateral } from "../../cases/shapes.ts";
import { engine, expectAgree, expectClose, expectMeets } from "./support.ts";
import { moved } from "./variants.ts";

const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);

/** The nodes of a closed path around a point, which it may or may not wind round simply. */
const outline = (x, y, size, least = 2) =>
  fc
    .array(fc.tuple(between(0, 0.6), between(0.5, 1), between(-0.3, 0.5)), {
      minLength: least,
      maxLength: 6,
    })
    .map((nodes) =>
      nodes.map(([jitter, radius, bulge], k) => {
        const angle = (2 * Math.PI * (k + jitter)) / nodes.length;
        return [x + size * radius * Math.cos(angle), y + size * radius * Math.sin(angle), bulge];
      }),
    );

const threePlates = (...potentials) =>
  fc
    .tuple(outline(0.45, 0, 0.3), outline(-0.25, 0.4, 0.3), outline(-0.25, -0.4, 0.3))
    .map((outlines) => inUnitDisk(...outlines.map((nodes, k) => path(nodes, potentials[k]))));

function isValid(scene) {
  try {
    engine.check(scene);
    return true;
  } catch {
    return false;
  }
}

const forAll = (numRuns, scenes, other, check) =>
  fc.assert(fc.property(scenes.filter(isValid), other, check), {
    seed: 2023,
    numRuns,
    unbiased: true,
  });

const nothing = fc.constant(null);

test("the capacity is invariant under Möbius maps", () => {
  const points = fc.tuple(between(-0.5, 0.5), between(-0.5, 0.5));
  forAll(15, threePlates(1, "floating", "insulated"), points, (scene, mobius) => {
    const mapped = engine.solve({ ...scene, mobius });
    expectMeets(mapped, 1e-12);
    expectAgree(mapped, engine.solve(scene));
  });
});

test("the estimate is honest at any tolerance", () => {
  forAll(25, threePlates(1, -0.5, "insulated"), between(3, 11), (scene, digits) => {
    const result = engine.solve(scene, { tolerance: 10 ** -digits });
    expectMeets(result, 10 ** -digits);
    expectAgree(result, engine.solve(scene));
  });
});

test("the capacity grows with the plate, by however little", () => {
  const scenes = outline(0, 0, 0.6).map((nodes) => inUnitDisk(path(nodes)));
  forAll(20, scenes, between(3, 8), (scene, digits) => {
    // A smaller boundary is the same as a larger plate, and surely leaves less room.
    const { boundary } = moved(scene, [1 - 10 ** -digits, 0]);
    const [before, after] = [scene, { ...scene, boundary }].map((each) => engine.solve(each));
    expect(after.value - after.error).toBeGreaterThan(before.value + before.error);
  });
  forAll(20, scenes, between(1e-6, 0.02), (scene, more) => {
    const swollen = inUnitDisk({
      path: scene.plates[0].path.map((node) => ({ ...node, bulge: node.bulge + more })),
    });
    fc.pre(isValid(swollen) && scene.plates[0].path.length > 2);
    expect(engine.solve(swollen).value).toBeGreaterThan(engine.solve(scene).value);
  });
});

test("the matrix is symmetric, and gives the charges and the value", () => {
  const potentials = [1, -2, 0.5];
  forAll(10, threePlates(...potentials), nothing, (scene) => {
    const { matrix, plates, value, warnings } = engine.solve(scene, { matrix: true });
    const dot = (row) => row.reduce((sum, entry, j) => sum + entry * potentials[j], 0);
    expect(warnings).toEqual([]);
    expectClose(
      matrix,
      matrix.map((_, i) => matrix.map((row) => row[i])),
      1e-11,
    );
    expectClose(
      plates.map((plate) => plate.charge),
      matrix.map(dot),
      1e-10,
    );
    expect(dot(matrix.map(dot)) / value).toBeCloseTo(1, 11);
  });
});

test("the moduli of conjugate quadrilaterals are reciprocal", () => {
  const scenes = outline(0, 0, 1, 4).map((nodes) => quadrilateral(path(nodes)));
  forAll(20, scenes, nothing, (scene) => {
    const [a, b] = [scene, { ...scene, corners: [1, 2, 3, 0] }].map((each) => engine.solve(each));
    expectMeets(a, 1e-12);
    expect(Math.abs(a.value * b.value - 1)).toBeLessThan(a.error / a.value + b.error / b.value);
    expect(a.reciprocalError).toBeLessThan(1e-12);
  });
});

test("the trapezoid rule agrees", async () => {
  const trapezoid = await loadEngine("trapezoid");
  const scenes = fc
    .tuple(outline(0.4, 0, 0.35, 3), outline(-0.4, 0, 0.35, 3))
    .map(([a, b]) => inUnitDisk(path(a), path(b, 0.3)));
  forAll(6, scenes, nothing, (scene) => {
    const other = trapezoid.solve(scene, { method: "trapezoid", tolerance: 1e-6 });
    expect(other.error).toBeLessThan(1e-6 * other.value);
    expectAgree(engine.solve(scene), other);
  });
});
