import { type ColorScale, type FieldReading, fieldSign, placeOf } from "@lib/entries/pictures.ts";
import { formatAlone } from "@lib/entries/results.ts";
import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { cssProps, element } from "../ui/element.ts";
import { PRESENTATION } from "../ui/presentation.ts";
import type { FieldLayer } from "./field.ts";
import { FieldFollower } from "./follower.ts";
import { label, ticksOf, titleOf } from "./key.ts";
import { CHARGE_COLORS } from "./marks.ts";
import { DRAWN_DIGITS, fieldLaw, stated, strengthText, vectorText } from "./readout.ts";

const SYMBOLS = { potential: "u", strength: "|E|", error: "Error" } as const;
const VECTOR_DIGITS = 3;

/** The short text is for a narrow strip. */
const either = (long: string, short: string) =>
  html`<span class="long">${long}</span><span class="short">${short}</span>`;

/** The key to a field layer's colours, and the field under the pointer. */
@element("arccap-legend")
export class Legend extends LitElement {
  static override styles = css`
    :host { display: block; pointer-events: none; font-size: 11.5px; }
    :host([presenting]) { font-size: ${11.5 * PRESENTATION.labels}px; }
    :host([strip]) { container-type: inline-size; }
    .card {
      display: grid;
      gap: 3px;
      box-sizing: border-box;
      min-width: 16em;
      padding: 0.5em 0.85em;
      border-radius: var(--radius);
      background: var(--surface);
      box-shadow: var(--shadow);
      color: var(--muted);
      font: 1em / 1.35 var(--font);
      font-variant-numeric: tabular-nums;
    }
    .ends { display: flex; justify-content: space-between; gap: 8px; white-space: nowrap; }
    .title, .reading { color: var(--ink); }
    .reading { font-weight: 600; }
    .readings { display: grid; gap: 3px; padding-bottom: 5px; border-bottom: 1px solid var(--line); color: var(--ink); }
    .card:not(:has(*)) { padding: 0; }
    .bar { position: relative; height: 0.7em; border-radius: 2px; }
    .needle {
      position: absolute;
      inset-block: -2px;
      width: 2px;
      margin-left: -1px;
      background: var(--ink);
      box-shadow: 0 0 0 1px var(--surface);
    }
    :host([strip]) .card {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      position: relative;
      gap: 0.8em 14px;
      min-width: 0;
      min-height: 28px;
      padding: 6px 14px;
      box-shadow: none;
      white-space: nowrap;
    }
    :host([strip]) .ramp { display: flex; align-items: center; gap: 6px; }
    :host([strip]) .bar { width: 6.2em; }
    .short { display: none; }
    @container (max-width: 56em) {
      :host([strip]) .card { column-gap: 12px; padding-inline: 10px; }
      :host([strip]) .bar { width: 3.8em; }
      .long { display: none; }
      .short { display: inline; }
    }
    :host([strip]) .reading { position: absolute; right: 14px; bottom: 6px; background: var(--surface); }
    :host([strip]) .reading:not([data-blank]) { padding-left: 10px; }
    .swatch { display: inline-block; width: 9px; height: 9px; margin: 0 3px -1px 6px; border-radius: 2px; }
  `;

  @property({ attribute: false }) field?: FieldLayer;
  /** One line, to go under a drawing, in place of a card to lie on it. */
  @property({ type: Boolean, reflect: true }) strip = false;
  @property({ type: Boolean, reflect: true }) presenting = false;

  constructor() {
    super();
    new FieldFollower(this, () => this.field);
  }

  /** What is under the pointer: first the quantity that the colours show, then the other. */
  private values(reading: FieldReading, scale: ColorScale | undefined) {
    const most = this.presenting ? PRESENTATION.digits : DRAWN_DIGITS;
    const value = reading.potential ?? Number.NaN;
    // Potentials from 1000 to 1001 need their digits after the point.
    const range = scale?.quantity === "potential" ? scale.high - scale.low : Infinity;
    const measure = { value, error: reading.error, scale: Math.min(range, Math.abs(value)) };
    const both = [stated("u", formatAlone(measure, most)), strengthText(reading, most)];
    return (scale?.quantity === "strength" ? both.reverse() : both).filter((text) => text);
  }

  protected override render() {
    if (!this.field?.picture) return this.strip ? html`<div class="card"></div>` : nothing;
    const { picture, reading, layers, solver } = this.field;
    const { scale, equipotentials, fieldLines } = picture;
    const scene = solver?.state.scene;
    const [first, second] = reading ? this.values(reading, scale) : [];
    const wantsMesh = layers.mesh || layers.map === "error";
    const lacksMesh = wantsMesh && (scene?.options?.method ?? "panel") !== "fem";
    const notes = html`
      ${equipotentials && html`<div>${either("Equipotentials every", "Δu =")} ${label(picture.step)}</div>`}
      ${fieldLines?.flux ? html`<div class="flux">Flux per line ${label(fieldLines.flux)}</div>` : nothing}
      ${picture.charge ? this.chargeKey() : nothing}
      ${lacksMesh ? html`<div>No mesh with this method</div>` : nothing}`;
    const title = titleOf(scale);
    if (this.strip) {
      const [low, , high] = scale ? ticksOf(scale) : [];
      const name = either(title, SYMBOLS[scale?.quantity ?? "potential"]);
      return html`<div class="card">
        ${scale && html`<div class="ramp"><span class="title">${name}</span>${low}${this.bar(scale, reading)}${high}</div>`}
        ${notes}<span class="reading" ?data-blank=${!reading}>${first}</span>
      </div>`;
    }
    const vector = reading && vectorText(reading, fieldSign(scene), VECTOR_DIGITS);
    // The card stands on its foot, so the readings go on top and nothing else moves.
    return html`<div class="card">
      ${
        reading &&
        html`<div class="readings">
          <div class="ends"><span class="reading">${first}</span><span>${second}</span></div>
          ${vector && html`<div class="ends">${fieldLaw(scene)} = ${vector}</div>`}
        </div>`
      }
      ${scale && html`<div class="title">${title}</div>`}
      ${scale && this.bar(scale, reading)}
      ${scale && html`<div class="ends scale">${ticksOf(scale).map((text) => html`<span>${text}</span>`)}</div>`}
      ${notes}
    </div>`;
  }

  private bar(scale: ColorScale, reading: FieldReading | undefined) {
    const strength = reading?.gradient && Math.hypot(...reading.gradient);
    const value = { potential: reading?.potential, strength, error: null }[scale.quantity] ?? null;
    const place = value === null ? undefined : Math.min(Math.max(placeOf(scale, value), 0), 1);
    return html`<div class="bar" ${cssProps({ background: `linear-gradient(to right, ${this.field?.picture?.stops})` })}>
      ${place === undefined ? nothing : html`<div class="needle" ${cssProps({ left: `${100 * place}%` })}></div>`}
    </div>`;
  }

  private chargeKey() {
    const swatch = (background: string) =>
      html`<span class="swatch" ${cssProps({ background })}></span>`;
    return html`<div>Charge density${swatch(CHARGE_COLORS.positive)}+${swatch(CHARGE_COLORS.negative)}−</div>`;
  }
}
