import { css, html } from "lit";
import { TOOL_ACTIONS } from "../editor/toolbar.ts";
import { STAGE_ACTIONS } from "../stage/keys.ts";
import { type Action, keyText } from "../ui/actions.ts";
import { controls } from "../ui/controls.ts";
import { element } from "../ui/element.ts";
import { ACTIONS } from "./actions.ts";
import { Dialog, dialogStyles } from "./dialog.ts";

type Line = Pick<Action<never>, "label" | "keys" | "keysText">;

/** These are no actions: the browser makes events of the first, and the others change a press. */
const CLIPBOARD: Line[] = [{ label: "Copy, cut, paste", keys: ["Ctrl+C", "Ctrl+X", "Ctrl+V"] }];
const POINTER: Line[] = [
  { label: "Select several", keys: ["Shift"] },
  { label: "Do not snap", keys: ["Alt"] },
];

const GROUPS: Readonly<Record<string, readonly Line[]>> = {
  Anywhere: [...Object.values<Line>(ACTIONS), ...CLIPBOARD],
  "In the drawing": Object.values(STAGE_ACTIONS),
  Tools: Object.values(TOOL_ACTIONS),
  "With the pointer": POINTER,
};

function row({ label, keys, keysText }: Line) {
  const caps = keysText ? [keysText] : keys?.map(keyText);
  return (
    caps &&
    html`<div class="row"><dt class="grow">${label.replace("…", "")}</dt><dd>${caps.map((cap) => html`<kbd>${cap}</kbd>`)}</dd></div>`
  );
}

/** Every action that has a key. */
@element("arccap-keys")
export class Keys extends Dialog {
  static override styles = [
    controls,
    dialogStyles,
    css`
      dialog { --width: 980px; }
      .groups { columns: 270px; column-gap: 36px; }
      section { padding-bottom: 14px; break-inside: avoid; }
      h3 { padding-bottom: 4px; color: var(--muted); }
      dl, dd { margin: 0; font-size: 13px; }
      dl > div { padding: 4px 0; border-top: 1px solid var(--line); }
      dd { display: flex; flex-wrap: wrap; justify-content: flex-end; gap: 3px; max-width: 64%; }
      kbd { min-width: 22px; padding: 1px 5px; border-radius: 5px; background: var(--raised); font: 500 12px / 1.6 var(--font); text-align: center; }
    `,
  ];

  protected override render() {
    const groups = Object.entries(GROUPS).map(
      ([title, lines]) => html`<section><h3>${title}</h3><dl>${lines.map(row)}</dl></section>`,
    );
    return this.frame("Keys", html`<div class="groups">${groups}</div>`);
  }
}
