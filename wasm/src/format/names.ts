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

function placeOf(_: string, plate?: string, node?: string): string {
  const shape = plate === undefined ? "the boundary" : `plate ${Number(plate) + 1}`;
  return node === undefined ? shape : `vertex ${Number(node) + 1} of ${shape}`;
}

const PANEL_METHOD = /\bthe (?:panel method|method "panel")/g;

/** A message of the solver's, with the command line's flags for the options that it names. */
export const inFlags = (message: string): string =>
  message
    .replace(PANEL_METHOD, `${methodPhrase("panel")} (--method panel)`)
    .replace(/\bnodesPerCurve\b/g, "--nodes-per-curve");

/** The solver's messages name paths and options, for programs. This says what a page shows instead. */
export const inPlainWords = (message: string): string =>
  message
    .replace(
      /(?:plates\[(\d+)\]|(?<=(?:of|at|resolve|between|and) )boundary\b)(?:\.(?:path|slit)\[(\d+)\])?/g,
      placeOf,
    )
    .replace(PANEL_METHOD, methodPhrase("panel"))
    .replace(/\btrapezoid method/g, METHOD_NAMES.trapezoid.toLowerCase())
    .replace(/\bnodesPerCurve\b/g, "the nodes per curve");
