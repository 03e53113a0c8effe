import type { Scene } from "@lib/entries/scene.ts";

/** The panels that stand beside or under the drawing, with the labels of their tabs. */
export const SIDE_PANELS = {
  details: "Charges",
  history: "Refinement",
  convergence: "Convergence",
  verify: "Verify",
  sweep: "Sweep",
  bounds: "Bounds",
  mobius: "Möbius",
  map: "Conformal map",
} as const;

export type SidePanel = keyof typeof SIDE_PANELS;

export const words = (list: string): string[] => list.split(/[\s,]+/).filter(Boolean);

export const defaultPanels = (scene: Scene | undefined): string[] =>
  words(
    `result legend caption ${scene?.view?.profile ? "profile" : ""} ${scene?.view?.study ?? ""}`,
  );

/** Unknown names are passed over, so that a page written for a later release still works. */
export function panelsOf(attribute: string | null | undefined, scene: Scene | undefined) {
  const names = attribute == null ? defaultPanels(scene) : words(attribute.toLowerCase());
  const side = [...new Set(names)].filter((name) => Object.hasOwn(SIDE_PANELS, name));
  return {
    result: names.includes("result"),
    legend: names.includes("legend"),
    caption: names.includes("caption"),
    profile: names.includes("profile"),
    side: side as SidePanel[],
  };
}
