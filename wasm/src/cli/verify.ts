import { METHOD_NAMES } from "../format/names.ts";
import { verify } from "../studies/index.ts";
import { verdictText, verifyNotes, verifyReport } from "../studies/report/verify.ts";
import { toCsv, toText } from "../text/table.ts";
import { type Command, EXIT, SOLVE_FLAGS } from "./command.ts";

export const verifyCommand: Command = {
  summary: "Solve by all three methods, and say whether they agree",
  takesScene: true,
  flags: {
    tolerance: { value: "T", help: "asked of all three; by default each has its own" },
    set: SOLVE_FLAGS.set,
    csv: { help: "print the table as CSV" },
    json: { help: "print the study as JSON" },
  },

  async run(call) {
    const scene = await call.scene();
    const { tolerance, parameters } = call.options(scene);
    const study = await verify(scene, {
      tolerance: call.has("tolerance") ? tolerance : undefined,
      parameters,
      onUpdate: ({ running, progress }) => {
        if (running) call.progress({ stage: METHOD_NAMES[running.method], fraction: progress });
      },
    });
    const { table, data } = verifyReport(study);
    const plain = !call.has("json") && !call.has("csv");
    if (plain) call.print(`${toText(table)}\n${verdictText(study)}\n`);
    else call.print(call.has("json") ? `${JSON.stringify(study, null, 2)}\n` : toCsv(data()));
    for (const note of verifyNotes(study)) call.note(note);
    if (!plain && study.verdict !== "agree") call.note(verdictText(study));
    if (study.rows.every(({ refusal }) => refusal)) return EXIT.refused;
    return study.verdict === "agree" ? EXIT.done : EXIT.notConverged;
  },
};
