import type { XY } from "@lib/entries/maths.ts";
import { LIMITS, restoreScene, type Scene } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { readerOf, typedPoint, typedScalar } from "../edits/numbers.ts";
import { shapesOf } from "../edits/parts.ts";
import { boundsOf, middleOf } from "../edits/shapes.ts";
import {
  reflection,
  repeatAround,
  rotation,
  type Similarity,
  scaling,
  transformShapes,
  translation,
} from "../edits/transform.ts";
import { refusalText } from "../edits/wording.ts";
import { controls } from "../ui/controls.ts";
import { element } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import { formStyles, SceneForm } from "./form.ts";

/** Moves, turns, scales, mirrors and repeats the selected shapes by typed amounts. */
@element("arccap-arrange")
export class Arrange extends SceneForm {
  static override styles = [
    controls,
    formStyles,
    css`
      .pairs { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 6px 8px; }
      form { display: flex; }
      form button { flex: none; width: 68px; padding: 0; border-radius: 6px 0 0 6px; background: var(--raised); }
      form input { width: 100%; border-left: 0; border-radius: 0 6px 6px 0; }
    `,
  ];

  @state() private refusal?: string;

  private text(name: string): string {
    return this.renderRoot.querySelector<HTMLInputElement>(`#${name}`)?.value.trim() ?? "";
  }

  private number(name: string): number {
    return readerOf(this.scene).scalar(typedScalar(this.text(name)));
  }

  private point(name: string): XY {
    return readerOf(this.scene).point(typedPoint(this.text(name)));
  }

  /** Without a typed pivot, shapes turn about their own middle and repeat round the origin. */
  private pivot(fallback = middleOf(boundsOf(this.scene, shapesOf(this.selection)))): XY {
    return this.text("pivot") ? this.point("pivot") : fallback;
  }

  private mapped(map: Similarity): Scene {
    return transformShapes(this.scene, shapesOf(this.selection), map);
  }

  private scaled(): Scene {
    const factor = this.number("scale");
    if (factor === 0) throw new Error("A scale of 0 would leave nothing.");
    return this.mapped(scaling(this.pivot(), factor));
  }

  private repeated(): Scene {
    const count = this.number("repeat");
    const ids = shapesOf(this.selection);
    const most = Math.floor(LIMITS.plates / ids.length);
    if (!Number.isInteger(count) || count < 2 || count > most) {
      throw new Error(`Give the number of them in all, from 2 to ${most}.`);
    }
    return repeatAround(this.scene, ids, this.pivot([0, 0]), count);
  }

  private apply(event: Event, make: () => Scene): void {
    event.preventDefault();
    try {
      this.edit(restoreScene(make()));
      this.refusal = undefined;
    } catch (error) {
      this.refusal = refusalText(error, "This");
    }
  }

  private action(id: string, verb: string, label: string, value: string, make: () => Scene) {
    return html`<form @submit=${(event: Event) => this.apply(event, make)}>
      <button>${verb}</button>
      <input id=${id} aria-label=${label} title=${label} value=${value} autocomplete="off" spellcheck="false" />
    </form>`;
  }

  protected override render() {
    const mirror = (axis: "x" | "y", label: string) =>
      html`<button aria-label="Mirror ${label}" title="Mirror ${label}" @click=${(event: Event) => this.apply(event, () => this.mapped(reflection(this.pivot(), axis)))}>
        ${icon(axis === "x" ? "flipX" : "flipY")}Mirror</button>`;
    return html`<div class="stack">
      <div class="pairs">
        ${this.action("rotate", "Rotate", "Angle in degrees, counter-clockwise", "90", () => this.mapped(rotation(this.pivot(), this.number("rotate"))))}
        ${this.action("scale", "Scale", "Scale factor", "0.5", () => this.scaled())}
        ${this.action("move", "Move", "Shift as x, y", "0.1, 0", () => this.mapped(translation(this.point("move"))))}
        ${this.action("repeat", "Repeat", "Number of them round the pivot", "4", () => this.repeated())}
        ${mirror("x", "left–right")}${mirror("y", "up–down")}
      </div>
      <label class="fields"><span>Pivot</span>
        <input id="pivot" placeholder="Own middle; 0, 0 to repeat" autocomplete="off" spellcheck="false" /></label>
      ${this.refusal ? html`<p class="note danger" role="alert">${this.refusal}</p>` : nothing}
    </div>`;
  }
}
