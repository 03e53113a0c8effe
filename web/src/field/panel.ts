import { sizeOfBounds, subtract, type XY } from "@lib/entries/maths.ts";
import { peakData, peakTable } from "@lib/entries/pictures.ts";
import { type Entry, isInterval, toCsv, toLatex } from "@lib/entries/results.ts";
import type { Scene, View } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { formStyles, SceneForm } from "../editor/form.ts";
import { pointText, readerOf, typedPoint } from "../edits/numbers.ts";
import { BOUNDARY, shapeName } from "../edits/parts.ts";
import { decadeOf, least, roundTo } from "../edits/plane.ts";
import { setView } from "../edits/settings.ts";
import { middleOf } from "../edits/shapes.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { type DrawnShape, drawingOf } from "../stage/drawing.ts";
import { controls } from "../ui/controls.ts";
import { download, fileStem } from "../ui/download.ts";
import { element } from "../ui/element.ts";
import { intervalOf, numberStyles } from "../ui/number.ts";
import { typeset } from "../ui/readings.ts";
import { Inquiry } from "./inquiry.ts";
import { ENDS, type End, moveEnd } from "./profile-line.ts";
import "./profile-plot.ts";
import { fieldLaw } from "./readout.ts";

/** On the page; a saved table is whole. */
const MOST_ROWS = 30;

/** Across the scene through its highest plate, on the axis that leads towards the lowest. */
function firstLine(scene: Scene): View["profile"] {
  const { shapes, bounds } = drawingOf(scene);
  const level = ({ edges }: DrawnShape) => Number(edges[0]?.potential);
  const plates = shapes.filter(({ id }) => id !== BOUNDARY);
  const high = middleOf((least(plates, (plate) => -level(plate)) ?? { bounds }).bounds);
  const low = middleOf((least(shapes, level) ?? { bounds }).bounds);
  const [across, up] = subtract(high, low).map(Math.abs) as [number, number];
  const size = sizeOfBounds(bounds);
  // Clear of the handles on the shapes, which would hide the line's own.
  const margin = (scene.boundary ? 0.04 : 0.2) * size;
  const round = (point: XY) =>
    point.map((x) => roundTo(x, decadeOf(size / 100))) as [number, number];
  return up > across + 1e-6 * size
    ? { from: round([high[0], bounds.minY - margin]), to: round([high[0], bounds.maxY + margin]) }
    : { from: round([bounds.minX - margin, high[1]]), to: round([bounds.maxX + margin, high[1]]) };
}

const cellOf = (entry: Entry | undefined) =>
  isInterval(entry) ? intervalOf(entry) : typeset(String(entry ?? ""));

/** The peak field on each conductor, and the plots along a line. Fires `scene-edit`. */
@element("arccap-field-panel")
export class FieldPanel extends SceneForm {
  static override styles = [
    controls,
    formStyles,
    numberStyles,
    css`
      .head { gap: 0; min-height: 26px; }
      .head button { min-height: 26px; padding: 0 7px; color: var(--muted); font-size: 12px; }
      th, td { vertical-align: baseline; font-variant-numeric: tabular-nums; }
      tbody th { max-width: 110px; overflow: hidden; font-weight: 400; text-overflow: ellipsis; white-space: nowrap; }
      td:nth-child(2) { white-space: nowrap; }
      td:last-child { color: var(--muted); font-size: 12px; }
      .old { opacity: 0.35; transition: opacity 0.1s 0.25s; }
      label { min-height: 28px; font-size: 13px; }
      .ends { display: grid; grid-template-columns: auto 1fr auto 1fr; align-items: baseline; gap: 8px; font-weight: 600; font-size: 13px; }
    `,
  ];

  @property({ attribute: false }) solver?: LiveSolver;

  private readonly peaks = new Inquiry(
    this,
    () => "peaks",
    (solution) => solution.run("peaks", undefined),
  );

  private peakSection() {
    const { answer, fresh } = this.peaks;
    const found = answer?.output ?? [];
    const table = peakTable(found, (k) => shapeName(answer?.scene ?? this.scene, k));
    // Of many conductors, those with the strongest fields.
    const order = [...found.entries()];
    if (order.length > MOST_ROWS)
      order.sort(([, a], [, b]) => Math.sign(b.strength - a.strength) || 0);
    const rows = order.slice(0, MOST_ROWS).map(([k]) => table.rows[k] ?? []);
    const save = (label: string, extension: string, write: () => string) =>
      html`<button class="quiet" aria-label="Save peak field as ${label}" ?disabled=${!fresh || !found.length}
        @click=${() => download(`${fileStem(this.scene.title)}-peak-field.${extension}`, write())}>${label}</button>`;
    const marked = this.scene.view?.peaks === true;
    const waiting =
      this.solver?.state.status === "solving" || this.solver?.state.status === "solved";
    return html`<section>
      <div class="head row"><h2 class="grow">${table.title}</h2>
        ${save("CSV", "csv", () => toCsv(peakData(found)))}${save("LaTeX", "tex", () => toLatex(table))}</div>
      ${answer?.fault ? html`<p class="note warn" role="status">${answer.fault}</p>` : nothing}
      ${answer ? nothing : html`<p class="muted">${waiting ? "Searching the edges…" : "There is no field until the drawing is solved."}</p>`}
      <table class=${fresh ? "" : "old"} aria-label="Peak field" aria-busy=${!fresh} ?hidden=${!rows.length}>
        <thead><tr>${table.columns.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
        <tbody>${rows.map(([name, ...cells]) => html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${cellOf(cell)}</td>`)}</tr>`)}</tbody>
      </table>
      ${found.length > MOST_ROWS ? html`<p class="muted">These are the ${MOST_ROWS} strongest. The files have all.</p>` : nothing}
      <p class="muted">The field is ${fieldLaw(this.scene)}, in units of potential per unit of length.
        ${found.some(({ corners }) => corners) ? "Round a sharp corner off to get a finite peak." : nothing}</p>
      <label class="row"><input type="checkbox" .checked=${live(marked)}
        @change=${() => this.edit(setView(this.scene, { peaks: marked ? undefined : true }))} />Mark the peaks on the drawing</label>
    </section>`;
  }

  private lineSection() {
    const { scene } = this;
    const line = scene.view?.profile;
    const toggle = () =>
      this.edit(setView(scene, { profile: line ? undefined : firstLine(scene) }));
    const end = (name: End) =>
      html`<span aria-hidden="true">${ENDS[name]}</span>${this.field(
        `End ${ENDS[name]} of the line`,
        line && pointText(line[name]),
        (text) => moveEnd(this.scene, name, readerOf(this.scene).point(typedPoint(text))),
        "x, y",
      )}`;
    // One button for both, so that it keeps the focus.
    return html`<section>
      <div class="row"><h2 class="grow">Along a line</h2>
        <button class=${line ? "quiet" : ""} @click=${toggle}>${line ? "Remove the line" : "Add a line"}</button></div>
      ${
        line
          ? html`<div class="ends">${end("from")}${end("to")}</div>
            <arccap-profile .scene=${scene} .solver=${this.solver}></arccap-profile>`
          : html`<p class="muted">Plots the potential and the field between two points that you drag on the drawing.</p>`
      }
    </section>`;
  }

  protected override render() {
    return html`${this.lineSection()}${this.peakSection()}`;
  }
}
