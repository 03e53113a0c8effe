// Biome holds the layers of docs/architecture.md. This tries its rules on every pair of them.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const LAYERS = [
  "maths",
  "text",
  "formula",
  "scene",
  "link",
  "engine",
  "format",
  "files",
  "plot",
  "picture",
  "workers",
  "studies",
];
const TOP = ["cli", "entries"];

/** Lints each `[file, source]` under the project's rules, and gives the files that they refuse. */
function refused(files) {
  const folder = mkdtempSync(join(tmpdir(), "arccap-layers-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { overrides } = JSON.parse(readFileSync(join(root, "biome.json"), "utf8"));
  for (const [file, source] of [["biome.json", JSON.stringify({ overrides })], ...files]) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), source);
  }
  const biome = join(root, "node_modules/@biomejs/biome/bin/biome");
  const command = [biome, "lint", "--reporter=github", "--max-diagnostics=none"];
  const { stdout } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });
  const faults = stdout.matchAll(
    /^::error title=[^,]*noRestrictedImports,file=.*?((?:wasm|web)\/src[^,]*)/gm,
  );
  return [...faults].map(([, file]) => file).sort();
}

const FORMS = {
  value: (path) => `export { a } from "${path}";`,
  type: (path) => `import type { A } from "${path}"; export type B = A;`,
  later: (path) => `await import("${path}");`,
};

/** The import in each form, from files whose names begin with `stem`. */
const importing = (stem, path) =>
  Object.entries(FORMS).map(([form, source]) => [`${stem}-${form}.ts`, source(path)]);

function expectRefused(allowed, forbidden) {
  expect(refused([...allowed, ...forbidden])).toEqual(forbidden.map(([file]) => file).sort());
}

test("every folder of the library has a layer", () => {
  const folders = readdirSync(join(root, "wasm/src")).filter((name) => !name.includes("."));
  expect(folders.sort()).toEqual([...LAYERS, ...TOP].sort());
});

test("a layer may import those below it, and none above", () => {
  const allowed = [];
  const forbidden = [["wasm/src/limits.ts", FORMS.value("./scene/a.ts")]];
  for (const [i, from] of LAYERS.entries()) {
    for (const [j, to] of [...LAYERS, ...TOP].entries()) {
      (j > i ? forbidden : allowed).push(
        ...importing(`wasm/src/${from}/${to}`, `../${to}/a.ts`),
        ...importing(`wasm/src/${from}/inner/${to}`, `../../${to}/inner/a.ts`),
      );
    }
    forbidden.push(
      ...importing(`wasm/src/${from}/index`, "../index.ts"),
      ...importing(`wasm/src/${from}/alias`, "@lib/index.ts"),
    );
  }
  expectRefused(allowed, forbidden);
});

test("pages reach the library only through its entry points", () => {
  const allowed = ["@lib/entries/scene.ts", "@lib/engine/generated/core.mjs", "../edits/parts.ts"];
  const forbidden = ["@lib/scene/types.ts", "@lib/index.ts", "../../../wasm/src/scene/types.ts"];
  expectRefused(
    allowed.flatMap((path, k) => importing(`web/src/app/allowed${k}`, path)),
    forbidden.flatMap((path, k) => importing(`web/src/app/forbidden${k}`, path)),
  );
});
