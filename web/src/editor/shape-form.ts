import { circleOf, midpoint } from "@lib/entries/maths.ts";
import type { PathNode, Scene, Shape } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { bend, edgeOf, freeEnds, insertVertex, removeVertex, setBend } from "../edits/nodes.ts";
import {
  BOUNDARY,
  changeNode,
  changeShapes,
  nodesOf,
  type Place,
  patched,
  type ShapeId,
  shapeAt,
  shapeName,
  wholeShape,
} from "../edits/parts.ts";
import { tidy, tidyPoint } from "../edits/plane.ts";
import { SIDES } from "../edits/rectangle.ts";
import { makeBoundary, potentialOf, setPotential } from "../edits/shapes.ts";
import { enterPotential } from "../edits/typing.ts";
import { controls } from "../ui/controls.ts";
import { element, fieldText } from "../ui/element.ts";
import { formStyles, iconButton } from "./form.ts";
import { PartForm, potentialStyles } from "./part-form.ts";

const PAGE = 24;
const BENDS = { straight: "Straight", through: "Through", bulge: "Bulge", center: "Centre" };
type Bend = keyof typeof BENDS;

const bendOf = (node: PathNode): Bend =>
  (["through", "bulge", "center"] as const).find((key) => node[key] !== undefined) ?? "straight";

/** The same arc, given in another way. A segment is bent first. */
function restate(scene: Scene, place: Place, how: Bend): Scene {
  const edge = edgeOf(edgeOf(scene, place)?.bulge ? scene : bend(scene, place), place);
  const center = edge && circleOf(edge)?.center;
  if (!edge || !center || how === "straight") return setBend(scene, place, {});
  const size = Math.hypot(...edge.start, ...edge.end);
  const bends = {
    through: { through: tidyPoint(midpoint(edge), size) },
    bulge: { bulge: tidy(edge.bulge) },
    center: { center: tidyPoint(center, size), clockwise: edge.bulge < 0 || undefined },
  };
  return setBend(scene, place, bends[how]);
}

/** Every number of one shape, to be typed. */
@element("arccap-shape-form")
export class ShapeForm extends PartForm {
  static override styles = [
    controls,
    formStyles,
    potentialStyles,
    css`
      .nodes { display: grid; grid-template-columns: 20px minmax(0, 1fr) auto; align-items: start; gap: 3px 4px; }
      .nodes > span { padding-top: 6px; color: var(--muted); font-size: 12px; font-variant-numeric: tabular-nums; }
      .nodes > span.chosen { color: var(--accent); font-weight: 700; }
      .edge { display: flex; grid-column: 2; align-items: flex-start; gap: 4px; margin-bottom: 5px; }
      .edge select { flex: none; border-color: transparent; background: var(--raised); color: var(--muted); }
      .edge arccap-formula-field { flex: 1; }
      .edge .own { display: flex; flex: none; width: 54px; margin-left: auto; }
      .nodes button.icon { min-height: 30px; color: var(--muted); }
    `,
  ];

  @property({ attribute: false }) shapeId: ShapeId = 0;
  @state() private shown = PAGE;

  private change(scene: Scene, change: Partial<Shape>): Scene {
    return changeShapes(scene, [this.shapeId], (shape) => patched(shape, change));
  }

  protected override render() {
    const { scene, shapeId: id } = this;
    const shape = shapeAt(scene, id);
    if (!shape) return nothing;
    const { circle } = shape;
    const nodes = nodesOf(shape);
    const promote = () => {
      this.edit(makeBoundary(scene, id));
      this.select([wholeShape(BOUNDARY)]);
    };
    const rename = (name: string) => this.change(scene, { name: name || undefined });
    return html`<div class="stack">
      ${this.potentialControl([wholeShape(id)])}
      <div class="fields">
        <span>Name</span>${this.field("Name", shape.name, rename, shapeName(scene, id))}
        ${this.sideFields(id).map((field, side) => html`<span>${SIDES[side]}</span>${field}`)}
        ${
          circle
            ? html`
          <span>Centre</span>${this.pointField("Centre", circle.center, (next, center) => this.change(next, { circle: { ...circle, center } }))}
          <span>Radius</span>${this.lengthField("Radius", circle.radius, (next, radius) => this.change(next, { circle: { ...circle, radius } }))}`
            : nothing
        }
      </div>
      ${circle ? nothing : html`<div class="nodes">${nodes.slice(0, this.shown).map((node, index) => this.node(shape, node, index))}</div>`}
      <div class="row wrap">
        ${
          nodes.length > this.shown
            ? html`<button @click=${() => {
                this.shown *= 3;
              }}>More vertices (${nodes.length - this.shown})</button>`
            : nothing
        }
        ${circle ? html`<button @click=${() => this.edit(insertVertex(scene, { shape: id, index: 0 })[0])}>Split into arcs</button>` : nothing}
        ${id === BOUNDARY || shape.slit || scene.problem === "logarithmic" ? nothing : html`<button @click=${promote}>Use as the boundary</button>`}
      </div>
    </div>`;
  }

  private node(shape: Shape, node: PathNode, index: number) {
    const { scene, shapeId: id } = this;
    const place = { shape: id, index };
    const count = nodesOf(shape).length;
    const chosen = this.selection.some(
      (part) =>
        part.kind !== "probe" && "index" in part && part.shape === id && part.index === index,
    );
    return html`
      <span class=${chosen ? "chosen" : ""}>${index + 1}</span>
      ${this.pointField(`Vertex ${index + 1}`, node.at, (next, at) => changeNode(freeEnds(next, place), id, index, { at }))}
      ${iconButton("close", `Delete vertex ${index + 1}`, () => this.edit(removeVertex(scene, place)), count <= 2)}
      ${shape.slit && index === count - 1 ? nothing : this.edge(node, place)}`;
  }

  private edge(node: PathNode, place: Place) {
    const { scene } = this;
    const { shape: id, index } = place;
    const name = `Edge ${index + 1}`;
    const how = bendOf(node);
    const point = node.through ?? node.center;
    const potential = (text: string) => {
      if (!text) return changeNode(scene, id, index, { potential: undefined });
      const edge = { kind: "edge", ...place } as const;
      const [next, value] = enterPotential(scene, text, potentialOf(scene, edge));
      return setPotential(next, [edge], value);
    };
    return html`
      <div class="edge">
        <select aria-label=${name} @change=${(event: Event) => this.edit(restate(scene, place, fieldText(event) as Bend))}>
          ${Object.entries(BENDS).map(([value, text]) => html`<option value=${value} .selected=${live(value === how)}>${text}</option>`)}
        </select>
        ${point === undefined ? nothing : this.pointField(`${name}, ${BENDS[how].toLowerCase()}`, point, (next, to) => changeNode(next, id, index, { [how]: to }))}
        ${node.bulge === undefined ? nothing : this.scalarField(`${name}, bulge`, node.bulge, (next, bulge) => changeNode(next, id, index, { bulge }))}
        ${(scene.problem ?? "condenser") === "condenser" ? html`<div class="own">${this.field(`${name}, own potential`, node.potential, potential, "u")}</div>` : nothing}
      </div>
      ${iconButton("plus", `Insert a vertex in edge ${index + 1}`, () => this.edit(insertVertex(scene, place)[0]))}`;
  }
}
