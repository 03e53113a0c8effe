// The audit's tables, and the account of a failure.
import type { Failure, Tally } from "./audit.ts";
import { KINDS } from "./readings.ts";

export const COLUMNS = ["family", "method", "scenes", ...KINDS, "unconverged", "refused", "failed"];

/** Rounded up, so that a ratio over 1 never reads as 1.00. */
function ratioText(ratio: number): string {
  return ratio < 100 ? (Math.ceil(100 * ratio) / 100).toFixed(2) : ratio.toExponential(0);
}

/** Each kind of number has its worst ratio, and in brackets how many were checked. */
export function cellsOf(tally: Tally): string[] {
  const kinds = KINDS.map((kind) => {
    const found = tally.kinds[kind];
    return found ? `${ratioText(found.worst)} (${found.count})` : "";
  });
  const { family, method, scenes, unconverged, refused, failures } = tally;
  return [family, method, scenes, ...kinds, unconverged, refused, failures.length].map(String);
}

const WIDTHS = [21, 9, 6, ...KINDS.map(() => 12), 11, 7, 6];

export const plainRow = (cells: readonly string[]) =>
  cells
    .map((cell, c) => cell.padEnd(WIDTHS[c]))
    .join(" ")
    .trimEnd();

export const markdownRow = (cells: readonly string[]) => `| ${cells.join(" | ")} |`;

export function summaryOf(tallies: readonly Tally[]): string {
  const sum = (of: (tally: Tally) => number) => tallies.reduce((all, one) => all + of(one), 0);
  const total = (of: (tally: Tally) => number) => Math.round(sum(of)).toLocaleString("en");
  const checks = (field: "count" | "loose") => (tally: Tally) =>
    Object.values(tally.kinds).reduce((all, kind) => all + kind[field], 0);
  return (
    `${total((t) => t.scenes)} scenes, ${total((t) => t.solves)} solves and ` +
    `${total(checks("count"))} numbers in ${total((t) => t.seconds)} s; ` +
    `${total((t) => t.failures.length)} solves failed. ` +
    `Another ${total(checks("loose"))} numbers had only a loose reference.`
  );
}

const MOST_FAULTS = 4;
const MOST_FAILURES = 3;

function accountOf({ family, method }: Tally, failure: Failure): string {
  const { seed, faults, scene, points } = failure;
  const more = faults.length - MOST_FAULTS;
  return [
    `npm run audit -- ${family} --method ${method} --seeds ${seed}`,
    ...faults.slice(0, MOST_FAULTS),
    ...(more > 0 ? [`and ${more} more`] : []),
    ...(scene ? [`scene: ${JSON.stringify(scene)}`] : []),
    ...(points.length > 0 ? [`field read, with no probes, at: ${JSON.stringify(points)}`] : []),
  ].join("\n  ");
}

/** The first failures in full, and the seeds of the rest. */
export function accountsOf(tally: Tally): string[] {
  const accounts = tally.failures.slice(0, MOST_FAILURES).map((one) => accountOf(tally, one));
  const others = new Set(tally.failures.slice(MOST_FAILURES).map(({ seed }) => seed));
  if (others.size === 0) return accounts;
  const seeds = [...others].join(", ");
  return [...accounts, `${tally.family} by ${tally.method} also fails with the seeds ${seeds}.`];
}
