import {
  ARCS_TEXT,
  type Entry,
  formatError,
  isInterval,
  pairOf,
  type ResultTable,
  textOf,
  toCsv,
  toLatex,
} from "@lib/entries/results.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { constantOf } from "../edits/numbers.ts";
import { setOptions, setView } from "../edits/settings.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { controls } from "./controls.ts";
import { download, fileStem } from "./download.ts";
import { element, emitEdit } from "./element.ts";
import "./formula-field.ts";
import { intervalOf, numberStyles } from "./number.ts";
import { paced } from "./pace.ts";
import { resolvedOf, type Solved, typeset } from "./readings.ts";
import { chargeTable, lineTable, matrixTable, probeTable } from "./tables.ts";

/** On the page; a saved table is whole. */
const MOST_ROWS = 30;
/** A probe has too many numbers for one line of the panel, so probes stand side by side. */
const MOST_PROBES = 12;

const entryOf = (entry: Entry) =>
  isInterval(entry) ? intervalOf(entry) : typeset(textOf(entry ?? "–"));

function transposed({ title, columns, rows }: ResultTable): ResultTable {
  const [head = [], ...lines] = columns.map((name, k) => [name, ...rows.map((r) => r[k] ?? null)]);
  return { title, columns: head.map(String), rows: lines };
}

/** The charges, the probes, the matrix and the line's constants. Fires `scene-edit`. */
@element("arccap-details")
export class Details extends LitElement {
  static override styles = [
    controls,
    numberStyles,
    css`
      :host { display: block; }
      section { padding: 10px 0 12px; border-top: 1px solid var(--line); }
      h2 { font-size: 13px; font-weight: 600; }
      .head { gap: 0; min-height: 28px; }
      .head button { min-height: 26px; padding: 0 7px; color: var(--muted); font-size: 12px; }
      .scroll { overflow-x: auto; }
      th { max-width: 170px; overflow: hidden; font-weight: 400; text-overflow: ellipsis; white-space: nowrap; }
      td, thead th:not(:first-child) { padding-right: 0; font-variant-numeric: tabular-nums; text-align: right; white-space: nowrap; }
      tbody th, td { vertical-align: baseline; }
      tbody th, thead th:first-child { position: sticky; left: 0; background: var(--surface); }
      .dense { font-size: 11px; }
      .dense th, .dense td { padding-right: 0; padding-left: 6px; font-size: inherit; }
      .dense th:first-child { padding-left: 0; }
      .old td { color: var(--muted); text-decoration: line-through; }
      label, .permittivity { min-height: 30px; font-size: 13px; }
      arccap-formula-field { width: 110px; }
    `,
  ];

  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) scene?: Scene;
  @property({ type: Boolean }) readonly = false;

  constructor() {
    super();
    const redraw = paced(() => this.requestUpdate());
    new SolverController(
      this,
      () => this.solver,
      ({ draft }) => redraw(draft),
    );
  }

  protected override render() {
    const { scene: current, solver } = this;
    const { result, scene, stale, status, progress } = solver?.state ?? {};
    if (!current || !result || !scene) return nothing;
    const solved = { result, scene };
    const { reciprocalError } = result;
    const old = stale && (status !== "solving" || progress);
    return html`<div class=${old ? "old" : ""}>
      ${
        reciprocalError === undefined
          ? nothing
          : html`<section>
        <h2>Reciprocal check</h2>
        <p class="muted">This modulus times the conjugate one differs from 1 by ${typeset(formatError(reciprocalError))}.</p>
      </section>`
      }
      ${result.fitError ? html`<section><p class="muted">${ARCS_TEXT}</p></section>` : nothing}
      ${result.plates.length ? html`<section>${this.table((most) => chargeTable(solved, most), result.plates.length)}${this.matrixSwitch(current)}</section>` : nothing}
      ${result.matrix?.length ? html`<section>${this.table((most) => matrixTable(solved, most), result.matrix.length)}</section>` : nothing}
      ${result.probes.length ? html`<section>${this.table((most) => probeTable(solved, most), result.probes.length, true)}</section>` : nothing}
      ${scene.problem === "logarithmic" ? nothing : this.line(solved, current)}
    </div>`;
  }

  private matrixSwitch(scene: Scene) {
    if (this.readonly || (scene.problem ?? "condenser") !== "condenser") return nothing;
    const on = scene.options?.matrix === true;
    return html`<label class="row"><input type="checkbox" .checked=${live(on)}
      @change=${() => emitEdit(this, setOptions(scene, { matrix: on ? undefined : true }))} />Compute the capacitance matrix</label>`;
  }

  private line(solved: Solved, current: Scene) {
    const permittivity = current.view?.permittivity ?? 1;
    const table = lineTable(solved, permittivity);
    const commit = (text: string) => {
      const value = text ? constantOf(text) : 1;
      if (!(value > 0)) throw new Error("It must be positive.");
      emitEdit(this, setView(current, { permittivity: value === 1 ? undefined : value }));
    };
    const pair = !solved.result.matrix && pairOf(resolvedOf(solved.scene));
    const note = pair
      ? "If the two plates are symmetric, the matrix gives their odd and even modes."
      : table.rows.length
        ? ""
        : "With more than two potentials there is no one capacitance. The matrix has them all.";
    return html`<section>
      ${
        table.rows.length
          ? html`${this.table(() => table)}
        <div class="row permittivity"><span class="grow">Relative permittivity</span>
          <arccap-formula-field label="Relative permittivity" .value=${permittivity} .commit=${commit}></arccap-formula-field>
        </div>`
          : html`<h2>${table.title}</h2>`
      }
      ${note ? html`<p class="muted">${note}</p>` : nothing}
    </section>`;
  }

  /** `make` is given the most rows for the page, and nothing for a file, which has all `count`. */
  private table(make: (most?: number) => ResultTable, count = 0, sideways = false) {
    const most = sideways ? MOST_PROBES : MOST_ROWS;
    const { title = "", columns, rows } = sideways ? transposed(make(most)) : make(most);
    // So that two numbers of full length fit side by side in the panel.
    const dense = rows.some((row) => row.filter(isInterval).length > 1);
    const { status, draft } = this.solver?.state ?? {};
    const save = (label: string, extension: string, write: (table: ResultTable) => string) =>
      html`<button class="quiet" aria-label="Save ${title.toLowerCase()} as ${label}" ?disabled=${status !== "solved" || draft}
        @click=${() => download(`${fileStem(this.scene?.title)}-${fileStem(title)}.${extension}`, write(make()))}>${label}</button>`;
    return html`
      <div class="head row"><h2 class="grow">${title}</h2>${save("CSV", "csv", toCsv)}${save("LaTeX", "tex", toLatex)}</div>
      <div class="scroll" role="group" aria-label=${title} tabindex="0"><table aria-label=${title} class=${dense ? "dense" : ""}>
        <thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
        <tbody>${rows.map(
          ([name, ...cells]) =>
            html`<tr><th scope="row">${name}</th>${cells.map((cell) => html`<td>${entryOf(cell)}</td>`)}</tr>`,
        )}</tbody>
      </table></div>
      ${count > most ? html`<p class="muted">These are the first ${most}. The files have all.</p>` : nothing}`;
  }
}
