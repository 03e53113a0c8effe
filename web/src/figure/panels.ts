// The panels beside a figure's drawing. Loaded only by figures that have some.
import type { Scene } from "@lib/entries/scene.ts";
import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { setView } from "../edits/settings.ts";
import "../plots/history.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import "../studies/studies.ts";
import { controls } from "../ui/controls.ts";
import "../ui/details.ts";
import { element, emitEdit, type SceneEdit } from "../ui/element.ts";
import { SIDE_PANELS, type SidePanel } from "./panel-names.ts";

/** Fires `scene-edit`. */
@element("arccap-figure-panels")
export class FigurePanels extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; }
      .segmented { flex-wrap: wrap; margin-bottom: 10px; }
    `,
  ];

  @property({ attribute: false }) scene?: Scene;
  @property({ attribute: false }) solver?: LiveSolver;
  @property({ attribute: false }) names: readonly SidePanel[] = [];
  @property({ attribute: false }) dragging = false;
  @property({ attribute: false }) readonly = false;
  @state() private picked?: SidePanel;

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  protected override render() {
    const { scene, names } = this;
    const open = names.find((name) => name === (this.picked ?? scene?.view?.study)) ?? names[0];
    if (!scene || !open) return nothing;
    const tab = (name: SidePanel) => {
      const pick = () => {
        this.picked = name;
      };
      return html`<button aria-pressed=${name === open} @click=${pick}>${SIDE_PANELS[name]}</button>`;
    };
    return html`
      ${names.length > 1 ? html`<div class="segmented" role="group" aria-label="Panel">${names.map(tab)}</div>` : nothing}
      <div @scene-edit=${this.passOn}>${this.panel(open, scene)}</div>`;
  }

  private panel(name: SidePanel, scene: Scene) {
    if (name === "details") {
      return html`<arccap-details .solver=${this.solver} .scene=${scene} ?readonly=${this.readonly}></arccap-details>`;
    }
    if (name === "history") {
      return html`<arccap-history .solver=${this.solver} .scene=${scene}></arccap-history>`;
    }
    return html`<arccap-studies .scene=${guard([scene, name], () => setView(scene, { study: name }))}
      .fixed=${true} .dragging=${this.dragging} .readonly=${this.readonly}></arccap-studies>`;
  }

  private passOn({ detail }: CustomEvent<SceneEdit>): void {
    emitEdit(this, detail.scene, detail.final);
  }
}
