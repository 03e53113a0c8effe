// Writes docs/screenshot.png, the README's picture of a first visit. Build the site first.
import { fileURLToPath } from "node:url";
import { preview } from "vite";
import { launch } from "../tests/browser/support/chromium.mjs";

/** @param {string} path */
const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const server = await preview({
  configFile: fromRoot("web/vite.config.ts"),
  preview: { host: "127.0.0.1", port: 0 },
});
const browser = await launch();
try {
  const page = await browser.newPage({
    viewport: { width: 1200, height: 750 },
    deviceScaleFactor: 1.5,
    serviceWorkers: "block",
  });
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await page.locator('arccap-field[data-quality="sharp"]').waitFor({ state: "attached" });
  await page.locator('arccap-history[data-status="done"]').waitFor();
  await page.screenshot({ path: fromRoot("docs/screenshot.png") });
  console.error("Wrote docs/screenshot.png");
} finally {
  await browser.close();
  await server.close();
}
