import { type Bounds, boundsOfPoints } from "@lib/entries/maths.ts";
import { layersOf, MM_PER_INCH, SIDE } from "@lib/entries/pictures.ts";
import { givenText } from "@lib/entries/results.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { Dialog, dialogStyles } from "../app/dialog.ts";
import { MAPS } from "../editor/layers-form.ts";
import { constantOf } from "../edits/numbers.ts";
import { decadeOf, roundTo } from "../edits/plane.ts";
import { Newest } from "../field/newest.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { toPlane, type Viewport } from "../stage/viewport.ts";
import { controls } from "../ui/controls.ts";
import { download, fileStem } from "../ui/download.ts";
import { element, fieldText } from "../ui/element.ts";
import "../ui/formula-field.ts";
import { icon } from "../ui/icons.ts";
import type { Theme } from "../ui/theme.ts";
import { CropDrag } from "./crop-drag.ts";
import { type Figure, figureOf, type PrintLayers, type PrintSettings } from "./figure.ts";
import { pixelsOf, pngFault, pngOf } from "./png.ts";
import { printStyles } from "./styles.ts";
import { type Sheet, sheetFor } from "./svg.ts";
import { tikzOf } from "./tikz.ts";

const KINDS = { svg: "SVG", png: "PNG", tikz: "TikZ" } as const;
const GROUNDS = { white: "White", transparent: "Transparent", theme: "Theme" } as const;
const CROPS = { scene: "Scene", window: "Window", custom: "Custom" } as const;
const UNITS = { mm: 1, in: MM_PER_INCH } as const;
const DPI = { least: 36, most: 2400 };

interface Choices extends Omit<PrintSettings, "layers"> {
  readonly unit: keyof typeof UNITS;
  readonly cropTo: keyof typeof CROPS;
}

/** The figures of one paper should match, so all but the crop and the layers last for the visit. */
let lastChoices: Choices = { kind: "svg", ground: "white", dpi: 300, unit: "mm", cropTo: "scene" };

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** To short decimals, which move no side by more than a hundredth of the crop. */
function rounded({ minX, minY, maxX, maxY }: Bounds): Bounds {
  const round = (at: number) => roundTo(at, decadeOf(Math.min(maxX - minX, maxY - minY) / 100));
  return { minX: round(minX), minY: round(minY), maxX: round(maxX), maxY: round(maxY) };
}

/** A figure for print, with a preview that is the file itself. It never changes the scene. */
@element("arccap-print")
export class PrintDialog extends Dialog {
  static override styles = [controls, dialogStyles, printStyles];

  @property({ attribute: false }) scene: Scene = { version: 1 };
  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) theme: Theme = "light";
  /** The editor's window, as a crop. */
  @property({ attribute: false }) viewport?: Viewport;

  @state() private choices: Choices = { ...lastChoices, crop: undefined, cropTo: "scene" };
  @state() private changedLayers: Partial<PrintLayers> = {};
  @state() private made?: { figure: Figure; sheet: Sheet; image: string };
  @state() private fault?: string;
  @state() private busy = true;
  private readonly drawings = new Newest();
  private wanted?: unknown[];
  private readonly cropDrag = new CropDrag(
    this,
    () => this.made?.figure.viewport,
    (crop) => this.choose({ cropTo: "custom", crop: rounded(crop) }),
  );

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  private get layers(): PrintLayers {
    const extras = { levelLabels: true, shapeLabels: true, probes: true, profile: true, key: true };
    return { ...layersOf(this.scene.view), ...extras, grid: false, ...this.changedLayers };
  }

  protected override willUpdate(): void {
    const { scene, choices, changedLayers, theme, layers } = this;
    const state = this.solver?.state;
    const wanted = [scene, choices, changedLayers, theme, state?.status, state?.solution];
    if (wanted.every((each, k) => each === this.wanted?.[k])) return;
    this.wanted = wanted;
    this.busy = true;
    if (state?.status === "solving") return;
    void this.drawings.run(async () => {
      try {
        const solved = state?.status === "solved" ? state : undefined;
        const figure = await figureOf(scene, { ...choices, layers }, theme, solved);
        if (this.wanted !== wanted) return;
        const sheet = sheetFor(figure);
        // Larger than the dialog, which scales it down to fit.
        const zoom = 1200 / Math.max(sheet.width, sheet.height);
        const svg = sheet.svg([zoom * sheet.width, zoom * sheet.height]);
        this.made = { figure, sheet, image: `data:image/svg+xml,${encodeURIComponent(svg)}` };
        this.fault = choices.kind === "png" ? pngFault(sheet, choices.dpi) : undefined;
      } catch (error) {
        this.fault = messageOf(error);
      }
      this.busy = this.wanted !== wanted;
    });
  }

  private choose(change: Partial<Choices>): void {
    this.choices = lastChoices = { ...this.choices, ...change };
  }

  private async save(): Promise<void> {
    if (!this.made) return;
    const { figure, sheet } = this.made;
    const { kind, dpi } = figure.settings;
    const stem = fileStem(this.scene.title);
    try {
      if (kind === "svg") download(`${stem}.svg`, sheet.svg(), "image/svg+xml");
      else if (kind === "png") download(`${stem}.png`, await pngOf(sheet, dpi));
      else download(`${stem}.tex`, tikzOf(figure), "application/x-tex");
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  private segmented<Key extends string>(
    label: string,
    names: Record<Key, string>,
    chosen: Key,
    pick: (key: Key) => void,
  ) {
    return html`<span>${label}</span><div class="segmented" role="group" aria-label=${label}>
      ${(Object.keys(names) as Key[]).map((key) => html`<button aria-pressed=${key === chosen} @click=${() => pick(key)}>${names[key]}</button>`)}
    </div>`;
  }

  private number(label: string, value: string | undefined, set: (value: number) => void) {
    return html`<arccap-formula-field class="grow" label=${label} .value=${value}
      .commit=${(text: string) => set(constantOf(text))}></arccap-formula-field>`;
  }

  private cropRows() {
    const { cropTo, crop } = this.choices;
    const pick = (to: Choices["cropTo"]) => {
      const { viewport } = this;
      const window =
        viewport &&
        boundsOfPoints([
          toPlane(viewport, [0, 0]),
          toPlane(viewport, [viewport.width, viewport.height]),
        ]);
      const now = this.made?.figure.crop;
      const custom = now && rounded(now);
      this.choose({ cropTo: to, crop: { scene: undefined, window, custom }[to] });
    };
    const side = (name: keyof Bounds, label: string) =>
      crop &&
      this.number(label, givenText(crop[name]), (at) =>
        this.choose({ crop: { ...crop, [name]: at } }),
      );
    return html`${this.segmented("Crop", CROPS, cropTo, pick)}
      ${
        cropTo === "custom"
          ? html`<span></span><div class="sides">x ${side("minX", "Left")} to ${side("maxX", "Right")}
              y ${side("minY", "Bottom")} to ${side("maxY", "Top")}</div>`
          : html`<span></span><p class="muted">Or drag a frame over the preview.</p>`
      }`;
  }

  private inUnits(mm: number): string {
    const { unit } = this.choices;
    return givenText(roundTo(mm / UNITS[unit], unit === "mm" ? 0.1 : 0.001));
  }

  private sizeRows() {
    const { unit, dpi, kind, width } = this.choices;
    const text = (mm?: number) => (mm === undefined ? "" : this.inUnits(mm));
    const setWidth = (value: number) => {
      const mm = value * UNITS[unit];
      if (!(mm >= SIDE.least && mm <= SIDE.most)) {
        throw new Error(
          `It must be from ${this.inUnits(SIDE.least + 0.01)} to ${this.inUnits(SIDE.most)} ${unit}.`,
        );
      }
      this.choose({ width: mm });
    };
    const setDpi = (value: number) => {
      if (!(value >= DPI.least && value <= DPI.most))
        throw new Error(`It must be from ${DPI.least} to ${DPI.most}.`);
      this.choose({ dpi: value });
    };
    // The usual width comes with each preview. As the field's value it would wipe what is being typed.
    return html`<span>Width</span><div class="row size">
        <arccap-formula-field class="grow" label="Width" placeholder=${text(this.made?.sheet.width)} .value=${text(width)}
          .commit=${(typed: string) => (typed ? setWidth(constantOf(typed)) : this.choose({ width: undefined }))}></arccap-formula-field>
        <div class="segmented" role="group" aria-label="Unit">
          ${(["mm", "in"] as const).map((name) => html`<button aria-pressed=${name === unit} @click=${() => this.choose({ unit: name })}>${name}</button>`)}
        </div></div>
      ${kind === "png" ? html`<span>Resolution</span><div class="row size">${this.number("Resolution", givenText(dpi), setDpi)}<span class="muted">dots per inch</span></div>` : nothing}`;
  }

  private layerRows() {
    const { layers, scene } = this;
    const fem = this.solver?.state.result?.method === "fem";
    const tikz = this.choices.kind === "tikz";
    const set = (change: Partial<PrintLayers>) => {
      this.changedLayers = { ...this.changedLayers, ...change };
    };
    const check = (key: keyof PrintLayers, text: string, possible = true) =>
      html`<label class="row"><input type="checkbox" .checked=${live(Boolean(layers[key]) && possible)} ?disabled=${!possible}
        @change=${() => set({ [key]: !layers[key] })} />${text}</label>`;
    const maps = MAPS.filter(([map]) => fem || map !== "error");
    return html`<span>Colours</span>
      ${
        tikz
          ? html`<p class="muted">TikZ has the lines, and no colour map.</p>`
          : html`<select aria-label="Colours" @change=${(event: Event) => set({ map: fieldText(event) as PrintLayers["map"] })}>
              ${maps.map(([map, text]) => html`<option value=${map} .selected=${map === layers.map}>${text}</option>`)}</select>`
      }
      <div class="checks whole" role="group" aria-label="Layers">
        ${check("equipotentials", "Equipotentials")}${check("levelLabels", "Their values", layers.equipotentials)}
        ${check("fieldLines", "Field lines")}${check("shapeLabels", "Shapes’ labels")}
        ${check("chargeDensity", "Charge density")}${check("peaks", "Peak fields")}
        ${check("grid", "Grid and axes")}${check("key", "Key")}
        ${scene.probes?.length ? check("probes", "Probes") : nothing}
        ${scene.view?.profile ? check("profile", "Plotted line") : nothing}
        ${fem ? check("mesh", "Mesh") : nothing}
      </div>`;
  }

  protected override render() {
    const { made, busy, fault } = this;
    const { kind, ground, unit, dpi } = this.choices;
    const { follow } = this.cropDrag;
    const size =
      made && `${this.inUnits(made.sheet.width)} × ${this.inUnits(made.sheet.height)} ${unit}`;
    const pixels = made && kind === "png" ? `${pixelsOf(made.sheet, dpi).join(" × ")} pixels` : "";
    const bare =
      made &&
      !made.figure.picture &&
      "The drawing is not solved, so the figure has its shapes and no field.";
    return this.frame(
      "Figure for print",
      html`<div class="layout">
        <div class="table" aria-busy=${busy}
          @pointerdown=${follow} @pointermove=${follow} @pointerup=${follow} @pointercancel=${follow}>
          ${made && html`<img class=${made.figure.settings.ground} alt="Preview of the figure" draggable="false" src=${made.image} />`}
          ${this.cropDrag.frame()}
        </div>
        <div class="form">
          ${this.segmented("File", KINDS, kind, (key) => this.choose({ kind: key }))}
          ${this.cropRows()}${this.sizeRows()}
          ${this.segmented("Ground", GROUNDS, ground, (key) => this.choose({ ground: key }))}
          ${this.layerRows()}
        </div>
        <div class="foot stack">
          ${fault ? html`<p class="note danger" role="alert">${fault}</p>` : bare ? html`<p class="note warn">${bare}</p>` : nothing}
          <div class="row"><p class="muted grow" role="status">${size ?? "Drawing…"}<br />${pixels}</p>
            <button class="primary" ?disabled=${busy || fault !== undefined} @click=${this.save}>${icon("download")}Save ${KINDS[kind]}</button></div>
        </div>
      </div>`,
    );
  }
}
