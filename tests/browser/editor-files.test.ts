// Work goes in and out of the app, and none is lost.
import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { readScene } from "../../wasm/src/files/read.ts";
import { fromLink } from "../../wasm/src/link/link.ts";
import {
  annulus,
  button,
  disk,
  drag,
  follow,
  linkTo,
  openTab,
  PATIENCE,
  sceneOf,
  solved,
  type,
} from "./support/app.ts";
import { axeViolations, useSite, WIDE } from "./support/browser.ts";

const site = useSite();
const RING = {
  boundary: disk([0, 0], 1),
  plates: [disk([0, 0], 0.3)],
  view: { center: [0, 0], span: 3, map: "none" },
};
const CLIPBOARD = { ...WIDE, permissions: ["clipboard-read", "clipboard-write"] };

test("the address and the autosave follow each edit, and opening other scenes loses nothing", async () => {
  const page = await site.open(linkTo(RING));
  const entries = await page.evaluate(() => history.length);
  await drag(page, [0.3, 0], [0.4, 0]);
  await drag(page, [0.4, 0], [0.5, 0]);
  await type(page, "Title", "Mine");
  expect(await sceneOf(page)).toEqual({
    ...RING,
    version: 1,
    title: "Mine",
    plates: [disk([0, 0], 0.5)],
  });
  expect(await page.evaluate(() => history.length)).toBe(entries);

  await follow(page, "#example=slit");
  expect(await solved(page)).toBeCloseTo(7.360222723821019, 10);
  await button(page, "Undo").click();
  expect(await solved(page)).toBeCloseTo(annulus(0.5), 10);

  // A second tab resumes the drawing; when both change it, both versions are kept.
  const other = await page.context().newPage();
  await other.goto(site.url());
  await type(other, "Title", "Theirs");
  await other.close();
  await type(page, "Title", "Ours");
  await follow(page, "#example=disk");
  await page.reload();
  await button(page, "Examples").click();
  const mine = page.getByRole("dialog").getByRole("list").first();
  expect(await mine.locator(".open").allTextContents()).toEqual(["Ours", "Theirs"]);
  await button(page, "Delete Ours").click();
  await button(page, "Delete for good").click();
  expect(await mine.locator(".open").allTextContents()).toEqual(["Theirs"]);
  await button(page, "Theirs").click();
  expect(await solved(page)).toBeCloseTo(annulus(0.5), 10);
});

test("an autosave of version 1 opens, and a browser that keeps nothing says so", async () => {
  const page = await site.newPage();
  await page.addInitScript(() => {
    if (!location.protocol.startsWith("http")) return;
    const link =
      "#v1.q1YqSy0qzszPU7Iy1FFKyi_NS0ksqlSyqlZKzixKzkkFs1LzSlKLlKyiDXQMYnWUihJTMkuLgepra3WUCnISS1KBnGgiNCgZ6pso1dbG1gIA.c30fa59b";
    localStorage.setItem("arccap.drawing.a", JSON.stringify({ version: 1, time: 1, link }));
    localStorage.setItem("arccap.drawing.b", "{");
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await page.goto(site.url());
  expect(await solved(page)).toBeCloseTo(annulus(0.25), 10);
  await type(page, "Title", "Unsaved");
  expect(await page.getByRole("alert").textContent()).toMatch("Autosave is off");
  expect((await sceneOf(page)).title).toBe("Unsaved");
});

test("a damaged link says so and shows no other scene", async () => {
  const link = linkTo(RING);
  const page = await site.open(link.slice(0, -20));
  expect(await page.getByRole("alert").textContent()).toMatch("cut short");
  expect(await page.locator("[data-part]").count()).toBe(0);
  expect(page.url()).toBe(site.url(link.slice(0, -20)));
  expect(await axeViolations(page)).toEqual([]);

  await follow(page, `${link}).`);
  expect(await solved(page)).toBeCloseTo(annulus(0.3), 10);
  expect(await page.getByRole("alert").count()).toBe(0);
  await follow(page, "#example=lense");
  expect(await page.getByRole("alert").textContent()).toMatch(
    /Did you mean "lens".*earlier drawing/s,
  );
});

test("Share offers the link and both snippets, and the file for a long link", async () => {
  const page = await site.open(linkTo(RING), CLIPBOARD);
  await button(page, "Share").click();
  await button(page, "Copy the link").click();
  await page.getByText("Link copied.").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  const iframe = await page.getByRole("textbox", { name: "Iframe" }).inputValue();
  expect(fromLink(iframe)).toEqual({ version: 1, ...RING });
  expect(await page.getByRole("textbox", { name: "Script" }).inputValue()).toMatch(
    site.url("arccap-figure.js"),
  );
  expect(await button(page, "Save the file").count()).toBe(0);
  await page.keyboard.press("Escape");

  const probes = Array.from({ length: 100 }, (_, k) => [Math.sin(k), Math.cos(k)]);
  await follow(page, linkTo({ ...RING, probes }));
  await button(page, "Share").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save the file").click(),
  ]);
  expect(JSON.parse(await readFile(await download.path(), "utf8")).probes).toEqual(probes);
  expect(await axeViolations(page)).toEqual([]);
});

test("files come in by picker, drop and paste, with their notes", async () => {
  const page = await site.open(linkTo(RING), CLIPBOARD);
  const notice = page.getByRole("alert");
  const svg = '<svg xmlns="http://www.w3.org/2000/svg"><circle r="50"/><circle r="10"/></svg>';
  await button(page, "Menu").click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Open a file…").click(),
  ]);
  await chooser.setFiles({
    name: "<b>coax.svg",
    mimeType: "image/svg+xml",
    buffer: Buffer.from(`\ufeff${svg}`, "utf16le"),
  });
  await notice.getByText('Opened "<b>coax.svg"').waitFor();
  expect(await notice.getByRole("listitem").allTextContents()).toEqual(readScene(svg).notes);
  expect(await solved(page)).toBeCloseTo(annulus(0.2), 10);

  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const data = new DataTransfer();
        data.items.add(new File([text], name));
        return data;
      },
      [name, text],
    );
    await page.dispatchEvent("arccap-stage", "drop", { dataTransfer });
    await notice.getByText(name).first().waitFor();
  };
  await drop("squares.txt", "-2 -2\n2 -2\n2 2\n-2 2\n\n-1 -1\n1 -1\n1 1\n-1 1\n");
  expect(await solved(page)).toBeCloseTo(10.234092569368052, 10);
  await drop("broken.json", '{ "version": 1,\n "plates": [ }');
  expect(await notice.textContent()).toMatch(/cannot be opened.*line 2/is);
  expect(await solved(page)).toBeCloseTo(10.234092569368052, 10);

  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    JSON.stringify({ ...RING, title: "Pasted" }),
  );
  await page.keyboard.press("Control+v");
  await expect.poll(() => page.title(), PATIENCE).toMatch("Pasted");
  expect(await solved(page)).toBeCloseTo(annulus(0.3), 10);
});

test("every export holds the scene, and a title stays text", async () => {
  const title = "</title><script>x</script> & 50%";
  const scene = {
    ...RING,
    title,
    plates: [{ ...disk([0, 0], "1/4"), name: "=A1" }],
    view: { center: [0, 0], span: 3 },
  };
  const page = await site.open(linkTo(scene));
  const save = async (name) => {
    await button(page, "Menu").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, name).click(),
    ]);
    return readFile(await download.path());
  };
  expect(JSON.parse(String(await save("Save the scene")))).toEqual({ version: 1, ...scene });
  const { boundary, plates } = readScene(await save("Geometry as DXF")).scene;
  expect([boundary.circle.radius, plates[0].circle.radius]).toEqual([1, 0.25]);
  expect(String(await save("Results as CSV"))).toMatch(
    /^Capacity,.*\n4\.532360141\d+,.*\n'=A1,1,4\.53236/s,
  );
  expect(String(await save("Results as LaTeX"))).toMatch(/\\& 50\\%.*\$4\.532360141/s);

  await openTab(page, "Shapes");
  expect(await page.getByRole("textbox", { name: "Title" }).inputValue()).toBe(title);
});
