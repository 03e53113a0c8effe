// Which part of the plane the stage shows: the scene's own window, the user's, or a fitted one.
import { type Bounds, sizeOfBounds, type XY } from "@lib/entries/maths.ts";
import { middleOf } from "../edits/shapes.ts";
import type { Drawing } from "./drawing.ts";
import { Room } from "./room.ts";
import {
  type Camera,
  cameraOf,
  fitted,
  type Inset,
  moved,
  onScreen,
  toPlane,
  toScreen,
  type Viewport,
  viewportOf,
} from "./viewport.ts";

/** Round the shapes, as a part of their size: an unbounded field needs more. */
const ROOM = { bounded: 0.12, unbounded: 0.7 };

/** A view that has stood still this long is reported. */
const SETTLE_MS = 150;
/** A change of height by less than this part is a line of text, not a new layout. */
const SLIGHT = 0.25;
/** A drawing leaves the middle, to stand beside the legend, only to be this much larger. */
const WORTH_A_SHIFT = 1.2;
/** In pixels: a narrower or lower stage has its legend under the drawing, where it covers nothing. */
export const SMALL = { width: 640, height: 400 };
/** The legend's card at rest, from the bottom left corner, and the room for labels above it. */
const CARD = { left: 40, bottom: 28, width: 184, height: 94, gap: 24 };

/** What the legend's card hides in a window of this height. */
export function cardOf(height: number): Bounds {
  const [minX, maxY] = [CARD.left, height - CARD.bottom];
  return { minX, minY: maxY - CARD.height, maxX: minX + CARD.width, maxY };
}

/** The window that a scene asks for, if it asks. What it leaves out is fitted. */
function savedCamera({ scene, bounds }: Drawing): Camera | undefined {
  const { center, span } = scene.view ?? {};
  if (!center && !span) return undefined;
  return {
    center: center ?? middleOf(bounds),
    span: span ?? ((1 + ROOM.bounded) * sizeOfBounds(bounds) || 1),
  };
}

/** What a window is made for. */
export interface Subject {
  readonly drawing: Drawing;
  readonly size: XY;
  readonly inset: Inset;
  /** In the bottom left corner. A fitted drawing stays clear of it. */
  readonly covered?: Bounds;
}

function fitClear({ drawing, size: [width, height], inset, covered }: Subject): Viewport {
  const room = drawing.scene.boundary ? ROOM.bounded : ROOM.unbounded;
  const viewport = fitted(drawing.bounds, width, height, inset, room);
  if (!covered) return viewport;
  if (new Room(drawing, viewport).isFree({ ...covered, minY: covered.minY - CARD.gap }))
    return viewport;
  const bottom = Math.max(inset.bottom ?? 0, height - covered.minY + CARD.gap / 2);
  const above = fitted(drawing.bounds, width, height, { ...inset, bottom }, room);
  const aside = fitted(drawing.bounds, width, height, { ...inset, left: covered.maxX }, room);
  return aside.scale > WORTH_A_SHIFT * above.scale ? aside : above;
}

export class Framing {
  viewport: Viewport = { center: [0, 0], scale: 1, width: 0, height: 0 };
  /** Absent while the view is the fitted one, which a change of size fits again. */
  private camera?: Camera;
  private settling?: ReturnType<typeof setTimeout>;

  /** `changed` hears of each new viewport, and `report` of each camera that the user leaves. */
  constructor(
    private readonly subject: () => Subject,
    private readonly changed: () => void,
    private readonly report: (camera: Partial<Camera>) => void,
  ) {}

  /** Takes the scene's own window, or fits it. */
  reset(): void {
    this.stop();
    this.camera = savedCamera(this.subject().drawing);
    this.resize();
  }

  resize(): void {
    const subject = this.subject();
    if (subject.size.includes(0)) return;
    this.viewport = this.camera ? viewportOf(this.camera, ...subject.size) : fitClear(subject);
    this.changed();
  }

  /** While the scene is in motion, a line of text that comes or goes below must not move it. */
  hold(): void {
    const { viewport } = this;
    const [width, height] = this.subject().size;
    const slight = width === viewport.width && Math.abs(height / viewport.height - 1) < SLIGHT;
    if (!slight) {
      this.resize();
      return;
    }
    this.viewport = { ...viewport, height, center: toPlane(viewport, [width / 2, height / 2]) };
    this.changed();
  }

  fit(): void {
    this.stop();
    this.camera = undefined;
    this.resize();
    this.report({});
  }

  zoom(factor: number): void {
    const middle: XY = [this.viewport.width / 2, this.viewport.height / 2];
    this.show(moved(this.viewport, middle, middle, factor));
  }

  /** Pans to a point that is out of sight. */
  reveal(at: XY): void {
    const { viewport } = this;
    if (!onScreen(viewport, toScreen(viewport, at))) this.show({ ...viewport, center: at });
  }

  show(viewport: Viewport): void {
    const camera = cameraOf(viewport);
    this.viewport = viewport;
    this.camera = camera;
    this.stop();
    this.settling = setTimeout(() => this.report(camera), SETTLE_MS);
    this.changed();
  }

  /** Drops a report that is still to come. */
  stop(): void {
    clearTimeout(this.settling);
  }
}
