// The fields for the numbers of a shape. Reading formulas into them takes code that a first visit
// can do without, so only forms that are fetched on demand build on this one.
import type { Point, Potential, Scalar, Scene } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { pointText } from "../edits/numbers.ts";
import { type Selection, type ShapeId, shapeAt, shapesOf } from "../edits/parts.ts";
import { SIDES, type Side, setSide, sidesOf } from "../edits/rectangle.ts";
import { potentialOf, setPotential } from "../edits/shapes.ts";
import { enterLength, enterPoint, enterPotential, enterScalar } from "../edits/typing.ts";
import { SceneForm } from "./form.ts";

export const potentialStyles = css`
  .potential { display: grid; grid-template-columns: 1fr auto; align-items: center; }
  .potential .segmented > button { min-width: 30px; padding: 0 6px; }
  .potential ::part(input) { width: 64px; margin-left: 6px; }
`;

type Setter<T> = (scene: Scene, value: T) => Scene;

export class PartForm extends SceneForm {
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
