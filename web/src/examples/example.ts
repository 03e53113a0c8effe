import type { PathNode, Point, Scalar, Scene, Shape } from "@lib/entries/scene.ts";

/** A value known from elsewhere, to set beside ours. */
export interface Reference {
  /** For the scene as it is given. */
  readonly value: number;
  /** The same in terms of the scene's parameters, where it holds over their whole range. */
  readonly formula?: string;
  /** How far, relatively, the value itself can be trusted. */
  readonly accuracy: number;
  readonly kind: "exact" | "published";
  readonly source: string;
}

export interface Example {
  /** Pages embed an example by this name, so it never changes. */
  readonly name: string;
  readonly group: "paper" | "classic";
  /** Its caption must stay true when a slider moves or a point is dragged. */
  readonly scene: Scene;
  readonly reference?: Reference;
}

export const exact = (value: number, source: string, formula?: string): Reference => ({
  value,
  formula,
  accuracy: 1e-14,
  kind: "exact",
  source,
});

export const disk = (center: Point, radius: Scalar): Shape => ({ circle: { center, radius } });

export const UNIT_DISK = disk([0, 0], 1);

export const corners = (...points: Point[]): PathNode[] => points.map((at) => ({ at }));

export const box = (left: Scalar, bottom: Scalar, right: Scalar, top: Scalar): Shape => ({
  path: corners([left, bottom], [right, bottom], [right, top], [left, top]),
});
