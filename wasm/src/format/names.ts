// What the methods are called, wherever people read it. Options and CSV keep their identifiers.
import type { Method } from "../scene/types.ts";

export const METHOD_NAMES: Readonly<Record<Method, string>> = {
  panel: "Panels",
  trapezoid: "Trapezoid rule",
  fem: "Finite elements",
};

/** The same inside a sentence. */
export const methodPhrase = (method: Method): string =>
  `${method === "trapezoid" ? "the " : ""}${METHOD_NAMES[method].toLowerCase()}`;
