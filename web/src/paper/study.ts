import type { Scene, View } from "@lib/entries/scene.ts";
import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import "../studies/studies.ts";
import { element, type SceneEdit } from "../ui/element.ts";
import { Nearby } from "./nearby.ts";
import { sceneOf } from "./printed.ts";

/** One study of one example, with no drawing beside it. It starts when it is first scrolled to. */
@element("paper-study")
export class PaperStudy extends LitElement {
  static override styles = css`:host { display: block; }`;

  @property() example = "";
  @property() study: View["study"];
  @state() private scene?: Scene;

  private readonly nearby = new Nearby(this);

  protected override willUpdate(): void {
    if (this.nearby.near) this.scene ??= { ...sceneOf(this.example), view: { study: this.study } };
  }

  private edit({ detail }: CustomEvent<SceneEdit>): void {
    this.scene = detail.scene;
  }

  protected override render() {
    if (!this.scene) return nothing;
    return html`<arccap-studies fixed readonly .scene=${this.scene} @scene-edit=${this.edit}></arccap-studies>`;
  }
}
