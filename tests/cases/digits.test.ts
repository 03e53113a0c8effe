// On each scene that invites a wrong digit, every method gives the right answer within its own error.
import { describe, expect, test } from "vitest";
import { DEFAULT_TOLERANCE } from "../../wasm/src/engine/settings.ts";
import { judge } from "../audit/judge.ts";
import { solveAndRead } from "../audit/readings.ts";
import { known } from "../audit/truth/truth.ts";
import { digitCases } from "./index.ts";

describe.each(digitCases)("$name", ({ scene, value, accuracy, within, methods, ...given }) => {
  const { quantity = "value", options } = given;
  const truths = [{ [quantity]: known(value, accuracy * Math.abs(value)) }];

  function estimateBy(method, tolerance) {
    const asked = { ...options, method, tolerance };
    const solved = solveAndRead({ ...scene, options: asked });
    const { checks, faults } = judge({ scene, truths }, asked, solved);
    expect(faults).toEqual([]);
    expect(checks).toHaveLength(1);
    return solved.readings.find(({ label }) => label === quantity).error;
  }

  test.each(methods)("%s is right within its error", (method) => {
    const error = estimateBy(method, options?.tolerance ?? DEFAULT_TOLERANCE[method]);
    if (method === "panel") expect(error).toBeLessThanOrEqual(within);
  });

  test.each(methods)("%s is so at loose tolerances too", (method) => {
    for (const tolerance of [1e-3, 1e-6]) estimateBy(method, tolerance);
  });

  for (const method of Object.keys(DEFAULT_TOLERANCE).filter((m) => !methods.includes(m))) {
    test(`${method} refuses it`, () => {
      expect(() => solveAndRead({ ...scene, options: { ...options, method } })).toThrow(
        expect.objectContaining({ code: "unsupported" }),
      );
    });
  }
});
