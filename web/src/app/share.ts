import { grouped, LONG_LINK, type Scene, toLink } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import "../figure/figure.ts";
import { type FigureOptions, iframeSnippet, scriptSnippet } from "../figure/snippets.ts";
import { controls } from "../ui/controls.ts";
import { copyText } from "../ui/download.ts";
import { element, emit } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import { appAddress, PRESENT } from "./address.ts";
import { Dialog, dialogStyles } from "./dialog.ts";
import { figureOptions, optionStyles } from "./figure-options.ts";

/** The link, and a figure with its options, its preview and its two snippets. Fires `save` for the file. */
@element("arccap-share")
export class Share extends Dialog {
  static override styles = [
    controls,
    dialogStyles,
    optionStyles,
    css`
      dialog { --width: 1060px; }
      .content > div { display: grid; grid-template-columns: minmax(0, 350px) minmax(0, 1fr); align-items: start; gap: 16px 28px; }
      .stack { gap: 14px; }
      .preview { position: sticky; top: 58px; gap: 6px; }
      .figure { padding-top: 14px; border-top: 1px solid var(--line); }
      section label { grid-column: 1 / -1; font-size: 13px; cursor: pointer; }
      @media (max-width: 760px) {
        .content > div { grid-template-columns: minmax(0, 1fr); }
        .settings { display: contents; }
        .preview { position: static; order: 1; }
        .settings > .late { order: 2; }
      }
      section { display: grid; grid-template-columns: minmax(0, 1fr) auto; align-items: center; gap: 6px 12px; }
      textarea, section .note { grid-column: 1 / -1; }
      textarea { padding: 0 9px; border-block: 7px solid var(--raised); border-inline: 0; background: var(--raised); font: 12px / 1.5 var(--mono); word-break: break-all; resize: none; }
      section > button { min-width: 92px; }
    `,
  ];

  @property({ attribute: false }) scene: Scene = { version: 1 };
  @state() private copied?: string;
  @state() private presents = false;
  @state() private options: FigureOptions = {};

  private async copy(name: string, text: string): Promise<void> {
    if (await copyText(text)) this.copied = name;
    else this.renderRoot.querySelector<HTMLElement>(`[aria-label="${name}"]`)?.focus();
  }

  private offer(name: string, use: string, text: string, note: unknown = nothing) {
    const copied = this.copied === name;
    const first = name === "Link";
    return html`<section class=${first ? "" : "late"}>
      <div><h3>${name}</h3><p class="muted">${use}</p></div>
      <button class=${first ? "primary" : ""} ?autofocus=${first} aria-label="Copy the ${name.toLowerCase()}"
        @click=${() => this.copy(name, text)}>${icon(copied ? "check" : "copy")}${copied ? "Copied" : "Copy"}</button>
      <textarea readonly aria-label=${name} rows="2" .value=${text}
        @focus=${({ target }: Event) => (target as HTMLTextAreaElement).select()}></textarea>
      ${note}
    </section>`;
  }

  private link() {
    const link = toLink(this.scene, appAddress() + (this.presents ? PRESENT : ""));
    const long = html`<div class="note warn row wrap">
      <span>This link has ${grouped(link.length)} characters. Some mail and chat programs cut one so long: send the file instead.</span>
      <button @click=${() => emit(this, "save")}>${icon("download")}Save the file</button>
    </div>`;
    const toggle = () => {
      this.presents = !this.presents;
      this.copied = undefined;
    };
    return this.offer(
      "Link",
      "The scene is in it, not uploaded.",
      link,
      html`<label class="row"><input type="checkbox" @change=${toggle} />Open as a presentation</label>
        ${link.length > LONG_LINK ? long : nothing}`,
    );
  }

  private preview() {
    const { readonly, presenting, panels, sliders, theme, height, editor } = this.options;
    // Setting the scene starts the figure afresh, so it is set only when it is another.
    return html`<div class="preview stack" role="group" aria-label="Preview">
      <h3>Preview of the figure</h3>
      <arccap-figure .scene=${guard([this.scene], () => this.scene)} .readonly=${Boolean(readonly)} .presenting=${Boolean(presenting)}
        .panels=${panels} .sliders=${sliders} .theme=${theme} .height=${height} .editor=${editor ?? appAddress()}></arccap-figure>
    </div>`;
  }

  protected override render() {
    const { scene, options } = this;
    const site = new URL(".", location.href);
    const change = (part: FigureOptions) => {
      this.options = { ...options, ...part };
      this.copied = undefined;
    };
    const local = /^(localhost|127\.|\[::1\])/.test(location.hostname);
    return this.frame(
      "Share",
      html`<div>
        <div class="settings stack">
          ${this.link()}
          <div class="figure stack"><h3>A figure for your own page</h3>${figureOptions(scene, options, change)}</div>
          ${this.offer("Iframe", "For a page that allows no scripts.", iframeSnippet(scene, site, options))}
          ${this.offer("Script", "For several figures on one page.", scriptSnippet(scene, site, options))}
          ${local ? html`<p class="muted late">These point at this computer. For others to open them, put the site on any web server.</p>` : nothing}
          <p class="visually-hidden" role="status">${this.copied ? `${this.copied} copied.` : ""}</p>
        </div>
        ${this.preview()}
      </div>`,
    );
  }
}
