import type { ProblemKind, Scene } from "@lib/entries/scene.ts";
import { html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { cache } from "lit/directives/cache.js";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import { iconButton, SceneForm } from "../editor/form.ts";
import { PROBLEMS, switchProblem } from "../editor/problem-kinds.ts";
import { slidersOf } from "../edits/parameters.ts";
import { patched } from "../edits/parts.ts";
import { setView } from "../edits/settings.ts";
import { captionFor } from "../examples/match.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { paced } from "../ui/pace.ts";
import "../ui/caption.ts";
import { controls } from "../ui/controls.ts";
import { element, emit, fieldText } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import "../ui/result.ts";
import "../ui/sliders.ts";
import { knownValueBox } from "./known-value.ts";
import { panelStyles } from "./panel-styles.ts";

/** Each tab's code is fetched when it is first shown. */
const TABS = {
  result: [
    "Result",
    () =>
      Promise.all([
        import("../ui/details.ts"),
        import("../plots/history.ts"),
        import("../editor/method-form.ts"),
      ]),
  ],
  field: ["Field", () => import("../field/panel.ts")],
  shapes: ["Shapes", () => import("../editor/shapes-panel.ts")],
  studies: ["Studies", () => import("../studies/studies.ts")],
  json: ["JSON", () => import("../editor/json-panel.ts")],
} as const;
export type Tab = keyof typeof TABS;

const NAMES = Object.keys(TABS) as Tab[];
const SWIPE_PIXELS = 24;

/** Beside the drawing, or on a phone a sheet under it. Also fires `share`, `layout` and `pick-corners`. */
@element("arccap-panel")
export class Panel extends SceneForm {
  static override styles = [controls, panelStyles];

  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) dragging = false;
  /** Whether the sheet is up, and whether the panel has room for plots side by side. */
  @property({ type: Boolean, reflect: true }) raised = false;
  @state() wide = false;
  @state() tab: Tab = "result";
  /** Whether a refusal or a warning stands, which on a phone floats over the drawing. */
  @state() troubled = false;
  @state() private missing = false;
  /** Counts the times that the tab has caught up with a drag. */
  @state() private beat = 0;
  private readonly catchUp = paced(() => this.beat++);
  private fetched?: Tab;
  private swipeFrom?: number;

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  show(tab: Tab): void {
    this.tab = tab;
    this.raised = true;
  }

  /** Turns to what a scene that has just been opened was saved to show. */
  greet({ view }: Scene): void {
    if (view?.study) this.show("studies");
    else if (view?.profile) this.show("field");
    else if (this.tab === "studies") this.tab = "result";
  }

  protected override willUpdate(): void {
    const { status, error, result } = this.solver?.state ?? {};
    if (this.dragging || status === "solving") return;
    this.troubled = Boolean(error ?? result?.warnings.length);
  }

  protected override updated(changed: PropertyValues): void {
    if (this.dragging && !changed.has("beat")) this.catchUp(!changed.has("dragging"));
    if (changed.has("tab")) {
      this.missing = false;
      this.renderRoot.querySelector(".body")?.scrollTo(0, 0);
    }
    // Nothing competes with the solver's download, unless it is asked for.
    const waiting = this.solver?.state.status === "solving" && !this.solver.state.result;
    if (this.fetched !== this.tab && (this.tab !== "result" || !waiting)) {
      this.fetched = this.tab;
      TABS[this.tab][1]().catch(() => {
        this.missing = true;
      });
    }
    if (["raised", "wide", "tab", "troubled"].some((name) => changed.has(name)))
      emit(this, "layout");
  }

  private tabKey(event: KeyboardEvent): void {
    const index = NAMES.indexOf(this.tab);
    const next = { ArrowRight: index + 1, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    const tab = next === undefined ? undefined : NAMES.at(next % NAMES.length);
    if (!tab) return;
    event.preventDefault();
    this.show(tab);
    this.renderRoot.querySelector<HTMLElement>(`#${tab}`)?.focus();
  }

  private swipe({ type, clientY, pointerType, target }: PointerEvent): void {
    if ((target as Element).matches("arccap-sliders")) return;
    const rise = (this.swipeFrom ?? clientY) - clientY;
    this.swipeFrom = type === "pointerdown" && pointerType === "touch" ? clientY : undefined;
    if (type === "pointerup" && Math.abs(rise) > SWIPE_PIXELS) this.raised = rise > 0;
  }

  private heading() {
    const { scene } = this;
    const retitle = (event: Event) =>
      this.edit(patched(scene, { title: fieldText(event).trim() || undefined }));
    return html`<div class="heading row">
      <input class="title grow" aria-label="Title" placeholder="Untitled drawing" .value=${scene.title ?? ""} @change=${retitle} />
      <button class="primary" aria-label="Share" @click=${() => emit(this, "share")}>${icon("share")}<span>Share</span></button>
    </div>`;
  }

  /** The kind of problem, and what its value means. */
  private problem() {
    const current = this.scene.problem ?? "condenser";
    const choose = (event: Event) => {
      this.select([]);
      this.edit(switchProblem(this.scene, fieldText(event) as ProblemKind));
    };
    const options = Object.entries(PROBLEMS).map(
      ([kind, { name }]) =>
        html`<option value=${kind} .selected=${live(kind === current)}>${name}</option>`,
    );
    return html`<section class="problem row">
      <select aria-label="Kind of problem" title="Kind of problem" @change=${choose}>${options}</select>
      <p class="muted grow">${PROBLEMS[current].meaning}</p>
    </section>`;
  }

  private verify(): void {
    this.edit(setView(this.scene, { study: "verify" }));
    this.show("studies");
  }

  private content() {
    const { scene, solver, selection } = this;
    if (this.tab === "json") return html`<arccap-json-panel .scene=${scene}></arccap-json-panel>`;
    if (this.tab === "field") {
      return html`<arccap-field-panel .scene=${scene} .solver=${solver}></arccap-field-panel>`;
    }
    if (this.tab === "shapes") {
      return html`<arccap-shapes-panel .scene=${scene} .solver=${solver} .selection=${selection}
        @pick-corners=${() => emit(this, "pick-corners")}></arccap-shapes-panel>`;
    }
    if (this.tab === "studies") {
      return html`<arccap-studies .scene=${scene} .dragging=${this.dragging}></arccap-studies>`;
    }
    const state = solver?.state;
    const caption = captionFor(scene);
    return html`
      ${this.problem()}
      <div class="about">
        ${caption && html`<arccap-caption .solver=${solver} .scene=${scene} .text=${caption}></arccap-caption>`}
        ${state && knownValueBox(scene, state)}
      </div>
      <section ?hidden=${!state?.result || Boolean(state.error)}>
        <arccap-history .solver=${solver} .scene=${scene}></arccap-history>
      </section>
      <arccap-details .solver=${solver} .scene=${scene}></arccap-details>
      <section class="settings"><h2>Solver</h2><arccap-method-form .scene=${scene} @verify=${this.verify}></arccap-method-form></section>`;
  }

  protected override render() {
    const { scene, solver, tab, raised } = this;
    // A drag may come from a study, which must then keep up with it.
    const lagging = this.dragging && tab !== "studies";
    const tabButton = (
      name: Tab,
    ) => html`<button role="tab" id=${name} aria-selected=${name === tab} aria-controls="body"
      tabindex=${name === tab ? 0 : -1} @click=${() => this.show(name)}>${TABS[name][0]}</button>`;
    return html`
      <div class="top" @pointerdown=${this.swipe} @pointerup=${this.swipe}>
        <button class="grab" aria-label="Details" aria-expanded=${raised} @click=${() => {
          this.raised = !raised;
        }}></button>
        ${this.heading()}
        <arccap-result .solver=${solver} .scene=${scene}>
          <arccap-sliders ?hidden=${!slidersOf(scene).length} .scene=${scene} .solver=${solver}></arccap-sliders>
        </arccap-result>
      </div>
      <div class="tabs row">
        <div role="tablist" aria-label="Panels" @keydown=${this.tabKey}>${NAMES.map(tabButton)}</div>
        ${iconButton(
          this.wide ? "shrink" : "expand",
          this.wide ? "Narrow the panel" : "Widen the panel",
          () => {
            this.wide = !this.wide;
          },
        )}
      </div>
      <div class="body" id="body" role="tabpanel" aria-labelledby=${tab} tabindex="0">
        ${this.missing ? html`<p class="note danger" role="alert">This part of the app could not be fetched. Check the network, and reload the page.</p>` : nothing}
        ${guard([tab, this.beat, lagging || {}], () => cache(this.content()))}
      </div>`;
  }
}
