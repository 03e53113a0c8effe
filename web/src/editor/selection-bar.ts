import { counted } from "@lib/entries/results.ts";
import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { bend, freeEnds, insertVertex, isCurved, straighten } from "../edits/nodes.ts";
import {
  changeNode,
  nodesOf,
  type Part,
  type Place,
  shapeAt,
  shapeName,
  shapesOf,
} from "../edits/parts.ts";
import { setProbe } from "../edits/shapes.ts";
import { controls } from "../ui/controls.ts";
import { element, emit } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import { formStyles, iconButton } from "./form.ts";
import { PartForm, potentialStyles } from "./part-form.ts";

/** The commonest edits of what is selected. Also fires `duplicate`, `remove` and `more`. */
@element("arccap-selection-bar")
export class SelectionBar extends PartForm {
  static override shadowRootOptions = { ...PartForm.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    controls,
    formStyles,
    potentialStyles,
    css`
      .bar { display: flex; flex-wrap: wrap; align-items: flex-start; justify-content: center; gap: 4px 6px; }
      .name { align-self: center; max-width: 170px; padding: 0 4px 0 8px; overflow: hidden; font-size: 13px; font-weight: 500; text-overflow: ellipsis; white-space: nowrap; }
      .bar > arccap-formula-field { width: 170px; margin-top: 1px; }
      .row { gap: 0; }
      .sides { display: grid; grid-template-columns: auto 64px auto 64px; align-items: center; gap: 0 4px; margin: 1px 0 0 4px; color: var(--muted); }
      .resize { display: none; }
      /* A second row would hide the top of the drawing, so the sides take the potential's place. */
      @container (max-width: 639px) {
        .resize { display: inline-flex; }
        .resize[aria-pressed="true"] { background: var(--accent-soft); color: var(--accent); }
        .bar:not(.sizing) .sides, .sizing .potential, .sides > svg { display: none; }
        .sides { grid-template-columns: 80px auto 80px; }
        .bar:has(.resize) button.icon { width: 30px; }
      }
      @container (max-width: 560px) {
        .name, .potential > arccap-formula-field[spread] { display: none; }
        .bar { gap: 2px; }
      }
    `,
  ];

  @state() private sizing = false;

  private resizeButton() {
    const toggle = () => {
      this.sizing = !this.sizing;
    };
    return html`<button class="icon resize" aria-label="Size" title="Width × height" aria-pressed=${this.sizing}
      @click=${toggle}>${icon("expand")}</button>`;
  }

  protected override render() {
    const { selection } = this;
    const [part] = selection;
    if (!part) return nothing;
    const single = selection.length === 1 ? part : undefined;
    const name = single ? this.nameOf(single) : `${counted(selection.length, "item")}`;
    const point = single?.kind === "vertex" || single?.kind === "probe";
    const shapes = selection.filter((each) => each.kind !== "probe");
    const [width, height] = single?.kind === "shape" ? this.sideFields(single.shape) : [];
    const remove = iconButton("trash", "Delete", () => emit(this, "remove"));
    return html`<div class="bar ${width && this.sizing ? "sizing" : ""}" role="group" aria-label="Selection">
      <span class="name">${name}</span>
      ${point ? this.pointOf(single) : shapes.length ? this.potentialControl(shapes) : nothing}
      ${width ? html`<div class="sides" title="Width × height">${icon("rectangle")}${width}<span aria-hidden="true">×</span>${height}</div>` : nothing}
      <div class="row">
        ${width ? this.resizeButton() : nothing}
        ${single?.kind === "edge" ? this.edgeActions(single) : nothing}
        ${shapes.some((each) => !("index" in each)) ? iconButton("copy", "Duplicate", () => emit(this, "duplicate")) : nothing}
        ${single?.kind === "edge" ? nothing : remove}
        ${shapesOf(selection).length ? iconButton("more", "Coordinates, rotate, mirror, repeat", () => emit(this, "more")) : nothing}
      </div>
    </div>`;
  }

  private nameOf(part: Part): string {
    if (part.kind === "probe") return `Probe ${part.index + 1}`;
    const name = shapeName(this.scene, part.shape);
    return "index" in part ? `${name}, ${part.kind} ${part.index + 1}` : name;
  }

  private pointOf(part: Extract<Part, { kind: "vertex" | "probe" }>) {
    const { index } = part;
    if (part.kind === "probe") {
      return this.pointField("Position", this.scene.probes?.[index] ?? "", (scene, at) =>
        setProbe(scene, index, at),
      );
    }
    const at = nodesOf(shapeAt(this.scene, part.shape))[index]?.at ?? "";
    return this.pointField("Position", at, (scene, to) =>
      changeNode(freeEnds(scene, part), part.shape, index, { at: to }),
    );
  }

  private edgeActions(edge: Place) {
    const { scene } = this;
    const curved = isCurved(nodesOf(shapeAt(scene, edge.shape))[edge.index]);
    const insert = () => {
      const [next, index] = insertVertex(scene, edge);
      this.edit(next);
      this.select([{ kind: "vertex", shape: edge.shape, index }]);
    };
    return html`
      <button class="quiet" @click=${() => this.edit((curved ? straighten : bend)(scene, edge))}>${curved ? "Straighten" : "Bend"}</button>
      <button class="quiet" @click=${insert}>Insert vertex</button>`;
  }
}
