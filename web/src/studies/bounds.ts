import {
  type BoundsFamily,
  type BoundsStudy,
  boundFamily,
  boundsReport,
  runBounds,
  type SweepPlan,
} from "@lib/entries/studies.ts";
import { css, html, nothing } from "lit";
import { element } from "../ui/element.ts";
import { problemKey, StudyElement, studyStyles } from "./study-element.ts";
import { StudyRun } from "./study-run.ts";
import {
  loadPoint,
  planOf,
  sweepControlStyles,
  sweepControls,
  sweepKey,
  sweepView,
} from "./sweep-controls.ts";
import { tableOf } from "./table.ts";
import { workers } from "./workers.ts";

/** The present plate and the swept family run apart, so that moving along the family keeps it. */
@element("arccap-bounds-study")
export class BoundsElement extends StudyElement {
  static override styles = [...studyStyles, sweepControlStyles, css`table { max-width: 400px; }`];

  private readonly plate = new StudyRun<BoundsStudy>(this);
  private readonly family = new StudyRun<BoundsFamily | undefined>(this);
  protected readonly runs = [this.plate, this.family];
  private plan?: SweepPlan;

  protected override get stale(): boolean {
    return this.plan ? this.family.stale : this.plate.stale;
  }

  protected override willUpdate(): void {
    const { scene, paused, plate } = this;
    const plan = planOf(scene);
    this.plan = plan;
    plate.follow(problemKey(scene), paused, (watch) =>
      runBounds(workers, scene, { sweep: false, ...watch }),
    );
    this.family.follow(
      sweepKey(scene, plan),
      paused || plate.status !== "done",
      async (watch) => plan && boundFamily(workers, scene, plan, watch),
    );
  }

  protected override render() {
    const { plan, plate, family } = this;
    const study = plate.study && { ...plate.study, sweep: family.study };
    const report = study && boundsReport(study, sweepView(this, plan));
    const load = ({ detail }: CustomEvent<number>) => plan && loadPoint(this, plan, detail);
    const content = report && [
      html`<div @choose=${load}>${this.plots(report)}</div>`,
      this.caption(report),
      html`<div class=${plate.stale && !this.stale ? "stale" : ""}>${tableOf(report.table)}</div>`,
    ];
    return html`
      ${plate.error ? nothing : sweepControls(this, plan)}
      ${this.outcome(content, report, family.study?.progress)}`;
  }
}
