import type { Viewport } from "../engine/bindings.ts";

export type { Viewport };

/** The same part of the plane, or a hair more, with `density` whole pixels for each of its own. */
export function resampled({ center, scale, width, height }: Viewport, density: number): Viewport {
  const whole = (length: number) => Math.max(1, Math.ceil(length * density - 1e-6));
  return { center, scale: scale * density, width: whole(width), height: whole(height) };
}
