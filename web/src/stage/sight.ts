// What the stage's helpers may read of it, and all that they may ask of it.
import type { Bounds, XY } from "@lib/entries/maths.ts";
import type { Scene } from "@lib/entries/scene.ts";
import type { Selection } from "../edits/parts.ts";
import type { Drawing } from "./drawing.ts";
import type { Handle } from "./handles.ts";
import type { Snapped } from "./snap.ts";
import type { Tool } from "./tool.ts";
import type { Viewport } from "./viewport.ts";

/** The stage at one moment. A drag keeps the one that it began with. */
export interface Sight {
  readonly drawing: Drawing;
  readonly viewport: Viewport;
  readonly selection: Selection;
  readonly handles: readonly Handle[];
  readonly tool?: Tool;
  readonly snap: boolean;
  readonly readonly: boolean;
  readonly passive: boolean;
  readonly editor: boolean;
}

/** What is shown of a gesture in progress. It is no part of the scene. */
export interface Feedback {
  /** Where the tool would act, and where the press began if it is being dragged. */
  readonly cursor?: XY;
  readonly dragFrom?: XY;
  readonly snapped?: Snapped;
  readonly marquee?: Bounds;
}

export interface Effects {
  /** `final` is false while a drag goes on. */
  edit(scene: Scene, final?: boolean): void;
  select(selection: Selection): void;
  show(viewport: Viewport): void;
  /** Replaces the feedback. */
  sketch(feedback: Feedback): void;
}
