// Drawing and editing with the mouse.
import { expect, test } from "vitest";
import {
  annulus,
  button,
  click,
  disk,
  drag,
  follow,
  handle,
  linkTo,
  openTab,
  PATIENCE,
  pixelOf,
  sceneOf,
  solved,
  status,
  type,
} from "./support/app.ts";
import { axeViolations, useSite } from "./support/browser.ts";

const site = useSite();
const VIEW = { center: [0, 0], span: 3, map: "none" };
const offCentre = (c, r) => (2 * Math.PI) / Math.acosh((1 + r * r - c * c) / (2 * r));
const SQUARES = 10.234092569368052;

test("a drag gives drafts, then the exact value; it is one undo, and Escape abandons it", async () => {
  const page = await site.open(
    linkTo({ boundary: disk([0, 0], 1), plates: [disk([0, 0], 0.3)], view: VIEW }),
  );
  await drag(page, [0.3, 0], [0.5, 0], { release: false });
  await status(page, "draft");
  expect(await page.locator("arccap-result .badge").textContent()).toBe("draft");
  await page.mouse.up();
  expect(await solved(page)).toBeCloseTo(annulus(0.5), 10);

  await drag(page, [-0.2, 0.2], [0.1, 0.2]);
  expect(await solved(page)).toBeCloseTo(offCentre(0.3, 0.5), 10);
  await drag(page, [0.3, 0], [0.1, 0], { release: false });
  await page.keyboard.press("Escape");
  await page.mouse.up();
  expect(await solved(page)).toBeCloseTo(offCentre(0.3, 0.5), 10);

  await button(page, "Undo").click();
  expect(await solved(page)).toBeCloseTo(annulus(0.5), 10);
  await button(page, "Undo").click();
  expect(await solved(page)).toBeCloseTo(annulus(0.3), 10);
  expect(await button(page, "Undo").isDisabled()).toBe(true);
  await button(page, "Redo").click();
  expect(await solved(page)).toBeCloseTo(annulus(0.5), 10);
});

test("each tool draws its shape", async () => {
  const page = await site.open(linkTo({ view: VIEW }));
  const draw = async (tool, from, to) => {
    await button(page, tool).click();
    await drag(page, from, to);
  };
  await draw("Rectangle", [-1, -1], [1, 1]);
  await draw("Rectangle", [0.5, -0.5], [-0.5, 0.5]);
  expect(await solved(page)).toBeCloseTo(SQUARES, 10);
  await page.keyboard.press("Control+a");
  await button(page, "Delete").click();

  await draw("Slit", [0, 0], [0.5, 0]);
  await draw("Circle", [0, 0], [0, 1]);
  expect(await solved(page)).toBeCloseTo(3.126803845392223, 10);
  await click(page, [0.15, 0]);
  await page.keyboard.press("Delete");

  await draw("Lens", [-0.8, 0], [0.8, 0]);
  await drag(page, [0, 0.32], [0, 0.8]);
  await drag(page, [0, -0.32], [0, -0.8]);
  expect(await solved(page)).toBeCloseTo(annulus(0.8), 10);
  await button(page, "Probe").click();
  await click(page, [0, 0.9]);
  await expect
    .poll(() => handle(page, "probe 0").textContent(), PATIENCE)
    .toBe(
      `u = ${(Math.log(0.9) / Math.log(0.8)).toFixed(5)}\n|E| = ${(-1 / 0.9 / Math.log(0.8)).toFixed(5)}`,
    );
});

test("the pen draws segments, three-point arcs and slits", async () => {
  const page = await site.open(linkTo({ boundary: disk([0, 0], 1), view: VIEW }));
  const clicks = async (...points) => {
    for (const point of points) await click(page, point);
  };
  await button(page, "Pen").click();
  await button(page, "Arc").click();
  expect(await axeViolations(page)).toEqual([]);
  await clicks([-0.8, 0], [0, 0.3], [0.8, 0], [0, -0.5]);
  await page.keyboard.press("Backspace");
  await clicks([0, -0.3], [-0.8, 0]);
  expect(await solved(page)).toBeCloseTo(10.15585205509004, 10);
  await button(page, "Delete").click();

  await button(page, "Pen").click();
  await clicks([-0.8, 0], [0.1, 0], [0.8, 0]);
  await button(page, "End as slit").click();
  expect(await solved(page)).toBeCloseTo(7.360222723821019, 10);
  await button(page, "Delete").click();

  // Dragging from a new vertex bends the edge that ends there.
  await button(page, "Pen").click();
  await clicks([-0.5, 0]);
  await drag(page, [0.5, 0], [0, 0.5]);
  await drag(page, [-0.5, 0], [0, -0.5]);
  expect(await solved(page)).toBeCloseTo(annulus(0.5), 10);
});

test("edges bend and straighten, vertices come and go, and a crossing is marked", async () => {
  const page = await site.open("#example=square-in-square");
  const plate = async () => (await sceneOf(page)).plates[0].path;
  await click(page, [0.2, 0.2]);
  await drag(page, [0, 0.5], [0, 0.8]);
  expect((await plate())[2].through).toEqual([0, 0.8]);
  await button(page, "Straighten").click();
  expect((await plate())[2]).toEqual({ at: [0.5, 0.5] });
  await button(page, "Bend").click();
  await handle(page, "edge 0 2").dblclick();
  expect((await plate())[2]).toEqual({ at: [0.5, 0.5] });

  await click(page, [0.5, 0.2], { clickCount: 2 });
  expect(await plate()).toHaveLength(5);
  expect(await solved(page)).toBeCloseTo(SQUARES, 10);
  await drag(page, [0.5, 0.2], [1.1, 0]);
  await status(page, "refused");
  expect(await page.locator("arccap-result .note").textContent()).toMatch(/cross/);
  expect(await page.locator("arccap-result .badge").textContent()).toBe("out of date");
  expect(await button(page, "Copy the value").isDisabled()).toBe(true);
  const { x, y, width } = await page.locator(".fault").boundingBox();
  const [u, v] = await pixelOf(page, [1, 1 / 12]);
  const middle = (await pixelOf(page, [1, 0]))[1];
  expect(x + width / 2).toBeCloseTo(u, 0);
  expect(Math.abs(y + width / 2 - middle)).toBeCloseTo(middle - v, 0);
  expect(await axeViolations(page)).toEqual([]);

  await button(page, "Delete").click();
  expect(await solved(page)).toBeCloseTo(SQUARES, 10);
  expect(await page.locator(".fault").count()).toBe(0);
});

test("shapes are turned, scaled, mirrored, repeated and copied", async () => {
  const triangle = { path: [{ at: [0.2, -0.1] }, { at: [0.6, -0.1] }, { at: [0.2, 0.1] }] };
  const page = await site.open(
    linkTo({ boundary: disk([0, 0], 1), plates: [triangle], view: VIEW }),
  );
  const vertices = async (k = 0) => (await sceneOf(page)).plates[k].path.map(({ at }) => at);
  const before = await solved(page);
  await click(page, [0.3, -0.04]);
  await handle(page, "turn").hover();
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, [0, 0])), { steps: 2 });
  await page.mouse.up();
  expect(await vertices()).toEqual([
    [0.5, -0.2],
    [0.5, 0.2],
    [0.3, -0.2],
  ]);
  await button(page, "Undo").click();

  await button(page, "Coordinates, rotate, mirror, repeat").click();
  await page.getByLabel("Pivot", { exact: true }).fill("0, 0");
  await type(page, "Angle in degrees, counter-clockwise", "360/5");
  await button(page, "Mirror left–right").click();
  expect((await vertices())[1][0]).toBeLessThan(0);
  expect(await solved(page)).toBeCloseTo(before, 10);
  await button(page, "Scale").click();
  expect(Math.hypot(...(await vertices())[1])).toBeCloseTo(Math.hypot(0.3, 0.05), 12);
  await type(page, "Number of them round the pivot", "2.5");
  expect(await page.getByRole("alert").textContent()).toMatch(/from 2 to 5000/);
  await type(page, "Number of them round the pivot", "2");
  expect((await vertices(1)).flat()).toEqual(
    (await vertices()).flat().map((x) => expect.closeTo(-x, 12)),
  );
  expect(await axeViolations(page)).toEqual([]);

  await button(page, "Duplicate").click();
  await page.keyboard.press("Control+x");
  expect((await sceneOf(page)).plates).toHaveLength(2);
  await page.keyboard.press("Control+v");
  expect((await sceneOf(page)).plates).toHaveLength(3);
  await page.keyboard.press("Escape");
  await page.keyboard.down("Shift");
  await drag(page, [-0.68, 0.68], [0.68, -0.68]);
  await page.keyboard.up("Shift");
  expect(await page.locator("arccap-selection-bar .name").textContent()).toBe("3 items");
});

test("potentials, the three problems, corners and the boundary", async () => {
  const path = [
    [-1, -0.5],
    [1, -0.5],
    [1, 0.5],
    [-1, 0.5],
  ].map((at) => ({ at }));
  const page = await site.open(linkTo({ boundary: { path }, view: VIEW }));
  const bar = page.locator("arccap-selection-bar");
  await click(page, [0.5, 0.5]);
  await button(bar, "Insulated").click();
  await click(page, [0.5, 0.5]);
  await type(bar, "Other potential", "2");
  await click(page, [0.5, -0.5]);
  await button(bar, "Potential 0").click();
  expect(await solved(page)).toBeCloseTo(8, 10);
  expect(await page.locator("arccap-result .head").textContent()).toMatch("Capacity");
  expect(await page.locator("arccap-result .value").textContent()).toMatch(/^(2\.0{9}|1\.9{9})/);
  expect(await page.locator("arccap-result .integral").textContent()).toMatch(
    /^Dirichlet integral (8\.0{9}|7\.9{9})/,
  );

  await openTab(page, "Shapes");
  await button(page, "Quadrilateral").click();
  expect(await solved(page)).toBeCloseTo(0.5, 11);
  await button(page, "Logarithmic").click();
  await solved(page);
  await button(page, "Condenser").click();
  expect(await solved(page)).toBeCloseTo(8, 10);

  await button(page, "Quadrilateral").click();
  await button(page, "Pick the corners").click();
  for (const corner of [
    [1, -0.5],
    [1, 0.5],
    [-1, 0.5],
    [-1, -0.5],
  ])
    await click(page, corner);
  expect(await solved(page)).toBeCloseTo(2, 11);
  // A click on an edge makes a corner there. A half turn swaps these sides as it does the others.
  await button(page, "Pick the corners").click();
  for (const corner of [
    [0.2, 0.5],
    [-0.2, -0.5],
    [-1, 0.5],
    [1, -0.5],
  ])
    await click(page, corner);
  expect((await sceneOf(page)).corners).toEqual([4, 5, 1, 2]);

  await follow(page, "#example=two-wires");
  await button(page, "Add a boundary").click();
  expect(await solved(page)).toBeGreaterThan(2.1);
  await button(page, "Delete Boundary").click();
  expect(await solved(page)).toBeCloseTo(Math.PI / Math.acosh(2.5), 10);
});

test("the view pans, zooms about the pointer, fits, and makes no undo step", async () => {
  const page = await site.open("#example=thin-lens");
  const home = await pixelOf(page, [0.4, 0]);
  await drag(page, [0, 0.6], [0.25, 0.6]);
  const panned = await pixelOf(page, [0.4, 0]);
  expect(await pixelOf(page, [0.15, 0])).toEqual(home.map((x) => expect.closeTo(x, 0)));
  const span = async () => (await pixelOf(page, [1, 0]))[0] - (await pixelOf(page, [0, 0]))[0];
  const before = await span();
  await page.mouse.move(...panned);
  await page.mouse.wheel(0, -200);
  await expect.poll(span, PATIENCE).toBeGreaterThan(1.3 * before);
  expect(await pixelOf(page, [0.4, 0])).toEqual(panned.map((x) => expect.closeTo(x, -0.5)));
  await expect
    .poll(async () => (await sceneOf(page)).view?.span, PATIENCE)
    .toBeCloseTo((await page.locator("arccap-stage").boundingBox()).height / (await span()), 3);
  expect(await button(page, "Undo").isDisabled()).toBe(true);

  const zoomed = await pixelOf(page, [1, 1]);
  await page.reload();
  expect(await pixelOf(page, [1, 1])).toEqual(zoomed.map((x) => expect.closeTo(x, 0)));
  await button(page, "Fit the drawing").click();
  expect(await pixelOf(page, [0.4, 0])).toEqual(home);
});

test("under a Möbius map, shapes are drawn and dragged where they are seen", async () => {
  const page = await site.open(
    linkTo({ boundary: disk([0, 0], 1), mobius: "0.3+0.4i", view: VIEW }),
  );
  await button(page, "Slit").click();
  await drag(page, [0, 0], [0.5, 0]);
  expect(await solved(page)).toBeCloseTo(3.126803845392223, 10);
  await button(page, "Undo").click();
  await button(page, "Circle").click();
  await drag(page, [0.2, 0], [0.6, 0]);
  expect(await solved(page)).toBeCloseTo(offCentre(0.2, 0.4), 10);
});
