import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { version } from "../../package.json";
import { serveFolder } from "../../wasm/src/cli/serve.ts";
import { fromLink } from "../../wasm/src/index.ts";
import { caseNamed } from "../cases/index.ts";
import { runCli } from "./support/cli.ts";

const fileOf = (name) => `tests/cases/scenes/${name}.json`;
const LENS = fileOf("paper-lens");
const disk = (radius) => ({ circle: { center: [0, 0], radius } });
const ring = JSON.stringify({
  parameters: { r: { value: 0.5, min: 0, max: 1 } },
  boundary: disk(1),
  plates: [disk("r")],
  probes: [
    [0.75, 0],
    [2, 0],
  ],
});

async function solved(args, stdin = "") {
  const { status, stdout } = await runCli(["solve", "--json", ...args], { stdin });
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

describe("solve", () => {
  test("prints only digits that are right", async () => {
    const { status, stdout, stderr } = await runCli(["solve", LENS]);
    expect([status, stderr]).toEqual([0, ""]);
    const [, digits, decimals] = /^Capacity +(10\.(\d{10,}))\nError +\d\.\de-\d+\n/.exec(stdout);
    expect(Math.abs(digits - caseNamed("paper-lens").value)).toBeLessThan(
      10 ** -decimals.length + 1e-12,
    );
  });

  test("prints charges, the matrix and probes", async () => {
    const { stdout } = await runCli(["solve", "-", "--matrix"], { stdin: ring });
    expect(stdout).toMatch(/Matrix +plates\[0\]\nplates\[0\] +9\.06472028\d* ± \d\.\de-1\d\n/);
    expect(stdout).toMatch(
      /\(0\.75, 0\) +0\.41503749\d* ± \d\.\de-1\d\n\(2, 0\) +outside the domain/,
    );
    expect((await runCli(["solve", fileOf("floating-plate")])).stdout).toMatch(
      /Plate +Potential +Charge/,
    );
  });

  test("prints a finite element probe, which is rougher than the value, with its own error", async () => {
    const stdin = JSON.stringify({ ...caseNamed("paper-lens").scene, probes: [[0.81, 0]] });
    const { stdout } = await runCli(["solve", "-", "--method", "fem"], { stdin });
    const [, number, error] = /\(0\.81, 0\) +(0\.\d{3,}) ± (\S+)/.exec(stdout);
    const [exact] = (await solved(["-"], stdin)).probes;
    expect(Math.abs(number - exact)).toBeLessThan(Number(error));
  });

  test("takes standard input, formulas in --set, a method and a size", async () => {
    expect((await solved(["-", "--set", "r=1/e"], ring)).value).toBeCloseTo(2 * Math.PI, 11);
    const result = await solved(["--method=trapezoid", "-", "--nodes-per-curve", "64"], ring);
    expect(result.method).toBe("trapezoid");
    expect(result.history.at(-1).size).toBe(64);
  });

  test("sends a reader's notes to standard error", async () => {
    const { stdout, stderr } = await runCli(["solve", "-", "--json"], {
      stdin: "0 0\n1 0\n\n0 1\n1 1",
    });
    expect(JSON.parse(stdout).value).toBeCloseTo(caseNamed("parallel-slits").value, 10);
    expect(stderr).toMatch(/^Note: 2 open chains became slits/);
  });

  test("exits 3 with its best value when the tolerance is not met", async () => {
    const { status, stdout, stderr } = await runCli(["solve", "-", "--tolerance", "1e-20"], {
      stdin: ring,
    });
    expect(status).toBe(3);
    expect(stdout).toMatch(/9\.0647202836.*\n.*tolerance not met/);
    expect(stderr).toMatch(/^Warning: /);
  });

  test("exits 1 with the code and the place of a refusal", async () => {
    const plain = await runCli(["solve", "-", "--set", "r=2"], { stdin: ring });
    expect([plain.status, plain.stdout]).toEqual([1, ""]);
    expect(plain.stderr).toMatch(/\[geometry\] in plates\[0\].*, at \(/);
    const json = await runCli(["solve", "#v1.abc", "--json"]);
    expect([json.status, json.stdout, JSON.parse(json.stderr).code]).toEqual([1, "", "link"]);
  });

  test("keeps a name from moving the terminal's cursor", async () => {
    const scene = { ...JSON.parse(ring), plates: [{ ...disk(0.5), name: "a\x1b[2J\nb" }] };
    expect(
      (await runCli(["solve", "-", "--matrix"], { stdin: JSON.stringify(scene) })).stdout,
    ).toContain("a [2J b");
  });
});

test.each([
  [[], /Usage: arccap COMMAND/],
  [["slove"], /Did you mean "solve"/],
  [["solve"], /Give a file/],
  [["solve", LENS, LENS], /one argument too many/],
  [["solve", "absent.json"], /no such file/],
  [["solve", "tests"], /is a folder/],
  [["solve", LENS, "--tolerence", "1"], /Did you mean "--tolerance"/],
  [["solve", LENS, "--tolerance"], /needs a value/],
  [["solve", LENS, "--tolerance", "-1"], /--tolerance must be a number between 0 and 1/],
  [["solve", LENS, "--tolerance", "fine"], /--tolerance needs a number/],
  [["solve", LENS, "--method", "fast"], /--method cannot be "fast"/],
  [["solve", LENS, "--degree", "4"], /--degree belongs to the fem method. Use --method "fem"/],
  [["solve", LENS, "--set", "s"], /NAME=VALUE/],
  [["solve", LENS, "--json=no"], /takes no value/],
  [["solve", LENS, "--fit-tolerance", "2"], /--fit-tolerance must be/],
  [["link", LENS, "--base", "example.org"], /whole address/],
  [["serve", "--port", "70000"], /0 to 65535/],
])("%j is a wrong call", async (args, message) => {
  const { status, stdout, stderr } = await runCli(args);
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([2, ""]);
});

test("help and the version go to standard output", async () => {
  expect(await runCli(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect((await runCli(["--help"])).stdout).toMatch(/solve.*sweep.*verify.*link.*convert.*serve/s);
  for (const args of [
    ["help", "solve"],
    ["solve", "-h"],
  ]) {
    expect(await runCli(args)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("--set NAME=VALUE"),
    });
  }
});

test("link prints what solve opens, with --set saved in it", async () => {
  const { stdout } = await runCli(
    ["link", "-", "--base", "https://example.org/a/", "--set", "r=0.25"],
    { stdin: ring },
  );
  expect(stdout).toMatch(/^https:\/\/example\.org\/a\/#\S+\n$/);
  expect(fromLink(stdout).parameters).toEqual({ r: { value: 0.25, min: 0, max: 1 } });
  expect((await solved([stdout.trim()])).value).toBeCloseTo(Math.PI / Math.LN2, 11);
});

test("link warns of a long one", async () => {
  const probes = Array.from({ length: 200 }, (_, k) => [Math.sin(k), Math.cos(k)]);
  expect((await runCli(["link", "-"], { stdin: JSON.stringify({ probes }) })).stderr).toMatch(
    /Send the file/,
  );
});

test("convert writes DXF that converts back, and TikZ", async () => {
  const { stdout: drawing } = await runCli(["convert", fileOf("stadium"), "--to", "dxf"]);
  expect(JSON.parse((await runCli(["convert", "-"], { stdin: drawing })).stdout)).toEqual(
    caseNamed("stadium").scene,
  );
  expect((await runCli(["convert", LENS, "--to", "tikz"])).stdout).toContain(
    "\\begin{tikzpicture}",
  );
});

test("the server gives only its folder, on loopback, and passes a taken port", async () => {
  const folder = mkdtempSync(join(tmpdir(), "arccap-serve-"));
  const site = join(folder, "site");
  mkdirSync(site);
  writeFileSync(join(site, "index.html"), "page");
  writeFileSync(join(folder, "site-notes.txt"), "private");
  const server = await serveFolder(site, [0]);
  const { address, port } = server.address();
  const second = await serveFolder(site, [port, 0]);
  onTestFinished(() => {
    for (const each of [server, second]) each.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });
  expect(address).toBe("127.0.0.1");
  expect(second.address().port).not.toBe(port);
  expect(await serveFolder(site, [port])).toBeUndefined();

  const get = (path, init?) => fetch(`http://127.0.0.1:${port}${path}`, init);
  const page = await get("/?utm=1");
  expect([page.headers.get("content-type"), await page.text()]).toEqual([
    "text/html; charset=utf-8",
    "page",
  ]);
  for (const path of ["/absent", "/..%2fsite-notes.txt", "/%zz", "/%00"])
    expect((await get(path)).status).toBe(404);
  expect((await get("/", { method: "POST" })).status).toBe(405);
});
