import type { Result } from "@lib/entries/results.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { methodOf } from "@lib/entries/solving.ts";
import {
  type ConvergenceStudy,
  convergenceReport,
  LIGHT_UNKNOWNS,
  referenceText,
  runHistory,
  type Workers,
  withMinus,
} from "@lib/entries/studies.ts";
import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver, SolverState } from "../solving/live-solver.ts";
import { pagePool } from "../solving/page-pool.ts";
import { controls } from "../ui/controls.ts";
import { element } from "../ui/element.ts";
import { exportButtons, exportStyles } from "./exports.ts";
import "./plot.ts";

const HEIGHT = 230;
/** How long a result must stand before its curve is begun. The picture goes first. */
const REST_MS = { full: 200, draft: 400 };
/** The curve costs about four solves, so beyond either of these it waits to be asked for. */
const LARGE = { panelUnknowns: 40_000, seconds: 20 };

const SOURCES = {
  panel: "One mesh, with 2, 4, 6, … nodes on each panel.",
  trapezoid: "More and more nodes on each curve.",
  fem: "One degree after another.",
};

/** The page's workers, but not the one that holds the solution and draws its picture. */
const aside: Workers = {
  size: 1,
  run: (kind, input, watch) => pagePool().run(kind, input, { ...watch, aside: true }),
};

/**
 * How the method closes in on the value. The curve is computed once a result has stood still, and
 * is given up the moment the scene moves; until the next is ready the last one stays, faint.
 */
@element("arccap-history")
export class History extends LitElement {
  static override styles = [
    controls,
    exportStyles,
    css`
      :host { display: block; }
      .place { display: grid; height: ${HEIGHT}px; transition: opacity 0.15s; }
      .place > div { display: grid; gap: 8px; place-self: center; justify-items: center; padding: 0 24px; text-align: center; }
      .old { opacity: 0.35; }
      .caption { min-height: 4.35em; margin: 4px 0; font-size: 12px; }
    `,
  ];

  @property({ attribute: false }) solver?: LiveSolver;
  /** Only its title is read, for exported files, so a drag redraws nothing here. */
  @property({
    attribute: false,
    hasChanged: (now?: Scene, old?: Scene) => now?.title !== old?.title,
  })
  scene?: Scene;
  @state() private study?: ConvergenceStudy;
  @state() private status: "waiting" | "large" | "running" | "done" | "failed" = "waiting";

  /** The result whose curve is shown, or on its way. */
  private followed?: Result;
  private rest?: ReturnType<typeof setTimeout>;
  private control?: AbortController;

  constructor() {
    super();
    new SolverController(
      this,
      () => this.solver,
      (state) => this.follow(state),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A whole curve is kept, so that coming back to the tab costs nothing.
    if (this.status !== "done") this.stop();
  }

  private stop(): void {
    clearTimeout(this.rest);
    this.control?.abort();
    this.followed = undefined;
    this.status = "waiting";
  }

  private follow({ status, result, scene, draft }: SolverState): void {
    const current = status === "solved" ? result : undefined;
    if (current === this.followed) return;
    this.stop();
    if (!current || !scene) return;
    // A draft is made by panels, whatever the method.
    if (draft && (current.unknowns > LIGHT_UNKNOWNS || methodOf(scene.options) !== "panel")) return;
    this.followed = current;
    const { method, unknowns, seconds } = current;
    if (seconds > LARGE.seconds || (method === "panel" && unknowns > LARGE.panelUnknowns)) {
      this.status = "large";
    } else this.rest = setTimeout(() => this.compute(), REST_MS[draft ? "draft" : "full"]);
  }

  private async compute(): Promise<void> {
    const { result, scene } = this.solver?.state ?? {};
    if (!result || !scene) return;
    this.control = new AbortController();
    const { signal } = this.control;
    if (this.status === "large" || this.status === "failed") this.study = undefined;
    this.status = "running";
    // A curve that grows is better than none, but would only flicker in the place of a whole one.
    const grows = !this.study || result.seconds > 1;
    const onUpdate = (study: ConvergenceStudy) => {
      if (grows && !signal.aborted) this.study = study;
    };
    try {
      const study = await runHistory(aside, scene, result, { signal, onUpdate });
      if (!signal.aborted) [this.study, this.status] = [study, "done"];
    } catch {
      if (!signal.aborted) this.status = "failed";
    }
  }

  private notice() {
    const again = (label: string) => html`<button @click=${() => this.compute()}>${label}</button>`;
    if (this.status === "large") {
      return html`<p class="muted">The convergence plot takes about four times as long as the value did.</p>${again("Plot the convergence")}`;
    }
    if (this.status === "failed" || this.status === "done") {
      return html`<p class="muted">The convergence plot could not be computed.</p>${again("Try again")}`;
    }
    return html`<p class="muted">Measuring the convergence…</p>`;
  }

  protected override render() {
    const { status } = this;
    this.dataset.status = status;
    const [series] = this.study?.series ?? [];
    const shown = status !== "large" && status !== "failed" && (series?.points.length ?? 0) > 1;
    const study = shown && this.study ? { ...this.study, title: this.scene?.title } : undefined;
    const report = study && convergenceReport(study);
    const old = study && (status === "waiting" || (status === "running" && study.progress === 1));
    const content = report
      ? html`<arccap-plot .plot=${report.plots[0]} .height=${HEIGHT}></arccap-plot>`
      : html`<div>${this.notice()}</div>`;
    const caption = study && series && `${SOURCES[series.method]} ${referenceText(study)}`;
    return html`
      <div class="place ${old ? "old" : ""}">${content}</div>
      <p class="muted caption">${caption && !old ? withMinus(caption).replace(" ± ", "\u00a0±\u00a0") : nothing}</p>
      ${exportButtons(status === "done" ? report : undefined, ["SVG", "PNG", "CSV"])}`;
  }
}
