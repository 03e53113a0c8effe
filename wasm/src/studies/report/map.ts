import { range } from "d3-array";
import { type Report, titled } from "../../plot/report.ts";
import { formatValue } from "../../text/digits.ts";
import { drawDomain, drawImage } from "../drawings/map.ts";
import type { MapStudy } from "../map.ts";
import { caveatsOf, type ReportView } from "./shared.ts";

const SIDE = 380;

export function mapReport(study: MapStudy, { shade }: ReportView = {}): Report {
  const { modulus, error, converged, q, clockwise } = study;
  const value = formatValue({ value: modulus, error, converged }).text;
  const rows = [[study.quantity, value]];
  let caption: string;
  if (q === undefined) {
    const order = clockwise ? "z₄, z₃, z₂, z₁" : "z₁, z₂, z₃, z₄";
    const colors =
      shade === "conjugate" ? "the conjugate potential Im w / h" : "the potential Re w";
    caption = `The corners ${order} go to 0, 1, 1 + ih, ih, where h = ${value} is the modulus. The colours show ${colors}, from 0 (dark) to 1 (light).`;
  } else {
    // dq = q · 2π d(capacity) / capacity², and the exponential rounds too.
    const spread = error && q * (((2 * Math.PI) / modulus) * (error / modulus) + Number.EPSILON);
    const radius = formatValue({ value: q, error: spread, converged }).text;
    rows.push(["Inner radius q", radius]);
    caption = `The ring goes onto q < |w| < 1, where q = exp(−2π / ${value}) = ${radius}. Equipotentials become circles, and field lines become radii.`;
  }
  const title = titled("Conformal map", study);
  return {
    title,
    caption: [caption, ...caveatsOf(study)].join(" "),
    plots: [],
    drawings: () => [drawDomain(study, SIDE, shade), drawImage(study, SIDE, shade)],
    table: { title, columns: ["This map", "Value"], rows },
    data: () => ({
      columns: ["family", "line", "re(z)", "im(z)", "re(w)", "im(w)"],
      rows: Object.entries({ equipotential: study.levels, "field line": study.flows }).flatMap(
        ([family, lines]) =>
          lines.flatMap(({ points, images }, line) =>
            range(0, points.length, 2).map((k) => [
              ...[family, line],
              ...[...points.subarray(k, k + 2), ...images.subarray(k, k + 2)],
            ]),
          ),
      ),
    }),
  };
}
