// A picture of the plane that can be pointed at, by mouse, by touch or by the arrow keys.

import type { XY } from "@lib/entries/maths.ts";
import type { PlaneDrawing } from "@lib/entries/studies.ts";
import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { svgElement } from "../plots/svg-element.ts";
import { controls } from "../ui/controls.ts";
import { cssProps, element, emit } from "../ui/element.ts";

export interface Pointing {
  readonly at: XY;
  /** False while a pointer is still down or hovering. */
  readonly final: boolean;
}

const KEY_PIXELS = 6;
const ARROWS: Readonly<Record<string, XY | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Fires `pointing`. A finger moves the dot only from the dot itself; elsewhere it scrolls or taps. */
@element("arccap-pad")
export class Pad extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; }
      .frame { position: relative; width: max-content; border-radius: 4px; user-select: none; }
      .frame[tabindex] { cursor: crosshair; }
      svg { display: block; }
      .dot { position: absolute; width: 40px; height: 40px; margin: -20px; touch-action: none; }
      .dot::before {
        content: "";
        position: absolute;
        inset: 13px;
        border: 2px solid #fff;
        border-radius: 50%;
        background: var(--dot, var(--accent));
        box-shadow: 0 0 0 1px #0006, 0 1px 4px #0006;
      }
      .dot > i { position: absolute; left: 29px; top: 20px; font: italic 17px Georgia, serif; }
      :host(:not([hover], [disabled])) .dot { cursor: grab; }
    `,
  ];

  @property({ attribute: false }) drawing?: PlaneDrawing;
  @property({ attribute: false }) point?: XY;
  @property() label = "";
  /** Written beside the dot. */
  @property() name = "";
  /** Follows a mouse that only hovers. */
  @property({ type: Boolean, reflect: true }) hover = false;
  @property({ type: Boolean, reflect: true }) disabled = false;

  private picture?: SVGElement;
  private held = false;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("drawing")) this.picture = this.drawing && svgElement(this.drawing);
  }

  private report(event: MouseEvent, final: boolean): void {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const at = this.drawing?.plane.locate([event.clientX - left, event.clientY - top]);
    if (at && !this.disabled) emit<Pointing>(this, "pointing", { at, final });
  }

  private down(event: PointerEvent): void {
    const onDot = (event.target as Element).closest(".dot") !== null;
    if (event.button !== 0 || (event.pointerType === "touch" && !onDot)) return;
    this.held = true;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    this.report(event, false);
  }

  private move(event: PointerEvent): void {
    if (this.held || (this.hover && event.pointerType !== "touch")) this.report(event, false);
  }

  private up(event: PointerEvent): void {
    if (this.held || event.pointerType === "touch") this.report(event, true);
    this.held = false;
  }

  private cancelled(): void {
    if (this.held && this.point) emit<Pointing>(this, "pointing", { at: this.point, final: true });
    this.held = false;
  }

  private pressed(event: KeyboardEvent): void {
    const { drawing, point } = this;
    const arrow = ARROWS[event.key];
    if (!arrow || !drawing) return;
    event.preventDefault();
    event.stopPropagation();
    const step = ((event.shiftKey ? 4 : 1) * KEY_PIXELS) / drawing.plane.scale;
    const [x, y] = point ?? drawing.plane.locate([drawing.width / 2, drawing.width / 2]);
    emit<Pointing>(this, "pointing", {
      at: [x + step * arrow[0], y + step * arrow[1]],
      final: true,
    });
  }

  protected override render() {
    const { drawing, point, disabled } = this;
    if (!drawing) return nothing;
    const [x = -1, y = -1] = point ? drawing.plane.project(point) : [];
    const seen = x >= 0 && x <= drawing.width && y >= 0 && y <= drawing.width;
    const dot = html`
      <div class="dot" aria-hidden="true" ${cssProps({ left: `${x}px`, top: `${y}px` })}><i>${this.name}</i></div>`;
    return html`
      <div class="frame" role=${disabled ? "img" : "application"} tabindex=${disabled ? nothing : 0}
        aria-label="${this.label}${disabled ? "" : " The arrow keys move the point."}"
        @pointerdown=${this.down} @pointermove=${this.move} @pointerup=${this.up}
        @pointercancel=${this.cancelled} @keydown=${this.pressed}>
        ${this.picture}${seen ? dot : nothing}
      </div>`;
  }
}
