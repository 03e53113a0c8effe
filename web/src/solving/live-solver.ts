// Keeps a result in step with a scene that changes faster than it can be solved.

import type { Result } from "@lib/entries/results.ts";
import { ArccapError, type Scene } from "@lib/entries/scene.ts";
import type { KeptSolution, Pool, Progress } from "@lib/entries/solving.ts";
import { pagePool } from "./page-pool.ts";

/** The tolerance of drafts, looser where the last full result had many unknowns. */
const DRAFT_TOLERANCE = { light: 1e-6, heavy: 1e-4 };
const HEAVY_UNKNOWNS = 1000;
/**
 * Drafts start no oftener than every three times their duration, or every 38 ms. The picture needs
 * the worker in between, and on two cores the page needs the other one to keep up with the pointer.
 */
const DRAFT_PACE = { times: 3, longestMs: 38 };
/** A solve that ends sooner shows no progress bar. */
const QUIET_MS = 300;
/**
 * How long a superseded solve may last, since stopping it costs its worker. A draft gets longer
 * while the drag goes on: it is the only feedback that a heavy scene can give.
 */
const OVERDUE_MS = 100;
const DRAFT_OVERDUE_MS = 500;

export interface SolverState {
  readonly status: "idle" | "solving" | "solved" | "refused" | "cancelled" | "failed";
  /** The last one obtained, which stays while a later scene is solved or refused. */
  readonly result?: Result;
  /** The scene and the solution that `result` belongs to. */
  readonly scene?: Scene;
  readonly solution?: KeptSolution;
  /** Whether `result` is a quick one, made during a drag. */
  readonly draft: boolean;
  /** Whether `result` is for something other than the newest request. */
  readonly stale: boolean;
  /** Set once a solve has lasted long enough to deserve a progress bar. */
  readonly progress?: Progress;
  /** An ArccapError when refused. */
  readonly error?: Error;
}

interface Wish {
  readonly scene: Scene;
  readonly draft: boolean;
  /** Equal for scenes that have the same result. */
  readonly problem: string;
}

interface Run {
  readonly wish: Wish;
  readonly began: number;
  readonly control: AbortController;
}

const IDLE: SolverState = { status: "idle", draft: false, stale: false };

function problemOf(scene: Scene): string {
  const { view: _view, title: _title, caption: _caption, sweep: _sweep, ...rest } = scene;
  return JSON.stringify(rest);
}

/** Whether the result of `had` will do for `wanted`. */
function serves(had: Wish | undefined, wanted: Wish): boolean {
  return had?.problem === wanted.problem && (wanted.draft || !had.draft);
}

function draftOf(scene: Scene, heavy: boolean): Scene {
  const loose = DRAFT_TOLERANCE[heavy ? "heavy" : "light"];
  const tolerance = Math.max(scene.options?.tolerance ?? 0, loose);
  return { ...scene, options: { tolerance, matrix: scene.options?.matrix ?? false } };
}

export class LiveSolver {
  private current = IDLE;
  private readonly listeners = new Set<(state: SolverState) => void>();
  private newest?: Wish;
  private solved?: Wish;
  private run?: Run;
  /** Starts the newest request, after a rest or in place of an overdue solve. */
  private timer?: ReturnType<typeof setTimeout>;
  private restUntil = 0;
  private heavy = false;

  constructor(private readonly pool: Pool = pagePool()) {}

  get state(): SolverState {
    return this.current;
  }

  /** Calls `listener` on each change of state, until the returned function is called. */
  subscribe(listener: (state: SolverState) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Replaces any earlier request. A draft is solved by panels to a few digits. */
  request(scene: Scene, { draft = false } = {}): void {
    const wish = { scene, draft, problem: problemOf(scene) };
    if (serves(this.newest, wish)) return;
    this.newest = wish;
    if (serves(this.solved, wish)) {
      this.stop();
      this.newest = this.solved;
      this.update({ status: "solved", stale: false, progress: undefined, error: undefined });
      return;
    }
    // A refusal stays up through a drag, or its mark would flicker with every move.
    const refused = draft && this.current.status === "refused";
    const stale = this.solved !== undefined && this.solved.problem !== wish.problem;
    if (!refused) this.update({ status: "solving", stale, error: undefined });
    if (!this.run) return void this.begin();

    const allowed = draft && this.run.wish.draft ? DRAFT_OVERDUE_MS : OVERDUE_MS;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.retry(), this.run.began + allowed - performance.now());
  }

  cancel(): void {
    if (!this.run) return;
    this.stop();
    this.update({ status: "cancelled", progress: undefined, error: undefined });
  }

  /** Solves the newest request afresh, as after a cancel or a failure. */
  retry(): void {
    this.stop();
    if (!this.newest) return;
    this.update({ status: "solving", progress: undefined, error: undefined });
    void this.solve(this.newest);
  }

  /** Frees the kept solution. The solver can be used again. */
  dispose(): void {
    this.stop();
    this.current.solution?.dispose();
    this.newest = this.solved = undefined;
    this.current = IDLE;
    this.update({});
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.run?.control.abort();
    this.run = undefined;
  }

  private begin(): void {
    const wish = this.newest;
    if (this.run || !wish || wish === this.solved) return;
    const rest = wish.draft ? this.restUntil - performance.now() : 0;
    clearTimeout(this.timer);
    if (rest > 0) this.timer = setTimeout(() => this.solve(wish), rest);
    else void this.solve(wish);
  }

  private async solve(wish: Wish): Promise<void> {
    if (this.run || wish !== this.newest) return; // A listener has asked for something else.
    const run = { wish, began: performance.now(), control: new AbortController() };
    this.run = run;
    const solution = this.pool.keep(wish.draft ? draftOf(wish.scene, this.heavy) : wish.scene);
    const outcome = await this.resultOf(solution, run);
    if (this.run !== run) return solution.dispose();
    this.run = undefined;
    clearTimeout(this.timer);

    const pace = DRAFT_PACE.times * (performance.now() - run.began);
    this.restUntil = wish.draft ? run.began + Math.min(pace, DRAFT_PACE.longestMs) : 0;

    const superseded = this.newest !== wish;
    if (outcome instanceof Error) {
      solution.dispose();
      const status = outcome instanceof ArccapError ? "refused" : "failed";
      if (!superseded || this.newest?.draft) {
        const stale = this.solved !== undefined;
        this.update({ status, error: outcome, stale, progress: undefined });
      }
    } else {
      this.current.solution?.dispose();
      this.solved = wish;
      if (!wish.draft) this.heavy = outcome.unknowns > HEAVY_UNKNOWNS;
      this.update({
        status: superseded ? "solving" : "solved",
        result: outcome,
        scene: wish.scene,
        solution,
        draft: wish.draft,
        stale: this.newest?.problem !== wish.problem,
        progress: undefined,
        error: undefined,
      });
    }
    if (superseded) this.begin();
  }

  private async resultOf(solution: KeptSolution, run: Run): Promise<Result | Error> {
    let progress: Progress = { stage: "Starting", fraction: 0, unknowns: 0 };
    let shown = false;
    const show = () => {
      shown = true;
      if (this.run === run) this.update({ status: "solving", progress, error: undefined });
    };
    const quiet = setTimeout(show, QUIET_MS);
    const onProgress = (report: Progress) => {
      progress = report;
      if (shown) show();
    };
    try {
      return await solution.run("result", undefined, { signal: run.control.signal, onProgress });
    } catch (error) {
      return error instanceof Error ? error : new Error(String(error));
    } finally {
      clearTimeout(quiet);
    }
  }

  private update(change: Partial<SolverState>): void {
    this.current = { ...this.current, ...change };
    for (const listener of [...this.listeners]) listener(this.current);
  }
}
