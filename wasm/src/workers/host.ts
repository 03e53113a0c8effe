// The worker's side of the protocol.

import type { Engine } from "../engine/engine.ts";
import { methodOf } from "../engine/settings.ts";
import type { CoreSolution } from "../engine/solution.ts";
import { buffersToMove } from "../engine/transfer.ts";
import type { PlainOptions } from "../engine/types.ts";
import { ArccapError } from "../error.ts";
import type { Method } from "../scene/types.ts";
import type {
  FromWorker,
  Handlers,
  Reply,
  Request,
  RequestContext,
  Task,
  ToWorker,
} from "./protocol.ts";

/** Gives nothing in a worker that was built without the method. */
export type EngineLoader = (method: Method) => Promise<Engine | undefined>;
type Post = (message: FromWorker, transfer?: ArrayBuffer[]) => void;

class NeedsFull extends Error {}

export class Host {
  /** By subject, then by the options that make a companion. */
  private readonly kept = new Map<number, Map<string, CoreSolution>>();
  private running = new AbortController();

  constructor(
    private readonly handlers: Handlers,
    private readonly loadEngine: EngineLoader,
    private readonly post: Post,
  ) {}

  async receive(message: ToWorker): Promise<void> {
    if (message.type === "release") return this.release(message.key);
    const reply = await this.answer(message);
    this.post(reply, reply.type === "done" ? buffersToMove(reply.output) : []);
  }

  interrupt(): void {
    this.running.abort();
  }

  private release(key: number): void {
    for (const solution of this.kept.get(key)?.values() ?? []) solution.dispose();
    this.kept.delete(key);
  }

  private async answer(request: Request): Promise<Reply> {
    this.running = new AbortController();
    try {
      const handler = this.handlers[request.kind];
      if (!handler) throw new Error(`There is no request "${request.kind}".`);
      const output = await handler(request.input as never, this.contextOf(request));
      return { type: "done", output };
    } catch (error) {
      if (error instanceof NeedsFull) return { type: "needs-full" };
      if (error instanceof ArccapError) return { type: "refused", refusal: error.toJSON() };
      // Nobody waits for the answer to an interrupted request.
      if (this.running.signal.aborted) return { type: "done", output: undefined };
      return { type: "failed", message: error instanceof Error ? error.message : String(error) };
    }
  }

  private contextOf({ kind, subject }: Request): RequestContext {
    const context: RequestContext = {
      signal: this.running.signal,
      progress: (progress) => this.post({ type: "progress", progress }),
      engine: async (method = "panel") => {
        const engine = await this.loadEngine(method);
        if (!engine) throw new NeedsFull();
        return engine;
      },
      solution: async (companion?: PlainOptions) => {
        if (!subject) throw new Error(`The request "${kind}" needs a kept solution.`);
        const solutions = this.kept.get(subject.key) ?? new Map<string, CoreSolution>();
        this.kept.set(subject.key, solutions);
        const name = JSON.stringify(companion ?? null);
        const known = solutions.get(name);
        if (known) return known;

        const { options: _saved, ...bare } = subject.scene;
        const parameters = subject.options?.parameters;
        const task: Task = companion
          ? { scene: bare, options: { parameters, ...companion } }
          : subject;
        const engine = await context.engine(methodOf(task.scene?.options, task.options));
        const watch = { onProgress: context.progress, signal: context.signal };
        const solution = engine.solveField(task.scene, { ...task.options, ...watch });
        solutions.set(name, solution);
        return solution;
      },
    };
    return context;
  }
}

/** Answers requests in the Web Worker that calls it. */
export function serveWebWorker(handlers: Handlers, loadEngine: EngineLoader): void {
  const post: Post = (message, transfer) => self.postMessage(message, { transfer });
  const host = new Host(handlers, loadEngine, post);
  self.onmessage = ({ data }: MessageEvent<ToWorker>) => host.receive(data);
  post({ type: "ready" });
}
