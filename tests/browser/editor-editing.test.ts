// New sliders, rectangles, snapping, refusals, playing and captions, as a user meets them.
import { expect, test } from "vitest";
import {
  annulus,
  button,
  click,
  disk,
  drag,
  follow,
  linkTo,
  openTab,
  PATIENCE,
  pixelOf,
  sceneOf,
  solved,
  status,
  type,
} from "./support/app.ts";
import { axeViolations, PHONE, useSite, WIDE } from "./support/browser.ts";

const site = useSite();
const VIEW = { center: [0, 0], span: 3, map: "none" };
const SQUARES = 10.234092569368052;
const square = (half) => ({
  path: [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => ({ at: [x * half, y * half] })),
});
const RING = {
  parameters: { r: { value: 0.4, min: 0.2, max: 0.8 }, v: { value: 1, min: 1, max: 2 } },
  boundary: disk([0, 0], 1),
  plates: [disk([0, 0], "r")],
  view: VIEW,
};
const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const vertices = async (page) => (await sceneOf(page)).plates[0].path.map(({ at }) => at);

test("a new letter leaves its point where it was, and points snap to the grid's lines", async () => {
  const page = await site.open(linkTo({ boundary: square(1), plates: [square(0.5)], view: VIEW }));
  await click(page, [-0.5, -0.5]);
  await type(page, "Position", "-0.5 + t, -0.5");
  expect((await sceneOf(page)).parameters).toEqual({ t: { value: 0, min: -0.5, max: 0.5 } });
  expect(await slider(page, "t").getAttribute("step")).toBe("0.01");
  await click(page, [-0.5, 0.5]);
  await type(page, "Position", "r*exp(i a)");
  expect(await slider(page, "a").count()).toBe(1);
  expect(await solved(page)).toBeCloseTo(SQUARES, 10);

  // Two pixels from the line x = 0.7, and half-way between two crossings.
  await drag(page, [0.5, 0.5], [0.708, 0.35]);
  expect((await vertices(page))[2]).toEqual([0.7, expect.closeTo(0.35, 2)]);
});

test("a rectangle takes a width and a height, as it is drawn and afterwards", async () => {
  const page = await site.open(linkTo({ boundary: square(1), view: VIEW }));
  await button(page, "Rectangle").click();
  await type(page, "Width", "1/0");
  expect(await page.getByRole("alert").textContent()).toMatch("no finite value");
  await type(page, "Width", "w");
  await type(page, "Height", "0.4");
  expect(await axeViolations(page)).toEqual([]);
  await click(page, [0, 0]);
  expect((await vertices(page))[0]).toEqual(["-w/2", -0.2]);

  await type(page, "Height", "w");
  await type(page, "Value of w", "1");
  expect(await solved(page)).toBeCloseTo(SQUARES, 10);
  await openTab(page, "Shapes");
  const form = page.locator("arccap-shape-form");
  expect(await form.getByLabel("Height").inputValue()).toBe("w");
  await type(form, "Width", "0.6");
  expect((await vertices(page))[2]).toEqual([0.3, "w/2"]);
});

test("on a phone the bar of a selected rectangle takes its size, in one row", async () => {
  const scene = { boundary: square(1), plates: [square(0.5)], view: VIEW };
  const page = await site.open(linkTo(scene), { ...PHONE, viewport: { width: 360, height: 700 } });
  await page.touchscreen.tap(...(await pixelOf(page, [0.1, 0.1])));
  const bar = page.getByRole("group", { name: "Selection" });
  for (const shown of ["Width", "Potential 0"]) {
    await button(bar, "Size").tap();
    await bar.getByLabel(shown).waitFor();
    expect((await bar.boundingBox()).height).toBeLessThan(50);
    if (shown === "Width") await type(bar, "Width", "0.6");
  }
  expect((await vertices(page))[2]).toEqual([0.3, 0.5]);
});

test("refusals name what is on screen, and move no slider", async () => {
  const page = await site.open(linkTo(RING));
  await solved(page);
  const places = () => Promise.all(["r", "v"].map((name) => slider(page, name).boundingBox()));
  const before = await places();
  await type(page, "Value of r", "wide");
  expect(await page.getByRole("alert").textContent()).toMatch(/Type a number\.$/);
  expect(await places()).toEqual(before);
  await type(page, "Value of r", "1.2");
  await status(page, "refused");
  expect(await places()).toEqual(before);
  await type(page, "Tolerance", "5");
  expect(await page.locator("arccap-method-form").getByRole("alert").textContent()).toMatch(
    /^Tolerance must be a number/,
  );

  // Here the sliders stand on the window's foot.
  await button(page, "Present").click();
  const presented = await places();
  await type(page, "Value of v", "1/0");
  const reason = await page.getByRole("alert").boundingBox();
  expect(reason.y + reason.height).toBeLessThan(760);
  expect(await places()).toEqual(presented);
});

test("a slider plays back and forth as one edit, and stops for anything else", async () => {
  const page = await site.open(
    linkTo({ ...RING, parameters: { r: { value: 0.7, min: 0.2, max: 0.8 } } }),
  );
  await solved(page);
  const radius = async () => Number(await slider(page, "r").inputValue());
  await page.locator("arccap-stage").evaluate((stage) => {
    stage.shown = [];
    stage.solver.subscribe(({ scene }) => stage.shown.push(scene.parameters.r.value));
  });
  await button(page, "Play r").press("Enter");
  await expect.poll(radius, PATIENCE).toBeLessThan(0.6);
  await page.keyboard.press("Enter");
  const value = await solved(page);
  expect(value).toBeCloseTo(annulus((await sceneOf(page)).parameters.r.value), 10);
  // Every scene on the way was solved: none is more than a 24th of the range from the last.
  const shown = await page.locator("arccap-stage").evaluate((stage) => stage.shown);
  expect(Math.max(...shown)).toBe(0.8);
  expect(Math.max(...shown.slice(1).map((r, k) => Math.abs(r - shown[k])))).toBeLessThan(0.027);
  await button(page, "Undo").click();
  expect(await radius()).toBe(0.7);
  expect(await button(page, "Undo").isDisabled()).toBe(true);

  await button(page, "Play r").click();
  await status(page, "draft");
  await page.keyboard.press("Control+z");
  expect(await button(page, "Play r").getAttribute("aria-pressed")).toBe("false");
  expect(await solved(page)).toBeCloseTo(annulus(0.7), 10);
});

test("with reduced motion a slider plays in a few stills, also by touch and when presenting", async () => {
  const page = await site.open(linkTo(RING), { ...WIDE, hasTouch: true, reducedMotion: "reduce" });
  await solved(page);
  await page.keyboard.press("f");
  const sliders = page.locator("arccap-sliders[presenting]");
  await button(sliders, "Play r").tap();
  const radius = async () => Number(await slider(sliders, "r").inputValue());
  await expect.poll(radius, PATIENCE).not.toBe(0.4);
  await button(sliders, "Play r").tap();
  const eighths = ((await sceneOf(page)).parameters.r.value - 0.4) / 0.075;
  expect(eighths).toBeCloseTo(Math.round(eighths), 9);
  expect(eighths).not.toBe(0);

  // Another scene that comes in the meantime stays.
  await button(sliders, "Play v").tap();
  await follow(page, "#example=square-in-square");
  expect(await solved(page)).toBeCloseTo(SQUARES, 10);
});

test("a caption is typed with a preview, and a fault shows where it is", async () => {
  const page = await site.open(linkTo(RING));
  await openTab(page, "Shapes");
  const form = page.locator("arccap-caption-form");
  const box = form.getByRole("textbox", { name: "Caption" });
  await box.fill("At r = {r} it is {value:3}, or {valeu}.");
  await form.getByText(`At r = 0.4 it is ${annulus(0.4).toFixed(2)}, or ?.`).waitFor();
  expect(await form.locator(".danger").textContent()).toMatch('Did you mean "value"?');
  expect(await axeViolations(page)).toEqual([]);
  await button(form, "Show").click();
  await page.keyboard.type("{2r}");
  await box.blur();
  expect((await sceneOf(page)).caption).toBe("At r = {r} it is {value:3}, or {2r}.");
  expect(await form.locator(".danger").count()).toBe(0);
  await box.fill(" ");
  await box.blur();
  expect(await sceneOf(page)).not.toHaveProperty("caption");
});
