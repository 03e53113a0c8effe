import { describe, expect, it } from "vitest";
import { toLink } from "../../../wasm/src/link/link.ts";
import { caseNamed } from "../../cases/index.ts";
import { runCli } from "../support/cli.ts";
import { annulus, lens } from "./scenes.ts";

const call = (command, scene, ...flags) =>
  runCli([command, "-", ...flags], { stdin: JSON.stringify(scene) });
const cellsOf = (csv) =>
  csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));

describe("arccap sweep", () => {
  it("writes the sweep that a link holds as CSV", async () => {
    const sweep = { parameter: "s", from: 0.3, to: 0.8, count: 3, overlay: "2pi/log(1/s)" };
    const { status, stdout } = await runCli([
      "sweep",
      toLink({ ...lens, sweep }, "https://example.org/"),
    ]);
    const [head, first, , last] = cellsOf(stdout);
    expect([status, head.join()]).toEqual([0, "s,value,error,converged,overlay,note"]);
    expect(Number(first[1])).toBeCloseTo(10.15585205509004, 10);
    expect(Number(last[1])).toBeCloseTo(Number(last[4]), 10);
  });

  it("keeps the steps equal, and says what the values are at 1 kV", async () => {
    const ring = (potential) => ({
      version: 1,
      parameters: { r: 0.5 },
      boundary: { circle: { center: [0, 0], radius: 1 } },
      plates: [{ circle: { center: [0, 0], radius: "r" }, potential }],
    });
    const thirds = await call("sweep", ring(1), "--from", "0.05", "--to", "0.15", "--count", "4");
    const rows = cellsOf(thirds.stdout).slice(1);
    expect(rows.map(([at]) => at)).toEqual([
      "0.05",
      "0.083333333333333",
      "0.116666666666667",
      "0.15",
    ]);
    for (const [at, value] of rows)
      expect(Number(value)).toBeCloseTo((-2 * Math.PI) / Math.log(at), 11);
    expect(thirds.stderr).not.toContain("voltage");

    const halves = await call(
      "sweep",
      ring(1000),
      "--from",
      "1/256",
      "--to",
      "0.5",
      "--count",
      "3",
    );
    expect(cellsOf(halves.stdout)[2][0]).toBe("0.251953125");
    expect(halves.stderr).toContain("the capacity times the square of the voltage");
  });

  it("takes formulas in its flags, and notes the gaps", async () => {
    const { status, stdout, stderr } = await call(
      "sweep",
      annulus,
      "--from",
      "1/e",
      "--to",
      "2",
      "--count",
      "2",
    );
    const [, first, gap] = cellsOf(stdout);
    expect(Number(first[1])).toBeCloseTo(2 * Math.PI, 11);
    expect([status, gap[0], gap[1]]).toEqual([0, "2", ""]);
    expect(stderr).toContain("No value at 1 point. At r = 2");
  });

  it.each([
    [1, ["--from", "2", "--to", "3"]],
    [0, ["--from", "-0.5"]],
    [1, ["--parameter", "x"]],
    [2, ["--method", "fast"]],
    [3, ["--tolerance", "1e-18"]],
  ])("exits with %d for %j", async (status, flags) => {
    expect((await call("sweep", annulus, "--count", "2", ...flags)).status).toBe(status);
  });

  it("calls a count of 1 a wrong call", async () => {
    expect(await call("sweep", annulus, "--count", "1")).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("arccap verify", () => {
  it("prints the table and the verdict", async () => {
    const { status, stdout } = await call("verify", annulus, "--set", "r=1/e");
    expect(status).toBe(0);
    expect(stdout).toMatch(/Method +Capacity +Error +Unknowns +Time +Digits agreed/);
    expect(stdout.match(/^(Panels|Trapezoid rule|Finite elements) +6\.283185/gm)).toHaveLength(3);
    expect(stdout).toMatch(/All three methods agree to \d+ digits/);
  });

  it("does not pass a value that nothing could check", async () => {
    const { status, stdout, stderr } = await call(
      "verify",
      caseNamed("parallel-slits").scene,
      "--json",
    );
    expect([status, JSON.parse(stdout).verdict]).toEqual([3, "unchecked"]);
    expect(stderr).toContain("Not checked");
  });
});
