// The rules that a result is held to.
import type { SavedOptions } from "../../wasm/src/scene/types.ts";
import type { Trial } from "./family.ts";
import type { Kind, Reading, Solved } from "./readings.ts";
import type { Known } from "./truth/truth.ts";

/** A reference tests an estimate only if it is at least this many times finer. */
const SHARP = 4;
/** Every scene must converge at these tolerances, so that giving up is no way to pass. */
const PANEL_REACH = 1e-5;
const OTHER_REACH = 1e-3;

export interface Check {
  readonly kind: Kind;
  /** The true error over the estimate. What the reference itself may be off by is not counted. */
  readonly ratio: number;
  /** No reference was sharp enough to show that the estimate holds, only that it might fail. */
  readonly loose: boolean;
}

export interface Verdict {
  readonly checks: Check[];
  readonly faults: string[];
}

const brief = (x: number) => x.toExponential(1);

function compare({ kind, label, found, error }: Reading, references: Known[], verdict: Verdict) {
  if (found === null || error === null) return;
  const misses = references.map(({ value, accuracy }) => value.sub(found).size - accuracy);
  const miss = Math.max(0, ...misses);
  const ratio = miss === 0 ? 0 : miss / error;
  const loose = error > 0 && references.every(({ accuracy }) => SHARP * accuracy > error);
  verdict.checks.push({ kind, ratio, loose });
  if (ratio <= 1) return;
  const { value } = references[misses.indexOf(miss)];
  verdict.faults.push(
    `${label} is ${found}, not ${kind === "gradient" ? value.xy : value.x}: off by ${brief(miss)}, ` +
      `which is ${ratio.toPrecision(3)} times its estimate of ${brief(error)}`,
  );
}

/** With no tolerance among the options the size is fixed, and there need be no estimates. */
export function judge(trial: Trial, options: SavedOptions, { result, readings }: Solved): Verdict {
  const { tolerance, method } = options;
  const verdict: Verdict = { checks: [], faults: [] };
  const fault = (text: string) => verdict.faults.push(text);
  for (const reading of readings) {
    const { kind, label, found, error, scale } = reading;
    const references = trial.truths.flatMap((truth) => truth[label] ?? []);
    if (found === null) {
      if (references.length > 0) fault(`${label} is missing`);
    } else if (![found].flat().every(Number.isFinite)) {
      fault(`${label} is ${found}`);
    } else if (error === null) {
      // On a slit and at a vertex the field gives a gradient, but not an error for it.
      const due = kind !== "gradient" || references.length > 0;
      if (due && tolerance !== undefined) fault(`${label} has no estimate`);
    } else if (!(error >= 0 && error < Number.POSITIVE_INFINITY)) {
      fault(`${label} has the estimate ${error}`);
    } else {
      if (references.length > 0) compare(reading, references, verdict);
      const allowed = (tolerance ?? Number.NaN) * (scale ?? Number.NaN) * (1 + 1e-12);
      if (result.converged && error > allowed) {
        fault(`converged, but ${label} has the estimate ${brief(error)}, over ${brief(allowed)}`);
      }
    }
  }
  const read = new Set<string>(readings.map(({ label }) => label));
  for (const label of new Set(trial.truths.flatMap(Object.keys))) {
    if (!read.has(label) && (options.matrix || !label.startsWith("matrix")))
      fault(`${label} is missing`);
  }
  if (result.converged) return verdict;
  if (result.warnings.length === 0) fault("not converged, and no warning says why");
  const reach = method === "panel" ? (trial.reach ?? PANEL_REACH) : trial.hard ? 1 : OTHER_REACH;
  if (tolerance && tolerance >= reach) {
    fault(`not converged, though it should reach ${brief(reach)}: ${result.warnings[0]}`);
  }
  return verdict;
}
