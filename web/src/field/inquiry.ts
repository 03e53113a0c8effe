import type { Scene } from "@lib/entries/scene.ts";
import type { KeptSolution } from "@lib/entries/solving.ts";
import type { ReactiveController, ReactiveElement } from "lit";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { Newest } from "./newest.ts";

export interface Answer<Output> {
  /** The scene that was solved for it. */
  readonly scene: Scene;
  readonly output?: Output;
  readonly fault?: string;
}

/**
 * Keeps the answer to a question about the solution up to date. It waits out a drag of the shapes,
 * whose frames need the worker.
 */
export class Inquiry<Input, Output> implements ReactiveController {
  answer?: Answer<Output>;
  private asked?: { readonly solution: KeptSolution; readonly key: string };
  private answered?: object;
  private readonly work = new Newest();

  /** There is no question while `input` gives undefined. */
  constructor(
    private readonly host: ReactiveElement & { solver?: LiveSolver },
    private readonly input: () => Input | undefined,
    private readonly ask: (solution: KeptSolution, input: Input) => Promise<Output>,
  ) {
    host.addController(this);
    let dragging = false;
    new SolverController(
      host,
      () => host.solver,
      ({ status, draft }) => {
        // The frames of a drag change nothing here.
        if (!(dragging && draft) || status === "refused") host.requestUpdate();
        dragging = draft;
      },
    );
  }

  /** Whether the answer is to the question and the scene as they now stand. */
  get fresh(): boolean {
    const state = this.host.solver?.state;
    const settled = state?.status === "solved" && !state.draft;
    return settled && this.answered !== undefined && this.answered === this.asked;
  }

  hostUpdate(): void {
    const { status, draft, solution, scene } = this.host.solver?.state ?? {};
    const input = this.input();
    if (input === undefined || status === "refused" || status === "idle") {
      this.answer = this.asked = undefined;
      return;
    }
    const key = JSON.stringify(input);
    if (status !== "solved" || draft || !solution || !scene) return;
    if (this.asked?.solution === solution && this.asked.key === key) return;
    const asked = { solution, key };
    this.asked = asked;
    void this.work.run(async () => {
      const answer = await this.ask(solution, input).then(
        (output) => ({ scene, output }),
        (error) => ({ scene, fault: error instanceof Error ? error.message : String(error) }),
      );
      if (this.asked?.solution !== solution) return;
      [this.answer, this.answered] = [answer, asked];
      this.host.requestUpdate();
    });
  }
}
