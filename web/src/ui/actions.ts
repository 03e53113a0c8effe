// An action is declared once. Its keys, its button, its line in the menu and its line in the list
// of keys all come from that declaration.
import { html, nothing } from "lit";
import { type IconName, icon } from "./icons.ts";

/** Something that a user can ask for. `Context` is the little that it needs, never a whole element. */
export interface Action<Context> {
  /** A few words in the imperative. */
  readonly label: string;
  readonly icon?: IconName;
  /**
   * Values of `KeyboardEvent.key`, with "Space" for the space bar, after any of "Ctrl+" (⌘ too) and
   * "Shift+". Shift is ignored where no other action of the table asks for it.
   */
  readonly keys?: readonly string[];
  /** What the list of keys prints, where `keys` would be too long: "Arrows". */
  readonly keysText?: string;
  /** While false, the button is disabled and the key goes to the next action that has it. */
  enabled?(context: Context): boolean;
  /** `event` is the key that asked for it, if one did. */
  run(context: Context, event?: KeyboardEvent): unknown;
}

export type Actions<Context> = Readonly<Record<string, Action<Context>>>;

const isEnabled = <Context>(action: Action<Context>, context: Context) =>
  action.enabled?.(context) ?? true;

/** The first enabled action that has this key. */
export function actionOfKey<Context>(
  actions: Actions<Context>,
  context: Context,
  event: KeyboardEvent,
): Action<Context> | undefined {
  // AltGr, which some keyboards need for a sign, arrives as Ctrl+Alt on Windows.
  const altGraph = event.getModifierState?.("AltGraph");
  if (event.altKey && !altGraph) return undefined;
  const control = (event.ctrlKey || event.metaKey) && !altGraph ? "ctrl+" : "";
  // Filling in a form from a saved value fires a keydown without a key.
  const key = event.key === " " ? "space" : event.key?.toLowerCase();
  const having = (chord: string) =>
    Object.values(actions).find(
      (action) =>
        action.keys?.some((each) => each.toLowerCase() === chord) && isEnabled(action, context),
    );
  return (event.shiftKey ? having(`${control}shift+${key}`) : undefined) ?? having(control + key);
}

/** Runs the action that has this key, and says whether there was one. */
export function runKey<Context>(
  actions: Actions<Context>,
  context: Context,
  event: KeyboardEvent,
): boolean {
  const action = actionOfKey(actions, context, event);
  if (!action) return false;
  event.preventDefault();
  action.run(context, event);
  return true;
}

/** A key as this keyboard prints it. */
export const keyText = (key: string): string =>
  key
    .replace("Ctrl+", /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl+")
    .replace("Escape", "Esc")
    .replace(/^-$/, "−");

/** An icon that runs the action. `pressed` makes it a toggle. */
export function actionButton<Context>(
  action: Action<Context>,
  context: Context,
  pressed?: boolean,
) {
  const { label, keys: [key] = [] } = action;
  return html`<button class="icon" aria-label=${label} title=${key ? `${label} (${keyText(key)})` : label}
    aria-keyshortcuts=${key?.replace("Ctrl", "Control") ?? nothing} aria-pressed=${pressed ?? nothing}
    ?disabled=${!isEnabled(action, context)} @click=${() => action.run(context)}>${action.icon && icon(action.icon)}</button>`;
}
