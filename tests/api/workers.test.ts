import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterEach, describe, expect, test, vi } from "vitest";
import { loadEngine } from "../../wasm/src/engine/load.ts";
import { ArccapError } from "../../wasm/src/error.ts";
import { libraryPool, spawnHere, withFallback } from "../../wasm/src/workers/library-pool.ts";
import { Pool } from "../../wasm/src/workers/pool.ts";
import { LiveSolver } from "../../web/src/solving/live-solver.ts";

vi.mock("../../web/src/solving/page-pool.ts", () => ({}));

const ring = (radius) => ({
  version: 1,
  boundary: { circle: { center: [0, 0], radius: 1 } },
  plates: [{ circle: { center: [0, 0], radius } }],
});
const capacityOf = (radius) => (2 * Math.PI) / Math.log(1 / radius);

/** A pool whose workers answer only when the test tells them to. */
function scripted(size = 2) {
  vi.useFakeTimers();
  const workers = [];
  const pool = new Pool(async (listener, full) => {
    const worker = {
      full,
      requests: [],
      released: [],
      ended: false,
      tell: listener.message,
      answer: (output) => listener.message({ type: "done", output }),
      die: () => listener.died("out of memory"),
    };
    workers.push(worker);
    listener.message({ type: "ready" });
    return {
      post: (m) => (m.type === "release" ? worker.released.push(m.key) : worker.requests.push(m)),
      terminate: () => {
        worker.ended = true;
      },
    };
  }, size);
  return { pool, workers };
}
const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

afterEach(() => vi.useRealTimers());

describe("a pool", () => {
  test.each([
    [2, [1, 1]],
    [1, [2]],
  ])("of %d keeps work aside from a solution's worker if it can", async (size, requests) => {
    const { pool, workers } = scripted(size);
    pool.keep(ring(0.5)).run("result", undefined);
    await pass();
    workers[0].answer("result");
    pool.run("solve", 1, { aside: true });
    await pass();
    expect(workers.map((worker) => worker.requests.length)).toEqual(requests);
  });

  test("queues requests over its workers, and ends them when idle", async () => {
    const { pool, workers } = scripted();
    const answers = Promise.all([1, 2, 3].map((n) => pool.run("solve", n)));
    await pass();
    expect(workers.map((worker) => worker.requests.length)).toEqual([1, 1]);
    workers[1].answer("b");
    workers[1].answer("c");
    workers[0].answer("a");
    expect(await answers).toEqual(["a", "b", "c"]);
    await pass(5000);
    expect(workers.map((worker) => worker.ended)).toEqual([true, true]);
  });

  test("rejects at once on an abort, and ends the worker only if it stays busy", async () => {
    const { pool, workers } = scripted(1);
    for (const answers of [true, false]) {
      const control = new AbortController();
      const runs = [1, 2].map((n) => pool.run("solve", n, control).catch((reason) => reason));
      await pass();
      control.abort("enough");
      expect(await Promise.all(runs)).toEqual(["enough", "enough"]);
      if (answers) workers[0].answer("late");
      await pass(500);
      expect(workers.map((worker) => worker.ended)).toEqual([!answers]);
    }
    expect(workers[0].requests.map((request) => request.input)).toEqual([1, 1]);
  });

  test("tries a request again when its worker dies, but only once", async () => {
    const { pool, workers } = scripted();
    const first = pool.run("solve", 1);
    await pass();
    workers[0].die();
    await pass();
    workers[1].answer("second try");
    expect(await first).toBe("second try");

    const second = pool.run("solve", 2).catch((error) => error.message);
    for (const k of [1, 2]) {
      await pass();
      workers[k].die();
    }
    expect(await second).toMatch(/stopped twice: out of memory/);
  });

  test("says so when no worker can start", async () => {
    const pool = new Pool(() => Promise.reject(new Error("forbidden")), 2);
    await expect(pool.run("solve", 1)).rejects.toThrow(/could not start: forbidden/);
  });

  test("moves a request that needs finite elements to a worker that has them", async () => {
    const { pool, workers } = scripted(1);
    const answer = pool.run("solve", 1);
    await pass();
    workers[0].tell({ type: "needs-full" });
    await pass();
    expect(workers.map(({ full, ended }) => [full, ended])).toEqual([
      [false, true],
      [true, false],
    ]);
    workers[1].answer("meshed");
    expect(await answer).toBe("meshed");
  });

  test("serves a kept solution while plain requests fill the pool, and releases it last", async () => {
    const { pool, workers } = scripted();
    for (const n of [1, 2, 3]) pool.run("solve", n);
    await pass();
    const kept = pool.keep(ring(0.5));
    const answers = Promise.all([kept.run("result"), kept.run("reading")]);
    kept.dispose();
    await pass();
    workers[2].answer("result");
    await pass();
    expect(workers[2].released).toEqual([]);
    workers[2].answer("values");
    expect(await answers).toEqual(["result", "values"]);
    expect(workers[2].released).toEqual([workers[2].requests[0].subject.key]);
    expect(workers.map((worker) => worker.requests.length)).toEqual([1, 1, 2]);
  });

  test("draws a solution before its worker goes on to the next figure's", async () => {
    const { pool, workers } = scripted(1);
    for (const radius of [0.1, 0.2]) {
      const kept = pool.keep(ring(radius));
      kept.run("result").then(() => kept.run("picture"));
      await pass();
    }
    for (let k = 0; k < 3; k++) {
      await pass(1);
      workers[0].answer("done");
    }
    await pass(1);
    expect(workers[0].requests.map((r) => r.kind)).toEqual([
      "result",
      "picture",
      "result",
      "picture",
    ]);
  });

  test("solves a kept scene again elsewhere when its worker is taken by a long request", async () => {
    const { pool, workers } = scripted();
    const kept = pool.keep(ring(0.5));
    kept.run("result");
    await pass();
    workers[0].answer("result");
    pool.run("solve", "long");
    kept.run("reading");
    await pass(100);
    expect(workers).toHaveLength(1);
    await pass(500);
    expect(workers[1].requests[0].subject.scene).toBe(kept.scene);
  });
});

describe("a live solver", () => {
  const radii = (worker) => worker.requests.map((r) => r.subject.scene.plates[0].circle.radius);

  test("solves only the newest request, roughly in a drag and fully on release", async () => {
    const { pool, workers } = scripted();
    const solver = new LiveSolver(pool);
    for (const radius of [0.1, 0.2, 0.3]) solver.request(ring(radius), { draft: true });
    await pass();
    workers[0].answer({ value: 1 });
    await pass();
    expect(solver.state).toMatchObject({ status: "solving", stale: true, result: { value: 1 } });
    workers[0].answer({ value: 3 });
    await pass();
    expect(solver.state).toMatchObject({ status: "solved", stale: false, draft: true });
    solver.request(ring(0.3));
    workers[0].answer({ value: 3.14 });
    await pass();
    solver.request({ ...ring(0.3), title: "Moved", view: { span: 3 } });
    expect(solver.state).toMatchObject({ status: "solved", draft: false, result: { value: 3.14 } });
    expect(radii(workers[0])).toEqual([0.1, 0.3, 0.3]);
    expect(workers[0].requests.map((r) => r.subject.scene.options?.tolerance)).toEqual([
      1e-6,
      1e-6,
      undefined,
    ]);
    expect(workers[0].released).toHaveLength(2);
  });

  test("rests between the drafts of a heavy scene, but not before the full solve", async () => {
    const { pool, workers } = scripted();
    const solver = new LiveSolver(pool);
    solver.request(ring(0.1));
    await pass();
    workers[0].answer({ value: 1, unknowns: 5000 });
    await pass();
    for (const radius of [0.2, 0.3]) solver.request(ring(radius), { draft: true });
    await pass(10);
    workers[0].answer({ value: 2 });
    await pass(10);
    solver.request(ring(0.4), { draft: true });
    expect(radii(workers[0])).toEqual([0.1, 0.2]);
    await pass(20);
    workers[0].answer({ value: 4 });
    await pass();
    solver.request(ring(0.4));
    expect(radii(workers[0])).toEqual([0.1, 0.2, 0.4, 0.4]);
    expect(workers[0].requests[2].subject.scene.options.tolerance).toBe(1e-4);
  });

  test("shows a long solve's progress, and drops it for a newer request", async () => {
    const { pool, workers } = scripted();
    const solver = new LiveSolver(pool);
    solver.request(ring(0.1));
    await pass(10);
    workers[0].tell({ type: "progress", progress: { stage: "Solving", fraction: 0.4 } });
    expect(solver.state.progress).toBeUndefined();
    await pass(400);
    expect(solver.state.progress.fraction).toBe(0.4);
    solver.request(ring(0.2));
    await pass(1);
    workers[1].answer({ value: 2 });
    await pass(300);
    expect(solver.state).toMatchObject({
      status: "solved",
      result: { value: 2 },
      progress: undefined,
    });
    expect(workers[0].ended).toBe(true);
  });

  test("keeps the last result, marked stale, through a refusal and a cancel", async () => {
    const { pool, workers } = scripted();
    const solver = new LiveSolver(pool);
    solver.request(ring(0.5));
    await pass();
    workers[0].answer({ value: 5 });
    await pass();
    solver.request(ring(2));
    workers[0].tell({
      type: "refused",
      refusal: { code: "geometry", message: "Outside", path: "" },
    });
    await pass();
    expect(solver.state).toMatchObject({ status: "refused", stale: true, result: { value: 5 } });
    expect(solver.state.error).toBeInstanceOf(ArccapError);
    solver.request(ring(0.6));
    solver.cancel();
    expect(solver.state).toMatchObject({ status: "cancelled", stale: true, error: undefined });
    solver.request(ring(0.5));
    expect(solver.state).toMatchObject({ status: "solved", stale: false });
    expect(radii(workers[0])).toEqual([0.5, 2, 0.6]);
  });
});

describe("the library's workers", () => {
  test("solve, report progress and rebuild refusals, off the calling thread", async () => {
    const here = vi.spyOn(await loadEngine(), "solveField");
    const onProgress = vi.fn();
    const result = await libraryPool().run("solve", { scene: ring(0.5) }, { onProgress });
    expect(result.value).toBeCloseTo(capacityOf(0.5), 11);
    expect(onProgress).toHaveBeenCalled();
    const refusal = await libraryPool()
      .run("solve", { scene: ring(2) })
      .catch((error) => error);
    expect(refusal).toBeInstanceOf(ArccapError);
    expect(refusal).toMatchObject({ code: "geometry", path: "plates[0]" });
    expect(here).not.toHaveBeenCalled();
  });

  test("fall back to the calling thread, where an abort still stops a solve", async () => {
    const refused = async (listener) => {
      setTimeout(listener.died, 0, "blocked");
      return { terminate() {} };
    };
    const pool = new Pool(withFallback(refused, spawnHere), 1);
    const control = new AbortController();
    const onProgress = vi.fn(() => control.abort("enough"));
    const aborted = pool.run("solve", { scene: ring(0.5) }, { signal: control.signal, onProgress });
    await expect(aborted).rejects.toBe("enough");
    expect(onProgress).toHaveBeenCalledOnce();
    const { potential } = await pool.keep(ring(0.25)).run("reading", [0.5, 0]);
    expect(potential).toBeCloseTo(0.5, 7);
  });

  test("keep Node alive while they work, and no longer", async () => {
    const source = new URL("../../wasm/src/workers/library-pool.ts", import.meta.url);
    const script = `const { libraryPool } = await import("${source}");
      const kept = libraryPool().keep(${JSON.stringify(ring(0.5))});
      console.log((await kept.run("result")).value);`;
    const flags = ["--import", "tsx", "--input-type=module", "--eval", script];
    const { stdout } = await promisify(execFile)(process.execPath, flags, { timeout: 50_000 });
    expect(Number(stdout)).toBeCloseTo(capacityOf(0.5), 11);
  }, 60_000);
});
