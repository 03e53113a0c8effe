import type { Method } from "@lib/entries/scene.ts";
import {
  type ConvergenceStudy,
  convergenceReport,
  effectivityText,
  rateText,
  referenceText,
  runConvergence,
  withMinus,
} from "@lib/entries/studies.ts";
import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { StudyElement, studyStyles } from "../studies/study-element.ts";
import { StudyRun } from "../studies/study-run.ts";
import { workers } from "../studies/workers.ts";
import { element } from "../ui/element.ts";
import { Nearby } from "./nearby.ts";
import { sceneOf } from "./printed.ts";

const HEIGHT = 290;

/** One method's convergence on one domain, with its order or effectivity beside the printed one. */
@element("paper-rate")
export class PaperRate extends StudyElement {
  static override styles = [
    ...studyStyles,
    css`
      :host, .outcome { gap: 4px; }
      .outcome.stale { opacity: 1; }
      .name { font-weight: 600; }
      .place { height: ${HEIGHT}px; }
      .finding { min-height: 1.45em; font-size: 13px; }
      .caption { min-height: 1.45em; font-size: 12px; }
    `,
  ];

  @property() example = "";
  @property() method: Method = "trapezoid";
  /** The order of the trapezoid method, or the effectivity of finite elements. */
  @property() printed?: string;

  private readonly run = new StudyRun<ConvergenceStudy>(this);
  protected readonly runs = [this.run];
  private readonly nearby = new Nearby(this, this.run);

  protected override willUpdate(): void {
    const { example, method } = this;
    this.run.follow(`${example} ${method}`, !this.nearby.near, (watch) =>
      runConvergence(workers, sceneOf(example), { methods: [method], ...watch }),
    );
  }

  private finding() {
    const [series] = this.run.study?.series ?? [];
    const fem = this.method === "fem";
    const found = series && (fem ? effectivityText(series) : series.fit && rateText(series.fit));
    const printed = this.printed ? `; printed ${this.printed}` : "";
    return html`${fem ? "Effectivity" : "Fitted"} <b data-found>${found ?? "…"}</b>${printed}`;
  }

  protected override render() {
    const { study } = this.run;
    const report = study && convergenceReport(study);
    const plot =
      report && html`<arccap-plot .plot=${report.plots[0]} .height=${HEIGHT}></arccap-plot>`;
    const content = html`
      <p class="name">${sceneOf(this.example).title}</p>
      <p class="finding">${this.finding()}</p>
      <div class="place">${plot ?? nothing}</div>
      <p class="muted caption">${study && withMinus(referenceText(study))}</p>`;
    return this.outcome(content, report, study?.progress);
  }
}
