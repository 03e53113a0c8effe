import {
  ArccapError,
  parseJson,
  restoreScene,
  type Scene,
  toJsonWithin,
} from "@lib/entries/scene.ts";
import { css, html, type PropertyValues } from "lit";
import { state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { attempt } from "../edits/numbers.ts";
import { controls } from "../ui/controls.ts";
import { element, fieldText } from "../ui/element.ts";
import { SceneForm } from "./form.ts";

/** The drawing follows the text once typing has paused this long. */
const PAUSE_MS = 350;
const COLUMNS = 44;

/** The scene as text. Text that is not a scene stays, with the reason, until it is mended. */
@element("arccap-json-panel")
export class JsonPanel extends SceneForm {
  static override styles = [
    controls,
    css`
      :host { display: flex; flex-direction: column; gap: 8px; height: 100%; padding: 12px 0; box-sizing: border-box; }
      textarea { flex: 1; min-height: 140px; padding: 8px; font: 12px / 1.55 var(--mono); white-space: pre; resize: none; tab-size: 2; }
      @media (pointer: coarse) { textarea { font-size: 16px; } }
    `,
  ];

  @state() private typed?: string;
  @state() private refusal?: string;
  private applied?: Scene;
  private pause?: ReturnType<typeof setTimeout>;

  protected override willUpdate(changed: PropertyValues<this>): void {
    const foreign = changed.has("scene") && this.scene !== this.applied;
    if (foreign && !this.refusal && !this.pause) this.typed = undefined;
  }

  private type(event: Event): void {
    this.typed = fieldText(event);
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.apply(), PAUSE_MS);
  }

  private apply(): void {
    if (!this.pause) return;
    clearTimeout(this.pause);
    this.pause = undefined;
    try {
      this.applied = restoreScene(parseJson(this.typed ?? ""));
      this.refusal = undefined;
      this.edit(this.applied);
    } catch (error) {
      if (!(error instanceof ArccapError)) throw error;
      const { message, path } = error;
      this.refusal = !path || message.includes(path) ? message : `${path}: ${message}`;
    }
  }

  private revert(): void {
    this.typed = this.refusal = undefined;
  }

  protected override render() {
    const text =
      this.typed ?? attempt(() => toJsonWithin(this.scene, COLUMNS)) ?? JSON.stringify(this.scene);
    return html`
      <textarea aria-label="The scene as JSON" aria-describedby="state" aria-invalid=${Boolean(this.refusal)}
        spellcheck="false" autocapitalize="off" wrap="off" .value=${live(text)} @input=${this.type} @blur=${this.apply}></textarea>
      <div id="state" role="status">
        ${
          this.refusal
            ? html`<div class="note danger row"><span class="grow">${this.refusal}</span><button @click=${this.revert}>Revert</button></div>`
            : html`<p class="muted">The drawing follows as you type.</p>`
        }
      </div>`;
  }
}
