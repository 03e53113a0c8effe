import { METHOD_NAMES } from "@lib/entries/results.ts";
import { METHODS, type Method } from "@lib/entries/scene.ts";
import {
  type ConvergenceStudy,
  convergenceReport,
  remarkOf,
  runConvergence,
} from "@lib/entries/studies.ts";
import { css, html } from "lit";
import { element } from "../ui/element.ts";
import { problemKey, StudyElement, studyStyles } from "./study-element.ts";
import { StudyRun } from "./study-run.ts";
import { tableOf } from "./table.ts";
import { workers } from "./workers.ts";

@element("arccap-convergence-study")
export class ConvergenceElement extends StudyElement {
  static override styles = [
    ...studyStyles,
    css`
      .bar { justify-content: space-between; }
      label { display: flex; align-items: center; gap: 5px; font-size: 13px; cursor: pointer; }
      .methods { gap: 14px; min-height: 28px; }
    `,
  ];

  private readonly run = new StudyRun<ConvergenceStudy>(this);
  protected readonly runs = [this.run];

  private get methods(): Method[] {
    const chosen = METHODS.filter((method) => this.scene.view?.methods?.includes(method));
    return chosen.length > 0 ? chosen : [...METHODS];
  }

  protected override willUpdate(): void {
    const { scene, methods } = this;
    this.run.follow(problemKey({ ...scene, options: undefined }, methods), this.paused, (watch) =>
      runConvergence(workers, scene, { methods, ...watch }),
    );
  }

  private checkbox(method: Method) {
    const { methods } = this;
    const checked = methods.includes(method);
    const toggled = METHODS.filter((each) => methods.includes(each) !== (each === method));
    return html`
      <label>
        <input type="checkbox" .checked=${checked} ?disabled=${toggled.length === 0}
          @change=${() => this.setView({ methods: toggled })} />${METHOD_NAMES[method]}
      </label>`;
  }

  protected override render() {
    const { study } = this.run;
    const { against = "unknowns" } = this.scene.view ?? {};
    const report = study && convergenceReport(study, { against });
    const refusals = study?.series.flatMap(({ method, refusal }) =>
      refusal ? html`<p class="note">${remarkOf(method, refusal.message)}</p>` : [],
    );
    const content = report && [
      this.plots(report),
      this.caption(report),
      tableOf(report.table),
      refusals,
    ];
    const axes = { unknowns: "Unknowns", time: "Time" };
    return html`
      <div class="bar">
        <div class="row methods" role="group" aria-label="Methods">
          ${METHODS.map((method) => this.checkbox(method))}
        </div>
        ${this.choice("Error against", axes, against, (axis) => this.setView({ against: axis }))}
      </div>
      ${this.outcome(content, report, study?.progress)}`;
  }
}
