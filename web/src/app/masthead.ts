// What a first glance should tell: the name, the purpose, where to read on, and what to drag.
import type { Scene } from "@lib/entries/scene.ts";
import { css, html } from "lit";
import { PROBLEMS } from "../editor/problem-kinds.ts";
import { icon } from "../ui/icons.ts";
import { ACTIONS, type Shell } from "./actions.ts";
import logo from "./icon.svg";

export const PAGES = [
  { name: "Lesson", title: "A lesson on capacity", href: "lesson.html", icon: "play" },
  { name: "Paper", title: "The paper, live", href: "paper.html", icon: "external" },
  { name: "Help", title: "Help", href: "help.html", icon: "help" },
] as const;

export const mastheadStyles = css`
  .masthead { z-index: 4; display: flex; flex: none; align-items: center; gap: 2px; height: 48px; padding: 0 8px; border-bottom: 1px solid var(--line); background: var(--surface); }
  .brand { display: flex; flex: 1; align-items: center; gap: 8px; min-width: 0; margin-left: 4px; white-space: nowrap; }
  .brand > div { display: flex; align-items: baseline; gap: 0 10px; min-width: 0; }
  .brand h1 { font-size: 17px; font-weight: 700; letter-spacing: -0.02em; }
  .brand p { max-width: 100%; overflow: hidden; color: var(--muted); font-size: 13px; text-overflow: ellipsis; }
  .masthead > .quiet { padding: 0 9px; }
  .masthead > a.quiet { color: var(--muted); }
  .welcome b { display: none; color: var(--ink); font-weight: 400; }
  .welcome i { display: inline-block; width: 8px; height: 8px; margin: 0 2px; border: 1.5px solid var(--ink); border-radius: 1px; }
  .welcome i.arc { rotate: 45deg; }
  .welcome i.dot { width: 9px; height: 9px; border-radius: 50%; }
  @container (max-width: 790px) {
    .brand > div { flex-direction: column; line-height: 1.15; }
    .brand h1 { font-size: 16px; }
    .brand p { font-size: 11.5px; }
  }
  @container (max-width: 670px) { .masthead > button > span, .brand img { display: none; } }
  @container (max-width: 540px) {
    .masthead { gap: 0; padding: 0 4px; }
    .masthead > button.quiet, .brand p > span { display: none; }
    .brand p::first-letter { text-transform: uppercase; }
    .masthead > a.quiet { padding: 0 6px; }
  }
  @media (max-height: 480px) { .welcome { display: none; } }
  /* The sheet hides the Result tab, which says this on a wider screen. */
  @media (max-width: 639px) {
    .welcome b { display: block; text-wrap: balance; }
    .welcome > span { display: none; }
    /* Over a raised sheet there is room only for the menu's button, beside the tools. */
    .raised .masthead { position: absolute; top: 8px; left: 8px; height: auto; padding: 2px; border: 0; border-radius: 12px; box-shadow: var(--shadow); }
    .raised .masthead > .quiet { display: none; }
    .raised .brand { position: absolute; clip-path: inset(50%); }
  }
`;

/** `menu` is the menu's button with its popup. */
export function masthead(shell: Shell, menu: unknown) {
  const { gallery, present } = ACTIONS;
  return html`<header class="masthead">
    ${menu}
    <div class="brand">
      <img src=${logo} alt="" width="22" height="22" />
      <div><h1>arccap</h1><p><span>Conformal </span>capacity as you draw</p></div>
    </div>
    <button class="quiet" aria-label="Examples" title=${gallery.label} @click=${() => gallery.run(shell)}>${icon(gallery.icon)}<span>Examples</span></button>
    <button class="quiet" aria-label=${present.label} title="Large and plain, for a projector" @click=${() => present.run(shell)}>${icon(present.icon)}<span>${present.label}</span></button>
    ${PAGES.map(({ name, title, href }) => html`<a class="button quiet" href=${href} title=${title} target="_blank">${name}</a>`)}
  </header>`;
}

/** Names only the kinds of handle that this drawing has. */
export function welcome({ problem = "condenser", boundary, plates = [] }: Scene) {
  const shapes = boundary ? [boundary, ...plates] : plates;
  const nodes = shapes.flatMap(({ path, slit }) => path ?? slit ?? []);
  const curved = nodes.some((node) => (node.through ?? node.center ?? node.bulge) !== undefined);
  const first = nodes.length ? html`a corner <i></i>` : html`a dot <i class="dot"></i>`;
  const second = curved ? html` or an arc <i class="arc"></i>` : plates.length ? " or a plate" : "";
  return html`<p class="hint welcome"><b>${PROBLEMS[problem].meaning} </b>Drag ${first}${second}<span> and watch the result</span>.</p>`;
}
