import type { Scene } from "@lib/entries/scene.ts";
import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { constantOf } from "../edits/numbers.ts";
import { notchOf, type Slider, setParameter, slidersOf } from "../edits/parameters.ts";
import { roundTo } from "../edits/plane.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { controls } from "./controls.ts";
import { element, emitEdit, fieldText } from "./element.ts";
import "./formula-field.ts";
import { icon } from "./icons.ts";
import { play } from "./player.ts";
import { PRESENTATION } from "./presentation.ts";

/** What fits in the field. The scene keeps every digit. */
const DIGITS = 7;
/** These ask for nothing, and so let a slider play on. */
const IDLE_KEYS = ["Tab", "Shift", "Control", "Alt", "Meta"];

/** The app or the figure that an element is part of. */
function outermost(node: Node): Node {
  const root = node.getRootNode();
  return root instanceof ShadowRoot ? outermost(root.host) : node;
}

/**
 * For each parameter that has a range: a slider, a field to type in and a button to play it. Fires
 * `scene-edit`. Playing is one edit, like a drag, and ends when the user does anything else.
 */
@element("arccap-sliders")
export class Sliders extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; }
      .sliders {
        display: grid;
        grid-template-columns: auto auto minmax(0, 1fr) 84px;
        align-items: center;
        gap: 4px 8px;
      }
      .name {
        max-width: 96px;
        padding-right: 2px;
        overflow: hidden;
        font: italic 17px / 1.3 "STIX Two Text", Cambria, Georgia, serif;
        text-overflow: ellipsis;
      }
      button.icon { width: 28px; min-height: 28px; margin-inline: -3px; border-radius: 50%; color: var(--muted); }
      button.icon[aria-pressed="true"] { background: var(--accent-soft); color: var(--accent); }
      svg.glyph { width: 14px; height: 14px; fill: currentColor; stroke-width: 3; }
      @media (pointer: coarse) { button.icon { width: 38px; min-height: 38px; } }

      :host([presenting]) .sliders { grid-template-columns: auto auto minmax(0, 1fr) 4.2em; gap: 6px 0.7em; font-size: max(1em, 18px); }
      :host([presenting]) .name { max-width: 6em; font-size: 1.35em; }
      :host([presenting]) button.icon { width: 2em; min-height: 2em; margin: 0; background: var(--accent-soft); color: var(--accent); font-size: inherit; }
      :host([presenting]) button.icon[aria-pressed="true"] { background: var(--accent); color: var(--on-accent); }
      :host([presenting]) svg.glyph { width: 0.9em; height: 0.9em; }
      :host([presenting]) input[type="range"] { zoom: 1.4; }
      :host([presenting]) arccap-formula-field::part(input) { padding-inline: 0.2em; border-color: transparent; background: none; font-size: inherit; }
    `,
  ];

  @property({ attribute: false }) scene?: Scene;
  /** Sets the pace of playing. */
  @property({ attribute: false }) solver?: LiveSolver;
  /** The names of the parameters to show; all of them if absent. */
  @property({ attribute: false }) only?: readonly string[];
  @property({ type: Boolean, reflect: true }) presenting = false;
  @state() private playing?: { readonly name: string; readonly control: AbortController };

  private unfinished?: Scene;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.abandon();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { scene, unfinished } = this;
    const foreign =
      changed.has("scene") && unfinished && scene?.parameters !== unfinished.parameters;
    if (foreign && this.playing) this.abandon();
  }

  /** Stops without a last edit, which would overwrite whatever has taken the scene's place. */
  private abandon(): void {
    this.unfinished = undefined;
    this.finish();
  }

  private get sliders(): Slider[] {
    const { scene, only } = this;
    return scene ? slidersOf(scene).filter(({ name }) => only?.includes(name) ?? true) : [];
  }

  private set(name: string, value: number, final: boolean): void {
    if (!this.scene) return;
    const edited = setParameter(this.scene, name, { value });
    this.unfinished = final ? undefined : edited;
    emitEdit(this, edited, final);
  }

  /** Ends the playing, or the drag of a slider that is let go where it began and fires no `change`. */
  private finish(): void {
    const { scene, unfinished } = this;
    this.playing?.control.abort();
    this.playing = this.unfinished = undefined;
    const last = scene?.parameters === unfinished?.parameters ? scene : unfinished;
    if (unfinished && last) emitEdit(this, last);
  }

  private release(): void {
    if (!this.playing) this.finish();
  }

  private toggle(name: string, button: EventTarget | null): void {
    const again = this.playing?.name === name;
    this.finish();
    if (again) return;
    const control = new AbortController();
    this.playing = { name, control };
    const interrupt = (event: Event) => {
      const key = event instanceof KeyboardEvent ? event.key : "Enter";
      const presses =
        ["Enter", " "].includes(key) && event.composedPath().some((each) => each === button);
      if (!presses && !IDLE_KEYS.includes(key)) this.finish();
    };
    const first = { capture: true, signal: control.signal };
    outermost(this).addEventListener("pointerdown", interrupt, first);
    addEventListener("keydown", interrupt, first);
    play(
      {
        slider: () => this.sliders.find((slider) => slider.name === name),
        isBusy: () => this.solver?.state.status === "solving",
        set: (value) => this.set(name, value, false),
      },
      control.signal,
    );
  }

  override render() {
    if (!this.scene) return nothing;
    return html`<div class="sliders">${this.sliders.map((slider) => this.row(slider))}</div>`;
  }

  private row(slider: Slider) {
    const { name, value, min, max, step } = slider;
    const notch = notchOf(slider);
    const playing = this.playing?.name === name;
    const slide = (event: Event) => {
      const raw = Number(fieldText(event));
      const next = step || raw === min || raw === max ? raw : roundTo(raw, notch);
      this.set(name, Math.max(min, Math.min(next, max)), event.type === "change");
    };
    // Never so few digits that a notch would not show.
    const needed = Math.floor(Math.log10(Math.abs(value) / notch)) + 1;
    const digits = Math.min(Math.max(this.presenting ? PRESENTATION.digits : DIGITS, needed), 17);
    return html`
      <span class="name" aria-hidden="true">${name}</span>
      <button class="icon" aria-label="Play ${name}" title=${playing ? "Pause" : `Play ${name} back and forth`}
        aria-pressed=${playing} @click=${(event: Event) => this.toggle(name, event.currentTarget)}>${icon(playing ? "pause" : "play")}</button>
      <input type="range" aria-label=${name} min=${min} max=${max} step=${playing ? "any" : notch}
        .value=${live(String(value))} @input=${slide} @change=${slide}
        @pointerup=${this.release} @touchend=${this.release} @blur=${this.release} />
      <arccap-formula-field floating label="Value of ${name}" .value=${Number(value.toPrecision(digits))}
        .commit=${(text: string) => this.set(name, constantOf(text), true)}></arccap-formula-field>
    `;
  }
}
