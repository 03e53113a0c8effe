// <arccap-figure>: a live drawing for other people's pages. docs/embedding.md is its manual.

import type { Result } from "@lib/entries/results.ts";
import { ArccapError, parameterValues, type Scene, toLink } from "@lib/entries/scene.ts";
import { checkOptions } from "@lib/entries/solving.ts";
import { html, LitElement, noChange, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { attempt } from "../edits/numbers.ts";
import { setParameter } from "../edits/parameters.ts";
import type { Legend } from "../field/legend.ts";
import "../field/legend.ts";
import { WidthController } from "../plots/width.ts";
import { SolverController } from "../solving/controller.ts";
import { LiveSolver, type SolverState } from "../solving/live-solver.ts";
import { VIEW_ACTIONS } from "../stage/keys.ts";
import "../stage/stage.ts";
import type { Stage } from "../stage/stage.ts";
import { type Action, actionButton } from "../ui/actions.ts";
import "../ui/caption.ts";
import { controls } from "../ui/controls.ts";
import { cssProps, element, type SceneEdit } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import { PRESENTATION } from "../ui/presentation.ts";
import "../ui/result.ts";
import "../ui/sliders.ts";
import { ThemeController, tokens } from "../ui/theme.ts";
import { Attention } from "./attention.ts";
import { editorAddress } from "./editor-address.ts";
import { HostTheme } from "./host-theme.ts";
import { panelsOf, type SidePanel, words } from "./panel-names.ts";
import { type Loaded, load, type Source } from "./source.ts";
import { figureStyles } from "./styles.ts";

/** In order of precedence. */
const SOURCE_ATTRIBUTES = ["link", "src", "example"] as const;
/** With any other `theme`, the figure follows its page. */
const THEMES = ["light", "dark", "system"];
/** Widths in pixels: from the first, panels stand beside the drawing; below the second, labels go. */
const WIDE = 720;
const NARROW = 480;
/** Room for the labels of a fitted drawing. */
const INSETS = { usual: { top: 6, bottom: 12 }, presenting: { top: 10, bottom: 40 } };
const RESET: Action<() => void> = {
  label: "Undo all changes",
  icon: "history",
  run: (reset) => reset(),
};

@element("arccap-figure")
export class Figure extends LitElement {
  static override styles = [tokens, controls, figureStyles];

  @property() example?: string | null;
  @property() src?: string | null;
  @property() link?: string | null;
  @property({ type: Boolean }) readonly = false;
  @property({ type: Boolean }) presenting = false;
  @property() panels?: string | null;
  @property() sliders?: string | null;
  @property() theme?: string | null;
  @property() height?: string | number | null;
  @property() editor?: string | null;

  @state() private loaded?: Loaded;
  @state() private current?: Scene;
  @state() private failure?: Error;
  @state() private dragging = false;
  @state() private panelsFailure?: Error;
  @query("arccap-stage") private stage?: Stage;
  @query("arccap-legend") private legend?: Legend;

  /** What the `scene` property was given. It counts until a source attribute changes. */
  private given?: Source;
  private opened?: Source;
  private loading?: AbortController;
  private arrival?: Promise<void>;
  private started = false;
  private told?: Result | Error;
  private readonly solver = new LiveSolver();
  private readonly attention = new Attention(this);
  private readonly width = new WidthController(this);
  private readonly page = new HostTheme(this);
  private readonly colors = new ThemeController(this, () =>
    THEMES.includes(this.theme ?? "") ? this.theme : this.page.theme,
  );
  private readonly childObserver = new MutationObserver(() => this.requestUpdate());

  constructor() {
    super();
    new SolverController(
      this,
      () => this.solver,
      (solved) => this.tell(solved),
    );
  }

  /** The scene as it stands, with the reader's changes. */
  get scene(): Scene | undefined {
    return this.current;
  }

  @property({ attribute: false, hasChanged: () => true })
  set scene(data: Scene | undefined) {
    // A framework may hand back the scene that a `change` has just given it.
    if (data && data === this.current) return;
    this.given = data == null ? undefined : { kind: "scene", data };
    this.open(this.given ?? this.declared());
  }

  /** The full result for the scene as it stands, once there is one. */
  get result(): Result | undefined {
    const { status, draft, result } = this.solver.state;
    return status === "solved" && !draft ? result : undefined;
  }

  /** Sets parameters as their sliders would, but fires no `change`. Throws an ArccapError. */
  setParameters(values: Readonly<Record<string, number>>): void {
    if (!this.current) throw new ArccapError("syntax", "The figure has no scene yet.");
    checkOptions({ parameters: values });
    parameterValues(this.current, values);
    const set = (scene: Scene, [name, value]: [string, number]) =>
      setParameter(scene, name, { value });
    this.show(Object.entries(values).reduce(set, this.current));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.childObserver.observe(this, { childList: true, characterData: true, subtree: true });
    if (document.readyState === "loading") {
      document.addEventListener("DOMContentLoaded", () => this.requestUpdate(), { once: true });
    }
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.childObserver.disconnect();
    if (this.loading) this.open(undefined);
    this.started = this.dragging = false;
    this.solver.dispose();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.isConnected) return;
    const retargeted = SOURCE_ATTRIBUTES.some((name) => changed.has(name) && this[name] != null);
    if (retargeted && !changed.has("scene")) this.given = undefined;
    const source = this.given ?? this.declared();
    if (!sameSource(source, this.opened)) this.open(source);
    if (!this.started && this.attention.inView) {
      this.started = true;
      this.show(this.current);
    }
  }

  protected override updated(changed: PropertyValues): void {
    const { stage, legend } = this;
    if (changed.has("loaded")) stage?.resetView();
    // The stage has a field only once it has rendered.
    if (legend)
      void stage?.updateComplete.then(() => Object.assign(legend, { field: stage.field }));
  }

  /** `updateComplete` also waits for a scene that is being fetched. */
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.arrival;
    return super.getUpdateComplete();
  }

  private declared(): Source | undefined {
    for (const kind of SOURCE_ATTRIBUTES) {
      const text = this[kind];
      if (text) return { kind, text: String(text) };
    }
    const script = this.querySelector(':scope > script[type="application/json"]');
    // While the page is being parsed, a script with nothing after it may be only half there.
    const whole = document.readyState !== "loading" || script?.nextSibling || this.nextSibling;
    return script && whole ? { kind: "json", text: script.textContent ?? "" } : undefined;
  }

  /** The old scene goes at once: it must never pass for the one that was asked for. */
  private open(source: Source | undefined): void {
    this.loading?.abort();
    this.opened = source;
    this.loading = this.arrival = this.loaded = this.failure = undefined;
    this.show(undefined);
    if (!source) return;
    this.loading = new AbortController();
    const { signal } = this.loading;
    const settle = (outcome: Loaded | Error) => {
      if (signal.aborted) return;
      this.loading = undefined;
      if (outcome instanceof Error) {
        this.failure = outcome;
        // Later, so that a page may set the scene first and listen afterwards.
        queueMicrotask(() => this.fire("error", outcome));
      } else {
        this.loaded = outcome;
        this.show(outcome.scene);
      }
    };
    try {
      const loaded = load(source, signal);
      if (loaded instanceof Promise) this.arrival = loaded.then(settle, settle);
      else settle(loaded);
    } catch (error) {
      settle(error as Error);
    }
  }

  private show(scene: Scene | undefined, dragging = false): void {
    this.current = scene;
    this.dragging = dragging;
    if (!scene) this.solver.dispose();
    else if (this.started) this.solver.request(scene, { draft: dragging });
  }

  private edit({ detail: { scene, final } }: CustomEvent<SceneEdit>): void {
    this.show(scene, !final);
    if (final) this.fire("change", scene);
  }

  private reset(): void {
    this.loaded = this.loaded && { ...this.loaded };
    this.show(this.loaded?.scene);
    this.fire("change", this.current);
  }

  /** Tells the page of each full result and each refusal, once, and of nothing in a drag. */
  private tell({ error }: SolverState): void {
    const news = this.dragging ? undefined : (error ?? this.result);
    if (news === this.told) return;
    this.told = news;
    if (news) this.fire(news instanceof Error ? "error" : "result", news);
  }

  /** `error` does not bubble, or the page would take it for an uncaught exception. */
  private fire(type: "result" | "change" | "error", detail: unknown): void {
    const bubbles = type !== "error";
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles, composed: bubbles }));
  }

  protected override render() {
    const scene = this.current;
    const panels = panelsOf(this.panels, this.loaded?.scene);
    const height = /^[\d.]+$/.test(String(this.height)) ? `${this.height}px` : this.height;
    const width = this.width.value;
    // No space round the outer div: a host page's `white-space` would make lines of it.
    return html`<div class="theme" data-theme=${this.colors.theme} ${cssProps({ height: height || undefined })}>
        <div class="figure" role="group" aria-label=${scene?.title || "Capacity figure"}
          ?data-chosen=${this.attention.chosen} ?data-sized=${Boolean(height)}
          ?data-presenting=${this.presenting} ?data-wide=${width >= WIDE} ?data-narrow=${width < NARROW} @scene-edit=${this.edit} @keydown=${keepTyping}>
          <div class="bar" ?hidden=${!scene && !this.loading}>${scene ? this.bar(scene) : nothing}</div>
          <div class="body">
            <div class="main">
              <div class="drawing">${scene ? this.drawing(scene) : this.message()}</div>
              ${scene && panels.legend ? html`<arccap-legend strip ?presenting=${this.presenting}></arccap-legend>` : nothing}
              ${scene?.caption && panels.caption ? html`<arccap-caption .solver=${this.solver} .scene=${scene}></arccap-caption>` : nothing}
              ${scene ? this.foot(scene, panels.result) : nothing}
              ${scene?.view?.profile && panels.profile ? this.profile(scene) : nothing}
            </div>
            ${scene && panels.side.length > 0 ? this.side(scene, panels.side) : nothing}
          </div>
        </div>
      </div>`;
  }

  private bar(scene: Scene) {
    const { zoomOut, zoomIn, fit } = VIEW_ACTIONS;
    const view = {
      zoom: (factor: number) => this.stage?.zoom(factor),
      fit: () => this.stage?.fit(),
    };
    const editor = editorAddress(this.editor);
    // Compressing a large scene takes too long to do at each step of a drag.
    const address = () => (this.dragging ? noChange : attempt(() => toLink(scene, editor)));
    return html`
      <span class="title grow">${scene.title}</span>
      ${scene === this.loaded?.scene ? nothing : actionButton(RESET, () => this.reset())}
      <span class="zoom">${actionButton(zoomOut, view)}${actionButton(zoomIn, view)}</span>
      ${actionButton(fit, view)}
      ${
        editor
          ? html`<a class="button quiet" href=${guard([scene, editor, this.dragging], address)} target="_blank" rel="noopener" aria-label="Open in the editor">
              <span class="label">Open in the editor</span>${icon("external")}</a>`
          : nothing
      }`;
  }

  private drawing(scene: Scene) {
    const choose = () => this.attention.choose(true);
    return html`
      <arccap-stage .scene=${scene} .solver=${this.solver} .theme=${this.colors.theme} .legend=${false} .inset=${INSETS[this.presenting ? "presenting" : "usual"]}
        ?readonly=${this.readonly} ?presenting=${this.presenting} ?passive=${!this.attention.chosen} @click=${choose} @keydown=${({ key }: KeyboardEvent) => key === "Escape" || choose()}></arccap-stage>
      <span class="hint muted" aria-hidden="true">Click, then scroll to zoom</span>`;
  }

  private message() {
    if (!this.opened)
      return html`<div class="message"><p class="muted">This figure has no scene yet.</p></div>`;
    if (!this.failure) return nothing;
    return html`<div class="message"><p class="note danger" role="alert">${this.failure.message}</p></div>`;
  }

  private foot(scene: Scene, result: boolean) {
    const only = this.sliders == null ? undefined : words(this.sliders);
    const sliders = Object.entries(scene.parameters ?? {}).some(
      ([name, range]) =>
        typeof range === "object" && "max" in range && only?.includes(name) !== false,
    );
    const notes = this.loaded?.notes ?? [];
    if (!result && !sliders && notes.length === 0) return nothing;
    return html`<div class="foot ${sliders ? "sliding" : ""}">
      ${result ? html`<arccap-result compact .digits=${this.presenting ? PRESENTATION.digits : undefined} .solver=${this.solver} .scene=${scene}></arccap-result>` : nothing}
      ${sliders ? html`<arccap-sliders ?presenting=${this.presenting} .scene=${scene} .solver=${this.solver} .only=${only}></arccap-sliders>` : nothing}
      ${
        notes.length > 0
          ? html`<details class="muted"><summary>How the file was read</summary>
              <ul>${notes.map((note) => html`<li>${note}</li>`)}</ul></details>`
          : nothing
      }
    </div>`;
  }

  /** What stands in for a part while its code cannot be used; undefined once it has been asked for. */
  private awaiting(kind: string, load: () => Promise<unknown>) {
    if (this.panelsFailure) {
      return html`<div class=${kind}><p class="note danger" role="alert">${this.panelsFailure.message}</p></div>`;
    }
    if (!this.started) return html`<div class=${kind}></div>`;
    load().catch(() => {
      this.panelsFailure = new Error("This panel could not be loaded. Reload the page.");
    });
    return undefined;
  }

  private profile(scene: Scene) {
    return (
      this.awaiting("profile", () => import("../field/profile-plot.ts")) ??
      html`<arccap-profile class="profile" .scene=${scene} .solver=${this.solver}></arccap-profile>`
    );
  }

  private side(scene: Scene, names: SidePanel[]) {
    const standIn = this.awaiting("panels", () => import("./panels.ts"));
    if (standIn) return standIn;
    return html`<arccap-figure-panels class="panels" tabindex="0" role="group" aria-label="Panels"
      .scene=${scene} .solver=${this.solver} .names=${names} .dragging=${this.dragging}
      .readonly=${this.readonly}></arccap-figure-panels>`;
  }
}

/** Slide shows and notebooks cannot see that a field of ours has the focus, and would act on its keys. */
function keepTyping(event: KeyboardEvent): void {
  const inField = (event.composedPath()[0] as Element).matches("input, select, textarea");
  if (inField && event.key !== "Escape" && event.key !== "Tab") event.stopPropagation();
}

function sameSource(a: Source | undefined, b: Source | undefined): boolean {
  if (!a || !b || a.kind === "scene" || b.kind === "scene") return a === b;
  return a.kind === b.kind && a.text === b.text;
}
