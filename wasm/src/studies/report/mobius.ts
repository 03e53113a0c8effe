import { max } from "d3-array";
import { METHOD_NAMES } from "../../format/names.ts";
import { type Report, titled } from "../../plot/report.ts";
import { type Drawing, label, moved, paint } from "../../plot/svg.ts";
import { resolveScene } from "../../scene/resolve.ts";
import { formatError } from "../../text/digits.ts";
import { drawMobius } from "../drawings/mobius.ts";
import type { MobiusRow, MobiusStudy } from "../mobius.ts";
import { caveatsOf, complexText, errorText, noteOf, valueText } from "./shared.ts";

const TILE = 210;
const TILE_HEIGHT = TILE + 62;

/** A picture of each row, three abreast, over its numbers. */
function tiles({ scene, rows }: MobiusStudy): Drawing {
  const shapes = resolveScene(scene);
  const middle = { "text-anchor": "middle" };
  const nodes = rows.flatMap((row, k) => {
    const [x, y] = [(k % 3) * TILE, Math.floor(k / 3) * TILE_HEIGHT];
    const deviation = row.deviation === null ? "" : `deviation ${formatError(row.deviation)}`;
    const lines = [`a = ${complexText(row.a)}`, valueText(row) ?? "no value", deviation];
    return [
      moved(drawMobius(shapes, row.a, TILE), x, y),
      ...lines.map((line, n) => {
        const fill = paint(n < 2 ? "ink" : "muted");
        return label(x + TILE / 2, y + TILE + 12 + 16 * n, line, { ...middle, fill });
      }),
    ];
  });
  return { width: 3 * TILE, height: Math.ceil(rows.length / 3) * TILE_HEIGHT, nodes };
}

function summary({ rows, method }: MobiusStudy): string {
  const refused = rows.find((row) => row.refusal);
  const refusal = refused && noteOf(refused);
  const worst = max(rows, ({ deviation }) => deviation);
  if (worst === undefined) return refusal ?? "";
  const allowed = ({ error }: MobiusRow) => (error ?? Infinity) + (rows[0]?.error ?? Infinity);
  const within = rows.every((row) => (row.deviation ?? 0) <= allowed(row));
  const estimated = rows.every((row) => row.value === null || row.error !== null);
  const verdict = within
    ? ", within the error estimates"
    : ", which is MORE than the estimates allow";
  const largest = `The largest deviation from a = 0 is ${formatError(worst)}`;
  return [`${METHOD_NAMES[method]}. ${largest}${estimated ? verdict : ""}.`]
    .concat(refusal ?? [])
    .join(" ");
}

export function mobiusReport(study: MobiusStudy): Report {
  const title = titled("Möbius invariance", study);
  // One length for all the values, so that their digits line up.
  const error = max(study.rows, (row) => row.error) ?? null;
  return {
    title,
    caption: [summary(study), ...caveatsOf(study, study.rows)].join(" ").trim(),
    plots: [],
    drawings: () => [tiles(study)],
    table: {
      title,
      columns: ["a", study.quantity, "Deviation"],
      rows: study.rows.map((row) => [
        complexText(row.a),
        valueText({ ...row, error }),
        errorText(row.deviation),
      ]),
    },
    data: () => ({
      columns: ["re(a)", "im(a)", "value", "error", "deviation", "method", "note"],
      rows: study.rows.map((row) => [
        ...[...row.a, row.value, row.error, row.deviation],
        ...[study.method, noteOf(row)],
      ]),
    }),
  };
}
