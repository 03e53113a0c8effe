import type { Scene, View } from "@lib/entries/scene.ts";
import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { literal, html as staticHtml } from "lit/static-html.js";
import { setView } from "../edits/settings.ts";
import { controls } from "../ui/controls.ts";
import { element, emitEdit, fieldText, type SceneEdit } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import "./bounds.ts";
import "./convergence.ts";
import "./map.ts";
import "./mobius.ts";
import "./sweep.ts";
import "./verify.ts";

type StudyName = NonNullable<View["study"]>;

const STUDIES = {
  verify: {
    name: "Verify",
    about: "Solve by three unrelated methods, and see on which digits they agree.",
    tag: literal`arccap-verify-study`,
  },
  convergence: {
    name: "Convergence",
    about: "How each method's error falls, against its unknowns or its time.",
    tag: literal`arccap-convergence-study`,
  },
  sweep: {
    name: "Sweep",
    about: "The value against a parameter, beside a formula of your own.",
    tag: literal`arccap-sweep-study`,
  },
  bounds: {
    name: "Hyperbolic bounds",
    about: "One plate in a disk, between the bounds from its hyperbolic perimeter.",
    tag: literal`arccap-bounds-study`,
  },
  mobius: {
    name: "Möbius invariance",
    about: "Drag a point to deform the plates, while the digits stand still.",
    tag: literal`arccap-mobius-study`,
  },
  map: {
    name: "Conformal map",
    about: "A ring onto its annulus, or a quadrilateral onto its rectangle.",
    tag: literal`arccap-map-study`,
  },
} satisfies Record<StudyName, unknown>;

const NAMES = Object.keys(STUDIES) as StudyName[];

/**
 * The study that the scene's `view.study` names, or else the list of them. It keeps nothing of its
 * own: each choice is a `scene-edit`, which the host hands back as `scene`.
 */
@element("arccap-studies")
export class Studies extends LitElement {
  static override styles = [
    controls,
    css`
      :host { display: block; min-width: 0; }
      .list { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 260px), 1fr)); gap: 6px; }
      .list > button { display: block; padding: 9px 12px; text-align: left; white-space: normal; }
      .list strong { display: block; margin-bottom: 3px; font-size: 13.5px; font-weight: 600; }
      .list .muted { font-weight: 400; line-height: 1.35; }
      select { max-width: 320px; min-height: 32px; font-weight: 600; }
      .picker { justify-content: space-between; margin-bottom: 12px; }
    `,
  ];

  @property({ attribute: false }) scene?: Scene;
  /** Whether the scene is still being dragged. The studies wait for it. */
  @property({ type: Boolean }) dragging = false;
  /** Offers no other study. */
  @property({ type: Boolean }) fixed = false;
  /** Leaves the geometry alone. */
  @property({ type: Boolean }) readonly = false;

  private open(study: StudyName | undefined): void {
    if (this.scene) emitEdit(this, setView(this.scene, { study }));
  }

  private forward({ detail }: CustomEvent<SceneEdit>): void {
    emitEdit(this, detail.scene, detail.final);
  }

  /** The button that was pressed is about to go, and a keyboard must not lose its place. */
  private async openAndFocus(study: StudyName | undefined): Promise<void> {
    this.open(study);
    await new Promise(requestAnimationFrame);
    this.renderRoot.querySelector<HTMLElement>("select, button")?.focus({ preventScroll: true });
  }

  private list() {
    const card = (study: StudyName) => html`
      <button @click=${() => this.openAndFocus(study)}>
        <strong>${STUDIES[study].name}</strong> <span class="muted">${STUDIES[study].about}</span>
      </button>`;
    return html`<div class="list">${NAMES.map(card)}</div>`;
  }

  private picker(study: StudyName) {
    const option = (each: StudyName) =>
      html`<option value=${each} .selected=${each === study}>${STUDIES[each].name}</option>`;
    return html`
      <div class="row picker">
        <select class="grow" aria-label="Study" @change=${(event: Event) => this.open(fieldText(event) as StudyName)}>
          ${NAMES.map(option)}
        </select>
        <button class="icon" aria-label="Close the study" title="Close the study"
          @click=${() => this.openAndFocus(undefined)}>${icon("close")}</button>
      </div>`;
  }

  protected override render() {
    const { scene } = this;
    const study = scene?.view?.study;
    if (!study) return scene ? this.list() : nothing;
    return staticHtml`
      ${this.fixed ? nothing : this.picker(study)}
      <${STUDIES[study].tag} .scene=${scene} .dragging=${this.dragging} .readonly=${this.readonly}
        @scene-edit=${this.forward}></${STUDIES[study].tag}>`;
  }
}
