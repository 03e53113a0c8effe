// The messages between a pool and its workers. A worker runs one request at a time.
import type { Engine } from "../engine/engine.ts";
import type { Solutions } from "../engine/solution.ts";
import type { PlainOptions, Progress } from "../engine/types.ts";
import type { Refusal } from "../error.ts";
import type { Method, Scene } from "../scene/types.ts";

/** A scene and the options to solve it with. */
export interface Task {
  readonly scene: Scene;
  readonly options?: PlainOptions;
}

/** What a request's handler can use. A request may be run twice, so it must have no side effects. */
export interface RequestContext extends Solutions {
  engine(method?: Method): Promise<Engine>;
  progress(progress: Progress): void;
  /** Fires only where requests run on the calling thread; a worker is ended instead. */
  readonly signal: AbortSignal;
}

export type Handlers = Readonly<Record<string, (input: never, context: RequestContext) => unknown>>;

export interface Request {
  readonly type: "request";
  readonly kind: string;
  readonly input: unknown;
  /** The worker keeps this task's solution under `key`, and solves it only if it has none. */
  readonly subject?: Task & { readonly key: number };
}

export type ToWorker = Request | { readonly type: "release"; readonly key: number };

/** The last message about a request. */
export type Reply =
  | { readonly type: "done"; readonly output: unknown }
  | { readonly type: "refused"; readonly refusal: Refusal }
  /** After anything unforeseen the module's memory cannot be trusted, so the worker is replaced. */
  | { readonly type: "failed"; readonly message: string }
  | { readonly type: "needs-full" };

export type FromWorker =
  Reply | { readonly type: "ready" } | { readonly type: "progress"; readonly progress: Progress };

/** A worker of any platform, as a pool sees it. */
export interface Port {
  post(message: ToWorker): void;
  terminate(): void;
  /** Whether the worker keeps the process alive. */
  hold?(held: boolean): void;
  /** Stops the running request at its next progress report. */
  interrupt?(): void;
}

export interface PortListener {
  message(message: FromWorker): void;
  died(reason: string): void;
}

/** Starts a worker; `full` says that it must have all three methods. */
export type Spawn = (listener: PortListener, full: boolean) => Promise<Port>;

/** A Web Worker as a port. */
export function portOf(worker: Worker, listener: PortListener): Port {
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => listener.message(data);
  worker.onmessageerror = () => listener.died("its reply could not be read");
  worker.onerror = (event) => {
    event.preventDefault();
    listener.died(event.message || "the browser did not let a worker run");
  };
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
}
