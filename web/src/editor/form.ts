// What the editor's forms share: a scene to show, and fields that edit it.
import type { Point, Potential, Scalar, Scene } from "@lib/scene/types.ts";
import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { pointText } from "../edits/numbers.ts";
import { type Selection, type ShapeId, shapeAt, shapesOf } from "../edits/parts.ts";
import { SIDES, type Side, setSide, sidesOf } from "../edits/rectangle.ts";
import { potentialOf, setPotential } from "../edits/shapes.ts";
import { enterLength, enterPoint, enterPotential, enterScalar } from "../edits/typing.ts";
import { emit, emitEdit } from "../ui/element.ts";
import "../ui/formula-field.ts";
import { type IconName, icon } from "../ui/icons.ts";

export const formStyles = css`
  :host { display: block; }
  h2 { color: var(--ink); font-size: 13px; font-weight: 600; }
  section { display: flex; flex-direction: column; gap: 8px; padding: 14px 0; }
  section + section { border-top: 1px solid var(--line); }
  .fields { display: grid; grid-template-columns: auto 1fr; align-items: baseline; gap: 6px 10px; }
  .fields > span { color: var(--muted); font-size: 12.5px; }
  .potential { display: grid; grid-template-columns: 1fr auto; align-items: center; }
  .potential .segmented > button { min-width: 30px; padding: 0 6px; }
  .potential ::part(input) { width: 64px; margin-left: 6px; }
`;

export const iconButton = (name: IconName, label: string, click: () => void, disabled = false) =>
  html`<button class="icon" title=${label} aria-label=${label} ?disabled=${disabled} @click=${click}>${icon(name)}</button>`;

type Setter<T> = (scene: Scene, value: T) => Scene;

/** Fires `scene-edit` and `selection-change`. */
export class SceneForm extends LitElement {
  @property({ attribute: false }) scene: Scene = { version: 1 };
  @property({ attribute: false }) selection: Selection = [];

  /** Events stop at a shadow root, so those of a form within this one are fired again. */
  protected override createRenderRoot() {
    const root = super.createRenderRoot();
    for (const name of ["scene-edit", "selection-change"]) {
      root.addEventListener(name, (event) => emit(this, name, (event as CustomEvent).detail));
    }
    return root;
  }

  protected edit(scene: Scene): void {
    emitEdit(this, scene);
  }

  protected select(selection: Selection): void {
    emit(this, "selection-change", selection);
  }

  /** `commit` gives the new scene, or throws to refuse the text. */
  protected field(
    label: string,
    value: Scalar | undefined,
    commit: (text: string) => Scene,
    placeholder = "",
    spread = false,
  ) {
    return html`<arccap-formula-field ?spread=${spread} label=${label} placeholder=${placeholder} .value=${value}
      .commit=${(text: string) => this.edit(commit(text))}></arccap-formula-field>`;
  }

  protected scalarField(label: string, value: Scalar, set: Setter<Scalar>) {
    return this.field(label, value, (text) => set(...enterScalar(this.scene, text, value)));
  }

  protected lengthField(label: string, value: Scalar, set: Setter<Scalar>) {
    return this.field(
      label,
      value,
      (text) => set(...enterLength(this.scene, text, value)),
      "",
      true,
    );
  }

  /** The fields of a rectangle's width and height, for a grid; none for any other shape. */
  protected sideFields(id: ShapeId) {
    return (sidesOf(this.scene, id) ?? []).map((length, side) =>
      this.lengthField(SIDES[side as Side], length, (scene, to) =>
        setSide(scene, id, side as Side, to),
      ),
    );
  }

  protected pointField(label: string, value: Point, set: Setter<Point>) {
    return this.field(
      label,
      pointText(value),
      (text) => set(...enterPoint(this.scene, text, value)),
      "x, y",
    );
  }

  /** Offers only what the problem allows these parts. */
  protected potentialControl(parts: Selection) {
    const { scene } = this;
    const ids = shapesOf(parts);
    const holes = scene.problem === "quadrilateral";
    if (scene.problem === "logarithmic" || (holes && ids.some((id) => id < 0))) return nothing;
    const [first, ...rest] = parts.map((part) => potentialOf(scene, part));
    const current = rest.every((each) => each === first) ? first : undefined;
    const choices: [Potential, string, string?][] = [
      [0, "0", "Potential 0"],
      [1, "1", "Potential 1"],
      ["floating", "Floating"],
      ["insulated", "Insulated"],
    ];
    const hasSlit = ids.some((id) => shapeAt(scene, id)?.slit);
    const other = choices.some(([value]) => value === current) ? undefined : current;
    const typed = (text: string) => {
      const [next, potential] = enterPotential(scene, text, current ?? first);
      return setPotential(next, parts, potential);
    };
    return html`<div class="potential">
      <div class="segmented" role="group" aria-label="Potential">
        ${choices.slice(holes ? 2 : 0).map(
          ([
            value,
            text,
            label,
          ]) => html`<button aria-pressed=${value === current} aria-label=${label ?? nothing}
            title=${label ?? (value === "floating" ? "A conductor with no net charge" : "A wall that no flux crosses")}
            ?disabled=${hasSlit && value === "insulated"}
            @click=${() => this.edit(setPotential(scene, parts, value))}>${text}</button>`,
        )}
      </div>
      ${holes ? nothing : this.field("Other potential", other, typed, "u = …", true)}
    </div>`;
  }
}
