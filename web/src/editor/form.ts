// What the editor's forms share: a scene to show, and fields that edit it.
import type { Scalar, Scene } from "@lib/entries/scene.ts";
import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { Selection } from "../edits/parts.ts";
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
`;

export const iconButton = (name: IconName, label: string, click: () => void, disabled = false) =>
  html`<button class="icon" title=${label} aria-label=${label} ?disabled=${disabled} @click=${click}>${icon(name)}</button>`;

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
}
