import { LARGEST_SWEEP } from "../scene/description/view.ts";
import { sweep } from "../studies/index.ts";
import { caveatsOf } from "../studies/report/shared.ts";
import { flawsOf, sweepReport } from "../studies/report/sweep.ts";
import { toCsv } from "../text/table.ts";
import { type Command, EXIT, SOLVE_FLAGS, UsageError } from "./command.ts";

export const sweepCommand: Command = {
  summary: "Print the value against one parameter, as CSV",
  takesScene: true,
  flags: {
    parameter: { value: "NAME", help: "by default that of the scene's sweep, or its first slider" },
    from: { value: "X", help: "the first value; by default the scene's sweep's, or the slider's" },
    to: { value: "X", help: "the last value" },
    count: { value: "N", help: "how many values; 31 by default" },
    log: { help: "space the values by equal ratios" },
    overlay: { value: "FORMULA", help: "add a column with this formula's values" },
    ...SOLVE_FLAGS,
    json: { help: "print the study as JSON" },
  },

  async run(call) {
    const [from, to, count] = ["from", "to", "count"].map((flag) => call.number(flag));
    if (count !== undefined && !(Number.isInteger(count) && count >= 2 && count <= LARGEST_SWEEP)) {
      throw new UsageError(`--count must be a whole number from 2 to ${LARGEST_SWEEP}.`);
    }
    const scene = await call.scene();
    const { matrix: _, ...solver } = call.options(scene);
    const study = await sweep(scene, {
      ...solver,
      ...{ parameter: call.text("parameter"), from, to, count },
      log: call.has("log") || undefined,
      overlay: call.text("overlay"),
      onUpdate: ({ progress }) => call.progress({ stage: "Sweeping", fraction: progress }),
    });
    const { points, parameter } = study;
    call.print(
      call.has("json") ? `${JSON.stringify(study, null, 2)}\n` : toCsv(sweepReport(study).data()),
    );
    for (const note of [...flawsOf(points, parameter), ...caveatsOf(study, points)])
      call.note(note);
    const solved = points.filter(({ refusal }) => !refusal);
    if (solved.length === 0) return EXIT.refused;
    return solved.every(({ converged }) => converged) ? EXIT.done : EXIT.notConverged;
  },
};
