// What is shown of a study or of a field's profile. The page, the command line and the exported
// files all start from this.
import type { Table } from "../text/table.ts";
import { drawPlot } from "./draw.ts";
import { type Drawing, svgFile } from "./svg.ts";
import type { Plot } from "./types.ts";

export interface Report {
  readonly title: string;
  /** What a reader must know to read it rightly. */
  readonly caption: string;
  readonly plots: readonly Plot[];
  /** For a study that is not made of plots. */
  readonly drawings?: () => readonly Drawing[];
  /** For people: a value has the digits that its error backs, or stands beside that error. */
  readonly table: Table;
  /** For programs: every digit, under column names that do not change. */
  readonly data: () => Table;
}

export const titled = (name: string, { title }: { readonly title?: string }): string =>
  title ? `${title}: ${name.replace(/^(?!Möbius)./, (first) => first.toLowerCase())}` : name;

export function reportToSvg({ title, caption, plots, drawings }: Report): string {
  const width = plots.length > 1 ? 460 : 640;
  // The cursor marks where a slider stands, which means nothing in a file.
  const draw = (plot: Plot) => drawPlot({ ...plot, cursor: undefined }, width, 360);
  return svgFile(title, drawings?.() ?? plots.map(draw), caption);
}
