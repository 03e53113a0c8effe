// From the arguments of a call to its exit status.

import { readFileSync } from "node:fs";
import { ArccapError } from "../error.ts";
import { inFlags } from "../format/names.ts";
import { toText } from "../text/table.ts";
import { printable, quote, suggestion } from "../text/words.ts";
import { CommandCall, flagsOf, type Streams } from "./call.ts";
import { type Command, EXIT, UsageError } from "./command.ts";
import { convertCommand, linkCommand } from "./export.ts";
import { fieldCommand } from "./field.ts";
import { PACKAGE } from "./package.ts";
import { serveCommand } from "./serve.ts";
import { solveCommand } from "./solve.ts";
import { sweepCommand } from "./sweep.ts";
import { verifyCommand } from "./verify.ts";

const COMMANDS = new Map<string, Command>([
  ["solve", solveCommand],
  ["sweep", sweepCommand],
  ["verify", verifyCommand],
  ["field", fieldCommand],
  ["link", linkCommand],
  ["convert", convertCommand],
  ["serve", serveCommand],
]);

const SCENES =
  "FILE is a scene as JSON, a DXF or SVG drawing, or a point list; - is standard input.\n";

const usageOf = (name: string, command: Command) =>
  `Usage: arccap ${name}${command.takesScene ? " FILE|LINK|-" : ""} [options]\n`;

const pairs = (rows: string[][]) =>
  toText({ columns: ["", "", ""], rows: rows.map((row) => ["", ...row]) });

function generalHelp(): string {
  return [
    "Conformal capacity of planar domains bounded by circular arcs.\n",
    "Usage: arccap COMMAND [FILE|LINK|-] [options]",
    pairs([...COMMANDS].map(([name, { summary }]) => [name, summary])),
    `${SCENES}"arccap COMMAND --help" lists a command's options; "arccap --version" gives the version.`,
    "Exit status: 0 done, 1 refused, 2 wrong call, 3 tolerance not met.\n",
  ].join("\n");
}

function commandHelp(name: string, command: Command): string {
  const flags = Object.entries(flagsOf(command)).map(([flag, { value, help }]) => [
    value ? `--${flag} ${value}` : `--${flag}`,
    help,
  ]);
  const scenes = command.takesScene ? `\n${SCENES}` : "";
  return `${command.summary}.\n\n${usageOf(name, command)}${pairs(flags)}${scenes}`;
}

function refusalText({ code, message, path, at }: ArccapError): string {
  const places = [path && `in ${printable(path)}`, at && `at (${at.join(", ")})`];
  const place = places.filter((each) => each).join(", ");
  return `arccap: ${printable(inFlags(message))}\n  [${code}] ${place}`.trimEnd();
}

export async function runCli(args: readonly string[], streams: Streams): Promise<number> {
  const asksHelp = args.some((arg) => arg === "--help" || arg === "-h") || args[0] === "help";
  const [name = "", ...rest] = args.filter(
    (arg, k) => !/^(--help|-h)$/.test(arg) && (k > 0 || arg !== "help"),
  );
  const command = COMMANDS.get(name);
  let call: CommandCall | undefined;
  try {
    if (["--version", "-v", "-V", "version"].includes(name)) {
      const { version } = JSON.parse(readFileSync(new URL("package.json", PACKAGE), "utf8"));
      streams.stdout.write(`${version}\n`);
      return EXIT.done;
    }
    if (!name) {
      streams[asksHelp ? "stdout" : "stderr"].write(generalHelp());
      return asksHelp ? EXIT.done : EXIT.wrongCall;
    }
    if (!command) {
      throw new UsageError(
        `There is no command ${quote(name)}. ${suggestion(name, [...COMMANDS.keys()])}`,
      );
    }
    if (asksHelp) {
      streams.stdout.write(commandHelp(name, command));
      return EXIT.done;
    }
    call = new CommandCall(command, rest, streams);
    return await command.run(call).finally(() => call?.clearProgress());
  } catch (error) {
    if (error instanceof UsageError) {
      const usage = command
        ? `${usageOf(name, command)}See "arccap ${name} --help".`
        : 'See "arccap --help".';
      streams.stderr.write(`arccap: ${printable(error.message)}\n${usage}\n`);
      return EXIT.wrongCall;
    }
    if (!(error instanceof ArccapError)) throw error;
    streams.stderr.write(`${call?.has("json") ? JSON.stringify(error) : refusalText(error)}\n`);
    return EXIT.refused;
  }
}
