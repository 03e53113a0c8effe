import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { refusalText } from "../edits/wording.ts";
import { controls } from "./controls.ts";
import { element, fieldText } from "./element.ts";

/**
 * A text field that commits on Enter or on leaving. Text that `commit` refuses by throwing stays
 * in the field, with the reason under it; Escape puts the value back. With `spread`, a field in a
 * grid puts the reason across the foot of that grid, where it has room and moves no row.
 */
@element("arccap-formula-field")
export class FormulaField extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    controls,
    css`
      :host { display: block; min-width: 0; }
      input { display: block; width: 100%; text-overflow: ellipsis; }
      p { padding: 3px 1px; color: var(--danger); font-size: 12px; overflow-wrap: anywhere; }
      :host([spread]) { display: contents; }
      :host([spread]) p { grid-column: 1 / -1; order: 1; contain: inline-size; }
    `,
  ];

  @property() label = "";
  @property() placeholder = "";
  @property({ attribute: false }) value?: string | number;
  @property({ attribute: false }) commit?: (text: string) => void;
  @state() private typed?: string;
  @state() private refusal?: string;

  /** Whether it holds text that has not been taken. */
  get dirty(): boolean {
    return this.typed !== undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("value") || changed.has("label")) this.revert();
  }

  override render() {
    return html`
      <input type="text" part="input" aria-label=${this.label} placeholder=${this.placeholder || nothing}
        autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done"
        aria-invalid=${this.refusal ? "true" : "false"}
        aria-describedby=${this.refusal ? "refusal" : nothing}
        .value=${live(this.typed ?? String(this.value ?? ""))}
        @input=${this.type} @change=${this.submit} @keydown=${this.key} />
      ${this.refusal ? html`<p id="refusal" role="alert">${this.refusal}</p>` : nothing}
    `;
  }

  private type(event: Event): void {
    this.typed = fieldText(event);
  }

  private key(event: KeyboardEvent): void {
    if (event.key === "Enter") this.submit();
    if (event.key !== "Escape" || this.typed === undefined) return;
    event.stopPropagation();
    this.revert();
  }

  private submit(): void {
    if (this.typed === undefined) return;
    try {
      this.commit?.(this.typed.trim());
      this.revert();
    } catch (error) {
      this.refusal = refusalText(error, this.label);
    }
  }

  private revert(): void {
    this.typed = this.refusal = undefined;
  }
}
