import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

export const web = fileURLToPath(new URL("..", import.meta.url));

/** The scripts that keep their names from release to release, and their sources. */
export const classicScripts = {
  "arccap-figure": "src/figure/index.ts",
  embed: "src/figure/embed.ts",
};

/**
 * Importing a module of the library does nothing by itself. Unless the bundler is told so, one name
 * from an entry point brings all of that entry point's modules into the first visit.
 */
const treeshake = { moduleSideEffects: [{ test: /[\\/]wasm[\\/]src[\\/]/, sideEffects: false }] };

export const shared = defineConfig({
  root: web,
  base: "./",
  cacheDir: join(web, "../node_modules/.vite/site"),
  resolve: { alias: { "@lib": join(web, "../wasm/src") } },
  // A module worker does not start from a blob in a sandboxed frame.
  worker: { format: "iife", rolldownOptions: { treeshake } },
  build: {
    outDir: resolve(process.env.ARCCAP_SITE ?? join(web, "../dist/site")),
    // The first browsers with both WebAssembly SIMD and exceptions.
    target: ["chrome100", "firefox100", "safari16.4"],
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    rolldownOptions: { treeshake, checks: { pluginTimings: false } },
  },
});
