import { METHOD_NAMES } from "@lib/entries/results.ts";
import { type Method, restoreScene, type SavedOptions } from "@lib/entries/scene.ts";
import { DEFAULT_TOLERANCE } from "@lib/entries/solving.ts";
import { css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { constantOf } from "../edits/numbers.ts";
import { setMethod, setOptions } from "../edits/settings.ts";
import { controls } from "../ui/controls.ts";
import { element, emit, fieldText } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import { formStyles, SceneForm } from "./form.ts";

const SIZES = {
  panel: undefined,
  trapezoid: ["nodesPerCurve", "Nodes per curve"],
  fem: ["degree", "Degree"],
} as const;

/** The method and how far it goes. Also fires `verify`. */
@element("arccap-method-form")
export class MethodForm extends SceneForm {
  static override styles = [controls, formStyles, css`.row button { flex: none; }`];

  /** A tolerance and a fixed size take each other's place. */
  private option(key: keyof SavedOptions, text: string) {
    const cleared = text
      ? { tolerance: undefined, nodesPerCurve: undefined, degree: undefined }
      : {};
    return restoreScene(
      setOptions(this.scene, { ...cleared, [key]: text ? constantOf(text) : undefined }),
    );
  }

  protected override render() {
    const { scene } = this;
    const options = scene.options ?? {};
    const method = options.method ?? "panel";
    const size = SIZES[method];
    const fixed = size && options[size[0]];
    const tolerance = fixed ? "none" : DEFAULT_TOLERANCE[method].toExponential();
    return html`<div class="fields">
      <span>Method</span>
      <div class="row">
        <select class="grow" aria-label="Method" @change=${(event: Event) => this.edit(setMethod(scene, fieldText(event) as Method))}>
          ${Object.entries(METHOD_NAMES).map(([value, name]) => html`<option value=${value} .selected=${live(value === method)}>${name}</option>`)}
        </select>
        <button title="Solve by all three methods and compare" @click=${() => emit(this, "verify")}>${icon("verify")}Verify</button>
      </div>
      <span>Tolerance</span>
      ${this.field("Tolerance", options.tolerance?.toExponential(), (text) => this.option("tolerance", text), tolerance)}
      ${size ? html`<span>${size[1]}</span>${this.field(size[1], fixed, (text) => this.option(size[0], text), "automatic")}` : nothing}
    </div>`;
  }
}
