import type { Table } from "@lib/entries/results.ts";
import { grouped } from "@lib/entries/scene.ts";
import { withMinus } from "@lib/entries/studies.ts";
import { html } from "lit";

/** The first cell of each row is its heading. */
export function tableOf({ title, columns, rows }: Table) {
  const text = (cell: Table["rows"][number][number]) =>
    typeof cell === "number" ? grouped(cell) : withMinus(cell ?? "–");
  return html`
    <table aria-label=${title ?? ""}>
      <thead><tr>${columns.map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
      <tbody>
        ${rows.map(
          ([first = null, ...rest]) => html`
            <tr>
              <th scope="row">${text(first)}</th>
              ${rest.map((cell) => html`<td class="number">${text(cell)}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>`;
}
