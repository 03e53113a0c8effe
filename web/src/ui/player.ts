// Carries a slider from end to end and back, no faster than its scene can be solved.
import { notchOf, type Slider } from "../edits/parameters.ts";
import { roundTo, tidy } from "../edits/plane.ts";

/** From one end to the other, when the solver keeps up. */
const TRAVERSE_MS = 4000;
/** However slow the solver, a traverse shows this many scenes. */
const LEAST_FRAMES = 24;
/** For those who ask for less motion: a few still scenes in place of a film. */
const STILLS = { count: 8, everyMs: 1200 };

interface Stand {
  /** The slider as it now is; undefined if it has gone. */
  slider(): Slider | undefined;
  /** Whether the last value is still being solved. */
  isBusy(): boolean;
  set(value: number): void;
}

/** The slider's value at a part of its range, on one of its notches. */
function valueAt(slider: Slider, part: number): number {
  const { min, max, step } = slider;
  const length = part * (max - min);
  if (step) {
    const count = Math.min(Math.round(length / step), Math.floor(tidy((max - min) / step)));
    return Math.min(max, tidy(min + count * step, Math.max(-min, max)));
  }
  if (part === 0 || part === 1) return part ? max : min;
  // Finer than a hand's notches, or the motion would be jerky.
  return Math.max(min, Math.min(roundTo(min + length, notchOf(slider) / 10), max));
}

/** Plays until the signal aborts. */
export function play(stand: Stand, signal: AbortSignal): void {
  const first = stand.slider();
  if (!first) return;
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  let part = (first.value - first.min) / (first.max - first.min);
  let direction = 1;
  let last: number | undefined;
  const frame = (now: number) => {
    const slider = stand.slider();
    if (signal.aborted || !slider) return;
    requestAnimationFrame(frame);
    last ??= calm.matches ? now - STILLS.everyMs : now;
    const passed = now - last;
    if (stand.isBusy() || (calm.matches && passed < STILLS.everyMs)) return;
    last = now;
    if (part >= 1 || part <= 0) direction = part >= 1 ? -1 : 1;
    const stride = calm.matches
      ? 1 / STILLS.count
      : Math.min(passed / TRAVERSE_MS, 1 / LEAST_FRAMES);
    part = Math.max(0, Math.min(part + direction * stride, 1));
    const value = valueAt(slider, part);
    if (stride > 0 && value !== slider.value) stand.set(value);
  };
  requestAnimationFrame(frame);
}
