// The library's refusals speak of a scene's JSON. In a form they must speak of what is on the screen.

import { inPlainWords } from "@lib/entries/results.ts";
import { ArccapError } from "@lib/entries/scene.ts";

const GENERAL_ADVICE = " Add a parameter of that name.";

/** Gives the value; a refusal of an unknown name ends with this advice in place of the library's. */
export function advising<T>(advice: string, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof ArccapError) || !error.message.endsWith(GENERAL_ADVICE)) throw error;
    throw ArccapError.from({
      ...error.toJSON(),
      message: error.message.replace(GENERAL_ADVICE, ` ${advice}`),
    });
  }
}

/** Why a field's text was refused, with the field's label where the library gives its path. */
export function refusalText(error: unknown, label: string): string {
  if (!(error instanceof ArccapError))
    return error instanceof Error ? error.message : String(error);
  const { message, path } = error;
  const named = path && message.startsWith(`${path} `);
  return inPlainWords(named ? label + message.slice(path.length) : message);
}
