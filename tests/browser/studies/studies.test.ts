import { describe, expect, it } from "vitest";
import { annulus, lens } from "../../api/studies/scenes.ts";
import { caseNamed } from "../../cases/index.ts";
import { disk, inUnitDisk } from "../../cases/shapes.ts";
import { inline, next, useHost } from "../embedding/host.ts";
import { button, drag, linkTo, openTab, sceneOf, solved, swipe, type } from "../support/app.ts";
import { axeViolations, PHONE, useSite } from "../support/browser.ts";
import { done, padPixel, plotPixel, saved, savedRows } from "./support.ts";

const site = useSite();
const host = useHost(site);
const open = (scene, view, context?) => site.open(linkTo({ ...scene, view }), context);
const PATIENT = { timeout: 60_000 };
const eventually = (read) => expect.poll(read, PATIENT);
const ring = (r) => (2 * Math.PI) / Math.log(1 / r);
const LENS = caseNamed("paper-lens").value;

describe("in the app", () => {
  it("plots the steps of the current solve, with the trapezoid method's order", async () => {
    const options = { method: "trapezoid", tolerance: 1e-6 };
    const page = await open({ ...caseNamed("paper-m1").scene, options }, undefined);
    const history = page.locator("arccap-history");
    await history.getByText(/Fit: order 2\.7\d/).waitFor();
    const png = await saved(history, "PNG");
    expect([png.bytes.toString("latin1", 1, 4), png.bytes.readUInt32BE(16)]).toEqual(["PNG", 1344]);
  });

  it("keeps that plot in step with a drag", async () => {
    const page = await open(inUnitDisk(disk(0, 0, 0.5)), undefined);
    const caption = page.locator("arccap-history .caption");
    await caption.getByText("from 9.06472").waitFor();
    await drag(page, [0.5, 0], [0.8, 0], { release: false });
    await caption.getByText(/from 2[6-9]\.\d+/).waitFor();
  });

  it("verifies at the press of a button", async () => {
    const page = await open(lens, undefined);
    await button(page, "Verify").click();
    await done(page, "verify");
    const study = page.locator("arccap-verify-study");
    expect(await study.locator(".verdict").innerText()).toMatch(
      /All three methods agree to (8|9|1\d)/,
    );
    const rows = (await savedRows(study)).slice(1);
    expect(rows.map(([method]) => method)).toEqual(["panel", "trapezoid", "fem"]);
    for (const [, value, error] of rows)
      expect(Math.abs(value - LENS)).toBeLessThan(+error + 1e-12);
    expect(await axeViolations(page)).toEqual([]);
  });

  it("is loud when a method is wrong", async () => {
    const page = await site.newPage();
    await page.addInitScript(() => {
      window.Worker = class extends Worker {
        constructor(...given) {
          super(...given);
          this.addEventListener("message", ({ data }) => {
            if (data.output?.method === "trapezoid") data.output.value += 1e-4;
          });
        }
      };
    });
    await page.goto(site.url(linkTo({ ...annulus, view: { study: "verify" } })));
    expect(await page.locator(".verdict[role=alert]").innerText()).toMatch(
      /DISAGREE.*trapezoid rule/,
    );
  });

  it("shows convergence by method and by time, and keeps both in the link", async () => {
    const page = await open(lens, { study: "convergence", methods: ["panel"] });
    await done(page, "convergence");
    const study = page.locator("arccap-convergence-study");
    expect(await study.locator(".caption").innerText()).toMatch(/from 10\.1558520550\d* ±/);
    await study.getByRole("checkbox", { name: "Trapezoid" }).check();
    await study.getByText(/^Trapezoid rule, fit: order \d\.\d\d/).waitFor();
    await button(page, "Time").click();
    await study.getByText("Time (s)").waitFor();
    const view = { study: "convergence", methods: ["panel", "trapezoid"], against: "time" };
    await eventually(async () => (await sceneOf(page)).view).toEqual(view);
    await done(page, "convergence");
    expect(String((await saved(study, "SVG")).bytes)).toContain("Time (s)");
  });

  it("sweeps, marks gaps, overlays a formula and loads the point that is clicked", async () => {
    const page = await open(annulus, undefined);
    await openTab(page, "Studies");
    await page.getByRole("button", { name: /^Sweep/ }).click();
    await type(page, "Points", "11");
    await type(page, "To", "1.1");
    await type(page, "Formula to overlay", "2pi/log(1/x)");
    await page.getByRole("alert").getByText('"x" is not a parameter').waitFor();
    await type(page, "Formula to overlay", "2pi/log(1/r)");
    await page.getByText("No value at 2 points").waitFor();
    await done(page, "sweep");

    const plot = page.locator("arccap-sweep-study arccap-plot");
    await page.mouse.move(...(await plotPixel(plot, 0.8)));
    expect(await plot.locator(".tip").innerText()).toMatch(
      /r = 0\.8\s+28\.15759303\d+ ±.*\s+Formula 28\.157593/,
    );
    await page.mouse.click(...(await plotPixel(plot, 0.8)));
    await eventually(() => solved(page)).toBeCloseTo(ring(0.8), 10);
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("Enter");
    await eventually(() => solved(page)).toBeCloseTo(ring(0.7), 10);
    await eventually(() => sceneOf(page)).toMatchObject({
      parameters: { r: { value: 0.7 } },
      sweep: { parameter: "r", count: 11, to: 1.1, overlay: "2pi/log(1/r)" },
      view: { study: "sweep" },
    });
    const rows = await savedRows(page.locator("arccap-sweep-study"));
    expect(rows.map(([, value]) => value === "")).toEqual([...Array(10).fill(false), true, true]);
    expect(await axeViolations(page)).toEqual([]);
  });

  it("fills in a long sweep, and stops it when asked", async () => {
    const sweep = { parameter: "s", count: 1000 };
    const options = { method: "trapezoid", nodesPerCurve: 8192 };
    const page = await open({ ...lens, sweep, options }, { study: "sweep" });
    const study = page.locator("arccap-sweep-study");
    await study.getByText(/^\d+ values of s, with/).waitFor();
    expect(await study.locator("progress").evaluate(({ value }) => value)).toBeGreaterThan(0);
    await study.getByRole("button", { name: "Cancel" }).click();
    await done(page, "sweep", "cancelled");
    expect((await savedRows(study)).length).toBeLessThan(1000);
    await study.getByRole("button", { name: "Run again" }).click();
    await done(page, "sweep", "running");
  });

  it("draws the lens between its bounds, and explains a scene that has none", async () => {
    const page = await open(lens, { study: "bounds" });
    await done(page, "bounds");
    const study = page.locator("arccap-bounds-study");
    expect(await study.getByText("Disk 28.1575930390").count()).toBe(2);
    expect(await study.getByText("Segment 7.36022272382").count()).toBe(2);
    await page.mouse.click(...(await plotPixel(study.locator("arccap-plot").first(), 0.8)));
    await study.getByRole("row", { name: "Upper bound 28.1575930390" }).waitFor();
    await study.getByRole("row", { name: /^Capacity 28\.15759303/ }).waitFor();

    await page.goto(
      site.url(linkTo({ ...caseNamed("paper-m2").scene, view: { study: "bounds" } })),
    );
    await study.getByText("one plate in a disk, but this scene has 2 plates").waitFor();
  });

  it("deforms the crescent under a dragged point, while its digits stand still", async () => {
    const page = await open(caseNamed("paper-crescent").scene, { study: "mobius" });
    await done(page, "mobius");
    const study = page.locator("arccap-mobius-study");
    const pad = study.locator("arccap-pad");
    const plate = pad.locator("svg > path").nth(2);
    const before = await plate.getAttribute("d");
    await page.mouse.move(...(await padPixel(pad, [0, 0])));
    await page.mouse.down();
    await page.mouse.move(...(await padPixel(pad, [0.5, -0.3])), { steps: 3 });
    await eventually(() => plate.getAttribute("d")).not.toBe(before);
    expect(await study.locator('.value[data-status="solved"]').innerText()).toBe("6.04491814195");
    await page.mouse.up();
    await eventually(async () => (await sceneOf(page)).mobius).toEqual([0.5, -0.3]);
    expect(await solved(page)).toBeCloseTo(6.044918141954128, 11);

    await study.getByRole("button", { name: "Trapezoid" }).click();
    await study.getByText(/^Trapezoid rule\. .* within the error estimates/).waitFor();
    await done(page, "mobius");
    expect(await study.locator("tbody tr").count()).toBe(6);
    expect(await axeViolations(page)).toEqual([]);
  });

  it("moves a point in the domain and in the image together", async () => {
    const scene = { ...annulus, boundary: { circle: { center: [0, 0], radius: 2 } } };
    const page = await open(scene, { study: "map" });
    await done(page, "map");
    const pads = page.locator("arccap-map-study arccap-pad");
    const points = () => pads.evaluateAll((both) => both.flatMap((pad) => pad.point));
    const near = (numbers, digits) => numbers.map((number) => expect.closeTo(number, digits));
    await page.mouse.move(...(await padPixel(pads.first(), [1.2, -0.6])));
    await eventually(points).toEqual(near([1.2, -0.6, 0.6, -0.3], 1));
    await page.mouse.move(...(await padPixel(pads.last(), [-0.5, 0.5])));
    await eventually(points).toEqual(near([-1, 1, -0.5, 0.5], 1));
    const [x, y, u, v] = await points();
    expect([x, y]).toEqual(near([2 * u, 2 * v], 10));
    await pads.last().getByRole("application").press("ArrowRight");
    await eventually(async () => (await points())[0]).toBeGreaterThan(x);
    expect(await axeViolations(page)).toEqual([]);
  });

  it("works under a finger, on a copy of a scene that is not in the unit disk", async () => {
    const page = await open(caseNamed("paper-m1").scene, { study: "mobius" }, PHONE);
    await done(page, "mobius");
    const pad = page.locator("arccap-pad");
    await swipe(page, [await padPixel(pad, [0, 0]), await padPixel(pad, [0.4, 0])]);
    await eventually(async () => (await sceneOf(page)).view.a).toEqual([0.4, 0]);
    expect((await sceneOf(page)).mobius).toBeUndefined();
    expect(await page.locator('arccap-mobius-study .value[data-status="solved"]').innerText()).toBe(
      "5.59754566370",
    );
  });
});

it("runs each study in a figure on another origin, under a strict policy", async () => {
  const origin = new URL(site.url()).origin;
  const policy = `default-src 'none'; script-src ${origin} 'wasm-unsafe-eval'; worker-src blob:`;
  const figure = inline(annulus, 'panels="sweep convergence verify bounds mobius map"');
  const page = await host(figure, { headers: { "content-security-policy": policy } });
  await done(page, "sweep");
  await page.mouse.click(...(await plotPixel(page.locator("arccap-plot"), 0.9)));
  expect((await next(page, "change")).parameters.r.value).toBe(0.9);

  const tabs = {
    convergence: "Convergence",
    verify: "Verify",
    bounds: "Bounds",
    mobius: "Möbius",
    map: "Conformal map",
  };
  for (const [study, tab] of Object.entries(tabs)) {
    await button(page, tab).click();
    await done(page, study);
    const { bytes } = await saved(page.locator("arccap-studies"), "SVG");
    expect(String(bytes)).toContain(ring(0.9).toFixed(12).slice(0, 10));
  }
});
