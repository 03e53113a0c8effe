// The clipboard and dropped files, wherever in the page they arrive.

import { quote } from "@lib/entries/results.ts";
import { LIMITS, type Scene, toJson, tooLarge } from "@lib/entries/scene.ts";
import { excerpt, pasteShapes } from "../edits/copies.ts";
import { shapesOf, wholeShape } from "../edits/parts.ts";
import { inDialog, isTyping } from "./focus.ts";
import type { Workspace } from "./workspace.ts";

interface Receiver {
  /** Whether a file is held over the page. */
  hovering(over: boolean): void;
  /** After shapes have been cut, and the focus may have gone with them. */
  cut(): void;
}

const isTaken = (event: Event) => inDialog(event) || isTyping(event);

async function openInput(workspace: Workspace, input: string | Uint8Array, name?: string) {
  const { readScene } = await import("@lib/entries/files.ts");
  const { scene, notes } = readScene(input, name);
  const title = name ? `Opened ${quote(name)}` : "Opened the pasted text";
  workspace.open(scene, notes.length ? { title, lines: notes } : undefined);
}

export function openFiles(workspace: Workspace, files: FileList | null | undefined): void {
  const [file, second] = files ?? [];
  if (!file) return;
  void workspace.guarded(`${quote(file.name)} cannot be opened`, async () => {
    if (file.size > LIMITS.bytes) throw tooLarge("The file");
    await openInput(workspace, new Uint8Array(await file.arrayBuffer()), file.name);
    if (!second) return;
    const lines = [
      ...(workspace.notice?.lines ?? []),
      "Only one file opens at a time; the others were left.",
    ];
    workspace.tell({ title: `Opened ${quote(file.name)}`, lines });
  });
}

function receive(workspace: Workspace, data: DataTransfer | null): void {
  const text = data?.getData("text/plain") ?? "";
  // A spreadsheet puts a picture of the cells beside their text.
  const picture = /^image\/(?!svg)/.test(data?.files[0]?.type ?? "");
  if (data?.files.length && !(picture && text)) openFiles(workspace, data.files);
  else if (text.trim())
    void workspace.guarded("This text cannot be opened", () => openInput(workspace, text));
}

export function listenForTransfers(
  workspace: Workspace,
  page: Receiver,
  signal: AbortSignal,
): void {
  const on = <Name extends keyof WindowEventMap>(
    name: Name,
    listener: (event: WindowEventMap[Name]) => void,
  ) => window.addEventListener(name, listener, { signal });

  // Shapes are copied as a scene. Pasting that same text adds them; any other text opens.
  let copied: { text: string; scene: Scene } | undefined;
  const copy = (event: ClipboardEvent) => {
    const ids = shapesOf(workspace.selection);
    if (isTaken(event) || !ids.length || String(getSelection())) return;
    const scene = excerpt(workspace.scene, ids);
    copied = { scene, text: toJson(scene).trim() };
    event.clipboardData?.setData("text/plain", copied.text);
    event.preventDefault();
    if (event.type !== "cut") return;
    workspace.select(ids.map(wholeShape));
    workspace.removeSelection();
    page.cut();
  };
  on("copy", copy);
  on("cut", copy);
  on("paste", (event) => {
    if (isTaken(event)) return;
    event.preventDefault();
    const shapes = copied?.scene;
    const text = event.clipboardData?.getData("text/plain").replaceAll("\r", "").trim();
    if (shapes && text === copied?.text) workspace.addPlates((scene) => pasteShapes(scene, shapes));
    else receive(workspace, event.clipboardData);
  });

  const wanted = (event: DragEvent) =>
    event.dataTransfer?.types.includes("Files") || !isTyping(event);
  on("dragover", (event) => {
    if (!wanted(event)) return;
    event.preventDefault();
    page.hovering(true);
  });
  on("dragleave", (event) => {
    if (!event.relatedTarget) page.hovering(false);
  });
  on("drop", (event) => {
    page.hovering(false);
    if (!wanted(event)) return;
    event.preventDefault();
    receive(workspace, event.dataTransfer);
  });
}
