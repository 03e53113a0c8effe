// Which potentials a view shows, and which of them get a line.
import type { CoreSolution } from "../engine/solution.ts";
import { extentOf } from "./layers.ts";
import { noiseOf } from "./noise.ts";
import { type ColorScale, roundUp } from "./scale.ts";
import type { Viewport } from "./viewport.ts";

export interface Levels {
  readonly scale: ColorScale;
  /** The potential between neighbouring equipotentials. */
  readonly step: number;
  readonly levels: number[];
  /** As `rasterOf` takes them. */
  readonly share: number;
  readonly base: number;
  /** Whether the view shows so little of the scene that it needs field lines of its own. */
  readonly closeUp: boolean;
  /** Of the whole scene. */
  readonly size: number;
}

const STEPS = 10;
/** A view between these multiples of the scene's size shows all the potentials, in ten steps. */
const CLOSE = 0.5;
const FAR = 12;
/** The colours are spread over the potentials in view once those are less than this share of all. */
const NARROW = 0.25;
const SAMPLES_A_SIDE = 10;

/** The least and the most that a grid of samples finds in the view. */
function rangeInView(solution: CoreSolution, { center, scale, width, height }: Viewport) {
  const places = Array.from({ length: SAMPLES_A_SIDE }, (_, k) => k / (SAMPLES_A_SIDE - 1) - 0.5);
  const points = places.flatMap((i) =>
    places.flatMap((j) => [center[0] + (i * width) / scale, center[1] + (j * height) / scale]),
  );
  const seen = solution.evaluate(Float64Array.from(points)).potential.filter(Number.isFinite);
  return seen.length > 0 ? { least: Math.min(...seen), most: Math.max(...seen) } : undefined;
}

const multiples = (origin: number, step: number, first: number, last: number) =>
  Array.from({ length: Math.max(last - first + 1, 0) }, (_, k) => origin + (first + k) * step);

/**
 * Lines grow denser in a zoom as a map's do, but no denser than the error of the potential: they
 * would then draw that.
 */
export function levelsOf(solution: CoreSolution, viewport: Viewport): Levels {
  const { low, high, box, bounded } = extentOf(solution);
  const [left = 0, bottom = 0, right = 0, top = 0] = box;
  const size = Math.max(right - left, top - bottom);
  const side = Math.sqrt(viewport.width * viewport.height) / viewport.scale / size;
  const [across, up] = [viewport.width, viewport.height].map((n) => n / viewport.scale / 2);
  const [x, y] = viewport.center;
  const showsAll =
    Math.max(x - left, right - x) <= (across ?? 0) && Math.max(y - bottom, top - y) <= (up ?? 0);
  // Green's function has no highest value, so its scale always ends at the highest in view.
  const green = !(high > low);
  const range = high - low || 1;
  const adapts = green || side < CLOSE || (side > FAR && !bounded);
  const seen = adapts ? rangeInView(solution, viewport) : undefined;
  const rise = seen ? seen.most - (green && side >= CLOSE ? low : seen.least) : 0;
  const whole = { quantity: "potential", low, high: green ? 1 : high, green } as const;
  if (!seen || rise <= noiseOf(solution)) {
    const step = range / STEPS;
    const levels = multiples(low, step, 1, STEPS - 1);
    return { scale: whole, step, levels, share: 1, base: low, closeUp: false, size };
  }

  const fraction = roundUp(Math.max(rise / (1.5 * STEPS), noiseOf(solution)) / range);
  const step = range * fraction;
  const all = green ? Infinity : Math.round(1 / fraction);
  const first = Math.max(Math.floor((seen.most - rise - low) / step + 1e-6), 0);
  const last = Math.min(Math.ceil((seen.most - low) / step - 1e-6), all);
  const own = { ...whole, low: low + first * step, high: low + last * step };
  return {
    scale: green || rise < NARROW * range ? own : whole,
    step,
    // The samples may have missed a slit, so the lines go on beyond them.
    levels: multiples(low, step, Math.max(first - STEPS, 1), Math.min(last + STEPS, all - 1)),
    share: Math.min(STEPS * fraction, 1),
    base: seen.least,
    closeUp: side < CLOSE && !showsAll,
    size,
  };
}
