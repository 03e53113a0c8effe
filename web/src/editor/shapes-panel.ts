import { counted } from "@lib/entries/results.ts";
import { type ProblemKind, restoreScene, type Scene } from "@lib/entries/scene.ts";
import { css, html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { pointText } from "../edits/numbers.ts";
import {
  nodesOf,
  type Part,
  patched,
  type ShapeId,
  shapeAt,
  shapeIds,
  shapeName,
  shapesOf,
  wholeShape,
} from "../edits/parts.ts";
import { addBoundary, addProbe, potentialOf, removeParts, setProbe } from "../edits/shapes.ts";
import { enterPoint } from "../edits/typing.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { drawingOf, lookOf } from "../stage/drawing.ts";
import { controls } from "../ui/controls.ts";
import { element, emit } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import "./arrange.ts";
import "./caption-form.ts";
import { formStyles, iconButton } from "./form.ts";
import { PartForm } from "./part-form.ts";
import "./parameters-form.ts";
import { PROBLEMS, switchProblem } from "./problem-kinds.ts";
import "./shape-form.ts";

const PAGE = 40;

/** The problem, the shapes, the parameters, the probes and the caption. Also fires `pick-corners`. */
@element("arccap-shapes-panel")
export class ShapesPanel extends PartForm {
  static override styles = [
    controls,
    formStyles,
    css`
      ul { margin: 0 -8px; padding: 0; list-style: none; }
      li { border: 1px solid transparent; border-radius: 10px; scroll-margin: 8px; }
      li.open { margin: 4px 0; border-color: var(--line); }
      li > .row { gap: 0; }
      .summary { justify-content: flex-start; gap: 8px; padding: 0 7px; }
      li label { display: flex; align-self: stretch; align-items: center; padding: 0 3px 0 7px; }
      .summary .title { overflow: hidden; text-overflow: ellipsis; }
      .summary .muted { flex: 1; overflow: hidden; font-weight: 400; text-align: right; text-overflow: ellipsis; }
      li > .row > .icon { color: var(--muted); }
      arccap-shape-form, li arccap-arrange { padding: 4px 7px 8px; }
      li arccap-arrange { padding-top: 10px; border-top: 1px solid var(--line); }
      .swatch { flex: none; width: 14px; height: 14px; border: 2px solid; border-radius: 4px; }
      .high { color: var(--high); background: var(--high-fill); }
      .ground { color: var(--ground); background: var(--ground-fill); }
      .low { color: var(--low); background: var(--low-fill); }
      .floating { color: var(--floating); background: var(--floating-fill); border-style: dashed; }
      .insulated { color: var(--insulated); border-style: dotted; }
      .row > arccap-formula-field { flex: 1; }
      .top { align-items: flex-start; }
    `,
  ];

  @property({ attribute: false }) solver?: LiveSolver;
  @state() private shown = PAGE;

  private switchTo(problem: ProblemKind): void {
    const { scene } = this;
    this.select([]);
    this.edit(switchProblem(scene, problem));
  }

  private delete(part: Part): void {
    const { scene } = this;
    this.select([]);
    this.edit(removeParts(scene, [part]));
  }

  protected override updated(changed: PropertyValues<this>): void {
    const before = shapesOf(changed.get("selection") ?? []);
    if (!changed.has("selection") || before[0] === shapesOf(this.selection)[0]) return;
    // Its forms have their height only once they too have rendered.
    requestAnimationFrame(() =>
      this.renderRoot.querySelector("li.open")?.scrollIntoView({ block: "nearest" }),
    );
  }

  protected override render() {
    const { scene, selection } = this;
    const problem = scene.problem ?? "condenser";
    const chosen = shapesOf(selection);
    const ids = shapeIds(scene);
    const listed = ids.filter((id, k) => k < this.shown || id === chosen[0]);
    return html`
      <section>
        <div class="segmented" role="group" aria-label="Problem">
          ${Object.entries(PROBLEMS).map(
            ([kind, { name }]) =>
              html`<button aria-pressed=${kind === problem} @click=${() => this.switchTo(kind as ProblemKind)}>${name}</button>`,
          )}
        </div>
        <p class="muted">${PROBLEMS[problem].meaning}</p>
        ${problem === "quadrilateral" ? this.corners() : nothing}
      </section>
      <section>
        <h2>Shapes</h2>
        ${ids.length ? html`<ul>${listed.map((id) => this.item(id, chosen))}</ul>` : html`<p class="muted">Nothing yet. Pick a tool and draw.</p>`}
        ${
          ids.length > listed.length
            ? html`<button @click=${() => {
                this.shown *= 3;
              }}>More shapes (${ids.length - listed.length})</button>`
            : nothing
        }
        ${chosen.length > 1 ? html`<arccap-arrange .scene=${scene} .selection=${selection}></arccap-arrange>` : nothing}
        ${scene.boundary || problem === "logarithmic" ? nothing : html`<button @click=${() => this.edit(addBoundary(scene))}>${icon("plus")}Add a boundary</button>`}
      </section>
      <section>
        <h2>Parameters</h2>
        <arccap-parameters-form .scene=${scene}></arccap-parameters-form>
      </section>
      <section><h2>Probes</h2>${this.probes()}</section>
      <section>
        <h2>Caption</h2>
        <arccap-caption-form .scene=${scene} .solver=${this.solver}></arccap-caption-form>
      </section>
      <section>
        <h2>Möbius map</h2>
        <p class="muted">Maps every shape by (z − a) / (1 − āz) before solving.</p>
        ${this.field("Möbius point a", scene.mobius && pointText(scene.mobius), (text) => this.mobius(text), "a, inside the unit disk")}
      </section>`;
  }

  private mobius(text: string): Scene {
    const [scene, mobius] = text
      ? enterPoint(this.scene, text, this.scene.mobius ?? [0, 0], 1)
      : [this.scene];
    return patched(scene, { mobius });
  }

  private corners() {
    const { scene } = this;
    const typed = (text: string) => {
      const corners = text
        .split(/[\s,;]+/)
        .filter(Boolean)
        .map((word) => Number(word) - 1);
      const count = nodesOf(scene.boundary).length;
      if (
        corners.length !== 4 ||
        !corners.every((k) => Number.isInteger(k) && k >= 0 && k < count)
      ) {
        throw new Error(`Give four vertices of the boundary, from 1 to ${count}.`);
      }
      return restoreScene({ ...scene, corners });
    };
    return html`<p class="muted">u = 0 on side z₄z₁, u = 1 on z₂z₃, and the other two are insulated.</p>
    <div class="row top">
      <button @click=${() => emit(this, "pick-corners")}>Pick the corners</button>
      ${this.field("Corners, as vertex numbers", scene.corners?.map((k) => k + 1).join(", "), typed, "1, 2, 3, 4")}
    </div>`;
  }

  private item(id: ShapeId, chosen: readonly ShapeId[]) {
    const { scene, selection } = this;
    const shape = shapeAt(scene, id);
    const name = shapeName(scene, id);
    const open = chosen.length === 1 && chosen[0] === id;
    const condition = drawingOf(scene).shapes.find((drawn) => drawn.id === id)?.edges[0]?.potential;
    const potential = potentialOf(scene, wholeShape(id)) ?? "mixed";
    const held = /^(floating|insulated|mixed)$/.test(String(potential))
      ? potential
      : `u = ${potential}`;
    const silent = scene.problem === "logarithmic" || (scene.problem === "quadrilateral" && id < 0);
    const kind = shape?.circle
      ? "circle"
      : shape?.slit
        ? "slit"
        : counted(nodesOf(shape).length, "edge");
    const toggle = () => {
      const others = chosen.filter((each) => each !== id);
      this.select((chosen.includes(id) ? others : [...others, id]).map(wholeShape));
    };
    const show = ({ shiftKey }: MouseEvent) =>
      shiftKey || open ? toggle() : this.select([wholeShape(id)]);
    return html`<li class=${open ? "open" : ""}>
      <div class="row">
        <label><input type="checkbox" aria-label="Select ${name}" .checked=${live(chosen.includes(id))} @change=${toggle} /></label>
        <button class="quiet summary grow" aria-expanded=${open} @click=${show}>
          <span class="swatch ${lookOf(condition ?? "insulated")}"></span>
          <span class="title">${name}</span>
          <span class="muted">${kind}${silent ? "" : ` · ${held}`}</span>
        </button>
        ${iconButton("trash", `Delete ${name}`, () => this.delete(wholeShape(id)))}
      </div>
      ${
        open
          ? html`
        <arccap-shape-form .scene=${scene} .selection=${selection} .shapeId=${id}></arccap-shape-form>
        <arccap-arrange .scene=${scene} .selection=${selection}></arccap-arrange>`
          : nothing
      }
    </li>`;
  }

  private probes() {
    const { scene } = this;
    const add = (text: string) => (text ? addProbe(...enterPoint(scene, text)) : scene);
    return html`
      ${scene.probes?.slice(0, this.shown).map(
        (probe, index) => html`<div class="row top">
          ${this.pointField(`Probe ${index + 1}`, probe, (next, at) => setProbe(next, index, at))}
          ${iconButton("close", `Delete probe ${index + 1}`, () => this.delete({ kind: "probe", index }))}
        </div>`,
      )}
      ${this.field("New probe", "", add, "Add one: x, y")}`;
  }
}
