import {
  type Digits,
  type Estimate,
  fitText,
  formatInterval,
  formatSeconds,
  formatShort,
  formatValue,
  headlineOf,
  inPlainWords,
  intervalText,
  isRescaled,
  METHOD_NAMES,
  quantityOf,
  type Result,
  splitDigits,
} from "@lib/entries/results.ts";
import { ArccapError, grouped, type Scene } from "@lib/entries/scene.ts";
import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { attempt } from "../edits/numbers.ts";
import { shapeIds } from "../edits/parts.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver, SolverState } from "../solving/live-solver.ts";
import { controls } from "./controls.ts";
import { copyText } from "./download.ts";
import { element } from "./element.ts";
import { icon } from "./icons.ts";
import { numberStyles } from "./number.ts";
import { outcomeOf, resolvedOf, typeset } from "./readings.ts";

const COPIED_MS = 1500;

/** Decimals in threes, spaced by style alone, so that selected text is still one number. */
function inThrees({ text, error, digits }: Digits) {
  const [backed, beyond, exponent] = splitDigits(text, error === null ? text.length : digits);
  const point = `${backed}${beyond}.`.indexOf(".");
  const spaced = (part: string, from: number) =>
    [...typeset(part)].map((sign, k) => {
      const decimals = from + k - point - 1;
      return decimals > 0 && decimals % 3 === 0 ? html`<span class="three">${sign}</span>` : sign;
    });
  return html`${spaced(backed, 0)}<span class="beyond">${spaced(beyond, backed.length)}</span>${typeset(exponent)}`;
}

/** The headline with its error, or why there is none. */
@element("arccap-result")
export class ResultView extends LitElement {
  static override styles = [
    controls,
    numberStyles,
    css`
      :host { position: relative; display: block; }
      .head { min-height: 20px; color: var(--muted); font-size: 12.5px; font-weight: 500; }
      .badge { padding: 1px 7px; border-radius: 9px; background: var(--raised); font-size: 11.5px; }
      .badge.warn { background: var(--warn-soft); color: var(--warn); }
      .value {
        font-size: var(--value-size, 27px);
        font-weight: 600;
        font-variant-numeric: tabular-nums;
        letter-spacing: -0.02em;
        line-height: 1.3;
        white-space: nowrap;
      }
      .value.long { font-size: calc(0.8 * var(--value-size, 27px)); line-height: 1.625; }
      .three { margin-left: 0.2em; }
      .value.doubtful { color: var(--warn); }
      .value.old { color: var(--muted); font-weight: 400; }
      .value.void { text-decoration: line-through 1px; }
      .facts { min-height: 20px; font-variant-numeric: tabular-nums; }
      .aside { font-size: 12px; font-variant-numeric: tabular-nums; }
      .facts button { min-height: 26px; margin: -3px 0; padding: 0 8px; font-size: 12px; }
      .stage { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
      progress.grow { min-width: 48px; }
      .note { margin-top: 8px; }
      .note svg { margin-top: 1px; }
      .note.row { align-items: flex-start; }
      .integral { margin-top: 4px; }
      .fit { color: var(--warn); }
      .facts.void, .aside.void { visibility: hidden; }
      :host([compact]) { --value-size: 20px; }
    `,
  ];

  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) scene?: Scene;
  @property({ type: Boolean, reflect: true }) compact = false;
  /** Shows this many digits at most, as for an audience. The error then includes their rounding. */
  @property({ attribute: false }) digits?: number;
  @state() private copied = false;
  private spoken = "";

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  /** Without its error, so with only the digits that are backed. */
  private async copy(headline: Estimate): Promise<void> {
    this.copied = await copyText(formatValue(headline).number);
    setTimeout(() => {
      this.copied = false;
    }, COPIED_MS);
  }

  protected override render() {
    const state = this.solver?.state;
    if (!state) return nothing;
    const { status, result, draft, stale, error } = state;
    this.dataset.status = status === "solved" && draft ? "draft" : status;
    const headline = result && state.scene && headlineOf(outcomeOf({ result, scene: state.scene }));
    const quantity = headline?.quantity ?? this.expected();
    const digits = headline && this.written(headline);
    const current = status === "solved" && !stale;
    // A draft that trails the pointer by a frame is not worth a flicker.
    const trailing = status === "solving" && draft && !state.progress;
    const old = !result || (stale && !trailing);
    const look = old
      ? `old ${result && status !== "solving" ? "void" : ""}`
      : result.converged
        ? ""
        : "doubtful";
    const activity = this.activity(state);
    if (error) this.spoken = inPlainWords(error.message);
    else if (current && digits && !draft) {
      const estimate = digits.error ? `error ${digits.error}` : "no error estimate";
      this.spoken = `${quantity} ${digits.text}, ${estimate}${result.converged ? "" : ", not converged"}.`;
    }
    return html`
      <div class="head row" part="quantity">${quantity} ${this.badge(state, old)}</div>
      <div class="row">
        <div class="value grow ${look} ${(digits?.text.length ?? 0) > 17 ? "long" : ""}"
          data-value=${result?.value ?? nothing}>${digits ? inThrees(digits) : status === "solving" ? "…" : "—"}</div>
        <button class="icon" part="copy" title="Copy the value" aria-label=${this.copied ? "Copied" : "Copy the value"}
          ?disabled=${!current} @click=${() => headline && this.copy(headline)}>${icon(this.copied ? "check" : "copy")}</button>
      </div>
      <div class="facts muted row ${error ? "void" : ""}" part=${activity ? "activity" : "facts"}>${activity ?? (result && this.facts(result, digits?.error))}</div>
      ${headline?.fitError ? html`<p class="aside fit">${typeset(fitText(headline.fitError))}</p>` : nothing}
      <slot></slot>
      ${this.integral(state, old)}
      <div part="trouble">${this.trouble(state)}</div>
      <p class="visually-hidden" role="status">${this.spoken}</p>
    `;
  }

  private written(estimate: Estimate): Digits {
    const { digits } = this;
    return digits ? formatShort(estimate, digits) : formatInterval(estimate);
  }

  /** The name of the headline that is to come. */
  private expected(): string {
    const { scene = { version: 1 } } = this;
    const bare = { problem: scene.problem ?? "condenser", plates: [], probes: [] };
    return quantityOf(attempt(() => resolvedOf(scene)) ?? bare, true);
  }

  /** Below the sliders: it comes and goes as one of them moves a potential, and must not shift them. */
  private integral({ result, scene }: SolverState, old: boolean) {
    if (!result || !scene || !isRescaled(resolvedOf(scene))) return nothing;
    const text = `${quantityOf(resolvedOf(scene))} ${intervalText(this.written(result))}`;
    return html`<p class="aside integral muted ${old ? "void" : ""}">${typeset(text)}</p>`;
  }

  private badge({ result, draft }: SolverState, old: boolean) {
    if (!result) return nothing;
    if (old) return html`<span class="badge">out of date</span>`;
    if (draft) return html`<span class="badge">draft</span>`;
    if (!result.converged) return html`<span class="badge warn">not converged</span>`;
    return nothing;
  }

  private facts(result: Result, error?: string | null): string {
    return [
      error ? `± ${typeset(error)}` : "No estimate",
      METHOD_NAMES[result.method],
      ...(this.compact ? [] : [`${grouped(result.unknowns)} unknowns`]),
      formatSeconds(result.seconds),
    ].join(" · ");
  }

  /** In the place of the facts, so that nothing below it moves. */
  private activity({ status, progress }: SolverState) {
    if (status === "cancelled") {
      return html`<span class="grow">Cancelled.</span><button @click=${() => this.solver?.retry()}>Solve again</button>`;
    }
    if (!progress) return undefined;
    return html`
      <span class="stage">${progress.stage}${progress.unknowns ? `, ${grouped(progress.unknowns)} unknowns` : ""}</span>
      <progress class="grow" aria-label="Solving" .value=${progress.fraction}></progress>
      <button @click=${() => this.solver?.cancel()}>Cancel</button>`;
  }

  private trouble({ status, error, result, draft }: SolverState) {
    const retry = html`<button @click=${() => this.solver?.retry()}>Solve again</button>`;
    if (error) {
      // A drawing that has only just been begun is not at fault.
      const begun = shapeIds(this.scene ?? { version: 1 }).length < 2;
      const unfinished =
        begun && error instanceof ArccapError && error.code === "ill-posed" && !error.at;
      return html`<div class="note row ${unfinished ? "" : "danger"}">
        ${unfinished ? nothing : icon("warning")}<span class="grow">${inPlainWords(error.message)}</span>${status === "failed" ? retry : nothing}
      </div>`;
    }
    const warnings = status === "solved" && !draft ? (result?.warnings ?? []) : [];
    return warnings.map((warning) => html`<p class="note warn">${inPlainWords(warning)}</p>`);
  }
}
