import { type Bounds, boundsOfPoints, type XY } from "@lib/entries/maths.ts";
import { html, nothing, type ReactiveControllerHost } from "lit";
import { toPlane, type Viewport } from "../stage/viewport.ts";
import { cssProps } from "../ui/element.ts";

/** In pixels. A smaller frame is a slip of the hand. */
const LEAST_SIDE = 12;

/** A frame dragged over the preview. It may reach beyond the image, to widen the crop. */
export class CropDrag {
  /** In the pixels of the element that is dragged on. */
  private drag?: { readonly pointer: number; readonly from: XY; readonly to: XY };

  /** `viewport` is that of the image, from its top left corner. */
  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly viewport: () => Viewport | undefined,
    private readonly crop: (bounds: Bounds) => void,
  ) {}

  /** The listener for the pointer's events on the positioned element round the image. */
  readonly follow = (event: PointerEvent): void => {
    const table = event.currentTarget as HTMLElement;
    const { left, top } = table.getBoundingClientRect();
    const at: XY = [event.clientX - left, event.clientY - top];
    const { drag } = this;
    if (event.type === "pointerdown" && event.button === 0 && event.isPrimary) {
      table.setPointerCapture(event.pointerId);
      this.drag = { pointer: event.pointerId, from: at, to: at };
    } else if (drag?.pointer === event.pointerId) {
      this.drag = event.type === "pointermove" ? { ...drag, to: at } : undefined;
      if (event.type === "pointerup") this.finish([drag.from, at], table.querySelector("img"));
    } else return;
    this.host.requestUpdate();
  };

  private finish(corners: XY[], image: HTMLImageElement | null): void {
    const viewport = this.viewport();
    const { minX, minY, maxX, maxY } = boundsOfPoints(corners);
    if (!viewport || !image || Math.min(maxX - minX, maxY - minY) < LEAST_SIDE) return;
    const zoom = viewport.width / image.offsetWidth;
    const inPlane = ([x, y]: XY) =>
      toPlane(viewport, [zoom * (x - image.offsetLeft), zoom * (y - image.offsetTop)]);
    this.crop(boundsOfPoints(corners.map(inPlane)));
  }

  frame() {
    if (!this.drag) return nothing;
    const { minX, minY, maxX, maxY } = boundsOfPoints([this.drag.from, this.drag.to]);
    const [left, top, width, height] = [minX, minY, maxX - minX, maxY - minY].map((x) => `${x}px`);
    return html`<div class="frame" ${cssProps({ left, top, width, height })}></div>`;
  }
}
