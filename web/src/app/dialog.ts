import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { query } from "lit/decorators.js";
import { iconButton } from "../editor/form.ts";
import { emit } from "../ui/element.ts";

export const dialogStyles = css`
  dialog {
    width: var(--width);
    max-width: calc(100vw - 24px);
    max-height: calc(100dvh - 40px);
    padding: 0;
    border: 0;
    border-radius: 14px;
    background: var(--surface);
    color: var(--ink);
    box-shadow: var(--shadow), 0 20px 60px #00000038;
    overscroll-behavior: contain;
  }
  dialog::backdrop { background: #10152073; }
  .head { position: sticky; top: 0; z-index: 1; padding: 14px 14px 8px 22px; background: var(--surface); }
  h2 { font-size: 17px; font-weight: 600; }
  h3 { font-size: 13px; font-weight: 600; }
  .content { padding: 4px 22px 22px; }
  @media (max-width: 639px) {
    .head { padding: 8px 8px 4px 16px; }
    .content { padding: 4px 16px 16px; }
  }
`;

/** Opens as it is added to the page, and fires `closed` to be removed. */
export class Dialog extends LitElement {
  @query("dialog") private dialog?: HTMLDialogElement;

  protected close(): void {
    this.dialog?.close();
  }

  protected override firstUpdated(): void {
    this.dialog?.showModal();
  }

  /** `beside` stands in the head, which does not scroll. */
  protected frame(title: string, content: TemplateResult, beside: unknown = nothing) {
    const onBackdrop = ({ target }: Event) => target === this.dialog && this.close();
    return html`<dialog aria-labelledby="title" @close=${() => emit(this, "closed")} @click=${onBackdrop}>
      <div class="head row"><h2 class="grow" id="title">${title}</h2>${beside}${iconButton("close", "Close", () => this.close())}</div>
      <div class="content">${content}</div>
    </dialog>`;
  }
}
