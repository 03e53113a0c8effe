// One call of a command: its flags, its scene and its output.

import { createReadStream, existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { checkOptions } from "../engine/options.ts";
import type { PlainOptions, Progress } from "../engine/types.ts";
import { ArccapError } from "../error.ts";
import { checkReadOptions, readScene } from "../files/read.ts";
import { evaluateReal } from "../formula/formula.ts";
import { LIMITS, tooLarge } from "../limits.ts";
import { fromLink, looksLikeLink } from "../link/link.ts";
import { METHODS } from "../scene/description/options.ts";
import type { Scene } from "../scene/types.ts";
import { printable, quote, suggestion } from "../text/words.ts";
import { type Call, type Command, type Flag, UsageError } from "./command.ts";

export interface Streams {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: { write(text: string): unknown };
  readonly stderr: { write(text: string): unknown; readonly isTTY?: boolean };
}

const READ_FLAGS = {
  "fit-tolerance": { value: "T", help: "for arcs fitted to other curves; 1e-5 of their size" },
  encoding: { value: "NAME", help: "of the file, such as windows-1251; by default it is found" },
} as const satisfies Record<string, Flag>;

/** In milliseconds: how long a solve runs before its progress shows, and then between reports. */
const PROGRESS_PAUSE = { terminal: 250, log: 5000 };

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export const flagsOf = (command: Command): Readonly<Record<string, Flag>> =>
  command.takesScene ? { ...command.flags, ...READ_FLAGS } : command.flags;

/** Stops at the limit, so that an endless stream is refused too. */
async function bytesOf(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.bytes) throw tooLarge("The file");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The library's refusal of an option is a wrong call here, where the option is a flag. */
function asFlags<T>(check: () => T, prefix = ""): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof ArccapError)) throw error;
    const flag = (_: string, name: string) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    const option = /(?:options\.|\b(?=nodesPerCurve|degree ))(\w+)/g;
    throw new UsageError(
      prefix + error.message.replace(option, flag).replace("Set method to", "Use --method"),
    );
  }
}

export class CommandCall implements Call {
  private readonly values = new Map<string, string[]>();
  private readonly operands: string[] = [];
  private reported = performance.now();
  private showsProgress = false;

  constructor(
    command: Command,
    args: readonly string[],
    private readonly streams: Streams,
  ) {
    const flags = new Map(Object.entries(flagsOf(command)));
    const options = Object.fromEntries(
      [...flags].map(([name, { value }]) => [
        name,
        { type: value ? "string" : "boolean" } as const,
      ]),
    );
    // Strict parsing would refuse a negative value, as in --from -1.
    const { tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === "positional") this.operands.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value } = token;
      const flag = flags.get(name);
      if (!flag) {
        const mend = suggestion(
          `--${name}`,
          [...flags.keys()].map((known) => `--${known}`),
        );
        throw new UsageError(`There is no option ${quote(rawName)}. ${mend}`);
      }
      if (flag.value && (!value || value.startsWith("--"))) {
        throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.value}.`);
      }
      if (!flag.value && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
      this.values.set(name, [...(flag.repeats ? (this.values.get(name) ?? []) : []), value ?? ""]);
    }
    const extra = this.operands[command.takesScene ? 1 : 0];
    if (extra !== undefined) throw new UsageError(`${quote(extra)} is one argument too many.`);
    if (command.takesScene && this.operands.length === 0) {
      throw new UsageError("Give a file, a link, or - for standard input.");
    }
    // So that a wrong call is reported before any input is waited for.
    this.givenOptions();
  }

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  text(flag: string): string | undefined {
    return this.values.get(flag)?.[0];
  }

  number(flag: string): number | undefined {
    const text = this.text(flag);
    return text === undefined
      ? undefined
      : asFlags(() => evaluateReal(text), `--${flag} needs a number. `);
  }

  choice<T extends string>(flag: string, choices: readonly T[]): T | undefined {
    const text = this.text(flag);
    const chosen = choices.find((choice) => choice === text);
    if (chosen || text === undefined) return chosen;
    throw new UsageError(`--${flag} cannot be ${quote(text)}. ${suggestion(text, choices)}`);
  }

  async scene(): Promise<Scene> {
    const [source = "-"] = this.operands;
    const given = { fitTolerance: this.number("fit-tolerance"), encoding: this.text("encoding") };
    const options = asFlags(() => checkReadOptions(given));
    const isLink = /^[a-z]+:\/\/|^#/i.test(source) || looksLikeLink(source);
    if (isLink && !existsSync(source)) return fromLink(source);
    const bytes = await bytesOf(
      source === "-" ? this.streams.stdin : createReadStream(source),
    ).catch((error) => {
      if (error instanceof ArccapError) throw error;
      throw new UsageError(
        `${quote(source, 200)} cannot be read: ${FILE_FAULTS[error.code] ?? error.code}.`,
      );
    });
    const { scene, notes } = readScene(bytes, source, options);
    for (const note of notes) this.note(`Note: ${note}`);
    return scene;
  }

  private givenOptions(): PlainOptions {
    const parameters = (this.values.get("set") ?? []).map((setting) => {
      const [, name, formula] = /^\s*([^=\s]+)\s*=(.+)$/.exec(setting) ?? [];
      if (!name || !formula)
        throw new UsageError(`--set takes NAME=VALUE, as in s=0.4, not ${quote(setting)}.`);
      return [name, asFlags(() => evaluateReal(formula), `--set ${name} needs a number. `)];
    });
    const options = {
      method: this.choice("method", METHODS),
      tolerance: this.number("tolerance"),
      nodesPerCurve: this.number("nodes-per-curve"),
      degree: this.number("degree"),
      matrix: this.has("matrix") || undefined,
      parameters: parameters.length > 0 ? Object.fromEntries(parameters) : undefined,
    };
    return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  }

  options(scene: Scene): PlainOptions {
    const options = this.givenOptions();
    asFlags(() => checkOptions(options, scene.options ?? {}));
    return options;
  }

  print(text: string): void {
    this.clearProgress();
    this.streams.stdout.write(text);
  }

  note(text: string): void {
    this.clearProgress();
    this.streams.stderr.write(`${printable(text)}\n`);
  }

  progress({ stage, fraction }: Pick<Progress, "stage" | "fraction">): void {
    const { stderr } = this.streams;
    const now = performance.now();
    if (now - this.reported < PROGRESS_PAUSE[stderr.isTTY ? "terminal" : "log"]) return;
    this.reported = now;
    const line = `${stage}: ${Math.floor(100 * fraction)}%`;
    stderr.write(stderr.isTTY ? `\r${line}\x1b[K` : `${line}\n`);
    this.showsProgress = stderr.isTTY === true;
  }

  clearProgress(): void {
    if (this.showsProgress) this.streams.stderr.write("\r\x1b[K");
    this.showsProgress = false;
  }
}
