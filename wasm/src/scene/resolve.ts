// From a restored scene to plain numbers. Whether shapes cross or nest is for the core to say.

import { ArccapError } from "../error.ts";
import { evaluateComplex, evaluateReal, type Variables } from "../formula/formula.ts";
import { bulgeAbout, bulgeThrough } from "../maths/arcs.ts";
import { abs, distance, dot, subtract } from "../maths/complex.ts";
import { quote, suggestion } from "../text/words.ts";
import { refuse } from "./fields.ts";
import type {
  Condition,
  ParameterRange,
  PathNode,
  Point,
  Potential,
  ResolvedNode,
  ResolvedScene,
  ResolvedShape,
  Scalar,
  Scene,
  Shape,
  XY,
} from "./types.ts";

export type { Variables };

export function resolveScalar(value: Scalar, variables: Variables, path = ""): number {
  return typeof value === "number" ? value : evaluateReal(value, variables, path);
}

export function resolvePoint(point: Point, variables: Variables, path = ""): XY {
  if (typeof point === "string") return evaluateComplex(point, variables, path);
  const [x, y] = point;
  if (typeof x === "number" && typeof y === "number") return [x, y];
  return [resolveScalar(x, variables, `${path}[0]`), resolveScalar(y, variables, `${path}[1]`)];
}

function resolvePotential(value: Potential, variables: Variables, path = ""): Condition {
  if (value === "floating" || value === "insulated") return value;
  return resolveScalar(value, variables, path);
}

/** The value of each parameter. A formula follows the overridden values of those before it. */
export function parameterValues(scene: Scene, overrides: Variables = {}): Record<string, number> {
  const declared = scene.parameters ?? {};
  for (const name of Object.keys(overrides)) {
    if (Object.hasOwn(declared, name)) continue;
    const names = Object.keys(declared);
    const mend = names.length ? suggestion(name, names) : "Add a parameter of that name.";
    refuse(`parameters.${name}`, `The scene has no parameter ${quote(name)}. ${mend}`);
  }
  const values: Record<string, number> = {};
  for (const [name, parameter] of Object.entries(declared)) {
    const override = Object.hasOwn(overrides, name) ? overrides[name] : undefined;
    values[name] =
      override ??
      (typeof parameter === "object"
        ? resolveScalar(parameter.value, values, `parameters.${name}.value`)
        : resolveScalar(parameter, values, `parameters.${name}`));
  }
  return values;
}

/** Each parameter with its range, if it has one, in plain numbers. */
export function parameterRanges(
  scene: Scene,
  overrides?: Variables,
): Record<string, ParameterRange<number>> {
  const values = parameterValues(scene, overrides);
  const ranges: Record<string, ParameterRange<number>> = {};
  for (const [name, value] of Object.entries(values)) {
    const parameter = scene.parameters?.[name];
    const range: { min?: number; max?: number; step?: number } = {};
    for (const key of ["min", "max", "step"] as const) {
      const given = typeof parameter === "object" ? parameter[key] : undefined;
      if (given !== undefined)
        range[key] = resolveScalar(given, values, `parameters.${name}.${key}`);
    }
    ranges[name] = { value, ...range };
  }
  return ranges;
}

/** How far rounding to doubles can have moved these points. */
const roundingOf = (...points: XY[]) => 4 * Number.EPSILON * Math.max(...points.map(abs));

/** Half a unit in the last digit of 0.866 or 0.70711. One as short as 0.5 or 1.2 is exact. */
function typedRounding(x: number): number {
  const [mantissa = "", exponent] = Math.abs(x).toExponential().split("e");
  const decimals = mantissa.length - 2;
  return decimals < 2 ? 0 : 0.5 * 10 ** (Number(exponent) - decimals);
}

function throughBulge(start: XY, through: XY, end: XY, path: string): number {
  const [first, second] = [subtract(through, start), subtract(end, through)];
  const [a, b] = [abs(first), abs(second)];
  if (a === 0 || b === 0) {
    const message =
      "The point that an arc passes through is one of its ends. Move it between them.";
    throw new ArccapError("geometry", message, path, through);
  }
  const bulge = bulgeThrough(start, through, end);
  if (dot([first[0] / a, first[1] / a], [second[0] / b, second[1] / b]) >= 0) return bulge;
  // 2/bulge is the angle that the ends subtend at the point, when that is small.
  if (Math.abs(2 / bulge) > roundingOf(start, through, end) / Math.min(a, b)) return bulge;
  const message =
    "No arc passes through this point: it is in line with the edge's ends but not between them. Move it off that line.";
  throw new ArccapError("geometry", message, path, through);
}

function checkCenter(start: XY, center: XY, end: XY, path: string) {
  const [a, b] = [distance(start, center), distance(end, center)];
  const excess = Math.abs(a - b) - 1e-9 * a - roundingOf(start, center, end);
  if (excess <= 0) return;
  const typed = [...start, ...end, ...center, ...center].map(typedRounding);
  const explained = typed.reduce((sum, each) => sum + each);
  if (excess <= Math.min(explained, 1e-3 * a)) return;
  const [first, second] = [a, b].map((radius) => Number(radius.toPrecision(10)));
  const message = `The center of an arc is ${first} from one end and ${second} from the other. Make these equal, or give the arc by a point that it passes through, or by its bulge.`;
  throw new ArccapError("geometry", message, path, center);
}

/** The bulge of the edge that leaves `node`, which is at `start`, for `end`. */
function resolveBulge(node: PathNode, start: XY, end: XY, variables: Variables, path = ""): number {
  if (node.bulge !== undefined) return resolveScalar(node.bulge, variables, `${path}.bulge`);
  const given = node.through ?? node.center;
  if (given === undefined) return 0;
  if (start[0] === end[0] && start[1] === end[1]) {
    const message =
      "An arc ends where it starts. Remove the repeated node, or use a circle for a whole one.";
    throw new ArccapError("geometry", message, path, start);
  }
  const pointPath = `${path}.${node.through === undefined ? "center" : "through"}`;
  const point = resolvePoint(given, variables, pointPath);
  if (node.through !== undefined) return throughBulge(start, point, end, pointPath);
  checkCenter(start, point, end, pointPath);
  return bulgeAbout(start, point, end, node.clockwise);
}

export interface ShapeContext {
  /** For errors: `boundary` or `plates[2]`. */
  readonly path?: string;
  /** For a shape that has none: 0 for the boundary, 1 (the default) for a plate. */
  readonly potential?: Condition;
  /** Draws an impossible arc straight instead of refusing it. */
  readonly lenient?: boolean;
}

export function resolveShape(
  shape: Shape,
  variables: Variables,
  { path = "", potential: fallback = 1, lenient = false }: ShapeContext = {},
): ResolvedShape {
  const potential = resolvePotential(shape.potential ?? fallback, variables, `${path}.potential`);
  const { name, deviation } = shape;
  const common = {
    potential,
    ...(name !== undefined && { name }),
    ...(deviation && { deviation }),
  };
  if (shape.circle) {
    const center = resolvePoint(shape.circle.center, variables, `${path}.circle.center`);
    const radius = resolveScalar(shape.circle.radius, variables, `${path}.circle.radius`);
    return { kind: "circle", center, radius, ...common };
  }
  const kind = shape.slit ? "slit" : "path";
  const placed = (shape[kind] ?? []).map((node, index) => {
    const nodePath = `${path}.${kind}[${index}]`;
    return { node, nodePath, at: resolvePoint(node.at, variables, `${nodePath}.at`) };
  });
  const nodes = placed.map(({ node, nodePath, at }, index): ResolvedNode => {
    const next = placed[index + 1] ?? (kind === "path" ? placed[0] : undefined);
    if (!next) return { at, bulge: 0 };
    let bulge = 0;
    try {
      bulge = resolveBulge(node, at, next.at, variables, nodePath);
    } catch (error) {
      if (!lenient || !(error instanceof ArccapError)) throw error;
    }
    if (node.potential === undefined) return { at, bulge };
    const own = resolvePotential(node.potential, variables, `${nodePath}.potential`);
    return { at, bulge, potential: own };
  });
  return { kind, nodes, ...common };
}

function checkCorners({ problem, corners, boundary }: Scene) {
  if (problem !== "quadrilateral") {
    if (!corners?.length) return;
    refuse("corners", 'Only a quadrilateral has corners. Set "problem" to "quadrilateral".');
  }
  if (!boundary?.path) {
    const message =
      'A quadrilateral needs a boundary that is a "path", with a vertex at each of its four corners.';
    refuse("boundary", message);
  }
  if (corners?.length !== 4) {
    refuse("corners", "A quadrilateral needs four corners. Choose four nodes of the boundary.");
  }
  const count = boundary.path.length;
  const beyond = corners.findIndex((corner) => corner >= count);
  if (beyond >= 0) {
    const message = `The boundary has no node ${corners[beyond]}. Its nodes count from 0 to ${count - 1}.`;
    refuse(`corners[${beyond}]`, message);
  }
}

/** `scene` must have come from restoreScene. Throws `syntax` or `geometry`. */
export function resolveScene(scene: Scene, overrides?: Variables): ResolvedScene {
  const variables = parameterValues(scene, overrides);
  checkCorners(scene);
  const { problem = "condenser", boundary, corners, mobius } = scene;
  return {
    problem,
    ...(boundary && {
      boundary: resolveShape(boundary, variables, { path: "boundary", potential: 0 }),
    }),
    plates: (scene.plates ?? []).map((plate, index) =>
      resolveShape(plate, variables, { path: `plates[${index}]` }),
    ),
    ...(problem === "quadrilateral" && { corners }),
    probes: (scene.probes ?? []).map((probe, index) =>
      resolvePoint(probe, variables, `probes[${index}]`),
    ),
    ...(mobius !== undefined && { mobius: resolvePoint(mobius, variables, "mobius") }),
  };
}
