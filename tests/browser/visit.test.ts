// What a visit moves, and the visits after it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { allowErrors, useSite, WIDE } from "./support/browser.ts";
import { SITE, serve } from "./support/site.ts";

const site = useSite();
const solved = (page) => page.locator('arccap-result[data-status="solved"]').first().waitFor();
const WITH_SERVICE_WORKERS = { ...WIDE, serviceWorkers: "allow" };

test("a first visit moves at most 400 kB before its result, all from its own origin", async () => {
  const page = await site.newPage();
  const asked = [];
  page.context().on("request", (request) => asked.push(request.url()));
  await page.addInitScript(() => {
    const Plain = Worker;
    window.Worker = class extends Plain {
      constructor(...given) {
        super(...given);
        this.addEventListener("message", ({ data }) => {
          if (data.type !== "done") return;
          const entries = performance.getEntries().filter((entry) => entry.name.startsWith("http"));
          window.moved ??= entries.reduce((sum, entry) => sum + entry.transferSize, 0);
        });
      }
    };
  });
  await page.goto(site.url());
  await solved(page);
  expect(await page.evaluate("moved")).toBeGreaterThan(100_000);
  expect(await page.evaluate("moved")).toBeLessThanOrEqual(400_000);

  await page.locator('arccap-field[data-quality="sharp"]').waitFor();
  for (const other of ["help.html", "lesson.html", "embed.html#example=lens", "paper.html"]) {
    await page.goto(site.url(other));
    if (/lesson|embed/.test(other)) await page.locator("arccap-stage").first().waitFor();
  }
  const { origin } = new URL(site.url());
  expect(asked.filter((url) => !url.startsWith("data:") && new URL(url).origin !== origin)).toEqual(
    [],
  );
});

test("after one visit the app works offline, and it picks up a new release", async () => {
  const pages = {};
  const server = await serve(SITE, { base: "/arccap/", pages });
  onTestFinished(server.close);
  const page = await site.open(server.url, WITH_SERVICE_WORKERS);
  allowErrors(page, /ERR_CONNECTION_REFUSED|ERR_FAILED/);
  await solved(page);
  await page.waitForFunction("navigator.serviceWorker.controller");
  const [first] = await page.evaluate("caches.keys()");

  const built = (name) => readFileSync(join(SITE, name), "utf8");
  pages["index.html"] = built("index.html").replace("<html", "<html data-release='next'");
  pages["service-worker.js"] = built("service-worker.js").replace(first.split(" ").at(-1), "next");
  const release = () => page.locator("html").getAttribute("data-release");
  await page.reload();
  expect(await release()).toBe("next");
  const takenOver = async () => {
    const { installing, waiting, active } = await navigator.serviceWorker.getRegistration();
    const stored = (await caches.keys()).some((name) => name.endsWith(" next"));
    return stored && !installing && !waiting && active.state === "activated";
  };
  await expect.poll(() => page.evaluate(takenOver), { timeout: 60_000 }).toBe(true);

  await server.close();
  await page.reload();
  await solved(page);
  expect(await release()).toBe("next");
  // Neither this page nor the full module has been asked for before.
  await page.goto(`${server.url}embed.html`);
  const method = await page.locator("arccap-figure").evaluate((figure) => {
    const [boundary, plate] = [1, 0.5].map((radius) => ({ circle: { center: [0, 0], radius } }));
    figure.scene = { version: 1, boundary, plates: [plate], options: { method: "fem", degree: 2 } };
    return new Promise((resolve) => {
      figure.addEventListener("result", ({ detail }) => resolve(detail.method));
      figure.addEventListener("error", ({ detail }) => resolve(detail.message));
    });
  });
  expect(method).toBe("fem");
});
