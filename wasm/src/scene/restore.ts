// The one way in for files, links, embedded figures, autosaves and solve(). It checks the form of
// a scene and not its geometry, so that an unfinished drawing can be saved and opened again.

import { checkFormula, parameterNameFault, type Variables } from "../formula/formula.ts";
import { LIMITS, tooManyEdges, tooManyPlates } from "../limits.ts";
import { listed, nearestName, quote } from "../text/words.ts";
import {
  expected,
  type FieldReader,
  type FieldReaders,
  fieldPath,
  isRecord,
  oneOf,
  readBoolean,
  readList,
  readObject,
  readText,
  refuse,
  wholeNumber,
} from "./fields.ts";
import { readSavedOptions } from "./options.ts";
import { readSweep, readView } from "./restore-view.ts";
import type { ParameterRange, PathNode, Point, Scalar, Scene, Shape } from "./types.ts";

export const PROBLEMS = ["condenser", "quadrilateral", "logarithmic"] as const;
const ROLES = ["floating", "insulated"];
const SHAPE_KINDS = ["circle", "path", "slit"] as const;

const scalarReader =
  (names: Variables): FieldReader<Scalar> =>
  (value, path) => {
    if (typeof value === "number" && Number.isFinite(value)) return value;
    if (typeof value !== "string") expected("a finite number or a formula", value, path);
    checkFormula(value, names, path);
    return value;
  };

/** Adds each name to `names` once it is read, so that a formula can use only earlier ones. */
function readParameters(value: unknown, names: Record<string, number>): Scene["parameters"] {
  if (value === undefined) return undefined;
  if (!isRecord(value)) expected('an object such as { "s": 0.3 }', value, "parameters");
  const scalar = scalarReader(names);
  const range = { value: scalar, min: scalar, max: scalar, step: scalar };
  const parameters: Record<string, Scalar | ParameterRange> = {};
  for (const [name, given] of Object.entries(value)) {
    const path = fieldPath("parameters", name.slice(0, 100));
    const fault = parameterNameFault(name);
    if (fault) refuse(path, fault);
    const parameter = isRecord(given)
      ? readObject<ParameterRange>(given, path, "a range", range, ["value"])
      : scalar(given, path);
    parameters[name] = parameter;
    names[name] = 1;
    if (typeof parameter !== "object") continue;
    const { min, max, step } = parameter;
    if (typeof min === "number" && typeof max === "number" && min > max) {
      refuse(`${path}.min`, `The range of ${quote(name)} has its min above its max. Swap them.`);
    }
    if (typeof step === "number" && step <= 0) expected("positive", step, `${path}.step`);
  }
  return parameters;
}

function checkNode(node: PathNode, path: string) {
  const bends = (["through", "bulge", "center"] as const).filter((key) => node[key] !== undefined);
  if (bends.length > 1) {
    refuse(path, `${path} has ${listed(bends, "and")}. An edge takes only one of them.`);
  }
  if (node.clockwise && node.center === undefined) {
    refuse(`${path}.clockwise`, `"clockwise" needs a "center". Add one, or leave it out.`);
  }
}

function checkSlit(shape: Shape, nodes: readonly PathNode[], path: string) {
  const wall =
    "A slit cannot be insulated. Give it a potential, or draw the wall as a closed path.";
  if (shape.potential === "insulated") refuse(`${path}.potential`, wall);
  const insulated = nodes.findIndex((node) => node.potential === "insulated");
  if (insulated >= 0) refuse(`${path}.slit[${insulated}].potential`, wall);

  const last = nodes.at(-1);
  const before = nodes.at(-2)?.potential ?? shape.potential;
  // What changes nothing is harmless; anything else was meant for some edge and must not be lost.
  const harmless = { through: undefined, center: undefined, bulge: 0, potential: before };
  for (const key of ["through", "center", "bulge", "potential"] as const) {
    if (last?.[key] === undefined || last[key] === harmless[key]) continue;
    const message = `No edge leaves the last node of a slit, so it cannot have "${key}". Put that on the node where the edge starts.`;
    refuse(`${path}.slit[${nodes.length - 1}].${key}`, message);
  }
}

function geometryReaders(names: Variables) {
  const scalar = scalarReader(names);
  const point: FieldReader<Point> = (value, path) => {
    if (typeof value === "string") return String(scalar(value, path));
    if (!Array.isArray(value) || value.length !== 2) {
      expected('a point: [x, y], or a formula such as "1+2i"', value, path);
    }
    return [scalar(value[0], `${path}[0]`), scalar(value[1], `${path}[1]`)];
  };
  const potential: FieldReader<Scalar> = (value, path) => {
    if (typeof value !== "string") return scalar(value, path);
    if (ROLES.includes(value)) return value;
    const meant = /^[a-z]{4,}$/i.test(value) && !Object.hasOwn(names, value);
    if (!meant) return scalar(value, path);
    const role = nearestName(value, [...ROLES, ...Object.keys(names)]);
    const mend = role ? `Did you mean ${quote(role)}?` : 'Use a number, "floating" or "insulated".';
    return refuse(path, `${quote(value)} is not a potential. ${mend}`);
  };

  let edges = 0;
  const count = (more: number, path: string) => {
    edges += more;
    if (edges > LIMITS.edges) throw tooManyEdges(path);
  };
  const nodeReaders: FieldReaders<PathNode> = {
    at: point,
    through: point,
    bulge: scalar,
    center: point,
    clockwise: readBoolean,
    potential,
  };
  const node: FieldReader<PathNode> = (value, path) => {
    const result = readObject(value, path, 'a node such as { "at": [0, 1] }', nodeReaders, ["at"]);
    checkNode(result, path);
    return result;
  };
  const nodes = (open: boolean) => (value: unknown, path: string) => {
    if (Array.isArray(value)) {
      if (value.length === 0) refuse(path, `${path} is empty. Give it nodes, or remove the shape.`);
      count(value.length - (open ? 1 : 0), path);
    }
    return readList(value, path, "a list of nodes", node);
  };
  const shapeReaders: FieldReaders<Shape> = {
    circle: (value, path) => {
      count(1, path);
      const what = "an object with a center and a radius";
      return readObject(value, path, what, { center: point, radius: scalar }, ["center", "radius"]);
    },
    path: nodes(false),
    slit: nodes(true),
    name: readText,
    potential,
    deviation: (value, path) =>
      typeof value === "number" && value >= 0 && value <= 1
        ? value
        : expected("a number from 0 to 1", value, path),
  };
  const shape: FieldReader<Shape> = (value, path) => {
    const result = readObject(value, path, "a shape", shapeReaders);
    const kinds = SHAPE_KINDS.filter((kind) => result[kind]);
    if (kinds.length !== 1) {
      const has = kinds.length ? `has ${listed(kinds, "and")}` : "has no outline";
      refuse(path, `${path} ${has}. A shape takes exactly one of "circle", "path" and "slit".`);
    }
    if (result.slit) checkSlit(result, result.slit, path);
    return result;
  };
  return { point, shape };
}

function readVersion(value: unknown): 1 {
  if (value === 1 || value === undefined) return 1;
  if (typeof value !== "number" || !(value > 1)) expected("the number 1", value, "version");
  const message = `This scene has version ${value}, from a newer arccap; this one reads version 1. Update arccap, or reload the page.`;
  return refuse("version", message);
}

/** A checked copy of a scene, with its formulas as typed. Throws `syntax` or `limit`. */
export function restoreScene(data: unknown): Scene {
  if (typeof data === "string") {
    refuse("", "The scene must be an object, not text. Read files with readScene or fromLink.");
  }
  if (!isRecord(data)) expected('an object such as { "version": 1, "plates": [] }', data, "");
  // First, because a newer version explains every field that is unknown here.
  const version = readVersion(data.version);
  const names: Record<string, number> = {};
  const parameters = readParameters(data.parameters, names);
  const { point, shape } = geometryReaders(names);
  const scene = readObject<Partial<Scene>>(data, "", "an object", {
    $schema: readText,
    version: readVersion,
    title: readText,
    // Its formulas are read only when it is shown, so that a slip in one stops nothing.
    caption: readText,
    problem: oneOf(PROBLEMS),
    parameters: () => parameters,
    boundary: shape,
    plates: (value, path) => {
      if (Array.isArray(value) && value.length > LIMITS.plates) throw tooManyPlates();
      return readList(value, path, "a list of shapes", shape);
    },
    corners: (value, path) => {
      const what = "a list of four indices into the boundary's path";
      if (Array.isArray(value) && value.length > 4) expected(what, value, path);
      return readList(value, path, what, wholeNumber(0, LIMITS.edges - 1));
    },
    probes: (value, path) => readList(value, path, "a list of points", point),
    mobius: point,
    options: readSavedOptions,
    view: readView,
    sweep: readSweep,
  });
  return scene.version ? { ...scene, version } : { version, ...scene };
}
