import { layersOf } from "@lib/entries/pictures.ts";
import { MOST_LINES, type View } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { constantOf } from "../edits/numbers.ts";
import { setLayers } from "../edits/settings.ts";
import { controls } from "../ui/controls.ts";
import { element, emit } from "../ui/element.ts";
import { SceneForm } from "./form.ts";

export const MAPS = [
  ["potential", "Potential"],
  ["strength", "Field strength"],
  ["error", "Finite element error"],
  ["none", "None"],
] as const;
const LINES = [
  ["equipotentials", "Equipotentials"],
  ["fieldLines", "Field lines"],
  ["chargeDensity", "Charge density"],
  ["peaks", "Peak fields"],
  ["mesh", "Finite element mesh"],
  ["grid", "Grid and axes"],
] as const;

/** What the stage shows. Also fires `snap`. */
@element("arccap-layers-form")
export class LayersForm extends SceneForm {
  static override styles = [
    controls,
    css`
      fieldset { margin: 0; padding: 0 0 6px; border: 0; }
      legend { padding: 6px 8px 2px; color: var(--muted); font-size: 12px; font-weight: 500; }
      label { display: flex; align-items: center; gap: 9px; min-height: 28px; padding: 0 8px; border-radius: 6px; font-size: 13px; white-space: nowrap; cursor: pointer; }
      label:hover { background: var(--raised); }
      .spacing { display: grid; grid-template-columns: 1fr 76px; align-items: baseline; gap: 4px 8px; width: 210px; padding: 2px 4px 6px 33px; color: var(--muted); font-size: 12.5px; }
      @media (pointer: coarse) { label { min-height: 34px; } }
    `,
  ];

  @property({ attribute: false }) snap = true;

  /** What is as it would be anyway stays out of the scene, and so out of its link. */
  private set<Key extends keyof View>(key: Key, value: View[Key]): void {
    const usual: View = { ...layersOf(), grid: true };
    this.edit(setLayers(this.scene, { [key]: value === usual[key] ? undefined : value }));
  }

  /** The number of field lines or the flux between them, each of which clears the other. */
  private spacing({ lineCount, fluxPerLine }: View) {
    const withCount = (text: string) => {
      const count = text ? constantOf(text) : undefined;
      if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= MOST_LINES)) {
        throw new Error(`A whole number from 1 to ${MOST_LINES}.`);
      }
      return setLayers(this.scene, { lineCount: count, fluxPerLine: undefined });
    };
    const withFlux = (text: string) => {
      const flux = text ? constantOf(text) : undefined;
      if (flux !== undefined && !(flux > 0)) throw new Error("It must be positive.");
      return setLayers(this.scene, { fluxPerLine: flux, lineCount: undefined });
    };
    return html`<div class="spacing">
      <span>Number</span>${this.field("Number of field lines", fluxPerLine ? undefined : lineCount, withCount, "auto")}
      <span title="Fixed, so that a stronger field has denser lines">Flux per line</span>${this.field("Flux per line", fluxPerLine, withFlux, "auto")}
    </div>`;
  }

  protected override render() {
    const { view } = this.scene;
    const layers = { ...layersOf(view), grid: view?.grid ?? true };
    const choice = (type: string, text: string, on: boolean, change: () => void) =>
      html`<label><input type=${type} name=${type} .checked=${live(on)} @change=${change} />${text}</label>`;
    return html`
      <fieldset><legend>Colours</legend>
        ${MAPS.map(([map, text]) => choice("radio", text, layers.map === map, () => this.set("map", map)))}
      </fieldset>
      <fieldset><legend>Lines</legend>
        ${LINES.map(([key, text]) => [
          choice("checkbox", text, layers[key], () => this.set(key, !layers[key])),
          key === "fieldLines" && layers[key] ? this.spacing(layers) : nothing,
        ])}
      </fieldset>
      <fieldset><legend>Dragging</legend>
        ${choice("checkbox", "Snap to grid and points", this.snap, () => emit(this, "snap", !this.snap))}
      </fieldset>`;
  }
}
