import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadEngine } from "../../../wasm/src/engine/load.ts";
import { midpoint } from "../../../wasm/src/maths/arcs.ts";
import { resolveScene } from "../../../wasm/src/scene/resolve.ts";
import { restoreScene } from "../../../wasm/src/scene/restore.ts";
import { History } from "../../../web/src/app/history.ts";
import { duplicate, excerpt, pasteShapes } from "../../../web/src/edits/copies.ts";
import { movePart } from "../../../web/src/edits/move.ts";
import { bend, edgesOfShape, insertVertex, removeVertex } from "../../../web/src/edits/nodes.ts";
import { typedPoint } from "../../../web/src/edits/numbers.ts";
import { setParameter } from "../../../web/src/edits/parameters.ts";
import { BOUNDARY, exists, shapeIds, wholeShape } from "../../../web/src/edits/parts.ts";
import { pickCorner, setProblem, sideConditions } from "../../../web/src/edits/problem.ts";
import { setView } from "../../../web/src/edits/settings.ts";
import { addShape, removeParts, setPotential } from "../../../web/src/edits/shapes.ts";
import {
  reflection,
  repeatAround,
  rotation,
  scaling,
  transformShapes,
  translation,
} from "../../../web/src/edits/transform.ts";
import { enterScalar } from "../../../web/src/edits/typing.ts";
import { examples, findExample } from "../../../web/src/examples/index.ts";
import { drawingOf } from "../../../web/src/stage/drawing.ts";

const engine = await loadEngine();
const example = (name) => findExample(name).scene;
const capacity = (scene) => engine.solve(scene, { tolerance: 1e-10 }).value;
const disk = (center, radius) => ({ circle: { center, radius } });
const near = (point) => point.map((x) => expect.closeTo(x, 12));

describe("transforms", () => {
  const maps = {
    shift: [translation([0.3, -2]), ([x, y]) => [x + 0.3, y - 2]],
    quarter: [rotation([1, 0], 90), ([x, y]) => [1 - y, x - 1]],
    sixth: [rotation([0, 0], 60), ([x, y]) => [x / 2 - y * 0.75 ** 0.5, x * 0.75 ** 0.5 + y / 2]],
    scale: [scaling([1, 1], 3), ([x, y]) => [3 * x - 2, 3 * y - 2]],
    flipX: [reflection([1, 0], "x"), ([x, y]) => [2 - x, y]],
    flipY: [reflection([0, 1], "y"), ([x, y]) => [x, 2 - y]],
  };

  test.each(Object.keys(maps))(
    "%s carries every arc's ends and middle, and sliders go on working",
    (name) => {
      const [map, image] = maps[name];
      const bulged = insertVertex(example("crescent"), { shape: 0, index: 0 })[0];
      for (const scene of [example("bart"), example("lens"), example("plate-capacitor"), bulged]) {
        const slide = (from) =>
          Object.keys(from.parameters ?? {}).reduce(
            (s, p) => setParameter(s, p, { value: 0.7 }),
            from,
          );
        const moved = slide(transformShapes(transformShapes(scene, [0], map), [0], map));
        const points = (of) => edgesOfShape(of, 0).flatMap((edge) => [edge.start, midpoint(edge)]);
        expect(points(moved)).toEqual(points(slide(scene)).map(image).map(image).map(near));
      }
    },
  );

  test("shifts leave short numbers and do not pile up in a formula", () => {
    let scene = example("eccentric-coax");
    for (let k = 0; k < 3; k++) scene = transformShapes(scene, [0], translation([0.1, 0.1]));
    expect(scene.plates[0].circle.center).toEqual(["c + 0.3", 0.3]);
  });

  test("a formula that is mirrored past the limit of nesting becomes its number", () => {
    let scene = example("lens");
    for (let k = 0; k < 40; k++) scene = transformShapes(scene, [0], reflection([0, 0], "x"));
    expect(resolveScene(restoreScene(scene))).toEqual(resolveScene(example("lens")));
  });

  test("repeating makes the given number in all", () => {
    const { plates } = repeatAround({ version: 1, plates: [disk([2, 0], 0.5)] }, [0], [1, 0], 4);
    expect(plates.map(({ circle }) => circle.center)).toEqual([
      [2, 0],
      [1, 1],
      [0, 0],
      [1, -1],
    ]);
  });

  test("a copy lands clear of its original, and brings its parameters to another scene", () => {
    const wires = example("two-wires");
    expect(() => engine.check(duplicate(wires, [1]))).not.toThrow();
    const pasted = pasteShapes(
      { version: 1, boundary: disk([0, 0], 1) },
      excerpt(example("annulus"), [0]),
    );
    expect(capacity(pasted)).toBeCloseTo(findExample("annulus").reference.value, 8);
  });
});

describe("vertices and arcs", () => {
  test.each([
    ["bart", 0, 4],
    ["annulus", 0, 0],
    ["grotzsch", 0, 0],
    ["quarter", BOUNDARY, 1],
  ])("a new vertex leaves %s as it was", (name, shape, index) => {
    const [scene] = insertVertex(
      example(name),
      { shape, index },
      name === "grotzsch" ? [0.1, 1] : undefined,
    );
    expect(scene).not.toEqual(example(name));
    expect(capacity(scene) / capacity(example(name))).toBeCloseTo(1, 9);
  });

  test("removing a new vertex gives the arc back, and the corners", () => {
    const [scene, index] = insertVertex(
      example("quarter"),
      { shape: BOUNDARY, index: 1 },
      [0.5, 2],
    );
    expect(scene.corners).toEqual([0, 1, 3, 4]);
    const back = removeVertex(scene, { shape: BOUNDARY, index });
    expect(back.corners).toEqual([0, 1, 2, 3]);
    expect(edgesOfShape(back, BOUNDARY)[1].bulge).toBeCloseTo(1, 12);
  });

  test("an arc about a centre survives a move of either end", () => {
    for (const index of [4, 5]) {
      const moved = movePart(
        example("bart"),
        { kind: "vertex", shape: 0, index },
        [-0.05, 0.3],
        0.01,
      );
      expect(resolveScene(moved).plates[0].nodes[index].at).toEqual([-0.05, 0.3]);
    }
  });

  test("an arc point near the chord straightens the edge", () => {
    const edge = { kind: "edge", shape: 0, index: 0 };
    expect(movePart(example("thin-lens"), edge, [0, 0.005], 0.01).plates[0].path[0]).toEqual({
      at: [-0.4, 0],
    });
    expect(movePart(example("thin-lens"), edge, [0, 0.3], 0.01).plates[0].path[0].through).toEqual([
      0, 0.3,
    ]);
  });

  test("a point that depends on a slider moves the slider, within its range", () => {
    const drag = (to) => movePart(example("lens"), { kind: "edge", shape: 0, index: 1 }, to, 0.01);
    expect(drag([0.2, -0.55]).parameters.s.value).toBe(0.55);
    expect(drag([0, -5]).parameters.s.value).toBe(0.8);
    expect(drag([0.2, -0.55]).plates).toEqual(example("lens").plates);
    const plates = movePart(
      example("plate-capacitor"),
      { kind: "vertex", shape: 1, index: 1 },
      [2, 0.25],
      0.01,
    );
    expect([plates.plates[1].slit[1].at, plates.parameters.d.value]).toEqual([[2, "d/2"], 0.5]);
  });
});

describe("shapes and problems", () => {
  test("two shapes drawn in any order make a condenser", () => {
    const draw = (...shapes) =>
      shapes.reduce((scene, shape) => addShape(scene, shape)[0], { version: 1 });
    const [outer, inner] = [disk([0, 0], 2), disk([0, 0], 1)];
    expect(draw(outer, inner)).toEqual({ version: 1, boundary: outer, plates: [inner] });
    expect(draw(inner, outer)).toEqual(draw(outer, inner));
    expect(capacity(draw(inner, disk([4, 0], 1)))).toBeCloseTo(Math.PI / Math.acosh(2), 8);
  });

  test("edges take potentials of their own, which the shape's then replaces", () => {
    const edges = (...indices) =>
      indices.map((index) => ({ kind: "edge", shape: BOUNDARY, index }));
    const square = { version: 1, boundary: example("square-in-square").boundary };
    const sheet = setPotential(setPotential(square, edges(0, 2), "insulated"), edges(1), 3);
    expect(capacity(sheet)).toBeCloseTo(9, 8);
    expect(setPotential(sheet, [wholeShape(BOUNDARY)], 0)).toEqual(square);
    expect(() => setPotential(example("slit"), [wholeShape(0)], "insulated")).toThrow(/slit/);
  });

  test.each(["annulus", "m2", "l-shape", "log-square", "floating-plate"])(
    "%s can be solved as each problem",
    (name) => {
      for (const problem of ["condenser", "quadrilateral", "logarithmic"]) {
        expect(() => engine.check(setProblem(example(name), problem))).not.toThrow();
      }
    },
  );

  test.each([[[0, 1, 2, 3]], [[4, 5, 1, 2]], [[3, 2, 1, 0]], [[1, 0, 4, 2]]])(
    "the sides shown for corners %j are those solved",
    (corners) => {
      const scene = { ...example("l-shape"), corners };
      expect(capacity(setProblem(scene, "condenser"))).toBeCloseTo(capacity(scene), 8);
      expect(sideConditions(scene)).toHaveLength(6);
    },
  );

  test("corners picked in any order end in order round the boundary", () => {
    const pick = (...order) => order.reduce(pickCorner, example("l-shape")).corners;
    expect(pick(4, 1, 5, 2)).toEqual([4, 5, 1, 2]);
    expect(pick(2, 1, 4, 5)).toEqual([2, 1, 5, 4]);
    expect(pick(2, 1, 2)).toEqual([1]);
  });
});

describe("typing", () => {
  test.each([
    ["1/3, 0.5", ["1/3", 0.5]],
    ["(−1, max(1, 2))", [-1, "max(1, 2)"]],
    ["[1e-3,2]", [0.001, 2]],
    ["(1), (2)", ["(1)", "(2)"]],
    ["0.7(1+i)/sqrt(2)", "0.7(1+i)/sqrt(2)"],
    ["(1+i)/(1-i)", "(1+i)/(1-i)"],
    ["2", [2, 0]],
  ])("%s", (text, point) => expect(typedPoint(text)).toEqual(point));

  test.each([
    ["1/0", /finite/],
    ["1+i", /complex/],
    ["sqr(2)", /sqrt/],
    ["2j", /unit is i/],
    ["", /empty/],
  ])("%j is refused with its cause", (text, cause) =>
    expect(() => enterScalar({ version: 1 }, text)).toThrow(cause),
  );
});

test("any run of edits leaves a scene that can be saved and drawn", () => {
  const point = fc.tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -4, max: 4 }));
  const step = fc.record({ edit: fc.nat(10), shape: fc.nat(), index: fc.nat(3), to: point });
  const apply = (scene, { edit, shape, index, to }) => {
    const ids = shapeIds(scene);
    const place = { shape: ids[shape % ids.length], index };
    const part = { kind: ["vertex", "edge", "center", "radius"][shape % 4], ...place };
    if (!ids.length) return addShape(scene, disk(to, 1))[0];
    if (!exists(scene, part)) return scene;
    const onEdge = exists(scene, { kind: "edge", ...place });
    return [
      () => movePart(scene, part, to, 0.01),
      () => movePart(scene, part, to, 1),
      () => removeParts(scene, [part]),
      () => insertVertex(scene, place, to)[0],
      () => (onEdge ? bend(scene, place) : scene),
      () => setPotential(scene, [part], index ? index : "floating"),
      () => transformShapes(scene, [place.shape], reflection(to, "x")),
      () => transformShapes(scene, ids, rotation(to, 40)),
      () => duplicate(scene, [place.shape]),
      () => setProblem(scene, ["condenser", "quadrilateral", "logarithmic"][index % 3]),
      () => addShape(scene, { slit: [{ at: to }, { at: [5, 5], bulge: 0 }] })[0],
    ][edit]();
  };
  const holds = ({ scene: start }, steps) => {
    const scene = steps.reduce(apply, start);
    expect(restoreScene(scene)).toEqual(scene);
    expect(drawingOf(scene).shapes).toHaveLength(shapeIds(scene).length);
  };
  fc.assert(
    fc.property(
      fc.constantFrom(...examples),
      fc.array(step, { minLength: 12, maxLength: 30 }),
      holds,
    ),
    { seed: 4, numRuns: 250 },
  );
});

test("a drag is one step of the history, and a change of view is none", () => {
  const [a, b, c] = ["a", "b", "c"].map((title) => ({ version: 1, title }));
  const history = new History(a, "first");
  history.edit(b, false);
  history.edit(c, true);
  history.edit(setView(c, { grid: false }), true);
  history.undo();
  expect([history.scene, history.canUndo]).toEqual([setView(a, { grid: false }), false]);
  history.redo();
  history.open(b, "second");
  history.undo();
  expect([history.scene, history.home]).toEqual([setView(c, { grid: false }), "first"]);
});
