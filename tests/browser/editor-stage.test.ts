// The drawing as one Tab stop, its labels, and its legend.
import { expect, test } from "vitest";
import {
  button,
  disk,
  drag,
  handle,
  linkTo,
  PATIENCE,
  pixelOf,
  sceneOf,
  sharp,
  solved,
} from "./support/app.ts";
import { axeViolations, PHONE, useSite } from "./support/browser.ts";

const site = useSite();
const hasFocus = (locator) => locator.evaluate((element) => element.matches(":focus"));

test("the drawing is one Tab stop, whose keys reach and announce each point", async () => {
  const page = await site.open("#example=m5");
  await solved(page);
  const drawing = page.getByRole("application", { name: "Drawing" });
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  await drawing.focus();
  await keys("Shift+Tab");
  const before = await page.locator(":focus").last().elementHandle();
  await keys("Tab", "Enter", "m", "n", "n");
  const vertex = handle(page, "vertex 0 1");
  expect(await hasFocus(vertex)).toBe(true);
  await keys("ArrowUp");
  const name = await vertex.getAttribute("aria-label");
  expect(name).toMatch(/, vertex 2, at /);
  expect(await page.locator("arccap-stage [aria-live]").textContent()).toBe(name);
  expect(await axeViolations(page)).toEqual([]);

  await keys("Space", "n");
  expect(await hasFocus(handle(page, "turn"))).toBe(true);
  await keys("Shift+Tab");
  expect(
    await page.locator("arccap-stage").evaluate((stage) => stage.matches(":focus-within")),
  ).toBe(false);
  await drawing.focus();
  await keys("Escape", "Shift+Tab");
  expect(await hasFocus(before)).toBe(true);
  await keys("Tab", "n", "Tab", "Tab");
  expect(await hasFocus(button(page, "Share"))).toBe(true);
});

test("each label's text lies inside its pill, and is larger when presenting", async () => {
  const page = await site.newPage();
  // Notes the last pill that was filled before each text.
  await page.addInitScript(() => {
    const { fill, fillText } = CanvasRenderingContext2D.prototype;
    let pill: Path2D;
    window.written = {};
    CanvasRenderingContext2D.prototype.fill = function (...given) {
      [pill] = given;
      fill.apply(this, given);
    };
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      const size = this.measureText(text);
      const corners = [x - size.actualBoundingBoxLeft, x + size.actualBoundingBoxRight].flatMap(
        (u) =>
          [y - size.actualBoundingBoxAscent, y + size.actualBoundingBoxDescent].map((v) => [u, v]),
      );
      window.written[text] = {
        width: size.width,
        fits: corners.every((at) => this.isPointInPath(pill, ...at)),
      };
      fillText.call(this, text, x, y);
    };
  });
  const plates = [
    { ...disk([-0.5, 0], 0.3), potential: -8888 },
    { ...disk([0.5, 0], 0.3), potential: "floating" },
  ];
  await page.goto(site.url(linkTo({ boundary: disk([0, 0], 1), plates })));
  await solved(page);
  const usual = await page.evaluate("written");
  await page.keyboard.press("f");
  await page.waitForFunction(
    (width) => window.written.floating.width > 1.6 * width,
    usual.floating.width,
  );
  for (const written of [usual, await page.evaluate("written")]) {
    expect(Object.keys(written)).toEqual(
      expect.arrayContaining(["u = −8888", "floating", "u = 0"]),
    );
    expect(Object.keys(written).filter((text) => !written[text].fits)).toEqual([]);
  }
});

test("a label beside a plate lies between the field's lines, and keeps its spot in a drag", async () => {
  const page = await site.newPage();
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      if (text === "u = 1") window.label = [x, y];
      fillText.call(this, text, x, y);
    };
  });
  await page.goto(site.url("#example=plate-capacitor"));
  await sharp(page);
  const linesUnderLabel = (canvas) => {
    const [x, y] = window.label;
    return canvas
      .getContext("2d")
      .getImageData(x - 19, y - 7, 38, 14)
      .data.some(Boolean);
  };
  await expect.poll(() => page.locator("#lines").evaluate(linesUnderLabel), PATIENCE).toBe(false);
  const [x, y] = await page.evaluate("label");
  await drag(page, [0.5, 0.5], [0.5, 0.7], { release: false });
  await page.waitForFunction((before) => window.label[1] < before, y);
  expect(await page.evaluate("label[0]")).toBeCloseTo(x, 6);
});

test("on a phone the legend covers no plate, whatever the link's window, and readings stay apart", async () => {
  const scene = {
    boundary: disk([0, 0], 3),
    plates: [disk([-0.5, -1], 0.4)],
    probes: [
      [0.8, 0.4],
      [0.7, 0.5],
    ],
    view: { center: [0, 0], span: 2 },
  };
  const page = await site.open(linkTo(scene), PHONE);
  await solved(page);
  await sharp(page);
  const drawing = await page.getByRole("application", { name: "Drawing" }).boundingBox();
  const legend = await page.locator("arccap-legend").boundingBox();
  expect(legend.y).toBeGreaterThanOrEqual(drawing.y + drawing.height);
  expect(legend.height).toBeGreaterThan(20);

  const [a, b] = await page
    .locator(".tag")
    .evaluateAll((tags) => tags.map((tag) => tag.getBoundingClientRect()));
  expect(a.bottom <= b.top || b.bottom <= a.top || a.right <= b.left || b.right <= a.left).toBe(
    true,
  );
  expect(Math.max(a.right, b.right)).toBeLessThanOrEqual(375);
});

test("on a phone a fitted drawing's points are clear of the buttons", async () => {
  const page = await site.open("#example=square-in-square", PHONE);
  const corner = await handle(page, "vertex -1 1").boundingBox();
  const { y } = await page.locator(".corner").boundingBox();
  expect(corner.y + corner.height).toBeLessThanOrEqual(y);
});

test("the ends of the plotted line are points like any other", async () => {
  const view = { center: [0, 0], span: 3, profile: { from: [-0.8, 0], to: [0.8, 0] } };
  const page = await site.open(
    linkTo({ boundary: disk([0, 0], 1), plates: [disk([0, 0], 0.3)], view }),
  );
  await page.getByRole("application", { name: "Drawing" }).press("Shift+N");
  await page.keyboard.press("ArrowUp");
  await drag(page, [-0.8, 0], [-0.605, 0.405]);
  expect((await sceneOf(page)).view.profile).toMatchObject({ from: [-0.6, 0.4], to: [0.8, 0.1] });
});

test("a fitted drawing stays clear of the legend's card", async () => {
  const page = await site.open("#example=l-shape", { viewport: { width: 1040, height: 600 } });
  await sharp(page);
  const card = await page.locator("arccap-legend").boundingBox();
  const [x, y] = await pixelOf(page, [-1, -1]);
  expect(Math.max(x - card.x - card.width, card.y - y)).toBeGreaterThan(15);
});

test("during a drag the drawing stays put when the stage loses a line of its height", async () => {
  const page = await site.open("#example=square-in-square");
  await solved(page);
  const before = await pixelOf(page, [1, -1]);
  const stage = page.locator("arccap-stage");
  const { height } = await stage.boundingBox();
  await drag(page, [0.5, 0.5], [0.7, 0.7], { release: false });
  await page.setViewportSize({ width: 1200, height: 730 });
  await expect
    .poll(() => stage.evaluate(({ viewport }) => viewport.height), PATIENCE)
    .toBe(height - 30);
  expect(await pixelOf(page, [1, -1])).toEqual(before.map((x) => expect.closeTo(x, 6)));
});
