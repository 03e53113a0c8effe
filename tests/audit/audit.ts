// Runs one family by one method: draws each scene, solves it in several ways, and tallies the verdicts.
import { ArccapError } from "../../wasm/src/error.ts";
import type { Method, SavedOptions, Scene, XY } from "../../wasm/src/scene/types.ts";
import { type Family, loadFamily, type Trial } from "./family.ts";
import { judge } from "./judge.ts";
import { Random } from "./random.ts";
import { type Kind, solveAndRead } from "./readings.ts";

export interface Failure {
  readonly seed: number;
  readonly faults: readonly string[];
  /** With the options that it was solved with. There is none if drawing it failed. */
  readonly scene?: Scene;
  /** Where the field was read after the solve, in place of probes. */
  readonly points: readonly XY[];
}

export interface Tally {
  readonly family: string;
  readonly method: Method;
  scenes: number;
  solves: number;
  refused: number;
  unconverged: number;
  seconds: number;
  /** `count` leaves out the `loose` checks; `worst` is over all of them. */
  readonly kinds: Partial<Record<Kind, { count: number; loose: number; worst: number }>>;
  readonly failures: Failure[];
}

const LOOSEST_DIGITS = 3;

/** One tolerance from the looser half of the range and one from the finer, and at times a fixed size. */
function optionsToTry(random: Random, method: Method, finest: number): SavedOptions[] {
  const most = Math.round(-Math.log10(finest));
  const middle = (LOOSEST_DIGITS + most) >> 1;
  const digits = [random.integer(LOOSEST_DIGITS, middle), random.integer(middle + 1, most)];
  const all: SavedOptions[] = digits.map((count) => ({ tolerance: Number(`1e-${count}`) }));
  if (method === "fem" && random.chance(0.5)) all.push({ degree: random.integer(1, 6) });
  if (method === "trapezoid" && random.chance(0.5)) {
    all.push({ nodesPerCurve: 2 ** random.integer(6, 10) });
  }
  return all.map((options) => ({ method, ...options, matrix: random.chance(0.5) }));
}

function mayRefuse(trial: Trial, { method, tolerance }: SavedOptions, error: unknown): boolean {
  const unsupported = error instanceof ArccapError && error.code === "unsupported";
  return unsupported && method !== "panel" && (trial.hard === true || tolerance === undefined);
}

function auditScene(family: Family, seed: number, tally: Tally, solve: typeof solveAndRead) {
  const { method } = tally;
  const trial = family.draw(new Random(`${tally.family} ${seed}`), method);
  const random = new Random(`${tally.family} ${seed} ${method}`);
  tally.scenes++;
  for (const options of optionsToTry(random, method, family.runs[method]?.[1] ?? 0)) {
    // Probes and the matrix refine the mesh, so an estimate must be tried without them too.
    const { probes = [], ...bare } = trial.scene;
    const asked = random.chance(0.5);
    const scene = { ...(asked ? trial.scene : bare), options: { ...options, ...bare.options } };
    const points = asked ? [] : (probes as XY[]);
    const fail = (faults: string[]) => tally.failures.push({ seed, faults, scene, points });
    tally.solves++;
    try {
      const solved = solve(scene, points);
      const { checks, faults } = judge(trial, options, solved);
      if (!solved.result.converged) tally.unconverged++;
      for (const { kind, ratio, loose } of checks) {
        tally.kinds[kind] ??= { count: 0, loose: 0, worst: 0 };
        tally.kinds[kind][loose ? "loose" : "count"]++;
        tally.kinds[kind].worst = Math.max(tally.kinds[kind].worst, ratio);
      }
      if (faults.length > 0) fail(faults);
    } catch (error) {
      tally.refused++;
      if (!mayRefuse(trial, options, error)) fail([`refused: ${error}`]);
    }
  }
}

/** `seeds` is given the number of scenes in a whole run. Undefined if the family is not for the method. */
export async function audit(
  name: string,
  method: Method,
  seeds: (whole: number) => readonly number[],
  solve = solveAndRead,
): Promise<Tally | undefined> {
  const family = await loadFamily(name);
  const run = family.runs[method];
  if (!run) return undefined;
  const started = performance.now();
  const counts = { scenes: 0, solves: 0, refused: 0, unconverged: 0, seconds: 0 };
  const tally: Tally = { family: name, method, ...counts, kinds: {}, failures: [] };
  for (const seed of seeds(run[0])) {
    try {
      auditScene(family, seed, tally, solve);
    } catch (error) {
      const faults = [`no reference could be had: ${error}`];
      tally.failures.push({ seed, faults, points: [] });
    }
  }
  tally.seconds = (performance.now() - started) / 1000;
  return tally;
}

export const seedRange = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, k) => first + k);
