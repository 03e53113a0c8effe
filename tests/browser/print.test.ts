// Figures for print, judged by the files that are saved.
import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import {
  button,
  disk,
  linkTo,
  PATIENCE,
  sceneOf,
  sharp,
  status,
  swipe,
  type,
} from "./support/app.ts";
import { axeViolations, useSite, WIDE } from "./support/browser.ts";

const site = useSite();
const COAX = { title: "A <coax> & more", boundary: disk([0, 0], 1), plates: [disk([0, 0], 0.25)] };

async function openDialog(page) {
  await button(page, "Menu").click();
  await page.getByText("Figure for print").click();
  await page.getByAltText("Preview of the figure").waitFor();
}

async function saved(page, kind: string): Promise<Buffer> {
  await button(page, kind).click();
  const saving = page.waitForEvent("download");
  await button(page, `Save ${kind}`).click();
  return readFile(await (await saving).path());
}

/** The size of an image, and its colours at fractions of its width from the top left corner. */
const sampled = (page, file: Buffer, type: string, places) =>
  page.evaluate(
    async ([source, places]) => {
      const image = Object.assign(new Image(), { src: source });
      await image.decode();
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0);
      const colors = places.map(([x, y]) => [
        ...context.getImageData(x * width, y * width, 1, 1).data,
      ]);
      return { width, height, colors };
    },
    [`data:${type};base64,${file.toString("base64")}`, places],
  );

test("the first figure is fit for a paper, whatever the window and the theme", async () => {
  const scene = { ...COAX, view: { center: [3, 1], span: 20, lineCount: 12 } };
  const page = await site.open(linkTo(scene), { ...WIDE, colorScheme: "dark" });
  await sharp(page);
  await openDialog(page);
  const file = await saved(page, "SVG");
  const svg = String(file);
  expect(svg).toMatch(/^<svg [^>]*width="120mm"/);
  expect(svg).toContain("<title>A &#60;coax&#62; &#38; more</title>");
  expect(svg).not.toContain("#808a9e");
  const levels = [...svg.matchAll(/class="level".*?>([\d.]+)<\/text>/g)].map(([, text]) => text);
  expect(levels).toEqual(["0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7", "0.8", "0.9"]);
  expect(svg).toContain(`Flux per line ${(Math.PI / 6 / Math.log(4)).toPrecision(3)}`);

  // The cable fills the figure, from side to side.
  const { colors } = await sampled(page, file, "image/svg+xml", [
    [0.01, 0.9],
    [0.04, 0.52],
    [0.96, 0.52],
  ]);
  expect(colors[0]).toEqual([255, 255, 255, 255]);
  for (const [, green] of colors.slice(1)) expect(green).toBeLessThan(60);
  expect(await axeViolations(page)).toEqual([]);

  await button(page, "Theme").click();
  const dark = await sampled(page, await saved(page, "SVG"), "image/svg+xml", [[0.01, 0.9]]);
  expect(dark.colors).toEqual([[0x12, 0x15, 0x1c, 255]]);
  expect(await sceneOf(page)).toEqual({ ...scene, version: 1 });
});

test("crop, size, ground and layers reach the PNG, the TikZ and the SVG", async () => {
  const view = { map: "strength", chargeDensity: true, mesh: true };
  const page = await site.open(
    linkTo({ ...COAX, probes: [[0.5, 0.5]], view, options: { method: "fem", degree: 4 } }),
  );
  await sharp(page);
  await openDialog(page);
  await button(page, "Custom").click();
  await type(page, "Left", "5");
  expect(await page.getByRole("alert").textContent()).toContain("from a smaller x");
  expect(await button(page, "Save SVG").isDisabled()).toBe(true);
  for (const [side, at] of [
    ["Left", "0"],
    ["Right", "2"],
    ["Bottom", "0"],
    ["Top", "1"],
  ])
    await type(page, side, at);
  await button(page, "in").click();
  await type(page, "Width", "4");
  await button(page, "Transparent").click();
  await page.getByLabel("Key", { exact: true }).uncheck();
  await button(page, "PNG").click();
  await type(page, "Resolution", "150");

  const png = await saved(page, "PNG");
  const { width, height, colors } = await sampled(page, png, "image/png", [
    [0.7, 0.2],
    [0.3, 0.4],
  ]);
  expect([width, height, colors[0][3], colors[1][3]]).toEqual([600, 300, 0, 255]);
  expect(png.readUInt32BE(png.indexOf("pHYs") + 4)).toBe(Math.round(150 / 0.0254));

  const svg = String(await saved(page, "SVG"));
  expect(svg).toMatch(/^<svg [^>]*width="101.6mm" height="50.8mm"/);
  const layers = [...svg.matchAll(/<image|<path class="([\w-]+)"/g)].map(
    ([whole, name]) => name ?? whole,
  );
  expect([...new Set(layers)]).toEqual([
    "<image",
    "equipotentials",
    "field-lines",
    "mesh",
    "charge",
  ]);

  await page.getByLabel("Their values").uncheck();
  const tikz = String(await saved(page, "TikZ"));
  expect(tikz).toContain("\\clip (-5.08,-2.54) rectangle (5.08,2.54);");
  for (const style of ["equipotential", "field line", "mesh", "positive charge"])
    expect(tikz).toContain(`\\path[${style}]`);
  expect(tikz).toMatch(/\{\$u = 0\.25\d*\$\}/);
  expect(tikz).toMatch(/\{\$\|E\| = 1(\.0\d*)?\$\}/);
  expect(tikz).not.toMatch(/\\node\[level|\\fill\[arccap ground|Flux per line/);
});

test("a frame dragged over the preview is the crop, and a probe's numbers keep clear of its arrow", async () => {
  const plates = [disk([0, 0], 1)];
  const page = await site.open(linkTo({ problem: "logarithmic", plates, probes: [[3, 0]] }));
  await sharp(page);
  await openDialog(page);
  await button(page, "Custom").click();
  for (const [side, at] of Object.entries({ Left: "-4", Right: "4", Bottom: "-2", Top: "2" }))
    await type(page, side, at);
  const svg = String(await saved(page, "SVG"));
  const width = Number(/viewBox="0 0 (\S+)/.exec(svg)[1]);
  const tags = [...svg.matchAll(/<text x="(\S+)"[^>]*>((?:u|\|E\|) = \d\.[^<]*)/g)];
  expect(tags.map(([, , text]) => text)).toEqual(["u = 1.099", "|E| = 0.3333"]);
  // The arrow points away from the disk.
  for (const [, x] of tags) expect(Number(x)).toBeLessThan((width * 7) / 8);

  const image = await page.getByAltText("Preview of the figure").boundingBox();
  const pixel = (x, y) =>
    [image.x + ((4 + x) * image.width) / 8, image.y + ((2 - y) * image.width) / 8] as const;
  const crop = () =>
    Promise.all(
      ["Left", "Bottom", "Right", "Top"].map(async (name) =>
        Number(await page.getByRole("textbox", { name, exact: true }).inputValue()),
      ),
    );
  await page.mouse.click(...pixel(0, 0));
  expect(await crop()).toEqual([-4, -2, 4, 2]);
  const typing = page.getByRole("textbox", { name: "Width" });
  await typing.fill("7");
  await swipe(page, [pixel(2, 2.5), pixel(-1, -1)]);
  await expect.poll(crop).toEqual([-1, -1, 2, 2.5].map((at) => expect.closeTo(at, 1)));
  // The new preview is narrower, and leaves a half-typed width alone.
  await expect.poll(() => typing.getAttribute("placeholder"), PATIENCE).toMatch(/^10\d$/);
  expect(await typing.inputValue()).toBe("7");
});

test("a drawing that cannot be solved is still printed, and the dialog says what is missing", async () => {
  const page = await site.open(linkTo({ ...COAX, plates: [disk([0.9, 0], 0.25)] }));
  await status(page, "refused");
  await openDialog(page);
  await page.getByText("has its shapes and no field").waitFor();
  expect(String(await saved(page, "TikZ")).match(/circle\[radius/g)).toHaveLength(2);
});
