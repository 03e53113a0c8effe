// Everything that the app's keys, menu and buttons can ask for.
import { TOOL_ACTIONS } from "../editor/toolbar.ts";
import type { Toolbox, ToolName } from "../editor/toolbox.ts";
import { duplicate } from "../edits/copies.ts";
import { shapeIds, shapesOf, wholeShape } from "../edits/parts.ts";
import { type Action, type Actions, runKey } from "../ui/actions.ts";
import { FormulaField } from "../ui/formula-field.ts";
import type { Theme } from "../ui/theme.ts";
import type { DialogName } from "./dialogs.ts";
import type { Format } from "./exports.ts";
import { inDialog, isTyping } from "./focus.ts";
import { BLANK, type Workspace } from "./workspace.ts";

/** What an action may ask of the page. */
export interface Shell {
  readonly workspace: Workspace;
  readonly toolbox: Toolbox;
  readonly stage?: { focus(): void };
  readonly presenting: boolean;
  useTool(name: ToolName): void;
  openDialog(name: DialogName): void;
  pickFile(): void;
  save(format: Format): void;
  setTheme(theme: Theme): void;
  present(on: boolean): void;
  /** Backs out of one thing at a time. */
  back(): void;
}

const editing = ({ presenting }: Shell) => !presenting;
const saving = (label: string, format: Format): Action<Shell> => ({
  label,
  run: (shell) => shell.save(format),
});

export const ACTIONS = {
  undo: {
    label: "Undo",
    icon: "undo",
    keys: ["Ctrl+Z"],
    enabled: ({ workspace, toolbox }) => workspace.history.canUndo || Boolean(toolbox.pen),
    run: ({ workspace, toolbox }) => toolbox.stepBack() || workspace.travel("undo"),
  },
  redo: {
    label: "Redo",
    icon: "redo",
    keys: ["Ctrl+Y", "Ctrl+Shift+Z"],
    enabled: ({ workspace }) => workspace.history.canRedo,
    run: ({ workspace }) => workspace.travel("redo"),
  },
  selectAll: {
    label: "Select all",
    keys: ["Ctrl+A"],
    enabled: editing,
    run: ({ workspace }) => workspace.select(shapeIds(workspace.scene).map(wholeShape)),
  },
  duplicate: {
    label: "Duplicate",
    keys: ["Ctrl+D"],
    enabled: editing,
    run: ({ workspace }) =>
      workspace.addPlates((scene) => duplicate(scene, shapesOf(workspace.selection))),
  },
  remove: {
    label: "Delete",
    keys: ["Delete", "Backspace"],
    run({ workspace, toolbox, stage }) {
      if (!toolbox.stepBack() && workspace.removeSelection()) stage?.focus();
    },
  },
  back: { label: "Back out", keys: ["Escape"], run: (shell) => shell.back() },

  blank: { label: "New drawing", icon: "file", run: ({ workspace }) => workspace.open(BLANK) },
  gallery: {
    label: "Examples and your drawings",
    icon: "gallery",
    keys: ["E"],
    run: (shell) => shell.openDialog("gallery"),
  },
  open: { label: "Open a file…", icon: "open", keys: ["Ctrl+O"], run: (shell) => shell.pickFile() },
  save: { ...saving("Save the scene", "json"), icon: "download", keys: ["Ctrl+S"] },
  share: { label: "Share or embed…", icon: "share", run: (shell) => shell.openDialog("share") },
  print: { label: "Figure for print…", icon: "image", run: (shell) => shell.openDialog("print") },
  dxf: saving("Geometry as DXF", "dxf"),
  csv: saving("Results as CSV", "csv"),
  latex: saving("Results as LaTeX", "latex"),

  present: {
    label: "Present",
    icon: "present",
    keys: ["F"],
    run: (shell) => shell.present(!shell.presenting),
  },
  leave: { label: "Stop presenting", icon: "close", run: (shell) => shell.present(false) },
  fullScreen: {
    label: "Full screen",
    icon: "expand",
    run: ({ workspace }) =>
      workspace.guarded("The browser refused the full screen", () =>
        document.fullscreenElement
          ? document.exitFullscreen()
          : document.documentElement.requestFullscreen(),
      ),
  },
  light: { label: "Light theme", icon: "sun", run: (shell) => shell.setTheme("light") },
  dark: { label: "Dark theme", icon: "moon", run: (shell) => shell.setTheme("dark") },
  keys: { label: "Keys", icon: "keys", keys: ["?"], run: (shell) => shell.openDialog("keys") },
} satisfies Actions<Shell>;

/** A field or a dialog keeps its keys, but a field with nothing to take back passes undo on. */
function withinReach(shell: Shell, event: KeyboardEvent): Actions<Shell> {
  const { save, open, undo, redo, back } = ACTIONS;
  if (inDialog(event)) return { save, open };
  if (!isTyping(event)) return shell.presenting ? ACTIONS : { ...ACTIONS, ...TOOL_ACTIONS };
  const settled = event
    .composedPath()
    .some(
      (each) => each instanceof HTMLSelectElement || (each instanceof FormulaField && !each.dirty),
    );
  return settled ? { save, open, undo, redo, back } : { save, open };
}

export function listenForKeys(shell: Shell, signal: AbortSignal): void {
  const onKey = (event: KeyboardEvent) => runKey(withinReach(shell, event), shell, event);
  window.addEventListener("keydown", onKey, { signal });
}
