import { type Caption, captionOf } from "@lib/entries/results.ts";
import { parameterValues, type Scene } from "@lib/entries/scene.ts";
import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { attempt } from "../edits/numbers.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver, SolverState } from "../solving/live-solver.ts";
import { controls } from "./controls.ts";
import { element } from "./element.ts";
import { outcomeOf } from "./readings.ts";

/** Every number in it belongs to one scene: while a slider moves, the one last solved. */
export function liveCaption(scene: Scene, state?: SolverState, caption = scene.caption): Caption {
  const { result, scene: solved, status, stale, progress } = state ?? {};
  const usable = result && solved && (!stale || (status === "solving" && !progress));
  const source = { ...(usable ? solved : scene), view: scene.view, caption };
  const outcome = usable ? outcomeOf({ result, scene: solved }) : undefined;
  const shown = captionOf(source, attempt(() => parameterValues(source)) ?? {}, outcome);
  // A formula may name a parameter or a plate that is newer than the last result.
  return stale && usable && shown.faults.length ? liveCaption(scene, undefined, caption) : shown;
}

/** A scene's caption, with its formulas kept in step with the solver. Empty if there is none. */
@element("arccap-caption")
export class CaptionView extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; }
      .caption { font: inherit; font-variant-numeric: tabular-nums; overflow-wrap: anywhere; white-space: pre-line; }
      .note { margin-top: 6px; }
    `,
  ];

  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) scene?: Scene;
  /** In the place of the scene's own caption. */
  @property({ attribute: false }) text?: string;
  /** Leaves out the faults, where something else shows them. */
  @property({ type: Boolean }) quiet = false;

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  protected override render() {
    const { scene, solver } = this;
    const source = this.text ?? scene?.caption;
    if (!scene || !source) return nothing;
    const { text, faults } = liveCaption(scene, solver?.state, source);
    // A gap of 0 is refused, and that 2/d has no value then is no news.
    const [fault] = this.quiet || solver?.state.status === "refused" ? [] : faults;
    return html`<p class="caption" part="text">${text.replace(/(?<=^|[\s(=]|\de)-(?=\d)/g, "−")}</p>
      ${fault ? html`<p class="note warn" part="fault">${fault.message}</p>` : nothing}`;
  }
}
