import { toCsv, toLatex } from "@lib/entries/results.ts";
import { type Report, reportToSvg } from "@lib/entries/studies.ts";
import { css, html } from "lit";
import { download, fileStem, svgToPng } from "../ui/download.ts";
import { icon } from "../ui/icons.ts";

const FORMATS = {
  SVG: (report, stem) => download(`${stem}.svg`, reportToSvg(report), "image/svg+xml"),
  PNG: async (report, stem) => download(`${stem}.png`, await svgToPng(reportToSvg(report))),
  CSV: (report, stem) => download(`${stem}.csv`, toCsv(report.data()), "text/csv"),
  LaTeX: (report, stem) => download(`${stem}.tex`, toLatex(report.table), "application/x-tex"),
} satisfies Record<string, (report: Report, stem: string) => unknown>;

type Format = keyof typeof FORMATS;

export const exportStyles = css`
  .exports { display: flex; align-items: center; color: var(--muted); }
  .exports > svg.glyph { width: 15px; height: 15px; margin-right: 2px; }
  .exports > button { min-height: 26px; padding: 0 6px; color: var(--muted); font-size: 12px; }
  .exports > button:hover { color: var(--ink); }
`;

/** A button for each file that a report can be saved as. Without a report they are disabled. */
export function exportButtons(
  report: Report | undefined,
  formats = Object.keys(FORMATS) as Format[],
) {
  const button = (format: Format) => html`
    <button class="quiet" aria-label="Save as ${format}" ?disabled=${!report}
      @click=${() => report && FORMATS[format](report, fileStem(report.title))}>${format}</button>`;
  return html`<div class="exports">${icon("download")}${formats.map(button)}</div>`;
}
