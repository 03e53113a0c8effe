// A scene before a class: presentation mode, the Share dialog, and a figure in its page's colours.
import { expect, test } from "vitest";
import { inline, ring, useHost } from "./embedding/host.ts";
import {
  annulus,
  button,
  drag,
  PATIENCE,
  pixelOf,
  sceneOf,
  solved,
  status,
} from "./support/app.ts";
import { axeViolations, PHONE, useSite, WIDE } from "./support/browser.ts";

const site = useSite();
const host = useHost(site);
const sliderValue = (page) => page.getByRole("slider").inputValue();

test("presentation mode has no panel and few digits, plays a slider, and is left by a key", async () => {
  const page = await site.open("#example=annulus");
  await button(page, "Present").click();
  await page.getByRole("heading", { name: "Annulus" }).waitFor();
  await solved(page);
  expect(page.url()).toMatch("?present#v1.");
  expect(await page.locator("arccap-panel, .tools").count()).toBe(0);
  expect((await page.locator("arccap-stage").boundingBox()).width).toBe(1200);
  expect(await page.locator("arccap-result .value").innerText()).toBe("6.857");
  expect(await page.locator("arccap-field[presenting], arccap-legend[presenting]").count()).toBe(2);
  expect(await axeViolations(page)).toEqual([]);

  await drag(page, [0.4, 0], [0.5, 0]);
  await page.keyboard.press("Delete");
  await page.keyboard.press("c");
  expect(await solved(page)).toBeCloseTo(annulus(0.5), 10);
  await page.locator("arccap-caption").getByText("ratio 0.500").waitFor();

  // The keys keep hold of a whole shape from one step to the next.
  await page.keyboard.press("Shift+N");
  for (const key of ["Space", "ArrowUp", "ArrowUp", "ArrowDown"]) await page.keyboard.press(key);
  const { center } = (await sceneOf(page)).plates[0].circle;
  await page.keyboard.press("ArrowDown");
  expect(center[1]).toBeGreaterThan(0);
  expect((await sceneOf(page)).plates[0].circle.center).toEqual([0, 0]);

  // Leaving stops the slider, and its whole run is one edit.
  await button(page, /^Play/).click();
  await expect.poll(() => sliderValue(page), PATIENCE).not.toBe("0.5");
  await page.keyboard.press("Escape");
  await page.getByRole("tab", { name: "Result" }).waitFor();
  expect(await solved(page)).toBeCloseTo(annulus((await sceneOf(page)).parameters.r.value), 9);
  expect(page.url()).not.toMatch("present");
  await page.keyboard.press("Control+z");
  expect((await sceneOf(page)).parameters.r.value).toBe(0.5);
  await page.keyboard.press("f");
  await button(page, "Stop presenting").waitFor();
});

test("a link opens as a presentation, which a finger leaves and enters", async () => {
  const page = await site.open("?present#example=two-wires", PHONE);
  await page.locator("arccap-caption").getByText("17.8 pF/m").waitFor();
  await button(page, "Stop presenting").tap();
  await button(page, "Menu").tap();
  await button(page, "Present").tap();
  await page.getByRole("heading", { name: "Two wires" }).waitFor();
});

test("a figure for slides leaves room for its large labels under the drawing", async () => {
  const page = await host('<arccap-figure example="quarter" presenting></arccap-figure>');
  await page.locator(".handle.arc").first().waitFor();
  const [, lowest] = await pixelOf(page, [0, 0.4]);
  const stage = await page.locator("arccap-stage").boundingBox();
  expect(stage.y + stage.height - lowest).toBeGreaterThan(45);
});

test("Share's options change the preview, and both snippets give that figure", async () => {
  const page = await site.open("#example=coupled-strips");
  await button(page, "Share").click();
  const text = (name) => page.getByRole("textbox", { name, exact: true }).inputValue();
  await page.getByLabel("Open as a presentation").check();
  expect(await text("Link")).toBe(page.url().replace("#", "?present#"));
  expect(await text("Script")).toMatch(/<arccap-figure link="[^"]+">/);

  for (const name of ["Legend", "a", "Can drag the shapes", "Can open the editor"]) {
    await page.getByRole("checkbox", { name, exact: true }).uncheck();
  }
  await page.getByLabel("Colours").selectOption("Dark");
  await page.getByLabel("Height in pixels").fill("480");
  await page.keyboard.press("Enter");
  const expectChosen = async (figure) => {
    await status(figure, "solved");
    await figure.locator("arccap-caption").getByText("−4.38 and 4.38").waitFor();
    expect(await figure.locator(".theme").getAttribute("data-theme")).toBe("dark");
    expect((await figure.boundingBox()).height).toBe(480);
    expect(await figure.getByRole("slider").getAttribute("aria-label")).toBe("b");
    expect(await figure.locator("arccap-legend, a, [data-part]").count()).toBe(0);
  };
  await expectChosen(page.locator("arccap-figure"));
  const other = await host((await text("Script")) + (await text("Iframe")), { head: "" });
  await expectChosen(other.locator("arccap-figure"));
  await expectChosen(other.frameLocator("iframe").locator("arccap-figure"));
});

test("a figure takes its page's theme, not the reader's, and follows a change of it", async () => {
  const figure = (attributes = "") => inline(ring(0.5, { view: { map: "none" } }), attributes);
  const page = await host(
    `<style>.night { background: oklch(0.2 0.02 260) } .print { background: #fff }</style>
    ${figure()}
    <div class="night"><div style="background: #ffffff10">${figure()}</div></div>
    <div style="background: linear-gradient(#001, #024); color: #eee">${figure()}</div>
    <div class="print">${figure('theme="system"')}${figure()}</div>
    <iframe title="Figure" src="${site.url("embed.html#example=disk")}"></iframe>`,
    { context: { ...WIDE, colorScheme: "dark" } },
  );
  const themes = (within) => () =>
    within
      .locator(".theme")
      .evaluateAll((all) => all.map(({ dataset }) => dataset.theme).join(" "));
  await expect.poll(themes(page), PATIENCE).toBe("light dark dark dark light");
  await expect.poll(themes(page.frameLocator("iframe")), PATIENCE).toBe("light");
  await page.evaluate(() => document.body.classList.add("night"));
  await expect.poll(themes(page), PATIENCE).toBe("dark dark dark dark light");
  await page.addStyleTag({
    content: ".night { background: none !important } :root { color-scheme: light dark }",
  });
  await page.emulateMedia({ colorScheme: "light" });
  await expect.poll(themes(page), PATIENCE).toBe("light light dark light light");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(themes(page), PATIENCE).toBe("dark dark dark dark light");

  // A frame of the page's own origin can see the page.
  await page.goto(site.url("help.html"));
  await page.evaluate(() => {
    document.body.innerHTML = '<iframe title="Figure" src="embed.html#example=disk"></iframe>';
  });
  await expect.poll(themes(page.frameLocator("iframe")), PATIENCE).toBe("dark");
});
