// The row of tools, and the line under it that says what the one in hand wants.
import type { Scene } from "@lib/entries/scene.ts";
import { html } from "lit";
import { type Action, type Actions, actionButton } from "../ui/actions.ts";
import type { IconName } from "../ui/icons.ts";
import type { Toolbox, ToolName } from "./toolbox.ts";

export interface ToolControls {
  readonly toolbox: Pick<Toolbox, "pen" | "setArcs">;
  useTool(name: ToolName): void;
}

const TOOLS = [
  { name: "select", label: "Select", key: "V" },
  { name: "pen", label: "Pen", key: "P" },
  { name: "circle", label: "Circle", key: "C" },
  { name: "rectangle", label: "Rectangle", key: "R" },
  { name: "lens", label: "Lens", key: "L" },
  { name: "slit", label: "Slit", key: "S" },
  { name: "probe", label: "Probe", key: "U" },
] as const satisfies readonly { name: ToolName & IconName; label: string; key: string }[];

const actionOf = ({
  name,
  label,
  key,
}: (typeof TOOLS)[number]): Action<Pick<ToolControls, "useTool">> => ({
  label,
  icon: name,
  keys: [key],
  run: (controls) => controls.useTool(name),
});

export const TOOL_ACTIONS: Actions<ToolControls> = {
  ...Object.fromEntries(TOOLS.map((tool) => [tool.name, actionOf(tool)])),
  arcs: {
    label: "Switch the pen between segments and arcs",
    keys: ["A"],
    enabled: ({ toolbox }) => toolbox.pen !== undefined,
    run: ({ toolbox }) => toolbox.setArcs(!toolbox.pen?.arcs),
  },
};

const HINTS: Partial<Record<ToolName, string>> = {
  circle: "Drag from the centre to the rim.",
  lens: "Drag from tip to tip.",
  slit: "Drag from end to end.",
  probe: "Click where you want to know the potential.",
};

export function toolbar(current: ToolName, useTool: (name: ToolName) => void) {
  return html`<div class="island tools" role="group" aria-label="Tools">
    ${TOOLS.map((tool) => actionButton(actionOf(tool), { useTool }, tool.name === current))}
  </div>`;
}

export function toolHint(toolbox: Toolbox, scene: Scene) {
  const { name, pen, rectangle } = toolbox;
  if (rectangle) {
    return html`<arccap-rectangle-size class="island" .scene=${scene} .tool=${rectangle}></arccap-rectangle-size>`;
  }
  if (name === "corners") {
    const next = (scene.corners?.length ?? 0) % 4;
    return html`<p class="hint" role="status">Click corner z${"₁₂₃₄"[next]} on the boundary.</p>`;
  }
  if (!pen) return html`<p class="hint" role="status">${HINTS[name]}</p>`;
  const text = pen.wantsBend
    ? "Click a point on the arc, then its end."
    : pen.canClose
      ? "Click the first vertex to close the path."
      : "Click to add a vertex; drag from it to bend its edge.";
  const mode = (label: string, arcs: boolean) =>
    html`<button aria-pressed=${pen.arcs === arcs} title="Switch with A" @click=${() => toolbox.setArcs(arcs)}>${label}</button>`;
  return html`
    <div class="island pen">
      <div class="segmented" role="group" aria-label="Next edge">${mode("Segment", false)}${mode("Arc", true)}</div>
      <button class="quiet" ?disabled=${!pen.canClose} @click=${() => pen.finish(true)}>Close path</button>
      <button class="quiet" ?disabled=${!pen.canEnd} @click=${() => pen.finish(false)}>End as slit</button>
    </div>
    <p class="hint" role="status">${text}</p>`;
}
