import { html } from "lit";
import { type Action, keyText } from "../ui/actions.ts";
import { icon } from "../ui/icons.ts";
import type { Theme } from "../ui/theme.ts";
import { ACTIONS, type Shell } from "./actions.ts";
import { PAGES } from "./masthead.ts";

/** Actions named "WHAT as FORMAT", which share a line. */
const EXPORTS = [[ACTIONS.dxf], [ACTIONS.csv, ACTIONS.latex]] as const;

/** Moves the focus among the menu's button, which is `currentTarget`'s first, and its items. */
export function menuKey(event: KeyboardEvent): void {
  const [, ...items] = (event.currentTarget as Element).querySelectorAll<HTMLElement>("button, a");
  const at = items.indexOf(event.target as HTMLElement);
  const [next, previous] = [at + 1, Math.max(at, 0) - 1];
  const steps = { ArrowDown: next, ArrowRight: next, ArrowUp: previous, ArrowLeft: previous };
  const to = { ...steps, Home: 0, End: -1 }[event.key];
  if (to === undefined || !items.length) return;
  event.preventDefault();
  items.at(to % items.length)?.focus();
}

export function menu(shell: Shell, theme: Theme) {
  const item = (action: Action<Shell>) => {
    const [key] = action.keys ?? [];
    return html`<button class="quiet" @click=${() => action.run(shell)}>
      ${action.icon && icon(action.icon)}${action.label}${key && html`<kbd aria-hidden="true">${keyText(key)}</kbd>`}</button>`;
  };
  const format = ({ label, run }: Action<Shell>) =>
    html`<button aria-label=${label} @click=${() => run(shell)}>${label.split(" as ")[1]}</button>`;
  const { blank, gallery, open, save, share, present, print, keys, light, dark } = ACTIONS;
  return html`
    ${[blank, gallery, open, save, share, present].map(item)}
    <hr />
    ${item(print)}
    ${EXPORTS.map(
      (line) =>
        html`<div class="row"><span class="grow">${line[0].label.split(" as ")[0]}</span>${line.map(format)}</div>`,
    )}
    <hr />
    ${[theme === "dark" ? light : dark, keys].map(item)}
    ${PAGES.map((page) => html`<a class="button quiet" href=${page.href} target="_blank">${icon(page.icon)}${page.title}</a>`)}`;
}
