import { sizeOfBounds } from "@lib/entries/maths.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { css, html } from "lit";
import { property } from "lit/decorators.js";
import { roundStep } from "../edits/plane.ts";
import { SIDES, type Side, setSide } from "../edits/rectangle.ts";
import { enterLength } from "../edits/typing.ts";
import { drawingOf } from "../stage/drawing.ts";
import { controls } from "../ui/controls.ts";
import { element } from "../ui/element.ts";
import { SceneForm } from "./form.ts";
import type { Rectangle } from "./tools.ts";

/** A new slider for a side starts at about this part of the drawing's size. */
const FIRST_LENGTH = 0.25;

/** Gives the rectangle that is about to be drawn a width, a height or both. */
@element("arccap-rectangle-size")
export class RectangleSize extends SceneForm {
  static override styles = [
    controls,
    css`div { display: grid; grid-template-columns: auto 84px auto 84px; align-items: center; gap: 0 6px; padding-left: 8px; }`,
  ];

  @property({ attribute: false }) tool?: Pick<Rectangle, "sides" | "isSized" | "withFormulas">;

  /** With no text, the side is left to the pointer again. */
  private type(side: Side, text: string): Scene {
    const { tool, scene } = this;
    if (!tool) return scene;
    const first = roundStep(FIRST_LENGTH * sizeOfBounds(drawingOf(scene).bounds) || 1);
    const [next, length] = text ? enterLength(scene, text, tool.sides[side] ?? first) : [scene];
    tool.sides[side] = length;
    tool.withFormulas = (drawn, id) =>
      tool.sides.reduce<Scene>(
        (sized, each, k) =>
          typeof each === "string" ? setSide(sized, id, k as Side, each) : sized,
        drawn,
      );
    this.requestUpdate();
    return next;
  }

  protected override render() {
    const field = (side: Side) =>
      this.field(
        SIDES[side],
        this.tool?.sides[side],
        (text) => this.type(side, text),
        SIDES[side],
        true,
      );
    return html`<div role="group" aria-label="Size of the rectangle">
      <p class="muted" role="status">${this.tool?.isSized ? "Click to place it." : "Drag, or type a size:"}</p>
      ${field(0)}<span class="muted" aria-hidden="true">×</span>${field(1)}
    </div>`;
  }
}
