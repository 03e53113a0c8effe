import { checkFormula, parameterValues } from "@lib/entries/scene.ts";
import {
  refusalOf,
  runSweep,
  type SweepPlan,
  type SweepStudy,
  shortSweepValues,
  sweepReport,
  withOverlay,
} from "@lib/entries/studies.ts";
import { css, html, nothing } from "lit";
import { element } from "../ui/element.ts";
import { StudyElement, studyStyles } from "./study-element.ts";
import { StudyRun } from "./study-run.ts";
import {
  editSweep,
  loadPoint,
  planOf,
  sweepControlStyles,
  sweepControls,
  sweepKey,
  sweepView,
} from "./sweep-controls.ts";
import { workers } from "./workers.ts";

@element("arccap-sweep-study")
export class SweepElement extends StudyElement {
  static override styles = [
    ...studyStyles,
    sweepControlStyles,
    css`
      .log { min-height: 30px; margin-top: 19px; gap: 5px; font-size: 13px; }
      @media (pointer: coarse) { .log { min-height: 38px; } }
    `,
  ];

  private readonly run = new StudyRun<SweepStudy>(this);
  protected readonly runs = [this.run];
  private plan?: SweepPlan;

  protected override willUpdate(): void {
    const { scene } = this;
    this.plan = planOf(scene);
    // The formula is laid over afterwards, so that typing one solves nothing.
    this.run.follow(sweepKey(scene, this.plan), this.paused, (watch) =>
      runSweep(workers, scene, { overlay: "", ...watch }, shortSweepValues),
    );
  }

  private moreControls(plan: SweepPlan) {
    const commit = (text: string) => {
      if (text) checkFormula(text, parameterValues(this.scene));
      editSweep(this, plan, { overlay: text || undefined });
    };
    return html`
      <div class="fields">
        <div class="field">
          <span aria-hidden="true">Formula to overlay</span>
          <arccap-formula-field label="Formula to overlay" placeholder="such as 2pi/mu(${plan.parameter})"
            .value=${this.scene.sweep?.overlay} .commit=${commit}></arccap-formula-field>
        </div>
        <label class="row log">
          <input type="checkbox" .checked=${plan.log} ?disabled=${!(plan.from > 0 && plan.to > 0)}
            @change=${() => editSweep(this, plan, { log: !plan.log || undefined })} />Log scale
        </label>
      </div>`;
  }

  protected override render() {
    const { plan, scene } = this;
    let { study } = this.run;
    let fault: string | undefined;
    try {
      if (study && !this.run.stale) study = withOverlay(study, scene, scene.sweep?.overlay);
    } catch (error) {
      fault = refusalOf(error).message;
    }
    const report = study && sweepReport(study, sweepView(this, plan));
    const load = ({ detail }: CustomEvent<number>) => plan && loadPoint(this, plan, detail);
    const hint = this.readonly ? "" : " Click a point to load its geometry.";
    const content = report && [
      html`<div @choose=${load}>${this.plots(report)}</div>`,
      this.caption({ ...report, caption: report.caption + hint }),
      fault ? html`<p class="note warn">${fault}</p>` : nothing,
    ];
    return html`
      ${this.outcome(content, report, study?.progress)}
      ${sweepControls(this, plan)}${plan && !this.readonly ? this.moreControls(plan) : nothing}`;
  }
}
