import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { readScene } from "../../wasm/src/index.ts";
import { holds, intervalsIn } from "../api/format/support.ts";
import { caseNamed } from "../cases/index.ts";
import { done, saved, savedRows } from "./studies/support.ts";
import { annulus, button, disk, drag, linkTo, PATIENCE, solved } from "./support/app.ts";
import { axeViolations, useSite } from "./support/browser.ts";

const site = useSite();
const coax = (potential = 1) => ({
  boundary: disk([0, 0], 1),
  plates: [{ ...disk([0, 0], 0.5), potential }],
});
const text = async (page, selector) => (await page.locator(selector).innerText()).trim();
const curve = (page) => page.locator('arccap-history[data-status="done"]').waitFor();

async function headline(page) {
  const [error] = /(?<=± )\S+/.exec(await text(page, "arccap-result .facts"));
  return { number: await text(page, "arccap-result .value"), error };
}

test("with 1 kV on a coax the headline is its capacity, and every interval holds the truth", async () => {
  const scene = { ...coax(1000), probes: [[0.75, 0]], options: { tolerance: 1e-5, matrix: true } };
  const page = await site.open(linkTo(scene));
  await solved(page);
  const capacity = annulus(0.5);
  expect(await text(page, "arccap-result .head")).toBe("Capacity");
  expect(holds(await headline(page), capacity)).toBe(true);

  const field = 1000 / 0.75 / Math.LN2;
  const truths = {
    "arccap-result .integral": [1e6 * capacity],
    'table[aria-label="Charges"]': [1000 * capacity],
    'table[aria-label="Capacitance matrix"]': [capacity],
    'table[aria-label="Probes"]': [1000 * Math.log2(4 / 3), -field, 0, field],
    'table[aria-label="Transmission line"]': [8.8541878188 * capacity, 376.730313412 / capacity],
  };
  for (const [selector, values] of Object.entries(truths)) {
    const shown = intervalsIn(await text(page, selector));
    expect(
      shown.map((each, k) => holds(each, values[k])),
      selector,
    ).toEqual(values.map(() => true));
  }
  expect(intervalsIn(await text(page, 'table[aria-label="Probes"]'))[2].number).toBe("0");

  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save charges as CSV").click(),
  ]);
  const [head, row] = (await readFile(await file.path(), "utf8")).split("\n");
  expect(head).toBe("Plate,Potential,Charge,Charge error");
  const [, , number, error] = row.split(",");
  expect(holds({ number, error }, 1000 * capacity)).toBe(true);
  await curve(page);
  expect(await axeViolations(page)).toEqual([]);
});

test("three potentials give a Dirichlet integral", async () => {
  const plates = [-0.5, 0.5].map((x, k) => ({ ...disk([x, 0], 0.2), potential: 0.5 * (k + 1) }));
  const page = await site.open(linkTo({ ...coax(), plates }));
  await solved(page);
  expect(await text(page, "arccap-result .head")).toBe("Dirichlet integral");
  expect(await page.locator("arccap-result .integral").count()).toBe(0);
});

test("a link to fitted curves says how far the fit can move the value", async () => {
  const svg = '<svg><ellipse rx="5" ry="4"/><ellipse rx="3.25" ry="1.25"/></svg>';
  const page = await site.open(linkTo(readScene(svg, "", { fitTolerance: 1e-3 }).scene));
  const off = Math.abs((await solved(page)) - annulus(0.5));
  const [, moved] = /up to (\S+)\.$/.exec(await text(page, "arccap-result .fit"));
  expect(off).toBeLessThan(Number(moved.replace("−", "-")));
});

test("the convergence plot and the caption follow a drag, once the hand is at rest", async () => {
  const caption = "<b>{capacity:2}</b> {chrge(1)}";
  const page = await site.open(linkTo({ ...coax(), caption }));
  const history = page.locator("arccap-history");
  const shown = () => text(page, "arccap-caption .caption");
  await curve(page);
  expect(await shown()).toBe("<b>9.1</b> ?");
  expect(await text(page, "arccap-caption .note")).toMatch(/character 21.*"charge"/);
  await drag(page, [0.5, 0], [0.8, 0]);
  await expect.poll(shown, PATIENCE).toBe("<b>28</b> ?");
  const value = await solved(page);
  await curve(page);
  const errors = (await savedRows(history)).slice(1).map((row) => Math.abs(row[4] / value - 1));
  expect(errors.length).toBeGreaterThanOrEqual(6);
  expect(errors.slice(0, 6)).toEqual(errors.slice(0, 6).sort((a, b) => b - a));
  expect(errors[0]).toBeGreaterThan(1e-6);
  expect(errors.at(-1)).toBeLessThan(1e-12);
});

test("Verify's intervals overlap, on the page and in LaTeX", async () => {
  const { scene, value } = caseNamed("paper-crescent");
  const page = await site.open(linkTo({ ...scene, view: { study: "verify" } }));
  await done(page, "verify");
  const study = page.locator("arccap-verify-study");
  const latex = String((await saved(study, "LaTeX")).bytes).replace(
    / \\times 10\^\{(.*?)\}/g,
    "e$1",
  );
  const rows = [...latex.matchAll(/^ +([A-Z][a-z ]+) & \$(.*?)\$ & \$(.*?)\$/gm)];
  expect(rows.map(([, name]) => name)).toEqual(["Panels", "Trapezoid rule", "Finite elements"]);
  const [exact, ...others] = rows.map(([, , number, error]) => ({ number, error }));
  expect(Number(exact.number)).toBeCloseTo(value, 9);
  for (const other of others) expect(holds(other, Number(exact.number))).toBe(true);
  const cells = await study.locator("td.value").allInnerTexts();
  expect(intervalsIn(cells.join(" ").replaceAll("−", "-"))).toEqual([exact, ...others]);
});

test("a sweep exports without its cursor, at values that are short", async () => {
  const page = await site.open(
    linkTo({
      parameters: { r: { value: 0.3, min: 0.1, max: 0.5 } },
      boundary: disk([0, 0], 1),
      plates: [disk([0, 0], "r")],
      sweep: { parameter: "r", count: 4 },
      view: { study: "sweep" },
    }),
  );
  await done(page, "sweep");
  const study = page.locator("arccap-sweep-study");
  expect(await study.locator("rect[fill-opacity]").count()).toBe(1);
  expect(String((await saved(study, "SVG")).bytes)).not.toMatch(/<rect[^>]*fill-opacity/);
  const rows = (await savedRows(study)).slice(1);
  expect(rows.map(([at]) => at)).toEqual(["0.1", "0.233333", "0.366667", "0.5"]);
  expect(Number(rows[1][1])).toBeCloseTo(annulus(0.233333), 11);
  expect(String((await saved(study, "LaTeX")).bytes)).toContain("$0.233333$ & $4.317");
});

test("a study says what its values are, at 1 kV and on fitted curves", async () => {
  const plates = [{ ...disk([0, 0], 0.5), potential: 1000, deviation: 1e-6 }];
  const page = await site.open(linkTo({ ...coax(), plates, view: { study: "verify" } }));
  await done(page, "verify");
  expect(await text(page, "arccap-verify-study .outcome")).toMatch(
    /capacity times the square of the voltage\.\s+Each value.* of the arcs.*\s+The fit .* up to \S+\./,
  );
});

test("a method's refusal speaks of what is on screen", async () => {
  const options = { method: "trapezoid", nodesPerCurve: 4 };
  const page = await site.open(linkTo({ ...caseNamed("paper-m5").scene, options }));
  expect(await text(page, "arccap-result .note")).toMatch(
    /^The trapezoid rule needs .* edges of (plate \d|the boundary)\. Raise the nodes per curve .* use panels\.$/,
  );
});
