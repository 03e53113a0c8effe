import type { Viewport } from "@lib/entries/pictures.ts";
import { css, html, LitElement } from "lit";
import { property, query } from "lit/decorators.js";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver, SolverState } from "../solving/live-solver.ts";
import type { Drawing } from "../stage/drawing.ts";
import { type Handle, probeHandles } from "../stage/handles.ts";
import type { Ink } from "../stage/ink.ts";
import { paint } from "../stage/paint.ts";
import { layoutOf, type Setting } from "../stage/picture.ts";
import { readingOf, tagsOf } from "../stage/tags.ts";
import { element } from "../ui/element.ts";
import { PRESENTATION } from "../ui/presentation.ts";
import { palettes } from "../ui/theme.ts";
import type { FieldLayer } from "./field.ts";
import { FieldFollower } from "./follower.ts";
import { peakInk, pointerInk, probeArrowInk, profileInk } from "./note-ink.ts";
import { DRAWN_DIGITS } from "./readout.ts";

/** What the stage's own labels and the probes' tags leave free. */
function roomLeft(
  drawing: Drawing,
  setting: Setting,
  digits: number,
  state: SolverState | undefined,
) {
  const { room } = layoutOf(drawing, setting);
  const read = (handle: Handle) => readingOf(handle, state, digits);
  tagsOf(drawing, setting, probeHandles(drawing), read, room);
  return room;
}

/** Lies over the shapes, on a canvas of its own, so that a moving pointer repaints nothing else. */
@element("arccap-field-notes")
export class FieldNotes extends LitElement {
  static override styles = css`
    :host, canvas { position: absolute; inset: 0; width: 100%; height: 100%; pointer-events: none; }
  `;

  @property({ attribute: false }) field?: FieldLayer;
  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) viewport?: Viewport;
  @property({ attribute: false }) drawing?: Drawing;
  @property({ attribute: false }) setting?: Setting;
  @query("canvas") private canvas?: HTMLCanvasElement;

  constructor() {
    super();
    new SolverController(this, () => this.solver);
    new FieldFollower(this, () => this.field);
  }

  /** What is on the canvas. */
  get inks(): Ink[] {
    const { field, viewport, drawing, setting } = this;
    if (!field || !viewport?.width || !drawing) return [];
    const style = {
      viewport,
      palette: palettes[field.theme],
      zoom: field.presenting ? PRESENTATION.labels : 1,
      digits: field.presenting ? PRESENTATION.digits : DRAWN_DIGITS,
    };
    const state = this.solver?.state;
    const fresh = state && (!state.stale || (state.draft && state.status === "solving"));
    const peaks = fresh && !state.draft ? field.picture?.peaks : undefined;
    return [
      ...profileInk(drawing, style),
      ...(fresh && state.result ? probeArrowInk(drawing, state.result, style) : []),
      ...(peaks && setting
        ? peakInk(peaks, style, roomLeft(drawing, setting, style.digits, state))
        : []),
      ...(field.reading ? pointerInk(field.reading, drawing, style) : []),
    ];
  }

  protected override render() {
    return html`<canvas hidden></canvas>`;
  }

  protected override updated(): void {
    const { canvas, viewport, inks } = this;
    if (!canvas) return;
    // An empty canvas would still cost the compositor a layer in each frame of a drag.
    canvas.hidden = inks.length === 0;
    if (viewport && inks.length > 0) paint(canvas, viewport.width, viewport.height, inks);
  }
}
