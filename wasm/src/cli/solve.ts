import { formatCaption } from "../format/caption.ts";
import { inFlags, METHOD_NAMES } from "../format/names.ts";
import { headlineOf, isRescaled, type Outcome, quantityOf } from "../format/quantity.ts";
import {
  ARCS_TEXT,
  chargeTable,
  fitText,
  matrixTable,
  probeTable,
  type ResultTable,
} from "../format/result-tables.ts";
import { grouped } from "../limits.ts";
import { resolveScene } from "../scene/resolve.ts";
import { formatError, formatInterval, formatSeconds } from "../text/digits.ts";
import { type Entry, textOf, toText } from "../text/table.ts";
import { printable } from "../text/words.ts";
import { solve } from "../workers/solve.ts";
import { type Command, EXIT, SOLVE_FLAGS } from "./command.ts";

function summaryOf(outcome: Outcome): ResultTable {
  const { result, resolved } = outcome;
  const { method, unknowns, seconds, reciprocalError, converged } = result;
  const headline = headlineOf(outcome);
  const { text, error } = formatInterval(headline);
  const estimate = converged ? error : error && `${error} (tolerance not met)`;
  const rows: Entry[][] = [["Error", estimate ?? "not estimated at a fixed size"]];
  if (headline.fitError) rows.push(["Curves", fitText(headline.fitError)], ["", ARCS_TEXT]);
  if (isRescaled(resolved)) rows.push([quantityOf(resolved), formatInterval(result)]);
  if (reciprocalError !== undefined) rows.push(["Reciprocal error", formatError(reciprocalError)]);
  const work = `${grouped(unknowns)} unknowns, ${formatSeconds(seconds)}`;
  rows.push(["Method", `${METHOD_NAMES[method]}, ${work}`]);
  return { columns: [headline.quantity, text], rows };
}

/** The potentials and then the gradients, which would not fit on one line. */
function probeTables(outcome: Outcome): ResultTable[] {
  const { columns, rows } = probeTable(outcome);
  const placed = rows.map(([, x = null, y = null, u = null, ...gradient]) => ({
    at: `(${textOf(x)}, ${textOf(y)})`,
    u,
    gradient,
  }));
  return [
    {
      columns: ["Probe", "Potential"],
      rows: placed.map(({ at, u }) => [at, u === "outside" ? "outside the domain" : u]),
    },
    {
      columns: ["Gradient at", ...columns.slice(4)],
      rows: placed.flatMap(({ at, gradient }) => (gradient[0] ? [[at, ...gradient]] : [])),
    },
  ];
}

function report(outcome: Outcome): string {
  const { plates } = outcome.resolved;
  const nameOf = (k: number) => plates[k]?.name ?? `plates[${k}]`;
  const matrix = matrixTable(outcome, nameOf);
  const tables = [
    summaryOf(outcome),
    { ...chargeTable(outcome, nameOf), title: undefined },
    { columns: ["Matrix", ...matrix.columns.slice(1)], rows: matrix.rows },
    ...probeTables(outcome),
  ];
  return tables.flatMap((table) => (table.rows.length ? toText(table) : [])).join("\n");
}

export const solveCommand: Command = {
  summary: "Print the capacity or modulus, with its error",
  takesScene: true,
  flags: {
    ...SOLVE_FLAGS,
    matrix: { help: "also compute the capacitance matrix" },
    json: { help: "print the whole result as JSON" },
  },

  async run(call) {
    const scene = await call.scene();
    const options = call.options(scene);
    const result = await solve(scene, { ...options, onProgress: (each) => call.progress(each) });
    if (call.has("json")) call.print(`${JSON.stringify(result, null, 2)}\n`);
    else {
      const { parameters } = options;
      const { text, faults } = formatCaption(scene, { result, parameters });
      call.print(report({ result, resolved: resolveScene(scene, parameters) }));
      if (text) call.print(`\n${text.split(/\r?\n/).map(printable).join("\n")}\n`);
      for (const { message } of faults) call.note(`Warning: ${message}`);
    }
    for (const warning of result.warnings) call.note(`Warning: ${inFlags(warning)}`);
    return result.converged ? EXIT.done : EXIT.notConverged;
  },
};
