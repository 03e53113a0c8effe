// The app by keyboard alone, and by touch on a phone.
import { expect, test } from "vitest";
import {
  annulus,
  button,
  disk,
  handle,
  linkTo,
  pixelOf,
  sceneOf,
  solved,
  swipe,
  type,
} from "./support/app.ts";
import { axeViolations, PHONE, useSite } from "./support/browser.ts";

const site = useSite();

/** "3*ArrowUp Enter" */
async function press(page, keys: string) {
  for (const key of keys.split(" ")) {
    const [name, times = 1] = key.split("*").reverse();
    for (let k = 0; k < Number(times); k++) await page.keyboard.press(name);
  }
}

async function repeatUntilAt(page, key: string, target) {
  for (let k = 0; k < 60; k++) {
    if (await target.evaluateAll(([element]) => element?.matches(":focus"))) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${target}`);
}

const tabTo = (page, target) => repeatUntilAt(page, "Tab", target);
const goTo = (page, part: string) => repeatUntilAt(page, "n", handle(page, part));

test("by keyboard: draw, move, set a potential, undo; each result is announced", async () => {
  // The grid's cells are 0.1 wide in this window.
  const page = await site.open(linkTo({ view: { center: [0, 0], span: 3, map: "none" } }));
  await button(page, "Circle").waitFor();
  await press(page, "c Enter 10*ArrowRight Enter c Enter 4*ArrowUp Enter");
  expect(await solved(page)).toBeCloseTo(annulus(0.4), 10);
  const spoken = page.locator("arccap-result").getByRole("status");
  expect(await spoken.textContent()).toMatch(/^Capacity 6\.85719618087\d*, error \d\.\de-1\d\.$/);

  await goTo(page, "radius 0");
  await press(page, "ArrowRight 2*Shift+ArrowRight");
  expect(await solved(page)).toBeCloseTo(annulus(0.52), 10);
  expect(await handle(page, "radius 0").getAttribute("aria-label")).toBe(
    "Plate 1, radius, at 0.52, 0",
  );
  await press(page, "Space 2*ArrowDown");
  expect((await sceneOf(page)).plates[0].circle.center).toEqual([0, -0.2]);
  await press(page, "2*Control+z");

  await press(page, "Enter 4*Tab 3 Enter");
  expect(await solved(page)).toBeCloseTo(9 * annulus(0.52), 9);
  await press(page, "Control+z");
  expect(await solved(page)).toBeCloseTo(annulus(0.52), 10);
});

test("by keyboard: the pen, a vertex, the tabs, the menu and the gallery", async () => {
  const boundary = {
    path: [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map((at) => ({ at })),
  };
  const page = await site.open(
    linkTo({ boundary, view: { center: [0.5, 0.5], span: 6, map: "none" } }),
  );
  await button(page, "Pen").waitFor();
  await press(page, "p Enter 5*ArrowLeft Enter 5*ArrowDown Enter 5*ArrowRight 2*Enter");
  expect((await sceneOf(page)).plates[0].path.map(({ at }) => at)).toEqual([
    [0.6, 0.6],
    [-0.4, 0.6],
    [-0.4, -0.4],
    [0.6, -0.4],
  ]);
  await press(page, "5*Shift+ArrowLeft 5*Shift+ArrowDown");
  expect(await solved(page)).toBeCloseTo(10.234092569368052, 10);
  await goTo(page, "vertex 0 1");
  await press(page, "Delete");
  expect((await sceneOf(page)).plates[0].path).toHaveLength(3);

  await tabTo(page, page.getByRole("tab", { name: "Result" }));
  await press(page, "ArrowLeft");
  await page.getByRole("textbox", { name: "The scene as JSON" }).waitFor();
  await button(page, "Menu").focus();
  await press(page, "Enter Tab Escape");
  expect(await page.getByRole("navigation").count()).toBe(0);
  await press(page, "Tab Enter");
  await page.getByRole("dialog").waitFor();
  await tabTo(page, button(page, "Thin lens"));
  await press(page, "Enter");
  expect(await solved(page)).toBeCloseTo(4.371029672008615, 10);
  expect(await button(page, "Examples").evaluate((element) => element.matches(":focus"))).toBe(
    true,
  );
});

test("by keyboard: the corners of a quadrilateral", async () => {
  const page = await site.open("#example=l-shape");
  await tabTo(page, page.getByRole("tab", { name: "Result" }));
  await press(page, "2*ArrowRight");
  await button(page, "Pick the corners").press("Enter");
  await press(page, "2*n Enter n Enter n Enter 3*Shift+N Enter");
  expect((await sceneOf(page)).corners).toEqual([1, 2, 3, 0]);
  expect(await solved(page)).toBeCloseTo(1 / Math.sqrt(3), 11);
});

test("on a phone: drag, pinch, draw by taps, and raise the sheet", async () => {
  const plates = [{ circle: { center: [0, 0], radius: 0.4 } }];
  const page = await site.open(linkTo({ boundary: disk([0, 0], 1), plates }), {
    ...PHONE,
    colorScheme: "dark",
  });
  const at = (point) => pixelOf(page, point);
  await solved(page);
  expect(await axeViolations(page)).toEqual([]);
  await swipe(page, [await at([0.4, 0]), await at([0.6, 0])]);
  expect(await solved(page)).toBeCloseTo(annulus(0.6), 10);
  await button(page, "Delete").tap();

  await button(page, "Slit").tap();
  for (const end of [
    [-0.8, 0],
    [0.8, 0],
  ])
    await page.touchscreen.tap(...(await at(end)));
  expect(await solved(page)).toBeCloseTo(7.360222723821019, 10);

  const [upper, lower] = [await at([0, 0.25]), await at([0, -0.25])];
  await swipe(page, [upper, await at([0, 0.5])], [lower, await at([0, -0.5])]);
  expect((await at([0, -0.125]))[1]).toBeCloseTo(lower[1], 0);
  await button(page, "Fit the drawing").tap();

  await page.getByRole("tab", { name: "Shapes" }).tap();
  await type(page, "Vertex 1", "0");
  await type(page, "Vertex 2", "i/2");
  expect(await solved(page)).toBeCloseTo(3.126803845392223, 10);
  expect(await axeViolations(page)).toEqual([]);

  await page.getByRole("checkbox", { name: "Select Boundary" }).tap();
  await button(page, "Rotate").tap();
  expect((await sceneOf(page)).plates[0].slit[1].at).toEqual([-0.5, 0]);

  // The whole drawing stays in sight above the sheet, and every button within the screen.
  const sheet = await page.locator("arccap-panel").boundingBox();
  expect((await at([0, -1]))[1]).toBeLessThan(sheet.y);
  const rights = await page
    .getByRole("button")
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().right));
  expect(Math.max(...rights)).toBeLessThanOrEqual(375);
  await swipe(page, [
    [60, sheet.y + 14],
    [60, sheet.y + 200],
  ]);
  await page.getByRole("tabpanel").waitFor({ state: "hidden" });
});
