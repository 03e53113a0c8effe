// What the app says, and what is typed into it.
import { expect, test } from "vitest";
import {
  annulus,
  button,
  drag,
  follow,
  linkTo,
  openTab,
  PATIENCE,
  pixelOf,
  sceneOf,
  sharp,
  solved,
  status,
  type,
} from "./support/app.ts";
import { axeViolations, useSite, WIDE } from "./support/browser.ts";

const site = useSite();
/** Each cell's number, without the error beside it. */
const cells = async (page, table) =>
  (await page.getByRole("table", { name: table }).locator("td").allTextContents()).map(
    Number.parseFloat,
  );

test("a first visit shows the five plates, solved, with their field, a plot and a hint", async () => {
  const page = await site.open("", { ...WIDE, permissions: ["clipboard-read", "clipboard-write"] });
  expect(await solved(page)).toBeCloseTo(21.25386107367032, 10);
  await sharp(page);
  await page.locator("arccap-history svg").first().waitFor();
  expect(await page.locator(".hint").textContent()).toMatch(/Drag a corner/);
  expect(await page.locator(".known").innerText()).toMatch(/21\.25386107560764\s+10 digits agree/);
  await button(page, "Copy the value").click();
  await button(page, "Copied").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^21\.253861073(7|67)\d?$/);
  const faint = await page.locator("arccap-result .value .beyond").textContent();
  const shown = await page.locator("arccap-result .value").textContent();
  expect(Number(copied)).toBe(Number(Number(shown).toFixed(shown.length - faint.length - 3)));
  expect(await axeViolations(page)).toEqual([]);

  await button(page, "Menu").click();
  await button(page, "Dark theme").click();
  await button(page, "Menu").click();
  expect(await axeViolations(page)).toEqual([]);
  await page.reload();
  expect(await page.locator(".theme").getAttribute("data-theme")).toBe("dark");
});

test("the field is clipped to the domain, and its layers switch", async () => {
  const page = await site.open("#example=annulus");
  await sharp(page);
  const cover = async (at) =>
    page
      .locator(".surface > canvas")
      .evaluate(
        (canvas, [x, y]) =>
          canvas.getContext("2d").getImageData(x, y - canvas.getBoundingClientRect().top, 1, 1)
            .data[3],
        await pixelOf(page, at),
      );
  const along = (r) => [r * Math.cos(4), r * Math.sin(4)];
  expect([await cover(along(0.39)), await cover(along(1.01))]).toEqual([255, 255]);
  expect(Math.max(await cover(along(0.412)), await cover(along(0.988)))).toBeLessThan(70);
  await page.mouse.move(...(await pixelOf(page, [0, 0.7])));
  const reading = async () =>
    Number((await page.locator("arccap-legend .reading").textContent()).slice(4));
  await expect.poll(reading, PATIENCE).toBeCloseTo(Math.log(0.7) / Math.log(0.4), 2);

  await button(page, "Layers").click();
  await page.getByLabel("Field strength").check();
  await page.getByLabel("Charge density").check();
  await page.locator("arccap-legend").getByText("Charge density").waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await page.getByLabel("Finite element mesh").check();
  expect(await sceneOf(page)).toMatchObject({
    options: { method: "fem" },
    view: { map: "strength", chargeDensity: true, mesh: true },
  });
  expect(await solved(page)).toBeCloseTo(annulus(0.4), 6);
  expect(await page.locator("arccap-result .facts").textContent()).toMatch("Finite elements");
});

test("formulas, sliders and JSON are typed; what is wrong stays, with its reason", async () => {
  const page = await site.open("#example=annulus");
  await page.getByRole("slider", { name: "r" }).fill("0.25");
  expect(await solved(page)).toBeCloseTo(annulus(0.25), 10);
  expect(await page.locator(".known").innerText()).toMatch(annulus(0.25).toPrecision(14));
  // Let go where it began, a slider fires no change; the draft must still give way.
  const { x, y, width, height } = await page.getByRole("slider").boundingBox();
  const thumb = [x + 8 + ((width - 16) * 0.2) / 0.9, y + height / 2];
  await page.mouse.move(...thumb);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, thumb[1]);
  await status(page, "draft");
  await page.mouse.move(...thumb);
  await page.mouse.up();
  expect(await solved(page)).toBeCloseTo(annulus(0.25), 10);
  await drag(page, [0.25, 0], [0.5, 0]);
  expect(await page.getByRole("slider", { name: "r" }).inputValue()).toBe("0.5");

  await openTab(page, "Shapes");
  await type(page, "Radius", "1/3)");
  expect(await page.getByRole("alert").textContent()).toMatch('a ")" has no "("');
  await type(page, "Radius", "1/3");
  await type(page, "Centre", "0.3(1+i)/sqrt(2)");
  expect((await sceneOf(page)).plates).toEqual([
    { circle: { center: "0.3(1+i)/sqrt(2)", radius: "1/3" } },
  ]);
  expect(await solved(page)).toBeCloseTo((2 * Math.PI) / Math.acosh(1.5 * (1 + 1 / 9 - 0.09)), 10);
  await button(page, "Delete r").click();
  await type(page, "Centre", "t, 0");
  await type(page, "Value of t", "0");
  expect(await solved(page)).toBeCloseTo(annulus(1 / 3), 10);

  await openTab(page, "JSON");
  const json = page.getByRole("textbox", { name: "The scene as JSON" });
  const text = await json.inputValue();
  await json.fill(text.replace("plates", "plate"));
  await page.getByText('Did you mean "plates"?').waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await openTab(page, "Result");
  await openTab(page, "JSON");
  expect(await json.inputValue()).toMatch('"plate"');
  await json.fill(text.replace("1/3", "1/5"));
  await json.blur();
  expect(await solved(page)).toBeCloseTo(annulus(0.2), 10);
  await button(page, "Undo").click();
  expect(await json.inputValue()).toBe(text);
});

test("charges, the matrix and a line's constants", async () => {
  const page = await site.open("#example=annulus");
  await solved(page);
  await type(page, "Relative permittivity", "2.25");
  const [capacitance, , impedance] = await cells(page, "Transmission line");
  expect(capacitance).toBeCloseTo(8.8541878 * 2.25 * annulus(0.4), 3);
  expect(impedance).toBeCloseTo(376.7303134 / 1.5 / annulus(0.4), 4);
  await page.getByLabel("Compute the capacitance matrix").check();
  await solved(page);
  expect((await cells(page, "Charges"))[1]).toBeCloseTo(annulus(0.4), 6);
  expect((await cells(page, "Capacitance matrix"))[0]).toBeCloseTo(annulus(0.4), 4);

  await follow(page, "#example=coupled-strips");
  const odd = page
    .getByRole("row", { name: /Odd-mode impedance/ })
    .locator("td")
    .first();
  expect(Number.parseFloat(await odd.textContent())).toBeCloseTo(
    (2 * 376.7303134) / 8.752541266745455,
    4,
  );
});

test("the method is chosen, a value that falls short looks so, and Verify compares all three", async () => {
  const page = await site.open("#example=eccentric-coax");
  await type(page, "Tolerance", "1e-30");
  await solved(page);
  expect(await page.locator("arccap-result .badge").textContent()).toBe("not converged");
  await page.getByLabel("Method", { exact: true }).selectOption("Trapezoid rule");
  await type(page, "Nodes per curve", "64");
  expect(await solved(page)).toBeCloseTo(6.246548084365407, 9);
  expect(await page.locator("arccap-result .facts").textContent()).toMatch(
    "Trapezoid rule · 128 unknowns",
  );
  await button(page, "Verify").click();
  await page.locator(".verdict.agree").waitFor();
});

test("a long solve shows its progress and can be cancelled", async () => {
  const plates = [
    {
      path: [
        { at: [-0.5, 0], bulge: 0.5 },
        { at: [0.5, 0], bulge: 0.5 },
      ],
    },
  ];
  const options = { method: "trapezoid", nodesPerCurve: 2 ** 18 };
  const page = await site.open(
    linkTo({ boundary: { circle: { center: [0, 0], radius: 1 } }, plates, options }),
  );
  await page.getByRole("progressbar").waitFor();
  await button(page, "Cancel").click();
  await status(page, "cancelled");
  await page.getByLabel("Method", { exact: true }).selectOption("Panels");
  expect(await solved(page)).toBeLessThan(annulus(0.5));
});

test("the gallery sets our values beside the known ones, and help is a click away", async () => {
  const page = await site.open("#example=disk");
  await button(page, "Examples").click();
  const card = page.getByRole("listitem").filter({ hasText: "One plate (m = 1)" });
  await card.getByText(/^5\.59754566370\d{0,2}$/).waitFor();
  expect(await card.locator("dd").last().textContent()).toBe("5.597545663702171");
  expect(
    await card.locator("img").evaluate((image) => image.decode().then(() => image.naturalWidth)),
  ).toBe(220);
  expect(await axeViolations(page)).toEqual([]);

  await page.goto(site.url("help.html"));
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole("link", { name: "quadrilateral" }).click();
  expect(await solved(page)).toBeCloseTo(Math.sqrt(3), 11);
});
