// Builds the core, then hands its arguments to tests/audit/run.ts and ends with its status.
import { spawnSync } from "node:child_process";
import { ensureNpmPackages } from "./setup.mjs";
import { main, root, runNode } from "./shell.mjs";

await main(async () => {
  await ensureNpmPackages();
  await runNode(".tools/build-core.mjs");
  const args = ["--import", "tsx", "tests/audit/run.ts", ...process.argv.slice(2)];
  process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
});
