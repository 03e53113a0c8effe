import { inPlainWords } from "@lib/entries/results.ts";
import type { Scene, View } from "@lib/entries/scene.ts";
import { type Report, withMinus } from "@lib/entries/studies.ts";
import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { setView } from "../edits/settings.ts";
import { exportButtons, exportStyles } from "../plots/exports.ts";
import "../plots/plot.ts";
import { controls } from "../ui/controls.ts";
import { emitEdit } from "../ui/element.ts";
import type { AnyRun, RunStatus } from "./study-run.ts";

/** The first of these that any run is in speaks for them all. */
const URGENCY: readonly RunStatus[] = ["refused", "failed", "running", "cancelled", "waiting"];

export const studyStyles = [
  controls,
  exportStyles,
  css`
    :host { display: flex; flex-direction: column; gap: 12px; min-width: 0; }
    .pair {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr));
      gap: 12px 24px;
    }
    .outcome { display: flex; flex-direction: column; gap: 12px; transition: opacity 0.15s 0.1s; }
    .stale { opacity: 0.35; }
    .bar { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 12px; }
    .foot { display: flex; align-items: center; gap: 10px; min-height: 32px; }
    .foot > progress { flex: 1; }
    .caption { overflow-wrap: anywhere; }
    td, thead th:not(:first-child) { text-align: right; }
    th, td { padding-inline: 5px; }
    tbody th { color: var(--ink); font-weight: 400; }
  `,
];

/** The problem that a scene poses, as text: all of it but what is only shown. */
export function problemKey(
  { view: _view, sweep: _sweep, caption: _caption, ...problem }: Scene,
  ...more: unknown[]
) {
  return JSON.stringify([problem, more]);
}

/** What the six studies share. `data-status` says how far it has come. */
export abstract class StudyElement extends LitElement {
  static override styles = studyStyles;

  @property({ attribute: false }) scene: Scene = { version: 1 };
  /** Whether the scene is still being dragged, so that it is too early to start. */
  @property({ type: Boolean }) dragging = false;
  /** Leaves the geometry alone. */
  @property({ type: Boolean }) readonly = false;

  /** Those that the present scene needs. */
  protected abstract readonly runs: readonly AnyRun[];

  protected get paused(): boolean {
    return this.dragging || !this.isConnected;
  }

  protected get status(): RunStatus {
    return URGENCY.find((status) => this.runs.some((run) => run.status === status)) ?? "done";
  }

  /** Whether what is shown belongs to an earlier scene. */
  protected get stale(): boolean {
    return this.runs.some((run) => run.stale);
  }

  protected override updated(): void {
    this.dataset.status = this.status;
  }

  protected setView(change: Partial<View>, final = true): void {
    emitEdit(this, setView(this.scene, change), final);
  }

  /** A row of buttons of which one is pressed. */
  protected choice<T extends string>(
    label: string,
    names: Readonly<Record<T, string>>,
    chosen: T,
    choose: (choice: T) => void,
  ) {
    const button = (key: T) =>
      html`<button aria-pressed=${key === chosen} @click=${() => choose(key)}>${names[key]}</button>`;
    const keys = Object.keys(names) as T[];
    return html`<div class="segmented" role="group" aria-label=${label}>${keys.map(button)}</div>`;
  }

  protected plots({ plots }: Report) {
    const each = plots.map((plot) => html`<arccap-plot .plot=${plot}></arccap-plot>`);
    return html`<div class="pair">${each}</div>`;
  }

  protected caption({ caption }: Report) {
    return caption ? html`<p class="muted caption">${withMinus(caption)}</p>` : nothing;
  }

  /** What has been found so far, over the progress bar or the exports; or else the refusal. */
  protected outcome(content: unknown, report: Report | undefined, progress = 0) {
    const { runs, status, stale } = this;
    const error = runs.find((run) => run.error)?.error;
    const retry = () => runs.forEach((run) => void run.retry());
    const again = html`<button @click=${retry}>Run again</button>`;
    if (error && status !== "running") {
      const kind = status === "failed" ? "danger" : "";
      return html`<p class="note ${kind}" role="status">${inPlainWords(error.message)}</p>
        ${status === "failed" ? html`<div class="foot">${again}</div>` : nothing}`;
    }
    const exports = exportButtons(runs.some((run) => run.stale) ? undefined : report);
    const feet: Partial<Record<RunStatus, unknown>> = {
      running: html`
        <progress aria-label="Progress of the study" value=${stale || progress === 0 ? nothing : progress}></progress>
        <button @click=${() => runs.forEach((run) => void run.cancel())}>Cancel</button>`,
      cancelled: html`<span class="muted grow" role="status">Cancelled.</span>${again}`,
    };
    return html`
      <div class="outcome ${stale ? "stale" : ""}" aria-busy=${status === "running"}>${content}</div>
      <div class="foot">${feet[status] ?? exports}</div>
      ${status === "cancelled" && report && !stale ? exports : nothing}`;
  }
}
