import { ArccapError, type Refusal } from "../error.ts";
import type { Bindings } from "./bindings.ts";

/** What every export of the WebAssembly module returns. */
export type Outcome<T> =
  | { readonly value: T }
  | {
      readonly error: Refusal | { readonly code: "aborted" | "internal"; readonly message: string };
    };

type Name = keyof Bindings;

/** The WebAssembly module. Its exports are reached through `callCore`. */
export type Core = {
  readonly [N in Name]: (...args: Parameters<Bindings[N]>) => Outcome<ReturnType<Bindings[N]>>;
};

export type CoreFactory = () => Promise<Core>;

/** Calls an export of `wasm/bindings/`, and throws its refusal if it makes one. */
export function callCore<N extends Name>(
  core: Core,
  name: N,
  ...args: Parameters<Bindings[N]>
): ReturnType<Bindings[N]> {
  const exported = core[name];
  if (!exported) throw new Error(`The WebAssembly module has no export "${name}"; rebuild it.`);
  const outcome = exported(...args);
  if (!("error" in outcome)) return outcome.value;
  const { error } = outcome;
  if (error.code === "aborted" || error.code === "internal") throw new Error(error.message);
  throw ArccapError.from(error as Refusal);
}
