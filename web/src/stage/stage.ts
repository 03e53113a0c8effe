import { add, type Bounds, type XY } from "@lib/entries/maths.ts";
import { ArccapError, type Scene } from "@lib/entries/scene.ts";
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { exists, partKey, type Selection, type ShapeId, shapeOfPath } from "../edits/parts.ts";
import type { FieldLayer } from "../field/field.ts";
import "../field/field.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { runKey } from "../ui/actions.ts";
import { element, emit, emitEdit } from "../ui/element.ts";
import { PRESENTATION } from "../ui/presentation.ts";
import { palettes, type Theme } from "../ui/theme.ts";
import { type Drawing, drawingOf } from "./drawing.ts";
import { feedbackInk, highlightInk } from "./feedback.ts";
import { cardOf, Framing, SMALL } from "./framing.ts";
import { Gestures, type Grip } from "./gestures.ts";
import { handleView, placedAt, whereIs } from "./handle-view.ts";
import {
  frameHandles,
  frameOf,
  type Handle,
  handlesOf,
  probeHandles,
  profileHandles,
} from "./handles.ts";
import { type Keyboard, keysHint, STAGE_ACTIONS } from "./keys.ts";
import type { Spots } from "./labels.ts";
import { paint } from "./paint.ts";
import { pictureInk, type Setting } from "./picture.ts";
import { aim, doubleClick, hitAt, press } from "./pointing.ts";
import type { Effects, Feedback, Sight } from "./sight.ts";
import { stageStyles } from "./styles.ts";
import type { Tool } from "./tool.ts";
import { type Inset, moved, toPlane, toScreen, type Viewport } from "./viewport.ts";

const EMPTY: Scene = { version: 1 };

/** The drawing: shapes over their field, with handles to drag. It fires edits and makes none. */
@element("arccap-stage")
export class Stage extends LitElement {
  static override styles = stageStyles;

  @property({ attribute: false }) scene?: Scene;
  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) theme: Theme = "light";
  @property({ type: Boolean }) readonly = false;
  /** Leaves the wheel, and touches that miss the handles, to the page. */
  @property({ type: Boolean, reflect: true }) passive = false;
  /** Adds what needs an undo at hand: inserting vertices, turning and scaling. */
  @property({ type: Boolean }) editor = false;
  @property({ type: Boolean, reflect: true }) presenting = false;
  @property({ attribute: false }) legend = true;
  @property({ attribute: false }) snap = true;
  @property({ attribute: false }) inset: Inset = {};
  @property({ attribute: false }) selection: Selection = [];
  @property({ attribute: false }) tool?: Tool;

  @state() private feedback: Feedback = {};
  /** The handle that has the focus, or is about to. It is shown however crowded the drawing. */
  @state() private visited?: Handle;
  @state() private spots?: Spots;
  @state() private spoken = "";
  @state() private hovered?: ShapeId;
  @state() private hot?: string;
  @state() private byKeyboard = false;
  @state() private faulty?: ShapeId;

  @query("arccap-field") field?: FieldLayer;
  @query(".surface") private surface?: HTMLElement;
  @query("canvas") private canvas?: HTMLCanvasElement;

  private handles: readonly Handle[] = [];
  private frame?: Bounds;
  private gestures?: Gestures;
  private placed = false;
  private small = false;
  private readings?: typeof import("./readings.ts");
  private fetching?: Promise<unknown>;
  private unfinished?: Scene;
  private readonly sizes = new ResizeObserver(() =>
    this.unfinished || this.solver?.state.draft ? this.framing.hold() : this.framing.resize(),
  );
  private readonly framing: Framing = new Framing(
    () => {
      const { clientWidth: width, clientHeight: height } = this.surface ?? this;
      const { drawing, inset } = this;
      this.small = this.clientWidth < SMALL.width || this.clientHeight < SMALL.height;
      return { drawing, inset, size: [width, height], covered: this.covered(height) };
    },
    () => this.redraw(),
    (camera) => emit(this, "camera", camera),
  );

  private readonly effects: Effects = {
    edit: (scene, final = true) => {
      this.unfinished = final ? undefined : scene;
      emitEdit(this, scene, final);
    },
    select: (selection) => {
      this.selection = selection;
      emit(this, "selection-change", selection);
    },
    show: (viewport) => this.framing.show(viewport),
    sketch: (feedback) => {
      this.feedback = feedback;
    },
  };

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  get viewport(): Viewport {
    return this.framing.viewport;
  }

  get drawing(): Drawing {
    return drawingOf(this.scene ?? EMPTY);
  }

  private get setting(): Setting {
    const { viewport, inset, spots } = this;
    const large = this.presenting && { zoom: PRESENTATION.labels, weight: PRESENTATION.lines };
    const covered = this.covered(viewport.height);
    return { viewport, inset, palette: palettes[this.theme], covered, spots, ...large };
  }

  private get sight(): Sight {
    const { drawing, viewport, selection, handles, tool, snap, readonly, passive, editor } = this;
    return { drawing, viewport, selection, handles, tool, snap, readonly, passive, editor };
  }

  /** Takes the window from the scene's view, or fits the scene. For when another scene is loaded. */
  resetView(): void {
    this.placed = false;
    this.redraw();
  }

  fit(): void {
    this.framing.fit();
  }

  zoom(factor: number): void {
    this.framing.zoom(factor);
  }

  /** In the pixels of the browser's window. */
  pixelOf(at: XY): XY {
    const { left, top } = this.getBoundingClientRect();
    return add([left, top], toScreen(this.viewport, at));
  }

  /** For a change that is in no property, such as the tool's sketch. */
  redraw(): void {
    this.requestUpdate("feedback", null);
  }

  override focus(): void {
    this.surface?.focus({ preventScroll: true });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.surface) this.sizes.observe(this.surface);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizes.disconnect();
    this.framing.stop();
  }

  /** A legend that is large, or on a small stage, goes under the drawing as a strip. */
  private get hasStrip(): boolean {
    return this.presenting || this.small;
  }

  private covered(height: number): Bounds | undefined {
    return this.legend && !this.hasStrip ? cardOf(height) : undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.placed && this.scene) {
      this.placed = true;
      this.spots = undefined;
      this.framing.reset();
    }
    if (changed.has("tool")) this.feedback = {};
    const { drawing, viewport, editor, tool } = this;
    const selection = this.selection.filter((part) => exists(drawing.scene, part));
    this.frame = editor && !tool ? frameOf(drawing, selection, viewport) : undefined;
    const inHand = this.visited?.part ? [...selection, this.visited.part] : selection;
    this.handles = [
      ...(this.readonly ? [] : handlesOf(drawing, viewport, inHand, this.hovered)),
      ...probeHandles(drawing),
      ...(this.readonly ? [] : profileHandles(drawing)),
      ...(this.frame ? frameHandles(this.frame, viewport) : []),
    ];
    if (this.solver?.state.result || this.refusal) this.fetching ??= this.fetchReadings();
    const path = this.refusal?.path;
    this.faulty = path ? shapeOfPath(path) : undefined;
  }

  /** Without them the drawing and its field still work. */
  private async fetchReadings(): Promise<void> {
    this.readings = await import("./readings.ts").catch(() => undefined);
    this.requestUpdate();
  }

  private async avoidLines(): Promise<void> {
    await this.fetching;
    const picture = this.field?.picture;
    if (!picture?.sharp) return;
    this.spots = this.readings?.spotsBetweenLines(this.drawing, this.setting, picture);
  }

  private get refusal(): ArccapError | undefined {
    const error = this.solver?.state.error;
    return error instanceof ArccapError ? error : undefined;
  }

  protected override firstUpdated(): void {
    if (!this.surface) return;
    this.sizes.observe(this.surface);
    this.gestures = new Gestures(this.surface, {
      isPassive: () => this.passive,
      hover: (pixel, event) => this.hover(pixel, event),
      press: (pixel, event) => this.press(pixel, event),
      moveView: (from, to, factor) => this.framing.show(moved(this.viewport, from, to, factor)),
    });
    // Only now has the surface a size, and the legend a field's element.
    queueMicrotask(() => {
      this.framing.resize();
      this.requestUpdate();
    });
  }

  protected override updated(changed: PropertyValues): void {
    const { canvas, viewport, setting, sight } = this;
    // News from the solver and a move between handles change nothing on the canvas.
    const same = [...changed.keys()].every((name) => name === "hot" || name === "spoken");
    if (!canvas || !viewport.width || same) return;
    const highlights = highlightInk(sight, setting.palette, this.hovered, this.faulty);
    paint(canvas, viewport.width, viewport.height, [
      ...pictureInk(this.drawing, setting, highlights),
      ...feedbackInk(sight, this.feedback, setting.palette, this.frame),
    ]);
  }

  private hover(pixel: XY | undefined, event: PointerEvent): void {
    if (event.pointerType === "touch") return;
    if (this.field) this.field.pointer = pixel && toPlane(this.viewport, pixel);
    const { sight, tool } = this;
    const hit = pixel && !tool ? hitAt(sight, pixel, event) : undefined;
    this.hot = hit?.handle?.key;
    this.hovered = hit?.shape;
    if (!tool) return;
    const snapped = pixel && aim(sight, tool, pixel, event);
    this.feedback = { cursor: snapped?.at, snapped };
  }

  private press(pixel: XY, event: PointerEvent): Grip | undefined {
    this.byKeyboard = false;
    if (this.field) this.field.pointer = toPlane(this.viewport, pixel);
    const grip = press(this.sight, this.effects, pixel, event);
    const ended = () => this.effects.sketch({ cursor: this.feedback.cursor });
    return (
      grip && {
        drag: grip.drag,
        release(...where) {
          grip.release?.(...where);
          ended();
        },
        cancel() {
          grip.cancel?.();
          ended();
        },
      }
    );
  }

  private handleWith(key: string | undefined): Handle | undefined {
    return this.handles.find((handle) => handle.key === key);
  }

  /** Brings a handle into sight, and then gives it the focus. */
  private async visit(handle?: Handle): Promise<void> {
    this.visited = handle;
    if (!handle) return this.focus();
    this.byKeyboard = true;
    this.framing.reveal(handle.at);
    if (this.tool) this.feedback = { cursor: handle.at };
    else if (handle.part || handle.carry) this.effects.select(handle.part ? [handle.part] : []);
    await this.updateComplete;
    const element = this.renderRoot.querySelector<HTMLElement>(`[data-part="${handle.key}"]`);
    element?.focus({ preventScroll: true });
  }

  private onKeyDown(event: KeyboardEvent): void {
    // In this order, since a handle that loses the focus ends its edit.
    const abandoned = event.key === "Escape" && this.gestures?.cancel();
    if (event.key === "Escape") this.focus();
    if (abandoned) event.preventDefault();
    const keyboard: Keyboard = {
      ...this.effects,
      sight: this.sight,
      cursor: this.feedback.cursor,
      focused: this.handleWith(this.visited?.key),
      zoom: (factor) => this.zoom(factor),
      fit: () => this.fit(),
      visit: (handle) => void this.visit(handle),
      reveal: (at) => this.framing.reveal(at),
      inspect: () => emit(this, "inspect"),
      announce: (text) => {
        this.spoken = text;
      },
    };
    if (!abandoned && !runKey(STAGE_ACTIONS, keyboard, event)) return;
    event.stopPropagation();
    if (this.field && this.feedback.cursor) this.field.pointer = this.feedback.cursor;
  }

  /** Ends the edit of an arrow key that was held down. */
  private finish(): void {
    if (this.unfinished) this.effects.edit(this.unfinished);
  }

  private onKeyUp({ key }: KeyboardEvent): void {
    if (["Tab", "Enter", " "].includes(key)) this.byKeyboard = true;
    if (!key.startsWith("Arrow")) return;
    this.finish();
    // Not every screen reader notices that the name of what has the focus has changed.
    const handle = this.handleWith(this.visited?.key ?? this.selection.map(partKey).at(-1));
    if (handle && !this.tool) this.spoken = whereIs(handle);
  }

  private onFocusIn({ target }: FocusEvent): void {
    this.visited = this.handleWith((target as HTMLElement).dataset.part);
  }

  private onFocusOut(): void {
    this.finish();
    // A handle may lose the focus by being removed, in the middle of a render.
    queueMicrotask(() => {
      if (!this.surface?.matches(":focus-within")) this.visited = undefined;
    });
  }

  private onDoubleClick(event: MouseEvent): void {
    if (this.editor && !this.tool && this.gestures)
      doubleClick(this.sight, this.effects, this.gestures.pixel(event), event);
  }

  private renderHandles() {
    const { drawing, setting, viewport, handles, solver, presenting } = this;
    if (!viewport.width) return nothing;
    const selected = new Set(this.selection.map(partKey));
    const tags = this.readings?.probeTags(drawing, setting, handles, solver?.state, presenting);
    return repeat(
      handles,
      ({ key }) => key,
      (handle) =>
        handleView(handle, viewport, {
          movable: !this.readonly,
          hot: handle.key === this.hot,
          selected: selected.has(handle.key),
          tag: tags?.get(handle.key),
        }),
    );
  }

  protected override render() {
    const { scene, viewport, tool, presenting } = this;
    const fault = this.refusal?.at;
    const cursor = tool ? "draw" : this.hot ? "handle" : this.hovered === undefined ? "" : "move";
    // From a handle, Shift+Tab too must leave the drawing at once.
    const stop = this.handleWith(this.visited?.key) ? -1 : 0;
    return html`
      <div class="surface" role="application" tabindex=${stop} aria-label="Drawing" aria-describedby="keys"
        data-cursor=${cursor} ?data-keys=${this.byKeyboard} @keydown=${this.onKeyDown}
        @keyup=${this.onKeyUp} @focusin=${this.onFocusIn} @focusout=${this.onFocusOut} @dblclick=${this.onDoubleClick}>
        <arccap-field .solver=${this.solver} .viewport=${viewport} .view=${scene?.view} .theme=${this.theme} .presenting=${presenting} @picture=${this.avoidLines}></arccap-field>
        <canvas></canvas>
        <arccap-field-notes .field=${this.field ?? undefined} .solver=${this.solver} .viewport=${viewport} .drawing=${this.drawing} .setting=${this.setting}></arccap-field-notes>
        ${this.renderHandles()}
        ${fault ? html`<div class="fault" ${placedAt(viewport, fault)}></div>` : nothing}
      </div>
      ${this.legend ? html`<arccap-legend .field=${this.field ?? undefined} ?strip=${this.hasStrip} .presenting=${presenting}></arccap-legend>` : nothing}
      <p class="keys" id="keys">${keysHint(this.sight)}</p>
      <p class="spoken" aria-live="polite">${this.spoken}</p>
    `;
  }
}
