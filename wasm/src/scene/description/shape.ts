// Circles, paths and slits.
import { LIMITS, tooManyEdges } from "../../limits.ts";
import { listed } from "../../text/words.ts";
import { refuse } from "../fields.ts";
import {
  definition,
  type Field,
  flag,
  list,
  named,
  number,
  type ObjectOf,
  object,
  required,
  ruled,
  type Schema,
  type Scope,
  text,
} from "./field.ts";
import { point, potential, scalar } from "./formulas.ts";

const KINDS = ["circle", "path", "slit"] as const;

const nodeFields = {
  at: required(point),
  /** A point on the arc. */
  through: point,
  /** tan(sweep / 4), positive for counter-clockwise. */
  bulge: scalar,
  /** The arc's centre. It runs counter-clockwise unless clockwise is true. */
  center: point,
  clockwise: flag,
  /** Overrides the shape's on this edge. */
  potential,
};

/** A vertex, and the edge that leaves it: straight, or an arc by one of through, bulge and center. */
export interface PathNode extends ObjectOf<typeof nodeFields> {}

function checkNode(node: PathNode, path: string) {
  const bends = (["through", "bulge", "center"] as const).filter((key) => node[key] !== undefined);
  if (bends.length > 1) {
    refuse(path, `${path} has ${listed(bends, "and")}. An edge takes only one of them.`);
  }
  if (node.clockwise && node.center === undefined) {
    refuse(`${path}.clockwise`, `"clockwise" needs a "center". Add one, or leave it out.`);
  }
}

const node: Field<PathNode> = named(
  "node",
  ruled(object('a node such as { "at": [0, 1] }', nodeFields), checkNode, {
    dependencies: {
      through: { properties: { bulge: false, center: false } },
      bulge: { properties: { center: false } },
    },
    if: { properties: { clockwise: { const: true } }, required: ["clockwise"] },
    // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
    then: { required: ["center"] },
  }),
);

function countEdges(more: number, path: string, scope: Scope) {
  scope.edges += more;
  if (scope.edges > LIMITS.edges) throw tooManyEdges(path);
}

const nodes = list("a list of nodes", node);

// It has `spare` more nodes than edges.
const chain = (spare: number, items: Schema): Field<readonly PathNode[]> => ({
  read: (value, path, scope) => {
    if (Array.isArray(value)) {
      if (value.length === 0) refuse(path, `${path} is empty. Give it nodes, or remove the shape.`);
      countEdges(value.length - spare, path, scope);
    }
    return nodes.read(value, path, scope);
  },
  schema: { type: "array", items, minItems: 1, maxItems: LIMITS.edges + spare },
});

const circleFields = { center: required(point), radius: required(scalar) };
const centerAndRadius = object("an object with a center and a radius", circleFields);

const circle: Field<ObjectOf<typeof circleFields>> = {
  ...centerAndRadius,
  read: (value, path, scope) => {
    countEdges(1, path, scope);
    return centerAndRadius.read(value, path, scope);
  },
};

const conducting = definition("conducting", {
  type: "object",
  properties: { potential: { not: { const: "insulated" } } },
});

const shapeFields = {
  circle,
  /** A closed chain of edges. */
  path: chain(0, node.schema),
  /** An open chain of edges, with no thickness. No edge leaves its last node. */
  slit: chain(1, { allOf: [node.schema, conducting] }),
  name: text,
  potential,
  /** Of arcs fitted to other curves: how far those may be, as a share of the shape's length. */
  deviation: number("a number from 0 to 1", { minimum: 0, maximum: 1 }),
};

/** Has exactly one of circle, path and slit. */
export interface Shape extends ObjectOf<typeof shapeFields> {}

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

function checkShape(shape: Shape, path: string) {
  const kinds = KINDS.filter((kind) => shape[kind]);
  if (kinds.length !== 1) {
    const has = kinds.length ? `has ${listed(kinds, "and")}` : "has no outline";
    refuse(path, `${path} ${has}. A shape takes exactly one of "circle", "path" and "slit".`);
  }
  if (shape.slit) checkSlit(shape, shape.slit, path);
}

export const shape: Field<Shape> = named(
  "shape",
  ruled(object("a shape", shapeFields), checkShape, {
    oneOf: KINDS.map((kind) => ({ required: [kind] })),
    dependencies: { slit: conducting },
  }),
);
