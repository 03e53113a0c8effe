// The field's picture and the solver behind it, as a figure shows them.
import { interpolateViridis } from "d3-scale-chromatic";
import { expect, test } from "vitest";
import { useSite } from "../support/browser.ts";
import { inline, next, ring, ringCapacity, sharp, useHost } from "./host.ts";

const site = useSite();
const host = useHost(site);

const BARE = { equipotentials: false, fieldLines: false, grid: false };
const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const viridis = (u) =>
  interpolateViridis(u)
    .match(/\w\w/g)
    .map((hex) => Number.parseInt(hex, 16));
const apart = (a, b) => Math.max(...a.map((channel, k) => Math.abs(channel - b[k])));
const pixelOf = (page, at) =>
  page.locator("arccap-stage").evaluate((stage, z) => stage.pixelOf(z), at);

/** What the screen shows at points of the plane. */
async function colorsAt(page, points) {
  const shot = (await page.screenshot()).toString("base64");
  return page.locator("arccap-stage").evaluate(
    async (stage, [shot, points]) => {
      const image = await createImageBitmap(
        await (await fetch(`data:image/png;base64,${shot}`)).blob(),
      );
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      return points.map((at) => {
        const [x, y] = stage.pixelOf(at).map((place) => place * devicePixelRatio);
        return [...context.getImageData(x, y, 1, 1).data.slice(0, 3)];
      });
    },
    [shot, points],
  );
}

test("the map has the potential's colours up to each edge, in the pixels of a dense screen", async () => {
  const context = { viewport: { width: 500, height: 600 }, deviceScaleFactor: 2 };
  const page = await host(inline(ring(0.25, { view: BARE }), "readonly"), { context });
  await sharp(page);
  const { scale, width } = await page.locator("arccap-stage").evaluate((stage) => stage.viewport);
  expect(await page.locator("arccap-field #map").getAttribute("width")).toBe(String(2 * width));

  const margin = 2.2 / scale;
  const radii = [0.25 + margin, 0.4, 0.7, 1 - margin];
  for (const angle of [2, 3.7]) {
    const points = [...radii, 0.25 - margin, 1 + margin].map((radius) => polar(radius, angle));
    const colors = await colorsAt(page, points);
    for (const [k, radius] of radii.entries()) {
      expect(apart(colors[k], viridis(Math.log(radius) / Math.log(0.25)))).toBeLessThan(8);
    }
    expect(colors.slice(4)).toEqual(await colorsAt(page, [polar(0.2, angle), polar(1.08, angle)]));
  }

  const [x, y] = (await pixelOf(page, [0.5, 0.2])).map(Math.round);
  const [left, top] = await pixelOf(page, [0, 0]);
  await page.mouse.move(x, y);
  const reading = await page.locator("arccap-legend").getByText("u =").textContent();
  expect(reading).toMatch(/^u = 0\.\d{6}$/);
  const exact = Math.log(Math.hypot(x - left, y - top) / scale) / Math.log(0.25);
  expect(Math.abs(Number(reading.slice(4)) - exact)).toBeLessThan(1e-6);
});

test("a worker that dies is replaced, and a long solve can be cancelled", async () => {
  const page = await host(inline(ring(0.5), 'id="figure"'));
  await next(page, "result");
  await sharp(page);
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      self.onmessage = () => {
        throw new Error("out of memory");
      };
    });
  }
  const show = (scene) => page.evaluate((scene) => void Object.assign(figure, { scene }), scene);
  await show(ring(0.6));
  expect((await next(page, "result")).value).toBeCloseTo(ringCapacity(0.6), 10);
  expect(await page.evaluate("workers.alive.has(workers.started[0])")).toBe(false);
  await sharp(page);

  // These workers now take for ever over anything.
  for (const worker of page.workers()) await worker.evaluate("void (self.onmessage = null)");
  await show(ring(0.7));
  await page.getByRole("progressbar").waitFor();
  const before = await page.evaluate("workers.alive.size");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.waitForFunction((count) => workers.alive.size < count, before);
  await page.waitForFunction("workers.alive.size === 0");
  await page.getByRole("button", { name: "Solve again" }).click();
  expect((await next(page, "result")).value).toBeCloseTo(ringCapacity(0.7), 10);
});
