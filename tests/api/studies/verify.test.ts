import { expect, it } from "vitest";
import { studyToSvg, verify } from "../../../wasm/src/studies/index.ts";
import { verdictText } from "../../../wasm/src/studies/report/verify.ts";
import { judge } from "../../../wasm/src/studies/verify.ts";
import { caseNamed } from "../../cases/index.ts";

const lens = caseNamed("paper-lens");

it("finds the three methods in agreement on the lens, whatever options the scene saved", async () => {
  const running = new Set();
  const scene = { ...lens.scene, options: { method: "fem", degree: 1 } };
  const study = await verify(scene, { onUpdate: (soFar) => running.add(soFar.running?.method) });
  expect([...running]).toEqual(["panel", "trapezoid", "fem", undefined]);
  for (const { value, error, unknowns, seconds, converged } of study.rows) {
    expect(Math.abs(value - lens.value)).toBeLessThan(error + lens.accuracy * value);
    expect([unknowns > 0, seconds > 0, converged]).toEqual([true, true, true]);
  }
  expect(study.verdict).toBe("agree");
  expect(study.digits).toBeGreaterThanOrEqual(8);
  expect(studyToSvg(study)).toContain(`All three methods agree to ${study.digits} digits`);
});

it("calls a scene that only one method can do unchecked, not agreed", async () => {
  const study = await verify(caseNamed("parallel-slits").scene);
  expect(study.rows.map(({ refusal }) => refusal?.code)).toEqual([
    undefined,
    "unsupported",
    "unsupported",
  ]);
  expect(study).toMatchObject({ verdict: "unchecked", digits: null });
});

it("is loud about a difference beyond the estimates", () => {
  const row = (method, value, error) => ({ method, value, error, converged: true });
  const rows = (fem) => [
    row("panel", 5, 1e-12),
    row("trapezoid", 5 + 2e-8, 1e-6),
    row("fem", fem, 1e-7),
  ];
  expect(judge(rows(5 + 9e-8))).toMatchObject({ verdict: "agree", digits: 7 });
  const quarrel = judge(rows(5 + 6e-7));
  expect(quarrel).toMatchObject({ verdict: "disagree", digits: 6 });
  expect(verdictText(quarrel)).toMatch(
    /DISAGREE\. Panels and finite elements differ by 6\.\de-7.*Trust 6 digits/,
  );
  expect(judge(rows(Number.NaN)).verdict).toBe("disagree");
});

it("refuses a faulty scene at once, and can be aborted", async () => {
  const crossed = { ...lens.scene, boundary: { circle: { center: [0, 0], radius: 0.5 } } };
  await expect(verify(crossed)).rejects.toMatchObject({ code: "geometry" });
  const control = new AbortController();
  const onUpdate = ({ running }) =>
    running?.method === "trapezoid" && control.abort(new Error("Enough"));
  await expect(verify(lens.scene, { signal: control.signal, onUpdate })).rejects.toThrow("Enough");
});
