// A queue of requests over a few workers, which are started on demand and replaced when they die.
import { methodOf, needsFullCore } from "../engine/settings.ts";
import type { PlainOptions, Progress } from "../engine/types.ts";
import { ArccapError } from "../error.ts";
import type { Scene } from "../scene/types.ts";
import { WorkerClient } from "./client.ts";
import type { Reply, Request, Spawn } from "./protocol.ts";
import type { Input, Kind, Output } from "./requests.ts";

/** How long an aborted request may run on before its worker, which is dear to replace, is ended. */
const GRACE_MS = 200;
/** The least that a request waits for the worker that holds its solution, before another solves anew. */
const PATIENCE_MS = 400;
/** How long the workers outlive their last request and their last kept solution. */
const LINGER_MS = 3000;

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Waits for another worker to start rather than take one that holds a solution. */
  readonly aside?: boolean;
}

/** A solution that stays in a worker. It is solved on first use, and again if that worker is lost. */
export interface KeptSolution {
  readonly scene: Scene;
  readonly options: PlainOptions;
  /** Goes ahead of plain requests, since a person is usually waiting for it. */
  run<K extends Kind>(kind: K, input: Input<K>, options?: RunOptions): Promise<Output<K>>;
  /** Frees the solution once the requests already made on it have been answered. */
  dispose(): void;
}

interface Job {
  readonly request: Request;
  readonly onProgress?: (progress: Progress) => void;
  resolve(output: unknown): void;
  reject(reason: unknown): void;
  readonly aside?: boolean;
  /** How long to wait for a busy holder: solving anew takes as long as it did the first time. */
  readonly wait: number;
  full: boolean;
  settled?: boolean;
  retried?: boolean;
  /** Set once it has begun to wait for a busy holder of its solution. */
  patience?: ReturnType<typeof setTimeout>;
  impatient?: boolean;
}

interface Slot {
  readonly client: WorkerClient;
  job?: Job;
  grace?: ReturnType<typeof setTimeout>;
}

/** A timer that does not keep Node alive. */
function later(action: () => void, delay: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(action, delay);
  timer.unref?.();
  return timer;
}

export class Pool {
  private slots: Slot[] = [];
  private queue: Job[] = [];
  private lastKey = 0;
  /** Once finite elements have been asked for, every new worker has them. */
  private full = false;
  private linger?: ReturnType<typeof setTimeout>;

  /** Plain requests use `size` workers at most; one more may start for kept solutions. */
  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  /** An abort rejects at once, with the signal's reason. */
  run<K extends Kind>(kind: K, input: Input<K>, options: RunOptions = {}): Promise<Output<K>> {
    return this.submit({ type: "request", kind, input }, options) as Promise<Output<K>>;
  }

  keep(scene: Scene, options: PlainOptions = {}): KeptSolution {
    const subject = { key: ++this.lastKey, scene, options };
    let pending = 0;
    let disposed = false;
    let cost: number | undefined;
    const releaseIfDone = () => {
      if (!disposed || pending > 0) return;
      for (const { client } of this.slots) client.release(subject.key);
      this.dispatch();
    };
    return {
      scene,
      options,
      run: async <K extends Kind>(kind: K, input: Input<K>, watch: RunOptions = {}) => {
        pending++;
        const began = performance.now();
        try {
          const output = await this.submit({ type: "request", kind, input, subject }, watch, cost);
          cost ??= performance.now() - began;
          return output as Output<K>;
        } finally {
          pending--;
          releaseIfDone();
        }
      },
      dispose: () => {
        disposed = true;
        releaseIfDone();
      },
    };
  }

  private submit(
    request: Request,
    { signal, onProgress, aside }: RunOptions,
    cost = 0,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abort = () => this.abandon(job, signal?.reason);
      const settling = (settle: (value: unknown) => void) => (value: unknown) => {
        job.settled = true;
        clearTimeout(job.patience);
        signal?.removeEventListener("abort", abort);
        settle(value);
      };
      const job: Job = {
        request,
        onProgress,
        aside,
        wait: Math.max(cost, PATIENCE_MS),
        resolve: settling(resolve),
        reject: settling(reject),
        full: needsFullCore(methodOf(request.subject?.scene.options, request.subject?.options)),
      };
      signal?.addEventListener("abort", abort);
      const rank = this.rankOf(job);
      const place = rank > 0 ? this.queue.findIndex((other) => this.rankOf(other) < rank) : -1;
      this.queue.splice(place < 0 ? this.queue.length : place, 0, job);
      this.dispatch();
    });
  }

  /** A question to a solution that a worker holds goes first, then solves to keep, then the rest. */
  private rankOf({ request: { subject } }: Job): number {
    if (!subject) return 0;
    return this.slots.some(({ client }) => client.keys.has(subject.key)) ? 2 : 1;
  }

  private abandon(job: Job, reason: unknown): void {
    job.reject(reason);
    const slot = this.slots.find((other) => other.job === job);
    if (slot) {
      slot.client.interrupt();
      slot.grace = later(() => {
        this.remove(slot);
        this.dispatch();
      }, GRACE_MS);
    }
    // Not at once: the same signal may be about to abort the rest of the queue.
    queueMicrotask(() => this.dispatch());
  }

  /** Starts every job that can start, and workers for those that cannot. */
  private dispatch(): void {
    let starting = this.slots.filter(({ client }) => !client.started).length;
    this.queue = this.queue.filter((job) => {
      if (job.settled) return false;
      const able = this.slots.filter(({ client }) => client.started && (client.full || !job.full));
      const key = job.request.subject?.key;
      const holders = able.filter(({ client }) => key !== undefined && client.keys.has(key));
      const idleHolder = holders.find((slot) => !slot.job);
      if (!idleHolder && this.waitsFor(job, holders)) return true;
      const plain = this.slots.filter((slot) => slot.job && !slot.job.request.subject).length;
      if (key === undefined && plain >= this.size) return true;

      // Others are spared where possible: a long job there would hold up their solutions.
      const idle = able.filter((slot) => !slot.job);
      const free = idle.find(({ client }) => client.keys.size === 0);
      const patient = job.aside && (starting > 0 || this.slots.length < this.size);
      const slot = idleHolder ?? free ?? (patient ? undefined : idle[0]);
      if (slot) this.start(job, slot);
      else if (starting > 0) starting--;
      else this.grow(job);
      return !slot;
    });
    this.restIfIdle();
  }

  private waitsFor(job: Job, holders: Slot[]): boolean {
    if (holders.length === 0) return false;
    job.patience ??= later(() => {
      job.impatient = true;
      this.dispatch();
    }, job.wait);
    const subject = job.request.subject;
    return !job.impatient || holders.some((slot) => slot.job?.request.subject === subject);
  }

  private start(job: Job, slot: Slot): void {
    try {
      slot.client.send(job.request);
      slot.job = job;
    } catch {
      job.reject(new ArccapError("syntax", "A scene and its options must be plain JSON data."));
    }
  }

  private grow(job: Job): void {
    this.full ||= job.full;
    const urgent = job.request.subject !== undefined;
    const limit = this.size + (urgent && this.slots.every((s) => !s.job?.request.subject) ? 1 : 0);
    if (this.slots.length >= limit) {
      // An idle worker that this job did not take has only the panel method.
      const useless = this.slots.find((slot) => slot.client.started && !slot.job);
      if (!useless) return;
      this.remove(useless);
    }
    const slot: Slot = {
      client: new WorkerClient(this.spawn, this.full, {
        ready: () => this.dispatch(),
        progress: (progress) => this.report(slot.job, progress),
        replied: (reply) => this.finish(slot, reply),
        died: (reason) => this.bury(slot, reason),
      }),
    };
    this.slots.push(slot);
  }

  private report(job: Job | undefined, progress: Progress): void {
    if (!job || job.settled) return;
    try {
      job.onProgress?.(progress);
    } catch (error) {
      this.abandon(job, error);
    }
  }

  private finish(slot: Slot, reply: Reply): void {
    const { job } = slot;
    if (!job) return;
    slot.job = undefined;
    clearTimeout(slot.grace);
    if (reply.type === "done") job.resolve(reply.output);
    else if (reply.type === "refused") job.reject(ArccapError.from(reply.refusal));
    else if (reply.type === "needs-full") {
      job.full = true;
      this.queue.unshift(job);
    } else {
      job.reject(new Error(`The solver failed: ${reply.message}`));
      this.remove(slot);
    }
    // A result is usually followed by a request for its picture, which only this worker can answer.
    if (job.request.subject && this.queue.length > 0) later(() => this.dispatch(), 0);
    else this.dispatch();
  }

  private bury(slot: Slot, reason: string): void {
    this.remove(slot);
    const { job, client } = slot;
    if (job && !job.retried) {
      job.retried = true;
      this.queue.unshift(job);
    } else if (job) job.reject(new Error(`The solver stopped twice: ${reason}.`));
    else if (!client.started) {
      // Fail those that no running worker can serve, or starting would be tried for ever.
      this.full = false;
      const others = this.slots.filter((other) => other.client.started);
      for (const waiting of this.queue) {
        if (others.some((other) => other.client.full || !waiting.full)) continue;
        waiting.reject(new Error(`The solver could not start: ${reason}.`));
      }
      if (others.some((other) => other.job)) return;
    }
    this.dispatch();
  }

  private remove(slot: Slot): void {
    clearTimeout(slot.grace);
    slot.client.end();
    this.slots = this.slots.filter((other) => other !== slot);
  }

  private restIfIdle(): void {
    const wanted = this.queue.length > 0 || this.slots.some(({ job }) => job && !job.settled);
    for (const { client } of this.slots) client.hold(wanted);
    clearTimeout(this.linger);
    if (wanted || this.slots.length === 0 || this.slots.some((s) => s.client.keys.size > 0)) return;
    this.linger = later(() => {
      for (const slot of this.slots) this.remove(slot);
    }, LINGER_MS);
  }
}
