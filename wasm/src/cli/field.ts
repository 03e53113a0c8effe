import type { Solutions } from "../engine/solution.ts";
import { inFlags } from "../format/names.ts";
import { evaluateReal } from "../formula/formula.ts";
import { withSolutions } from "../picture/index.ts";
import { peaks } from "../picture/peaks.ts";
import { MOST_POINTS, type ProfileLine, profile } from "../picture/profile.ts";
import { peakData, peakTable, profileReport } from "../picture/reports.ts";
import { fieldSign } from "../picture/view.ts";
import { reportToSvg } from "../plot/report.ts";
import type { Scene } from "../scene/types.ts";
import { toCsv, toText } from "../text/table.ts";
import { quote } from "../text/words.ts";
import { type Call, type Command, EXIT, SOLVE_FLAGS, UsageError } from "./command.ts";

const FORMATS = ["csv", "json", "svg"] as const;
type Format = (typeof FORMATS)[number];

/** The value of a flag that is four numbers or formulas, with commas between them. */
export function fourNumbers(
  call: Call,
  flag: string,
): [number, number, number, number] | undefined {
  const text = call.text(flag);
  if (text === undefined) return undefined;
  try {
    const [a, b, c, d, ...more] = text.split(",").map((part) => evaluateReal(part));
    if (a !== undefined && b !== undefined && c !== undefined && d !== undefined && !more.length) {
      return [a, b, c, d];
    }
  } catch {
    // The message below covers a bad formula too.
  }
  throw new UsageError(
    `--${flag} needs four numbers with commas between them, not ${quote(text)}.`,
  );
}

function lineOf(call: Call, scene: Scene): ProfileLine | undefined {
  const ends = fourNumbers(call, "line");
  const count = call.number("count");
  if (count !== undefined && !(Number.isInteger(count) && count >= 2 && count <= MOST_POINTS)) {
    throw new UsageError(`--count needs a whole number from 2 to ${MOST_POINTS}.`);
  }
  if (ends && call.has("peaks")) throw new UsageError("Give --line or --peaks, not both.");
  if (ends) return { from: [ends[0], ends[1]], to: [ends[2], ends[3]], count };
  const saved = call.has("peaks") ? undefined : scene.view?.profile;
  if (!saved && (count !== undefined || call.has("svg"))) {
    throw new UsageError("--count and --svg need a line: give --line.");
  }
  return saved && { ...saved, count };
}

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

async function peaksText(scene: Scene, solutions: Solutions, format?: Format) {
  const found = await peaks(undefined, solutions);
  if (format) return format === "json" ? json(found) : toCsv(peakData(found));
  return toText(peakTable(found, (k) => scene.plates?.[k]?.name ?? `Plate ${k + 1}`));
}

async function lineText(scene: Scene, line: ProfileLine, solutions: Solutions, format?: Format) {
  const points = await profile({ ...line, surfaces: format === "svg" }, solutions);
  if (format === "json") return json(points);
  const report = profileReport({ points, sign: fieldSign(scene), title: scene.title });
  if (format) return format === "svg" ? reportToSvg(report) : toCsv(report.data());
  return `${toText(report.table)}\n${report.caption}\n`;
}

export const fieldCommand: Command = {
  summary: "Print the peak field on each conductor, or the field along a line",
  takesScene: true,
  flags: {
    line: {
      value: "X0,Y0,X1,Y1",
      help: "the ends of the line; by default those in the scene's view",
    },
    count: { value: "N", help: "the number of points on the line" },
    peaks: { help: "print the peaks even if the scene has a line" },
    ...SOLVE_FLAGS,
    csv: { help: "print every digit as CSV" },
    json: { help: "print every digit as JSON" },
    svg: { help: "print the line's plots as SVG" },
  },

  async run(call) {
    const [format, other] = FORMATS.filter((name) => call.has(name));
    if (other) throw new UsageError(`Give --${format} or --${other}, not both.`);
    const scene = await call.scene();
    const line = lineOf(call, scene);
    const options = { ...call.options(scene), onProgress: call.progress.bind(call) };
    return withSolutions(scene, options, async (solutions) => {
      call.print(
        await (line
          ? lineText(scene, line, solutions, format)
          : peaksText(scene, solutions, format)),
      );
      const { warnings, converged } = (await solutions.solution()).result;
      for (const warning of warnings) call.note(`Warning: ${inFlags(warning)}`);
      return converged ? EXIT.done : EXIT.notConverged;
    });
  },
};
