// One worker, from the side that sends it requests.
import type { Progress } from "../engine/types.ts";
import type { FromWorker, Port, Reply, Request, Spawn } from "./protocol.ts";

export interface ClientListener {
  ready(): void;
  progress(progress: Progress): void;
  replied(reply: Reply): void;
  /** The worker could not start, or stopped by itself. Nothing more is heard from it. */
  died(reason: string): void;
}

export class WorkerClient {
  /** The subjects whose solutions the worker may hold. */
  readonly keys = new Set<number>();
  private port?: Port;
  private greeted = false;
  private ended = false;

  constructor(
    spawn: Spawn,
    readonly full: boolean,
    private readonly listener: ClientListener,
  ) {
    const died = (reason: string) => {
      if (this.ended) return;
      this.end();
      listener.died(reason);
    };
    spawn({ message: (message) => this.receive(message), died }, full).then(
      (port) => {
        if (this.ended) return port.terminate();
        this.port = port;
        if (this.greeted) listener.ready();
      },
      (error) => died(error instanceof Error ? error.message : String(error)),
    );
  }

  get started(): boolean {
    return this.greeted && this.port !== undefined;
  }

  /** Throws if the request holds something that cannot be copied to a worker. */
  send(request: Request): void {
    this.port?.post(request);
    if (request.subject) this.keys.add(request.subject.key);
  }

  release(key: number): void {
    if (this.keys.delete(key)) this.port?.post({ type: "release", key });
  }

  /** Whether the worker keeps a Node process alive. */
  hold(held: boolean): void {
    this.port?.hold?.(held);
  }

  interrupt(): void {
    this.port?.interrupt?.();
  }

  end(): void {
    this.ended = true;
    this.port?.terminate();
  }

  private receive(message: FromWorker): void {
    if (this.ended) return;
    if (message.type === "progress") this.listener.progress(message.progress);
    else if (message.type !== "ready") this.listener.replied(message);
    else {
      this.greeted = true;
      if (this.port) this.listener.ready();
    }
  }
}
