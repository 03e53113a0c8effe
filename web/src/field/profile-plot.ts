import { fieldSign, profileReport } from "@lib/entries/pictures.ts";
import type { Scene } from "@lib/entries/scene.ts";
import type { Report } from "@lib/entries/studies.ts";
import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { exportButtons, exportStyles } from "../plots/exports.ts";
import "../plots/plot.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { controls } from "../ui/controls.ts";
import { element } from "../ui/element.ts";
import { Inquiry } from "./inquiry.ts";

const PLOT_HEIGHT = 210;

/** The potential and the field along the line in a scene's view. */
@element("arccap-profile")
export class ProfilePlot extends LitElement {
  static override styles = [
    controls,
    exportStyles,
    css`
      :host { display: block; }
      .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(280px, 100%), 1fr)); gap: 8px 16px; }
      .old { opacity: 0.35; transition: opacity 0.1s 0.25s; }
      .exports { justify-content: flex-end; }
    `,
  ];

  @property({ attribute: false }) scene?: Scene;
  @property({ attribute: false }) solver?: LiveSolver;

  private readonly inquiry = new Inquiry(
    this,
    () => this.scene?.view?.profile,
    (solution, line) => solution.run("profile", { ...line, surfaces: true }),
  );
  private shown?: { readonly of: object; readonly title?: string; readonly report: Report };

  protected override render() {
    const { answer, fresh } = this.inquiry;
    if (answer?.fault) return html`<p class="note warn" role="status">${answer.fault}</p>`;
    const points = answer?.output;
    if (!points) return nothing;
    if (points.every(({ potential }) => potential === null)) {
      return html`<p class="note" role="status">The line lies outside the field. Move its ends.</p>`;
    }
    const title = this.scene?.title;
    if (this.shown?.of !== points || this.shown.title !== title) {
      const report = profileReport({ points, sign: fieldSign(answer.scene), title });
      this.shown = { of: points, title, report };
    }
    const { report } = this.shown;
    return html`
      <div class="plots ${fresh ? "" : "old"}" aria-busy=${!fresh}>
        ${report.plots.map((plot) => html`<arccap-plot .plot=${plot} .height=${PLOT_HEIGHT}></arccap-plot>`)}
      </div>
      ${exportButtons(fresh ? report : undefined)}`;
  }
}
