import { css, html, LitElement, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { refusalText } from "../edits/wording.ts";
import { controls } from "./controls.ts";
import { element, fieldText } from "./element.ts";

/** A floating reason stays this long once its field has lost the focus. */
const LINGER_MS = 4000;
const GAP = 4;

/** Under the field, or over it at the foot of the window, and ending where it ends. */
function floatBy(note: HTMLElement, field: HTMLElement): void {
  // An older browser leaves it in its place.
  note.togglePopover?.(true);
  const { top, bottom, right } = field.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = note;
  const y = bottom + GAP + height > innerHeight ? top - GAP - height : bottom + GAP;
  note.style.left = `${scrollX + Math.max(GAP, right - width)}px`;
  note.style.top = `${scrollY + y}px`;
}

/**
 * A text field that commits on Enter or on leaving. Text that `commit` refuses by throwing stays
 * in the field, with the reason under it; Escape puts the value back. With `spread`, a field in a
 * grid puts the reason across the foot of that grid, where it has room.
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
      p:popover-open {
        position: absolute;
        inset: auto;
        width: max-content;
        max-width: min(300px, 90vw);
        padding: 6px 10px;
        border: 1px solid var(--danger);
        border-radius: var(--radius);
        background: var(--danger-soft);
        box-shadow: var(--shadow);
        pointer-events: none;
      }
    `,
  ];

  @property() label = "";
  @property() placeholder = "";
  @property({ attribute: false }) value?: string | number;
  @property({ attribute: false }) commit?: (text: string) => void;
  /** Lets the reason lie over the page, so that nothing moves for it. */
  @property({ type: Boolean }) floating = false;
  @query("input") private input?: HTMLElement;
  @query("[popover]") private note?: HTMLElement;
  private lingering?: ReturnType<typeof setTimeout>;
  @state() private typed?: string;
  @state() private refusal?: string;

  /** Whether it holds text that has not been taken. */
  get dirty(): boolean {
    return this.typed !== undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("value") || changed.has("label")) this.revert();
  }

  protected override updated(): void {
    this.showNote();
  }

  private showNote(): void {
    const { note, input } = this;
    clearTimeout(this.lingering);
    if (!note || !input || !this.isConnected) return;
    floatBy(note, input);
    if (!input.matches(":focus"))
      this.lingering = setTimeout(() => note.togglePopover?.(false), LINGER_MS);
  }

  override render() {
    return html`
      <input type="text" part="input" aria-label=${this.label} placeholder=${this.placeholder || nothing}
        autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="done"
        aria-invalid=${this.refusal ? "true" : "false"}
        aria-describedby=${this.refusal ? "refusal" : nothing}
        .value=${live(this.typed ?? String(this.value ?? ""))}
        @input=${this.type} @change=${this.submit} @keydown=${this.key} @focus=${this.showNote} @blur=${this.showNote} />
      ${this.refusal ? html`<p id="refusal" role="alert" popover=${this.floating ? "manual" : nothing}>${this.refusal}</p>` : nothing}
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
