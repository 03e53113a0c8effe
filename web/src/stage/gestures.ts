// Turns pointer and wheel events into hovers, drags, taps and pinches, in the surface's pixels.
import { distance, type XY } from "@lib/entries/maths.ts";
import { midway } from "../edits/plane.ts";

/** What one pointer does from its press to its release. */
export interface Grip {
  /** Called only once the pointer has moved too far for a tap. */
  drag?(to: XY, event: PointerEvent): void;
  release?(at: XY, dragged: boolean, event: PointerEvent): void;
  cancel?(): void;
}

interface GestureTarget {
  /** Whether the wheel and a touch on the background belong to the page round us. */
  isPassive(): boolean;
  hover(at: XY | undefined, event: PointerEvent): void;
  press(at: XY, event: PointerEvent): Grip | undefined;
  /** Zoom by `factor` about `from`, and carry that pixel to `to`. */
  moveView(from: XY, to: XY, factor: number): void;
}

const TAP_SLOP = { mouse: 3, touch: 7 };
const LINE_HEIGHT = 16;

export class Gestures {
  private readonly pointers = new Map<number, XY>();
  private held?: { grip: Grip; start: XY; dragged: boolean };
  private drawn = false;
  private pending?: () => void;

  constructor(
    private readonly surface: HTMLElement,
    private readonly target: GestureTarget,
  ) {
    surface.addEventListener("pointerdown", (event) => this.down(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    surface.addEventListener("pointerup", (event) => this.up(event));
    surface.addEventListener("pointercancel", (event) => this.up(event));
    surface.addEventListener("pointerleave", (event) => target.hover(undefined, event));
    surface.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  /** Abandons the drag in progress; false if there is none. */
  cancel(): boolean {
    this.pending = undefined;
    const held = this.held;
    this.held = undefined;
    held?.grip.cancel?.();
    return held !== undefined;
  }

  pixel({ clientX, clientY }: MouseEvent): XY {
    // A slide show may have scaled us with a CSS transform.
    const { left, top, width } = this.surface.getBoundingClientRect();
    const ratio = this.surface.offsetWidth / width;
    const zoom = Math.abs(ratio - 1) > 0.01 ? ratio : 1;
    return [(clientX - left) * zoom, (clientY - top) * zoom];
  }

  private down(event: PointerEvent): void {
    if (event.button > 1) return;
    if (event.isPrimary) this.pointers.clear();
    const start = this.pixel(event);
    this.pointers.set(event.pointerId, start);
    this.cancel();
    if (this.pointers.size === 1) {
      const grip = this.target.press(start, event);
      if (!grip) return;
      this.held = { grip, start, dragged: false };
    }
    this.surface.setPointerCapture(event.pointerId);
  }

  private move(event: PointerEvent): void {
    const to = this.pixel(event);
    const from = this.pointers.get(event.pointerId);
    if (!from) {
      this.target.hover(to, event);
      return;
    }
    this.pointers.set(event.pointerId, to);
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other && !this.target.isPassive()) {
      const factor = Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1);
      this.target.moveView(midway(from, other), midway(to, other), factor);
    } else if (this.held) {
      const slop = event.pointerType === "mouse" ? TAP_SLOP.mouse : TAP_SLOP.touch;
      this.held.dragged ||= distance(to, this.held.start) > slop;
      if (this.held.dragged) this.drag(() => this.held?.grip.drag?.(to, event));
    }
  }

  /** A fast mouse reports several times in a frame. Only the first move and the last are drawn. */
  private drag(move: () => void): void {
    if (this.drawn) {
      this.pending = move;
      return;
    }
    this.pending = undefined;
    move();
    this.drawn = true;
    requestAnimationFrame(() => {
      this.drawn = false;
      if (this.pending) this.drag(this.pending);
    });
  }

  private up(event: PointerEvent): void {
    if (!this.pointers.delete(event.pointerId)) return;
    if (event.type === "pointercancel") this.cancel();
    this.pending?.();
    this.pending = undefined;
    const held = this.held;
    this.held = undefined;
    held?.grip.release?.(this.pixel(event), held.dragged, event);
  }

  private wheel(event: WheelEvent): void {
    if (this.target.isPassive()) return;
    event.preventDefault();
    if (this.held) return;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_HEIGHT;
    // A pinch on a trackpad arrives as small turns of the wheel with Ctrl held.
    const turn = event.deltaY * unit * (event.ctrlKey ? 0.01 : 0.002);
    const [x, y] = this.pixel(event);
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (sideways) this.target.moveView([x, y], [x - event.deltaX * unit, y], 1);
    else this.target.moveView([x, y], [x, y], Math.exp(-Math.max(-0.5, Math.min(turn, 0.5))));
  }
}
