import {
  type DrawnPlot,
  drawPlot,
  type Plot,
  paint,
  type Spot,
  withMinus,
} from "@lib/entries/studies.ts";
import { least } from "d3-array";
import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { controls } from "../ui/controls.ts";
import { cssProps, element, emit } from "../ui/element.ts";
import { svgElement } from "./svg-element.ts";
import { WidthController } from "./width.ts";

/** How near the pointer must come to a datum, in pixels. */
const REACH = 36;

/**
 * A plot whose values show on hover, on touch and by the arrow keys. Choosing a datum that has a
 * `choice` fires `choose` with it.
 */
@element("arccap-plot")
export class PlotElement extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; min-width: 0; }
      .frame { position: relative; border-radius: 4px; touch-action: manipulation; }
      .frame.choosing { cursor: pointer; }
      svg { display: block; max-width: 100%; user-select: none; font-variant-numeric: tabular-nums; }
      .ring, .tip { position: absolute; pointer-events: none; }
      .ring { width: 14px; height: 14px; margin: -7px; border: 2px solid; border-radius: 50%; }
      .tip {
        z-index: 1;
        width: max-content;
        max-width: min(260px, 100%);
        padding: 6px 9px;
        border-radius: 6px;
        background: var(--surface);
        box-shadow: 0 0 0 1px var(--line), var(--shadow);
        font-size: 12px;
        font-variant-numeric: tabular-nums;
        overflow-wrap: anywhere;
      }
      .tip > :first-child { font-weight: 600; }
    `,
  ];

  @property({ attribute: false }) plot?: Plot;
  /** With the legend. By default it follows the width. */
  @property({ attribute: false }) height?: number;
  @state() private active?: number;

  private readonly width = new WidthController(this);
  private drawn?: DrawnPlot;
  private picture?: SVGElement;

  protected override willUpdate(changed: PropertyValues<this>): void {
    const width = this.width.value;
    if (!this.plot || width < 120 || (!changed.has("plot") && width === this.drawn?.width)) return;
    const height = this.height ?? Math.round(Math.max(280, Math.min(380, 0.6 * width)));
    const before = this.spot;
    this.drawn = drawPlot(this.plot, width, height);
    this.picture = svgElement(this.drawn);
    const same = ({ series, datum }: Spot) =>
      series === before?.series && datum.x === before.datum.x;
    this.activate(this.drawn.spots.find(same));
  }

  private get spot(): Spot | undefined {
    return this.drawn?.spots[this.active ?? -1];
  }

  private activate(spot: Spot | undefined): void {
    this.active = spot && this.drawn?.spots.indexOf(spot);
  }

  private point(event: MouseEvent): void {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const distance = ({ x, y }: Spot) =>
      Math.hypot(left + x - event.clientX, top + y - event.clientY);
    const nearest = least(this.drawn?.spots ?? [], distance);
    this.activate(nearest && distance(nearest) < REACH ? nearest : undefined);
  }

  private choose(): void {
    const choice = this.spot?.datum.choice;
    if (choice !== undefined) emit(this, "choose", choice);
  }

  private clicked(event: MouseEvent): void {
    this.point(event);
    this.choose();
  }

  /** The nearest spot of the series before or after this one. */
  private across(from: Spot, direction: number): Spot {
    const spots = this.drawn?.spots ?? [];
    const order = [...new Set(spots.map((spot) => spot.series))];
    const series = order.at((order.indexOf(from.series) + direction) % order.length);
    const others = spots.filter((spot) => spot.series === series);
    return least(others, (spot) => Math.abs(spot.x - from.x)) ?? from;
  }

  private pressed(event: KeyboardEvent): void {
    const { spot, active = 0 } = this;
    const spots = this.drawn?.spots ?? [];
    const move = (to: (from: Spot) => Spot | undefined) => () =>
      this.activate(spot ? (to(spot) ?? spot) : spots[0]);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowRight: move(() => spots[active + 1]),
      ArrowLeft: move(() => spots[active - 1]),
      ArrowDown: move((from) => this.across(from, 1)),
      ArrowUp: move((from) => this.across(from, -1)),
      Home: move((from) => spots.find((other) => other.series === from.series)),
      End: move((from) => spots.findLast((other) => other.series === from.series)),
      Enter: () => this.choose(),
      Escape: spot && (() => this.activate(undefined)),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  private tip(spot: Spot, { width, height }: DrawnPlot) {
    const below = spot.y < 0.4 * height;
    // Sliding the tip in step with the spot keeps it inside the frame at both ends.
    const place = {
      left: `${spot.x}px`,
      top: `${spot.y + (below ? 14 : -14)}px`,
      transform: `translate(${(-100 * spot.x) / width}%, ${below ? 0 : -100}%)`,
    };
    const ring = { left: `${spot.x}px`, top: `${spot.y}px`, color: paint(spot.color) };
    return html`
      <div class="ring" ${cssProps(ring)}></div>
      <div class="tip" aria-hidden="true" ${cssProps(place)}>
        ${spot.datum.tip?.map((line) => html`<div>${withMinus(line)}</div>`)}
      </div>`;
  }

  protected override render() {
    const { plot, drawn, spot } = this;
    if (!plot || !drawn) return nothing;
    return html`
      <div
        class="frame ${spot?.datum.choice === undefined ? "" : "choosing"}"
        role="application"
        aria-roledescription="plot"
        aria-label="${plot.title}: ${plot.y.label} against ${plot.x.label}. The arrow keys read its values."
        tabindex="0"
        @pointermove=${this.point}
        @pointerleave=${(event: PointerEvent) => event.pointerType === "touch" || this.activate(undefined)}
        @click=${this.clicked}
        @keydown=${this.pressed}
        @blur=${() => this.activate(undefined)}
      >
        ${this.picture}${spot ? this.tip(spot, drawn) : nothing}
      </div>
      <div class="visually-hidden" aria-live="polite">${spot?.datum.tip?.join(". ")}</div>`;
  }
}
