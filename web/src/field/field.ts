// The layer of the drawing that shows a solution. It paints a little past the edges; the stage
// covers the plates and the outside with their exact outlines.

import type { XY } from "@lib/entries/maths.ts";
import {
  type FieldReading,
  type Layers,
  layersOf,
  type Picture,
  type PictureRequest,
  type Viewport,
} from "@lib/entries/pictures.ts";
import type { DrawingView } from "@lib/entries/scene.ts";
import type { KeptSolution } from "@lib/entries/solving.ts";
import { css, html, LitElement, type PropertyValues } from "lit";
import { property, query } from "lit/decorators.js";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { element, emit } from "../ui/element.ts";
import { PRESENTATION } from "../ui/presentation.ts";
import type { Theme } from "../ui/theme.ts";
import { marksOf } from "./marks.ts";
import { Newest } from "./newest.ts";
import { drawMarks, loadPixels, place, resize } from "./render.ts";

/** A view that has stood still this long is drawn sharp. */
const SETTLE_MS = 120;
/** After a solve that took longer, a coarse picture goes ahead of the sharp one. */
const SLOW_SOLVE_SECONDS = 1;

/** What a picture is of. */
interface Subject {
  readonly solution: KeptSolution;
  readonly request: PictureRequest;
  readonly frame: string;
}

@element("arccap-field")
export class FieldLayer extends LitElement {
  static override styles = css`
    :host { position: absolute; inset: 0; overflow: hidden; pointer-events: none; transition: opacity 0.15s; }
    :host([data-stale]) { opacity: 0.15; }
    canvas { position: absolute; left: 0; top: 0; transform-origin: 0 0; }
    #lines { width: 100%; height: 100%; }
  `;

  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) viewport?: Viewport;
  @property({ attribute: false }) view?: DrawingView;
  /** Without a map, lines take the colour of text. */
  @property({ attribute: false }) theme: Theme = "light";
  @property({ type: Boolean, reflect: true }) presenting = false;
  @query("#map") private mapCanvas?: HTMLCanvasElement;
  @query("#lines") private lineCanvas?: HTMLCanvasElement;

  /** What is on the screen. */
  picture?: Picture;
  /** The field under the pointer. Each change fires a `reading` event. */
  reading?: FieldReading;

  private wanted?: Subject;
  private running?: { readonly sharp: boolean; readonly control: AbortController };
  private settling?: ReturnType<typeof setTimeout>;
  private painting = 0;
  private pointerAt?: XY;
  private readonly pictures = new Newest();
  private readonly readings = new Newest();

  constructor() {
    super();
    // At once, not on the next render: a picture must get to its worker before the next solve does.
    new SolverController(
      this,
      () => this.solver,
      () => this.follow(),
    );
  }

  get layers(): Layers {
    return layersOf(this.view);
  }

  get pointer(): XY | undefined {
    return this.pointerAt;
  }

  /** In the scene's coordinates. */
  set pointer(at: XY | undefined) {
    if (at?.[0] === this.pointerAt?.[0] && at?.[1] === this.pointerAt?.[1]) return;
    this.pointerAt = at;
    this.read();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.dataset.quality = "none";
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.clear();
  }

  protected override render() {
    return html`<canvas id="map" width="0" height="0"></canvas><canvas id="lines" width="0" height="0"></canvas>`;
  }

  protected override updated(changed: PropertyValues<this>): void {
    this.follow();
    this.paint();
    if (changed.has("theme") || changed.has("presenting")) this.dispatchEvent(new Event("reading"));
  }

  private get ink(): string {
    return getComputedStyle(this).color;
  }

  private clear(): void {
    clearTimeout(this.settling);
    this.running?.control.abort();
    this.wanted = this.picture = undefined;
    this.dataset.quality = "none";
    for (const canvas of [this.mapCanvas, this.lineCanvas]) if (canvas) resize(canvas, 0, 0);
  }

  /** Asks for a picture if the solution, the view or the layers have changed. */
  private follow(): void {
    const { viewport, layers, wanted } = this;
    const state = this.solver?.state;
    const solution = state?.solution;
    const waiting = state?.status === "solving" && !state.progress;
    this.toggleAttribute("data-stale", Boolean(state?.stale) && !waiting);
    this.read();
    if (!this.isConnected || !solution || !viewport?.width || !viewport.height) {
      this.clear();
      return;
    }

    const request = { viewport: plain(viewport), layers, density: devicePixelRatio, sharp: false };
    const frame = JSON.stringify([request.viewport, request.density]);
    const sameLayers = JSON.stringify(layers) === JSON.stringify(wanted?.request.layers);
    if (solution === wanted?.solution && frame === wanted.frame && sameLayers) return;

    const moving = wanted !== undefined && frame !== wanted.frame;
    const slow = (state.result?.seconds ?? 0) > SLOW_SOLVE_SECONDS;
    const sharp = { solution, frame, request: { ...request, sharp: true } };
    clearTimeout(this.settling);
    if (this.picture) this.dataset.quality = "coarse";
    if (this.running?.sharp && solution !== wanted?.solution) this.running.control.abort();
    const coarse = state.draft || moving || slow;
    this.ask(coarse ? { solution, frame, request } : sharp);
    if (coarse && !state.draft) this.settling = setTimeout(() => this.ask(sharp), SETTLE_MS);
  }

  private ask(subject: Subject): void {
    this.wanted = subject;
    void this.pictures.run(async () => {
      if (this.wanted !== subject) return;
      const { sharp } = subject.request;
      const control = new AbortController();
      this.running = { sharp, control };
      const watch = { signal: control.signal };
      // The result stands without its picture, so a failure only leaves the drawing blank.
      const picture = await subject.solution.run("picture", subject.request, watch).catch(() => {});
      this.running = undefined;
      if (control.signal.aborted) return;
      this.picture = picture ?? undefined;
      cancelAnimationFrame(this.painting);
      this.painting = requestAnimationFrame(() => this.show(sharp && this.wanted === subject));
    });
  }

  private show(sharp: boolean): void {
    this.painting = 0;
    if (this.picture && this.mapCanvas) loadPixels(this.picture, this.mapCanvas);
    this.paint();
    this.dataset.quality = !this.picture ? "none" : sharp ? "sharp" : "coarse";
    emit(this, "picture", { sharp });
  }

  private paint(): void {
    const { picture, viewport, mapCanvas, lineCanvas } = this;
    if (this.painting || !viewport || !mapCanvas || !lineCanvas || !this.isConnected) return;
    place(picture, viewport, mapCanvas);
    const [width, height] = [viewport.width, viewport.height].map((side) =>
      picture ? Math.round(side * devicePixelRatio) : 0,
    ) as [number, number];
    resize(lineCanvas, width, height);
    const context = lineCanvas.getContext("2d");
    if (!picture || !context) return;
    context.setTransform(width / viewport.width, 0, 0, height / viewport.height, 0, 0);
    context.clearRect(0, 0, viewport.width, viewport.height);
    const ink = picture.scale ? "" : this.ink;
    const thick = this.presenting ? PRESENTATION.lines : 1;
    drawMarks(context, marksOf(picture, this.layers, viewport, ink, thick));
  }

  private read(): void {
    void this.readings.run(async () => {
      const state = this.solver?.state;
      const at = state?.status === "solved" && !state.draft ? this.pointerAt : undefined;
      const reading = at && (await state?.solution?.run("reading", at).catch(() => undefined));
      if (reading === this.reading) return;
      this.reading = reading;
      this.dispatchEvent(new Event("reading"));
    });
  }
}

/** Only the fields that a worker needs, whatever else the stage's object holds. */
function plain({ center, scale, width, height }: Viewport): Viewport {
  return { center, scale, width, height };
}
