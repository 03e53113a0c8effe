// A scene as it is written, whose types follow from its description, and in plain numbers.
import type { XY } from "../maths/complex.ts";
import type { ProblemKind } from "./description/scene.ts";
import type { Shape } from "./description/shape.ts";

export type { ParameterRange, Point, Potential, Scalar } from "./description/formulas.ts";
export type { Method, SavedOptions } from "./description/options.ts";
export type { Scene } from "./description/scene.ts";
export type { PathNode } from "./description/shape.ts";
export type { View } from "./description/view.ts";
export type { ProblemKind, Shape, XY };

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
