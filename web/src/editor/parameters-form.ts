import { type ParameterRange, parameterRanges, restoreScene } from "@lib/entries/scene.ts";
import { css, html } from "lit";
import { attempt, constantOf, typedScalar } from "../edits/numbers.ts";
import {
  addParameter,
  notchOf,
  parameterOf,
  removeParameter,
  setParameter,
  slidersOf,
} from "../edits/parameters.ts";
import { advising } from "../edits/wording.ts";
import { controls } from "../ui/controls.ts";
import { element } from "../ui/element.ts";
import { formStyles, iconButton, SceneForm } from "./form.ts";

const COLUMNS = [
  ["value", "Value"],
  ["min", "From"],
  ["max", "To"],
  ["step", "Step"],
] as const;

@element("arccap-parameters-form")
export class ParametersForm extends SceneForm {
  static override styles = [
    controls,
    formStyles,
    css`
      .table { display: grid; grid-template-columns: auto repeat(4, minmax(0, 1fr)) auto; align-items: center; gap: 3px 4px; }
      .table ::part(input) { padding-inline: 5px; }
      .name { max-width: 70px; padding-right: 4px; overflow: hidden; font-style: italic; text-overflow: ellipsis; }
    `,
  ];

  private set(name: string, key: keyof ParameterRange, text: string) {
    const value = text || key === "value" ? typedScalar(text) : undefined;
    const scene = advising("Only the names in the rows above can be used here.", () =>
      restoreScene(setParameter(this.scene, name, { [key]: value })),
    );
    const { step = 1 } = parameterRanges(scene)[name] ?? {};
    if (step <= 0) throw new Error("A step must be more than 0.");
    return scene;
  }

  private add(text: string) {
    const [name = "", value = "1"] = text.split("=").map((part) => part.trim());
    return name ? addParameter(this.scene, name, constantOf(value)) : this.scene;
  }

  private row(name: string) {
    const range = parameterOf(this.scene, name);
    const slider = slidersOf(this.scene).find((each) => each.name === name);
    const hint = (key: string) => (key === "step" && slider ? String(notchOf(slider)) : "");
    const without = removeParameter(this.scene, name);
    const used = !attempt(() => restoreScene(without));
    return html`
      <span class="name">${name}</span>
      ${COLUMNS.map(([key, title]) => this.field(`${name}: ${title.toLowerCase()}`, range[key], (text) => this.set(name, key, text), hint(key), true))}
      ${iconButton("close", used ? `${name} is in use` : `Delete ${name}`, () => this.edit(without), used)}`;
  }

  protected override render() {
    const names = Object.keys(this.scene.parameters ?? {});
    return html`<div class="stack">
      ${
        names.length
          ? html`<div class="table">
        <span></span>${COLUMNS.map(([, title]) => html`<span class="muted">${title}</span>`)}<span></span>
        ${names.map((name) => this.row(name))}
      </div>`
          : html`<p class="muted">Type a letter into any coordinate, as in <i>0.5 + t</i>, and it gets a slider.</p>`
      }
      ${this.field("New parameter", "", (text) => this.add(text), "Add one: t = 0.5")}
    </div>`;
  }
}
