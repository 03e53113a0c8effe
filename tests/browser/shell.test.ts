// What stands round the drawing: the first screen, the menu, the gallery and the captions.
import { expect, test } from "vitest";
import { CITATION } from "../../web/src/examples/citation.ts";
import { findExample } from "../../web/src/examples/index.ts";
import {
  button,
  disk,
  follow,
  linkTo,
  PATIENCE,
  sceneOf,
  solved,
  status,
  type,
} from "./support/app.ts";
import { axeViolations, PHONE, useSite, WIDE } from "./support/browser.ts";

const site = useSite();
const focused = (page) => page.locator(":focus").last().innerText();

async function expectInSight(page, target) {
  const { x, y, width, height } = await target.filter({ visible: true }).boundingBox();
  const window = page.viewportSize();
  expect(Math.min(x, y, window.width - x - width, window.height - y - height)).toBeGreaterThan(-1);
}

test.each([
  ["a wide screen", WIDE],
  ["a phone", PHONE],
])("on %s, one glance tells what this is, what to drag and where to read on", async (_, screen) => {
  const page = await site.open("", screen);
  await solved(page);
  for (const target of [
    page.getByRole("heading", { name: "arccap" }),
    page.getByText("capacity as you draw"),
    page.getByText("Capacity is the charge"),
    page.getByText("Drag a corner"),
    button(page, "Examples"),
    button(page, "Share"),
    page.getByRole("textbox", { name: "Title" }),
    ...["Lesson", "Paper", "Help"].map((name) => page.getByRole("link", { name, exact: true })),
  ]) {
    await expectInSight(page, target);
  }
  await follow(page, linkTo({ title: "Homework 3", plates: [disk([0, 0], 1)] }));
  expect(await page.getByRole("textbox", { name: "Title" }).inputValue()).toBe("Homework 3");
});

test("each page cites the paper in full", async () => {
  for (const name of ["help", "lesson", "paper"]) {
    expect(await (await fetch(site.url(`${name}.html`))).text()).toMatch(CITATION);
  }
});

test("the Result tab: the kind of problem, a live caption, the results, and then the solver", async () => {
  const page = await site.open("#example=plate-capacitor");
  const caption = page.locator("arccap-caption");
  await caption.getByText(/gives 2\..* difference of 63%/).waitFor();
  await page.getByRole("slider").fill("0.2");
  await caption.getByText(/gives 10\..* difference of 17%/).waitFor();
  await type(page, "Value of d", "0");
  await page.getByText("Move them apart").first().waitFor();
  expect(await caption.locator(".note").count()).toBe(0);
  await page.keyboard.press("Control+z");
  await page.getByRole("table", { name: "Charges" }).waitFor();
  const tops = [];
  for (const name of ["caption", "history", "details", "method-form"]) {
    tops.push((await page.locator(`arccap-${name}`).boundingBox()).y);
  }
  expect(tops).toEqual([...tops].sort((a, b) => a - b));

  // A link made before there were captions.
  const { caption: _, ...bare } = findExample("annulus").scene;
  await follow(page, linkTo(bare));
  await caption.getByText(/ratio 0\.400/).waitFor();

  await follow(page, "#example=log-square");
  await page.getByLabel("Kind of problem").selectOption("Condenser");
  await page.getByText("Capacity is the charge").filter({ visible: true }).waitFor();
  expect(await sceneOf(page)).not.toHaveProperty("caption");
  await page.getByLabel("Kind of problem").selectOption("Logarithmic");
  expect(await solved(page)).toBeCloseTo(0.5901702995080481, 11);
  await caption.getByText("here 0.5902").waitFor();
});

test.each([
  ["a wide screen", "", WIDE],
  ["a phone", "", PHONE],
  ["a presentation", "?present", WIDE],
  ["a phone's figure", "embed.html", PHONE],
])("in %s, a refusal does not move the slider", async (_, path, screen) => {
  const link = linkTo({
    parameters: { r: { value: 0.5, min: 0.1, max: 1.5 } },
    boundary: disk([0, 0], 1),
    plates: [disk([0, 0], "r")],
    view: { map: "none" },
  });
  const page = await site.open(path + link, screen);
  await solved(page);
  const before = await page.getByRole("slider").boundingBox();
  await page.getByRole("slider").fill("1.2");
  await status(page, "refused");
  await expectInSight(page, page.locator("arccap-result .note"));
  expect(await page.getByRole("slider").boundingBox()).toEqual(before);
  await button(page, "Fit the drawing").click();
});

test("the arrows work in the menu, and ? lists the keys", async () => {
  const page = await site.open("#example=disk");
  await button(page, "Menu").focus();
  const visited = [];
  for (const key of ["ArrowDown", "ArrowDown", "End", "ArrowDown", "ArrowUp", "Home"]) {
    await page.keyboard.press(key);
    visited.push((await focused(page)).split(/\s/)[0]);
  }
  expect(visited).toEqual(["New", "Examples", "Help", "New", "Help", "New"]);
  await page.keyboard.press("Escape");
  expect(await button(page, "Menu").getAttribute("aria-expanded")).toBe("false");

  await page.keyboard.press("?");
  const list = page.getByRole("dialog", { name: "Keys" });
  expect(await list.innerText()).toMatch(/Undo\s+Ctrl\+Z.*next point\s+N.*Circle\s+C/s);
  expect(await axeViolations(page)).toEqual([]);
  // A dialog and a field keep their letters.
  await page.keyboard.press("c");
  await page.keyboard.press("Escape");
  await page.getByRole("textbox", { name: "Title" }).pressSequentially("ef?");
  expect(await page.getByRole("dialog").count()).toBe(0);
  expect(await button(page, "Select").getAttribute("aria-pressed")).toBe("true");
});

test("the gallery leads with what teaches, shows fields, and is searched", async () => {
  const page = await site.open("#example=disk");
  await button(page, "Examples").click();
  const titles = () => page.locator("button.open").allTextContents();
  const first = page.getByRole("listitem").first();
  await first
    .getByText(/^6\.85719618087\d?\d?$/)
    .first()
    .waitFor();
  expect((await titles()).slice(0, 2)).toEqual(["Annulus", "Plate capacitor with fringing"]);
  await expect
    .poll(() => first.locator("img").getAttribute("src"), PATIENCE)
    .toMatch("image%2Fpng");
  // Between the circles the colours run from violet to yellow; without a field there are only greys.
  const green = await first.locator("img").evaluate(async (image) => {
    await image.decode();
    const context = new OffscreenCanvas(220, 132).getContext("2d");
    context.drawImage(image, 0, 0, 220, 132);
    const { data } = context.getImageData(0, 0, 220, 132);
    return data.filter((red, k) => k % 4 === 0 && data[k + 1] > red + 50).length;
  });
  expect(green).toBeGreaterThan(1000);

  await page.keyboard.type("<b>zzz");
  await page.getByText("Nothing matches “<b>zzz”").waitFor();
  await page.getByRole("searchbox").fill("simpson");
  await page.getByText("right to 8 digits").waitFor();
  expect(await titles()).toEqual(["Bart Simpson"]);
  await page.keyboard.press("Enter");
  await page.getByText(/Their value is right to 8 digits, and ours to 1\d\./).waitFor();
});
