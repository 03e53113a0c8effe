import { formatSeconds, METHOD_NAMES, splitDigits } from "@lib/entries/results.ts";
import { grouped, METHODS, type Method } from "@lib/entries/scene.ts";
import {
  confirmedDigits,
  intervalIn,
  runVerify,
  type VerifyStudy,
  verdictText,
  verifyNotes,
  verifyReport,
  withMinus,
} from "@lib/entries/studies.ts";
import { css, html, nothing } from "lit";
import { WidthController } from "../plots/width.ts";
import { element } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import { problemKey, StudyElement, studyStyles } from "./study-element.ts";
import { StudyRun } from "./study-run.ts";
import { workers } from "./workers.ts";

/** Below this width the table's last columns go under the value. */
const NARROW = 560;

@element("arccap-verify-study")
export class VerifyElement extends StudyElement {
  static override styles = [
    ...studyStyles,
    css`
      .verdict { display: flex; align-items: flex-start; gap: 8px; font-weight: 500; }
      .verdict.agree { color: var(--ok); }
      .verdict.disagree { padding: 12px; border: 2px solid; font-size: 14px; font-weight: 700; }
      b { font-weight: 650; }
      tbody th { white-space: nowrap; }
      th, td { vertical-align: baseline; }
      .value, thead th:nth-child(2) { text-align: left; }
      .value { font-size: 14px; }
      .value > .muted { white-space: normal; font-size: 12px; }
    `,
  ];

  private readonly width = new WidthController(this);
  private readonly run = new StudyRun<VerifyStudy>(this);
  protected readonly runs = [this.run];

  protected override willUpdate(): void {
    const { scene } = this;
    this.run.follow(problemKey({ ...scene, options: undefined }), this.paused, (watch) =>
      runVerify(workers, scene, watch),
    );
  }

  private cells(study: VerifyStudy, method: Method, narrow: boolean) {
    const row = study.rows.find((each) => each.method === method);
    const interval = row && intervalIn(row);
    if (!interval) {
      const running = this.status === "running" ? study.running : undefined;
      const size = running?.unknowns ? `, ${grouped(running.unknowns)} unknowns` : "";
      const waiting = running?.method === method ? `${running.stage}${size}…` : "–";
      const state = row ? "No value: see below" : waiting;
      return html`<td class="value" colspan=${narrow ? 2 : 5}><span class="muted">${state}</span></td>`;
    }
    const digits = confirmedDigits(study, method);
    const [agreed, ...rest] = splitDigits(interval.text, digits ?? 0).map(withMinus);
    const error = withMinus(interval.error ?? "–");
    const [unknowns, time] = [grouped(row.unknowns ?? 0), formatSeconds(row.seconds ?? 0)];
    const details = html`<div class="muted">± ${error} · ${unknowns} unknowns · ${time}</div>`;
    const more = narrow ? [digits ?? "–"] : [error, unknowns, time, digits ?? "–"];
    return html`
      <td class="value number"><b>${agreed}</b>${rest}${narrow ? details : nothing}</td>
      ${more.map((cell) => html`<td class="number">${cell}</td>`)}`;
  }

  private verdict(study: VerifyStudy) {
    const { verdict, progress } = study;
    if (progress < 1 && verdict !== "disagree") return nothing;
    const tone = { agree: "", disagree: "danger", unchecked: "warn" }[verdict];
    return html`
      <p class="note verdict ${verdict} ${tone}" role=${verdict === "disagree" ? "alert" : "status"}>
        ${icon(verdict === "agree" ? "verify" : "warning")}<span>${withMinus(verdictText(study))}</span>
      </p>`;
  }

  protected override render() {
    const { study } = this.run;
    if (!study) return this.outcome(nothing, undefined);
    const narrow = this.width.value < NARROW;
    const more = narrow ? ["Digits"] : ["Error", "Unknowns", "Time", "Digits agreed"];
    const row = (method: Method) =>
      html`<tr><th scope="row">${METHOD_NAMES[method]}</th>${this.cells(study, method, narrow)}</tr>`;
    const content = html`
      <table aria-label="The three methods">
        <thead><tr>${["Method", study.quantity, ...more].map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
        <tbody>${METHODS.map(row)}</tbody>
      </table>
      ${this.verdict(study)}
      ${verifyNotes(study).map((note) => html`<p class="muted caption">${note}</p>`)}`;
    return this.outcome(content, verifyReport(study), study.progress);
  }
}
