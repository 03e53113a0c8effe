import { cumsum } from "d3-array";
import type { Table } from "../text/table.ts";
import { type Drawing, label, node, paint, textWidth } from "./svg.ts";

const ROW = 26;

export function drawTable({ columns, rows }: Table): Drawing {
  const lines = [columns, ...rows].map((row) => row.map((cell) => String(cell ?? "")));
  const widths = columns.map((_, k) => 30 + Math.max(...lines.map((l) => textWidth(l[k] ?? ""))));
  const lefts = [0, ...cumsum(widths)];
  const width = Math.ceil(lefts.at(-1) ?? 0);
  const nodes = lines.flatMap((line, n) => [
    ...line.map((text, k) =>
      label(lefts[k] ?? 0, ROW * n + 17, text, { fill: paint(n > 0 ? "ink" : "muted") }),
    ),
    node("path", { d: `M0 ${ROW * (n + 1) - 0.5}H${width}`, stroke: paint("line") }),
  ]);
  return { width, height: ROW * lines.length + 4, nodes };
}
