import {
  formatError,
  formatInterval,
  formatSeconds,
  type Result,
  scaled,
  splitDigits,
} from "@lib/entries/results.ts";
import {
  agreeingDigits,
  drawTable,
  inParallel,
  type Report,
  withMinus,
} from "@lib/entries/studies.ts";
import { css, html } from "lit";
import { property } from "lit/decorators.js";
import { StudyElement, studyStyles } from "../studies/study-element.ts";
import { StudyRun, type Watch } from "../studies/study-run.ts";
import { workers } from "../studies/workers.ts";
import { element } from "../ui/element.ts";
import { Nearby } from "./nearby.ts";
import { PRINTED, type PrintedRow } from "./printed.ts";

interface Computed extends Pick<Result, "value" | "error" | "converged" | "seconds"> {
  readonly row: PrintedRow;
}

/** As many as the paper prints, so that its digits can be compared with ours even where both err. */
const SHOWN_DIGITS = 15;

const small = (lines: readonly (string | undefined)[]) =>
  lines.flatMap((line) => (line === undefined ? [] : html`<small>${withMinus(line)}</small>`));

/** One of the paper's tables, with each number computed again beside it. */
@element("paper-values")
export class PaperValues extends StudyElement {
  static override styles = [
    ...studyStyles,
    css`
      :host { container-type: inline-size; gap: 4px; }
      .outcome.stale { opacity: 1; }
      table { table-layout: fixed; font-size: 14px; }
      th, td, thead th:not(:first-child) { text-align: left; vertical-align: baseline; }
      thead th:first-child { width: 32%; }
      thead th:last-child { width: 52px; }
      thead th:last-child, td:last-child { text-align: right; }
      small { display: block; min-height: 17px; color: var(--muted); font-size: 12px; }
      .beyond { color: var(--muted); font-size: 12px; font-style: italic; }
      @container (width < 560px) {
        table, thead, tbody { display: block; }
        tr { display: grid; grid-template-columns: 1fr 1fr 36px; padding: 6px 0; }
        tbody tr { border-top: 1px solid var(--line); }
        th, td, thead th:last-child { width: auto; padding: 0; border: 0; font-size: 12.5px; }
        thead th:first-child { display: none; }
        tbody th { grid-column: 1 / -1; font-weight: 600; }
        small { white-space: normal; font-size: 11.5px; }
      }
    `,
  ];

  /** A key of PRINTED. */
  @property() name = "";
  @property() label = "";

  private readonly run = new StudyRun<Computed[]>(this);
  protected readonly runs = [this.run];
  private readonly nearby = new Nearby(this, this.run);

  private get rows(): readonly PrintedRow[] {
    return PRINTED[this.name] ?? [];
  }

  protected override willUpdate(): void {
    this.run.follow(this.name, !this.nearby.near, (watch) => this.compute(watch));
  }

  private compute({ signal, onUpdate }: Watch<Computed[]>): Promise<Computed[]> {
    const solve = async (row: PrintedRow): Promise<Computed> => {
      const { scene, options, factor = 1 } = row;
      const result = await workers.run("solve", { scene, options }, { signal });
      return { ...result, row, ...scaled(result, factor) };
    };
    return inParallel(workers, this.rows, solve, onUpdate);
  }

  private cells(row: PrintedRow, all: readonly Computed[]) {
    const found = all.find((each) => each.row === row);
    if (!found) return html`<td class="muted">…</td><td></td>`;
    const { value, seconds } = found;
    const { number, error, digits } = formatInterval(found, SHOWN_DIGITS);
    const [backed, ...beyond] = splitDigits(number, digits);
    const other = all.find((each) => each.row === row.versus?.row);
    const notes = [
      `${error === null ? "" : `± ${error} · `}${formatSeconds(seconds)}`,
      other && `${formatError(Math.abs(value - other.value))} from ${row.versus?.name}`,
    ];
    return html`
      <td class="number" data-value=${value}>${backed}<span class="beyond">${beyond}</span>${small(notes)}</td>
      <td class="number">${agreeingDigits(value, Number(row.printed))}</td>`;
  }

  private report(all: readonly Computed[]): Report {
    const columns = ["Case", "Printed", "Computed", "Error"];
    const table = {
      title: this.label,
      columns,
      rows: all.map((each) => [
        each.row.label,
        each.row.printed,
        formatInterval(each).text,
        formatInterval(each).error,
      ]),
    };
    const rows = all.map(({ row, value, error }) => [row.label, row.printed, value, error]);
    const caption = "Printed by Hakula, Nasser and Vuorinen, and computed by arccap.";
    const drawings = () => [drawTable(table)];
    return {
      title: this.label,
      caption,
      plots: [],
      drawings,
      table,
      data: () => ({ columns, rows }),
    };
  }

  protected override render() {
    const all = this.run.study ?? [];
    const head = ["Case", "Printed", "Computed here", "Digits"];
    const line = (row: PrintedRow) => html`
      <tr>
        <th scope="row">${withMinus(row.label)}</th>
        <td class="number" data-value=${row.printed}>${row.printed}${small([row.note ?? "", row.versus && `${row.versus.printed} from ${row.versus.name}`])}</td>
        ${this.cells(row, all)}
      </tr>`;
    const content = html`
      <table aria-label=${this.label}>
        <thead><tr>${head.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
        <tbody>${this.rows.map(line)}</tbody>
      </table>`;
    return this.outcome(content, this.report(all), all.length / this.rows.length);
  }
}
