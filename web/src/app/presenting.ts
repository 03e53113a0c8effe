// What stands round the drawing in presentation mode: the title and the value above it, the caption
// and the sliders below.
import { css, html, nothing } from "lit";
import { slidersOf } from "../edits/parameters.ts";
import { captionFor } from "../examples/match.ts";
import { VIEW_ACTIONS, type ViewControls } from "../stage/keys.ts";
import { actionButton } from "../ui/actions.ts";
import "../ui/caption.ts";
import { PRESENTATION } from "../ui/presentation.ts";
import "../ui/result.ts";
import "../ui/sliders.ts";
import { ACTIONS, type Shell } from "./actions.ts";

export const presentingStyles = css`
  .theme.presenting { --side: 0px; --sheet: 0px; }
  .over, .under { position: relative; z-index: 2; display: flex; flex: none; gap: 4px 4cqw; padding: 1.4cqh max(16px, 3cqw); background: var(--surface); }
  .over { align-items: center; padding-right: 8px; border-bottom: 1px solid var(--line); }
  .over h1 { overflow: hidden; font-size: clamp(18px, min(2.8cqw, 5.5cqh), 56px); font-weight: 600; letter-spacing: -0.02em; line-height: 1.2; text-overflow: ellipsis; white-space: nowrap; }
  .over arccap-result { position: static; flex: none; min-width: calc(4.2 * var(--value-size)); --value-size: clamp(26px, min(4cqw, 7cqh), 84px); }
  .over arccap-result::part(quantity) { font-size: max(13px, 0.36 * var(--value-size)); line-height: 1.2; }
  .over arccap-result::part(copy), .over arccap-result::part(facts) { display: none; }
  .over arccap-result::part(trouble) { position: absolute; top: 100%; right: 16px; width: min(520px, 100% - 32px); }
  .ways { display: flex; }
  .ways > button { color: var(--muted); }
  /* The sliders keep to the bottom edge, so that a caption that gains a line does not move them. */
  .under { align-items: flex-end; border-top: 1px solid var(--line); font-size: clamp(14px, min(1.7cqw, 3.2cqh), 34px); line-height: 1.35; }
  .under > * { flex: 1 1 0; min-width: 0; max-height: 30cqh; overflow-y: auto; }
  .under > arccap-sliders { max-width: 900px; margin-inline: auto; padding: 3px; }
  @container (max-height: 480px) { .under > * { max-height: 19cqh; } .under > arccap-caption { flex-grow: 1.7; } }
  @container (max-width: 639px) {
    .over { flex-wrap: wrap; }
    .over arccap-result { order: 1; width: 100%; }
    .under { flex-direction: column; align-items: stretch; }
    .under > * { flex: none; }
    .under > arccap-sliders { margin: 0; }
  }
`;

export function overDrawing(shell: Shell, view: ViewControls) {
  const { scene, solver } = shell.workspace;
  return html`<header class="over">
    <h1 class="grow">${scene.title || "arccap"}</h1>
    <arccap-result .digits=${PRESENTATION.digits} .solver=${solver} .scene=${scene}></arccap-result>
    <div class="ways">
      ${actionButton(VIEW_ACTIONS.fit, view)}
      ${document.fullscreenEnabled ? actionButton(ACTIONS.fullScreen, shell) : nothing}
      ${actionButton(ACTIONS.leave, shell)}
    </div>
  </header>`;
}

export function underDrawing({ workspace: { scene, solver } }: Shell) {
  const caption = captionFor(scene);
  const sliding = slidersOf(scene).length > 0;
  if (!sliding && !caption) return nothing;
  return html`<footer class="under">
    ${caption && html`<arccap-caption .solver=${solver} .scene=${scene} .text=${caption}></arccap-caption>`}
    ${sliding ? html`<arccap-sliders presenting .scene=${scene} .solver=${solver}></arccap-sliders>` : nothing}
  </footer>`;
}
