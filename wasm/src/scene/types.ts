import type { XY } from "../maths/complex.ts";
import type { DrawingView } from "./view-drawing.ts";
import type { StudyView, Sweep } from "./view-studies.ts";

/** A number, or a formula that gives a real one. */
export type Scalar = number | string;
/** `[x, y]`, or one complex formula. */
export type Point = readonly [Scalar, Scalar] | string;
/** A scalar, `"floating"` or `"insulated"`. */
export type Potential = Scalar;
export type ProblemKind = "condenser" | "quadrilateral" | "logarithmic";
export type Method = "panel" | "trapezoid" | "fem";

/** A vertex, and the edge that leaves it. */
export interface PathNode {
  readonly at: Point;
  readonly through?: Point;
  readonly bulge?: Scalar;
  readonly center?: Point;
  readonly clockwise?: boolean;
  readonly potential?: Potential;
}

/** Has exactly one of `circle`, `path` and `slit`. */
export interface Shape {
  readonly circle?: { readonly center: Point; readonly radius: Scalar };
  readonly path?: readonly PathNode[];
  readonly slit?: readonly PathNode[];
  readonly name?: string;
  readonly potential?: Potential;
  /** Of arcs fitted to other curves: how far those may be, as a share of the shape's length. */
  readonly deviation?: number;
}

/** With `min` and `max` it gets a slider. Its formulas may use the parameters before it. */
export interface ParameterRange<Value = Scalar> {
  readonly value: Value;
  readonly min?: Value;
  readonly max?: Value;
  readonly step?: Value;
}

/** The solver options that a scene can save. */
export interface SavedOptions {
  readonly method?: Method;
  readonly tolerance?: number;
  readonly nodesPerCurve?: number;
  readonly degree?: number;
  readonly matrix?: boolean;
}

export type View = DrawingView & StudyView;

export interface Scene {
  readonly $schema?: string;
  readonly version: 1;
  readonly title?: string;
  /** Plain text, with live formulas of the parameters and results in braces. */
  readonly caption?: string;
  readonly problem?: ProblemKind;
  readonly parameters?: Readonly<Record<string, Scalar | ParameterRange>>;
  readonly boundary?: Shape;
  readonly plates?: readonly Shape[];
  readonly corners?: readonly number[];
  readonly probes?: readonly Point[];
  readonly mobius?: Point;
  readonly options?: SavedOptions;
  readonly view?: View;
  readonly sweep?: Sweep;
}

export type { XY };
export type Condition = number | "floating" | "insulated";

export interface ResolvedNode {
  readonly at: XY;
  readonly bulge: number;
  /** Only where the node overrides its shape. */
  readonly potential?: Condition;
}

export type ResolvedShape = Pick<Shape, "name" | "deviation"> & {
  readonly potential: Condition;
} & (
    | { readonly kind: "circle"; readonly center: XY; readonly radius: number }
    | { readonly kind: "path" | "slit"; readonly nodes: readonly ResolvedNode[] }
  );

/** A scene in plain numbers, defaults filled in. Its `mobius` map has not been applied. */
export interface ResolvedScene {
  readonly problem: ProblemKind;
  readonly boundary?: ResolvedShape;
  readonly plates: readonly ResolvedShape[];
  readonly corners?: readonly number[];
  readonly probes: readonly XY[];
  readonly mobius?: XY;
}
