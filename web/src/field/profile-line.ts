// The ends of the line along which the field is plotted, as handles of the stage.

import type { XY } from "@lib/entries/maths.ts";
import type { Scene } from "@lib/entries/scene.ts";
import { setView } from "../edits/settings.ts";

export const ENDS = { from: "A", to: "B" } as const;
export type End = keyof typeof ENDS;

export function moveEnd(scene: Scene, end: End, [x, y]: XY): Scene {
  const profile = scene.view?.profile;
  return profile ? setView(scene, { profile: { ...profile, [end]: [x, y] } }) : scene;
}

export function profileEnds({ view }: Scene) {
  const profile = view?.profile;
  if (!profile) return [];
  return (["from", "to"] as const).map((end) => ({
    key: `profile-${end}`,
    label: `End ${ENDS[end]} of the plotted line`,
    at: profile[end] as XY,
    move: (scene: Scene, to: XY) => moveEnd(scene, end, to),
  }));
}
