// The field's lines, numbers, peaks and plots in the app.
import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import {
  button,
  disk,
  drag,
  handle,
  linkTo,
  openTab,
  PATIENCE,
  pixelOf,
  sceneOf,
  sharp,
  solved,
  swipe,
  type,
} from "./support/app.ts";
import { axeViolations, PHONE, useSite } from "./support/browser.ts";

const site = useSite();
const COAX = { boundary: disk([0, 0], 1), plates: [disk([0, 0], 0.25)] };
const WINDOW = { center: [0, 0], span: 3 };
const strengthAt = (r) => 1 / (r * Math.log(4));

const inks = (page) => page.locator("arccap-field-notes").evaluate((notes) => notes.inks);
const texts = async (page) => (await inks(page)).flatMap(({ text }) => text ?? []);
const lineCount = (page) =>
  page.locator("arccap-field").evaluate(({ picture }) => picture?.fieldLines.values.length);

/** From the tail of the last arrow to its tip, in the plane's directions. */
async function arrow(page) {
  const { d } = (await inks(page)).findLast(({ d, fill }) => d && fill);
  const [first, , , tip, , , last] = d
    .slice(1, -1)
    .split("L")
    .map((pair) => pair.split(" ").map(Number));
  return Math.atan2((first[1] + last[1]) / 2 - tip[1], tip[0] - (first[0] + last[0]) / 2);
}

test("the number of lines and the flux per line are set in Layers, kept in the link and told in the legend", async () => {
  const page = await site.open(linkTo({ ...COAX, plates: [disk([0.4, 0], 0.3)], view: WINDOW }));
  const capacity = await solved(page);
  const flux = page.locator("arccap-legend .flux");
  await button(page, "Layers").click();
  await type(page, "Number of field lines", "10");
  await expect.poll(() => lineCount(page), PATIENCE).toBe(10);
  expect(await flux.textContent()).toBe(`Flux per line ${(capacity / 10).toPrecision(3)}`);

  await type(page, "Number of field lines", "2.5");
  expect(await page.getByRole("alert").textContent()).toContain("whole number");
  await type(page, "Flux per line", "1/4");
  await expect.poll(() => lineCount(page), PATIENCE).toBe(Math.round(4 * capacity));
  expect((await sceneOf(page)).view).toEqual({ ...WINDOW, fluxPerLine: 0.25 });
  expect(await axeViolations(page)).toEqual([]);

  await drag(page, [0.4, 0], [0.6, 0]);
  const grown = await solved(page);
  expect(grown).toBeGreaterThan(1.3 * capacity);
  await expect.poll(() => lineCount(page), PATIENCE).toBe(Math.round(4 * grown));
  expect(await flux.textContent()).toBe("Flux per line 0.25");
});

test("the pointer and a probe have the field as a number and an arrow, and the strength layer reads out the strength", async () => {
  const page = await site.open(
    linkTo({ ...COAX, probes: [[0, -0.5]], view: { ...WINDOW, map: "strength" } }),
  );
  await sharp(page);
  expect(await arrow(page)).toBeCloseTo(-Math.PI / 2, 2);
  await page
    .locator("arccap-stage")
    .getByText(`|E| = ${strengthAt(0.5).toFixed(5)}`)
    .waitFor();

  const [x, y] = (await pixelOf(page, [-0.4, 0.5])).map(Math.round);
  const [[left, top], [right]] = [await pixelOf(page, [0, 0]), await pixelOf(page, [1, 0])];
  const exact = strengthAt(Math.hypot(x - left, y - top) / (right - left));
  await page.mouse.move(x, y);
  const legend = page.locator("arccap-legend");
  expect(await legend.locator(".reading").textContent()).toBe(`|E| = ${exact.toPrecision(6)}`);
  expect(await legend.locator(".readings").textContent()).toMatch(
    /E = −∇u = \(−0\.7\d*, 0\.8\d*\)/,
  );
  expect(await texts(page)).toEqual([`|E| = ${exact.toPrecision(4)}`]);
  expect(await arrow(page)).toBeCloseTo(Math.atan2(top - y, x - left), 1.7);
});

test("the Field tab gives each peak or its corner, and marks them", async () => {
  const blade = { name: "<b>Blade</b>", slit: [{ at: [0, 0] }, { at: [0.5, 0] }] };
  const page = await site.open(linkTo({ ...COAX, plates: [blade], view: WINDOW }));
  await openTab(page, "Field");
  const rows = page.locator('table[aria-label="Peak field"][aria-busy="false"] tbody tr');
  await rows.first().waitFor();
  const [rim, tip] = await rows.allTextContents();
  expect(rim).toMatch(/^Boundary0\.92742\d+ ± \S+\(1\.000+, 0\)$/);
  expect(tip).toBe("<b>Blade</b>infiniteat the corner (0.5, 0) and 1 more");
  await page.getByLabel("Mark the peaks on the drawing").check();
  await expect.poll(() => texts(page), PATIENCE).toEqual(["|E| = ∞", "|E| = 0.9274"]);
  expect((await sceneOf(page)).view.peaks).toBe(true);
});

test("a line is placed by mouse, keys and typing, and its plots are read and saved", async () => {
  const page = await site.open(linkTo({ ...COAX, view: WINDOW }));
  await openTab(page, "Field");
  await button(page, "Add a line").click();
  const line = async () => (await sceneOf(page)).view.profile;
  await drag(page, (await line()).from, [-0.5, 0.5]);
  expect((await line()).from).toEqual([-0.5, 0.5]);
  await handle(page, "profile-from").focus();
  await page.keyboard.press("ArrowDown");
  expect((await line()).from[1]).toBeLessThan(0.5);
  await type(page, "End B of the line", "0, 0");
  await type(page, "End A of the line", "0, 0");
  await page.getByText("The two ends of the line are the same point.").waitFor();
  await type(page, "End A of the line", "0, 1/2");
  expect(await line()).toEqual({ from: [0, 0.5], to: [0, 0] });

  await page.locator('arccap-profile [aria-busy="false"]').waitFor();
  await page.getByRole("application", { name: /^Field along the line/ }).press("ArrowRight");
  expect(await page.locator("arccap-plot .tip").textContent()).toMatch(/\|E\|: 1\.442695\d* ± /);
  expect(await axeViolations(page)).toEqual([]);
  const saving = page.waitForEvent("download");
  await button(page, "Save as CSV").click();
  const [head, ...rows] = (await readFile(await (await saving).path(), "utf8"))
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  const strengths = rows.map((row) => Number(row[head.indexOf("strength")]));
  expect(Math.max(...strengths)).toBeCloseTo(strengthAt(0.25), 8);

  await button(page, "Remove the line").click();
  expect((await sceneOf(page)).view).toEqual(WINDOW);
});

test("a presentation has thicker field lines and larger notes", async () => {
  const view = { ...WINDOW, map: "none", equipotentials: false, peaks: true };
  const page = await site.open(linkTo({ ...COAX, view }));
  const measured = async () => {
    await sharp(page);
    const pen = await page
      .locator("arccap-field #lines")
      .evaluate((canvas) => canvas.getContext("2d").lineWidth);
    return [pen, (await inks(page)).find(({ text }) => text).size];
  };
  expect(await measured()).toEqual([1, 12]);
  await button(page, "Present").click();
  await expect.poll(measured, PATIENCE).toEqual([2, 1.7 * 12]);
});

test("on a phone a finger moves the line, and the legend is one line that covers nothing", async () => {
  const profile = { from: [-0.5, 0.5], to: [0.5, 0.5] };
  const page = await site.open(linkTo({ ...COAX, view: { ...WINDOW, profile } }), PHONE);
  await page.locator("arccap-plot").first().waitFor();
  await button(page, "Details").press("Enter");
  await sharp(page);
  const [flux, legend, drawing] = await Promise.all(
    ["arccap-legend .flux", "arccap-legend", "arccap-field"].map((part) =>
      page.locator(part).boundingBox(),
    ),
  );
  expect(legend.y).toBeGreaterThanOrEqual(drawing.y + drawing.height);
  expect(flux.y + flux.height).toBeLessThanOrEqual(legend.y + 30);
  await swipe(page, [await pixelOf(page, profile.to), await pixelOf(page, [0.5, -0.5])]);
  await expect
    .poll(async () => (await sceneOf(page)).view.profile.to[1], PATIENCE)
    .toBeCloseTo(-0.5, 1);
});
