// Compiles the core to the two WebAssembly modules that the library imports.
//
// The modules are stamped with a hash of their sources. Where the stamp matches, here or in the
// folder named by ARCCAP_CORE_CACHE, nothing is compiled and no compiler is needed.
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { deflateRawSync } from "node:zlib";
import { build } from "./cmake.mjs";
import { ensureSystemPackages } from "./setup.mjs";
import { main, root } from "./shell.mjs";
import { hashOf } from "./sources.mjs";

const output = join(root, "wasm/src/engine/generated");
const modules = ["core", "core-full"];
const stampName = "sources.sha256";
const sources = [
  "core",
  "wasm/bindings",
  "CMakeLists.txt",
  "wasm/CMakeLists.txt",
  "wasm/emscripten.cmake",
  ".tools/build-core.mjs",
];

/**
 * @param {string} folder
 * @param {string} hash
 * @returns {boolean}
 */
function isCurrent(folder, hash) {
  const files = [stampName, ...modules.map((name) => `${name}.mjs`)];
  return (
    files.every((name) => fs.existsSync(join(folder, name))) &&
    fs.readFileSync(join(folder, stampName), "utf8") === hash
  );
}

/**
 * One file that loads anywhere, with no request of its own. The binary is deflated before it is
 * written as text: base64 hides its repeats from gzip, which would cost a visitor half as much again.
 * @param {string} name
 * @returns {string}
 */
function packed(name) {
  const built = join(root, "build/wasm/wasm", name);
  const binary = deflateRawSync(fs.readFileSync(`${built}.wasm`), { level: 9, memLevel: 9 });
  return `import { inflateSync } from "fflate";
let module, exports, define;
${fs.readFileSync(`${built}.js`, "utf8")}
export default function createCore() {
  const text = atob("${binary.toString("base64")}");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return instantiate({ wasmBinary: inflateSync(bytes) });
}
`;
}

/**
 * Waits until no other run of this script, such as the dev server's, is building.
 * @returns {Promise<void>}
 */
async function takeLock() {
  const lock = join(root, "build/core.lock");
  fs.mkdirSync(join(root, "build"), { recursive: true });
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: "wx" });
      process.on("exit", () => fs.rmSync(lock, { force: true }));
      return;
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") throw error;
    }
    await sleep(500);
    try {
      process.kill(Number(fs.readFileSync(lock, "utf8")), 0);
    } catch (error) {
      const holderDied = /** @type {NodeJS.ErrnoException} */ (error).code === "ESRCH";
      if (holderDied) fs.rmSync(lock, { force: true });
    }
  }
}

await main(async () => {
  await takeLock();
  const hash = hashOf(sources);
  if (isCurrent(output, hash)) return;
  const cache = process.env.ARCCAP_CORE_CACHE;
  const cached = cache !== undefined && isCurrent(cache, hash);
  if (!cached) {
    await ensureSystemPackages("build");
    await build("wasm", modules);
  }
  for (const name of modules) {
    // Renamed into place, so that a running dev server never reads half a module.
    const partial = join(output, `${name}.partial.mjs`);
    fs.writeFileSync(partial, cached ? fs.readFileSync(join(cache, `${name}.mjs`)) : packed(name));
    fs.renameSync(partial, join(output, `${name}.mjs`));
  }
  fs.writeFileSync(join(output, stampName), hash);
});
