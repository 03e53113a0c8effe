// What a command of the command line is, and what it is given.

import type { PlainOptions, Progress } from "../engine/types.ts";
import type { Scene } from "../scene/types.ts";

export const EXIT = { done: 0, refused: 1, wrongCall: 2, notConverged: 3 } as const;

/** A wrong call. Its message is printed with the command's usage, and the exit status is 2. */
export class UsageError extends Error {}

export interface Flag {
  /** The placeholder of its value in the help, such as "N". A switch has none. */
  readonly value?: string;
  readonly repeats?: boolean;
  readonly help: string;
}

/** One call of a command. The readers of flags throw UsageError. */
export interface Call {
  has(flag: string): boolean;
  text(flag: string): string | undefined;
  /** The value may be a formula, such as pi/4. */
  number(flag: string): number | undefined;
  choice<T extends string>(flag: string, choices: readonly T[]): T | undefined;
  /** Reads FILE, LINK or standard input, and prints the reader's notes. */
  scene(): Promise<Scene>;
  /** From whichever of SOLVE_FLAGS the command takes, checked against the scene's own options. */
  options(scene: Scene): PlainOptions;
  /** To standard output, as it stands. */
  print(text: string): void;
  /** One line to standard error. */
  note(text: string): void;
  /** To standard error: a line that rewrites itself on a terminal, else one every few seconds. */
  progress(progress: Pick<Progress, "stage" | "fraction">): void;
}

export interface Command {
  /** One line for the help. */
  readonly summary: string;
  /** Whether it takes FILE|LINK|- as its operand. */
  readonly takesScene: boolean;
  /** By name, without the dashes. */
  readonly flags: Readonly<Record<string, Flag>>;
  /** Gives the exit status. An ArccapError that it throws is printed, and the status is 1. */
  run(call: Call): Promise<number>;
}

export const SOLVE_FLAGS = {
  method: {
    value: "NAME",
    help: "panel (panels, the default), trapezoid (the trapezoid rule) or fem (finite elements)",
  },
  tolerance: { value: "T", help: "the relative error asked of the value" },
  "nodes-per-curve": { value: "N", help: "trapezoid rule: a fixed n in place of a tolerance" },
  degree: { value: "P", help: "finite elements: a fixed degree in place of a tolerance" },
  set: { value: "NAME=VALUE", repeats: true, help: "override a parameter; may be repeated" },
} as const satisfies Record<string, Flag>;
