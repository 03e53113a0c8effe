// The type checker holds the callers to `Bindings`; this holds `Bindings` to the compiled modules.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { loadEngine } from "../../wasm/src/engine/load.ts";

function describedExports() {
  const text = readFileSync(new URL("../../wasm/src/engine/bindings.ts", import.meta.url), "utf8");
  const { statements } = ts.createSourceFile("bindings.ts", text, ts.ScriptTarget.Latest);
  const { members } = statements.find(({ name }) => name?.text === "Bindings");
  return Object.fromEntries(members.map(({ name, parameters }) => [name.text, parameters.length]));
}

test.each(["panel", "fem"])(
  "the module for %s exports the described functions, with as many arguments, and no others",
  async (method) => {
    const { core } = await loadEngine(method);
    // Embind marks what it exports with `argCount`.
    const exported = Object.entries(Object.getOwnPropertyDescriptors(core))
      .filter(([, { value }]) => value?.argCount !== undefined)
      .map(([name, { value }]) => [name, value.argCount]);
    expect(Object.fromEntries(exported)).toEqual(describedExports());
  },
);
