import type { Color } from "./svg.ts";

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  /** Values that the axis must reach, with or without data there. */
  readonly include?: readonly number[];
}

export interface Datum {
  readonly x: number;
  /** Null breaks the line. With a `tip` it is also marked as a gap. */
  readonly y: number | null;
  /** What hovering says, a heading first. A datum without one cannot be pointed at. */
  readonly tip?: readonly string[];
  /** For a value that should be taken with care. */
  readonly hollow?: boolean;
  /** Set if the datum can be chosen; it is what the choice reports. */
  readonly choice?: number;
}

type Dash = "solid" | "dashed" | "dotted";
/** A ring is open, to go round another series' marker. */
export type Marker = "circle" | "square" | "triangle" | "ring";

export interface Look {
  readonly name: string;
  readonly color: Color;
  readonly line?: Dash;
  readonly marker?: Marker;
}

export interface Series extends Look {
  readonly data: readonly Datum[];
  /** It does not stretch the axes, and is cut off where it leaves them. */
  readonly clipped?: boolean;
}

/** A horizontal line across the plot. */
export interface Level extends Look {
  readonly y: number;
}

export interface Plot {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly levels?: readonly Level[];
  /** An x to point out, such as the parameter's present value. */
  readonly cursor?: number;
}
