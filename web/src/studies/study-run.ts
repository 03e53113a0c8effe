import { ArccapError } from "@lib/entries/scene.ts";
import type { ReactiveController, ReactiveControllerHost } from "lit";

export interface Watch<Study> {
  /** Fires on a cancel, and when the study is no longer wanted, even if it is complete. */
  readonly signal: AbortSignal;
  readonly onUpdate: (study: Study) => void;
}

export type RunStatus = "waiting" | "running" | "done" | "cancelled" | "refused" | "failed";

/** A run of any study. */
export type AnyRun = Omit<StudyRun<unknown>, "follow">;

/** Keeps one study in step with its host's scene, and stops it when the host leaves the page. */
export class StudyRun<Study> implements ReactiveController {
  /** The newest there is. While `stale` it belongs to an earlier scene. */
  study?: Study;
  stale = false;
  status: RunStatus = "waiting";
  error?: Error;

  private key?: string;
  private control?: AbortController;
  private frame = 0;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  /** Starts afresh whenever `key` changes, but not before `paused` is false. */
  follow(key: string, paused: boolean, start: (watch: Watch<Study>) => Promise<Study>): void {
    if (key !== this.key) {
      this.key = key;
      this.control?.abort();
      this.status = "waiting";
      this.stale = true;
    }
    if (this.status === "waiting" && !paused) void this.run(start);
  }

  cancel(): void {
    if (this.status !== "running") return;
    this.control?.abort();
    this.status = "cancelled";
    this.host.requestUpdate();
  }

  retry(): void {
    if (this.status !== "cancelled" && this.status !== "failed") return;
    this.status = "waiting";
    this.host.requestUpdate();
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.control?.abort();
    this.key = undefined;
  }

  private async run(start: (watch: Watch<Study>) => Promise<Study>): Promise<void> {
    this.control = new AbortController();
    const { signal } = this.control;
    this.status = "running";
    this.error = undefined;
    const onUpdate = (study: Study) => {
      if (signal.aborted) return;
      this.study = study;
      this.stale = false;
      // Results may come faster than frames.
      cancelAnimationFrame(this.frame);
      this.frame = requestAnimationFrame(() => this.host.requestUpdate());
    };
    try {
      onUpdate(await start({ signal, onUpdate }));
      if (!signal.aborted) this.status = "done";
    } catch (error) {
      if (signal.aborted) return;
      this.study = undefined;
      this.error = error instanceof Error ? error : new Error(String(error));
      this.status = error instanceof ArccapError ? "refused" : "failed";
    }
    this.host.requestUpdate();
  }
}
