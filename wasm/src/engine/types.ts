import type { Method, SavedOptions, XY } from "../scene/types.ts";

/** One solve of a refining sequence. */
export interface Step {
  readonly unknowns: number;
  readonly value: number;
  /** Nodes per panel, nodes per curve, or the polynomial degree. */
  readonly size: number;
  /** Since the solve began. */
  readonly seconds: number;
  /** The method's own estimate of the absolute error; for fem, the auxiliary-space one. */
  readonly estimate?: number;
  readonly reciprocalError?: number;
}

export interface Progress {
  readonly stage: string;
  /** Of the whole solve, from 0 to 1. */
  readonly fraction: number;
  readonly unknowns: number;
  /** Set when a step has just ended. */
  readonly step?: Step;
}

/** The options that are plain data. They override those saved in the scene. */
export interface PlainOptions extends SavedOptions {
  /** Values that override the scene's. */
  readonly parameters?: Readonly<Record<string, number>>;
}

export interface SolveOptions extends PlainOptions {
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

export interface PlateResult {
  /** Null for a wall, and for a plate whose edges are at different potentials. */
  readonly potential: number | null;
  readonly charge: number;
  /** The absolute error of the charge; null where the result's is. */
  readonly error: number | null;
  /** Likewise of the potential, and only on a floating plate. */
  readonly potentialError?: number | null;
}

export interface Result {
  readonly value: number;
  /** An estimate of the absolute error; null where a fixed size gives nothing to compare with. */
  readonly error: number | null;
  /** Where a file's curves were fitted with arcs: how far that can have moved the value. */
  readonly fitError?: number;
  readonly converged: boolean;
  readonly method: Method;
  readonly unknowns: number;
  readonly seconds: number;
  readonly warnings: readonly string[];
  readonly history: readonly Step[];
  readonly plates: readonly PlateResult[];
  readonly matrix?: readonly (readonly number[])[];
  /** The absolute error of each entry of the matrix; null where the result's is. */
  readonly matrixError?: readonly (readonly (number | null)[])[];
  readonly probes: readonly (number | null)[];
  /** Absolute; null where the probe is, and where there is no estimate. */
  readonly probeErrors: readonly (number | null)[];
  /** ∇u at each probe; null where the probe is, at a vertex and on a slit. */
  readonly gradients: readonly (XY | null)[];
  /** How far each gradient may be from the true one, as a length in the plane. */
  readonly gradientErrors: readonly (number | null)[];
  /** Quadrilaterals: the error number, abs(ceil(log10(reciprocalError))); 16 at most. */
  readonly errorNumber?: number;
  readonly reciprocalError?: number;
}

export interface FieldValues {
  /** One for each point: NaN outside the boundary and inside a wall. */
  readonly potential: Float64Array;
  /** ∂u/∂x, ∂u/∂y for each point. */
  readonly gradient: Float64Array;
}

/** Absolute errors, one of each for each point; Infinity where there is no estimate, or no value. */
export interface FieldErrors {
  readonly potential: Float64Array;
  /** As a length in the plane. */
  readonly gradient: Float64Array;
}

/** A result that still has its field. */
export interface Solution {
  readonly result: Result;
  /**
   * The potential and its gradient at any points, given as pairs or as x, y, x, y, … The tolerance
   * is relative to the range of the potentials; a looser one is faster.
   */
  evaluate(points: readonly XY[] | Float64Array, tolerance?: number): FieldValues;
  /** How far `evaluate`, at its default tolerance, may be from the true field at these points. */
  errors(points: readonly XY[] | Float64Array): FieldErrors;
  /** Frees the field now. Otherwise it is freed when this object is collected. */
  dispose(): void;
}
