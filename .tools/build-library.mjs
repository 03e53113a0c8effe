// Builds dist/lib: one module and one declaration file for each source module. Nothing is bundled,
// so that the worker finds its neighbours, and a user's bundler keeps only what the user imports.
import { chmodSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { main, root } from "./shell.mjs";

const sources = join(root, "wasm/src");
const output = join(root, "dist/lib");
const entries = ["index.ts", "cli/main.ts", "workers/library-worker.ts"];
const copied = {
  "engine/generated/core.mjs": "engine/generated/core.mjs",
  "engine/generated/core-full.mjs": "engine/generated/core-full.mjs",
  "scene/scene.schema.json": "scene.schema.json",
};

await main(async () => {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
  const program = ts.createProgram(
    entries.map((entry) => join(sources, entry)),
    {
      ...options,
      types: ["node"],
      typeRoots: [join(root, "node_modules/@types")],
      noEmit: false,
      // `npm run lint` checks the types.
      noCheck: true,
      declaration: true,
      rewriteRelativeImportExtensions: true,
      rootDir: sources,
      outDir: output,
    },
  );
  rmSync(output, { recursive: true, force: true });
  const { diagnostics } = program.emit(undefined, (path, text) => {
    // The compiler rewrites the endings in modules only, and older ones need it in declarations.
    ts.sys.writeFile(
      path,
      path.endsWith(".d.ts") ? text.replace(/("\.[^"]*)\.ts"/g, '$1.js"') : text,
    );
  });
  const faults = [...program.getSyntacticDiagnostics(), ...diagnostics];
  if (faults.length > 0) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost({})));
  for (const [from, to] of Object.entries(copied)) cpSync(join(sources, from), join(output, to));
  chmodSync(join(output, "cli/main.js"), 0o755);
  console.error(`Built the library in ${output}`);
});
