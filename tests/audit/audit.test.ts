// The audit itself: it must fail when it should, and say how to see the failure again.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { ArccapError } from "../../wasm/src/error.ts";
import { audit, seedRange } from "./audit.ts";
import { command } from "./command.ts";
import { judge } from "./judge.ts";
import { KINDS, solveAndRead } from "./readings.ts";
import { known } from "./truth/truth.ts";

/** A solver whose numbers of one kind are changed after the solve. */
const spoiled = (kind, change) => (scene, points) => {
  const { result, readings } = solveAndRead(scene, points);
  return { result, readings: readings.map((r) => (r.kind === kind ? { ...r, ...change(r) } : r)) };
};
const boastful = (kind) => spoiled(kind, ({ error }) => ({ error: error * 1e-9 }));
const faultsOf = (tally) => tally.failures.flatMap(({ faults }) => faults);
const oneRing = (solve, method = "panel") => audit("rings", method, () => [1], solve);

describe("a spoiled solver", () => {
  test.each(KINDS)("fails if its estimate of each %s is too small", async (kind) => {
    const tally = await audit("necks", "panel", () => seedRange(1, 4), boastful(kind));
    expect(faultsOf(tally)).toContainEqual(expect.stringMatching(/times its estimate/));
    const failing = KINDS.filter((other) => tally.kinds[other].worst > 1);
    expect(failing).toEqual([kind]);
  });

  test.each([
    [{ error: null }, "plates[0].charge has no estimate"],
    [{ error: Number.NaN }, "plates[0].charge has the estimate NaN"],
    [{ found: null }, "plates[0].charge is missing"],
    [{ found: Number.NaN }, "plates[0].charge is NaN"],
  ])("fails with %o", async (change, fault) => {
    expect(faultsOf(await oneRing(spoiled("charge", () => change)))).toContain(fault);
  });

  test.each(["panel", "fem"])("fails if %s refuses a scene within its reach", async (method) => {
    const tally = await oneRing(() => {
      throw new ArccapError("unsupported", "No.");
    }, method);
    expect(tally.refused).toBe(tally.solves);
    expect(faultsOf(tally)).toContainEqual(expect.stringMatching(/^refused: .*No\./));
  });
});

describe("the rules", () => {
  const options = { method: "panel", tolerance: 1e-6 };
  const verdict = (
    reading,
    { truth = known(1), converged = true, warnings = [], reach = 1 } = {},
  ) =>
    judge({ truths: [{ value: truth }], reach }, options, {
      result: { converged, warnings },
      readings: [{ kind: "value", label: "value", found: 1, error: 1e-7, scale: 1, ...reading }],
    });

  test("an error passes up to its estimate, and no further", () => {
    const found = 1 + 2 ** -30;
    expect(verdict({ found, error: 2 ** -30 }).faults).toEqual([]);
    expect(verdict({ found, error: 0.999 * 2 ** -30 }).faults).toHaveLength(1);
    expect(verdict({ found, error: 0 }).checks[0].ratio).toBe(Number.POSITIVE_INFINITY);
  });

  test("a loose reference neither blames the solver nor counts in its favour", () => {
    const truth = known(1, 1e-3);
    expect(verdict({ found: 1.0005 }, { truth })).toEqual({
      checks: [{ kind: "value", ratio: 0, loose: true }],
      faults: [],
    });
    expect(verdict({ found: 1.002 }, { truth }).faults).toHaveLength(1);
  });

  test("converged means that the tolerance is met, and not converged has a reason", () => {
    expect(verdict({ error: 2e-6 }).faults[0]).toMatch(/^converged, but value/);
    const stopped = { converged: false, warnings: ["Rounding."] };
    expect(verdict({ error: 2e-6 }, stopped).faults).toEqual([]);
    expect(verdict({}, { ...stopped, warnings: [] }).faults[0]).toMatch(/no warning/);
    expect(verdict({}, { ...stopped, reach: 1e-9 }).faults[0]).toMatch(/should reach/);
  });

  test("giving up at a loose tolerance fails, and so does leaving a number out", () => {
    const stopped = { result: { converged: false, warnings: ["Rounding."] }, readings: [] };
    const faults = (trial, method, tolerance) =>
      judge({ truths: [], ...trial }, { method, tolerance }, stopped).faults;
    expect(faults({}, "panel", 1e-5)[0]).toMatch(/should reach/);
    expect(faults({}, "panel", 1e-6)).toEqual([]);
    expect(faults({}, "fem", 1e-3)[0]).toMatch(/should reach/);
    expect(faults({ hard: true }, "fem", 1e-3)).toEqual([]);
    const truths = [{ "probes[0]": known(1) }];
    expect(faults({ truths }, "panel", 1e-6)).toEqual(["probes[0] is missing"]);
  });
});

describe("the command", () => {
  async function run(line, solve?) {
    const printed = [];
    const status = await command(line.split(" "), (text) => printed.push(text), solve);
    return { status, text: printed.join("\n") };
  }

  test("prints a table, in Markdown or as data", async () => {
    const { status, text } = await run("sectors --method panel --count 2 --markdown");
    expect(status).toBe(0);
    expect(text).toMatch(/^\| sectors \| panel \| 2 \| 0\.\d\d \(4\) \|/m);
    const data = JSON.parse((await run("sectors --method panel --seeds 2-4 --json")).text);
    expect(data).toMatchObject([{ family: "sectors", scenes: 3, solves: 6, failures: [] }]);
  });

  test("gives a failure as a command that repeats it, and saves its scene", async () => {
    const folder = mkdtempSync(join(tmpdir(), "arccap-audit-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const first = await run(
      `sectors --method panel --seeds 2-3 --save ${folder}`,
      boastful("value"),
    );
    expect(first.status).toBe(1);
    const [account, line, scene] = /npm run audit -- (.*)\n.*\n {2}scene: (.*)/.exec(first.text);
    expect((await run(line, boastful("value"))).text).toContain(account);
    const saved = readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
    expect(saved).toContain(`${scene}\n`);
  });

  test.each([
    ["ringz", /no family "ringz"/],
    ["--method bem", /no method "bem"/],
    ["--count 0", /"0" is not a count/],
    ["--seeds 9-3", /"9-3" is not a seed or a range/],
    ["--count 2 --seeds 3", /not both/],
    ["bars --method trapezoid", /takes none of these families/],
  ])("refuses %s", async (line, message) => {
    await expect(run(line)).rejects.toThrow(message);
  });

  test("runs as a program, and ends with 2 on bad arguments", () => {
    const args = ["--import", "tsx", "tests/audit/run.ts", "--fast"];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect(status).toBe(2);
    expect(stderr).toMatch(/--fast[\s\S]*Families: bars/);
  });
});
