import { roundTo } from "../edits/plane.ts";
import type { Palette } from "../ui/theme.ts";
import { type Ink, type Label, widthOf } from "./ink.ts";
import { gridSteps, type Inset, toPlane, toScreen, type Viewport } from "./viewport.ts";

function tickText(value: number): string {
  const plain = String(value);
  const short = value.toExponential().replace("e+", "e");
  return (plain.length > 6 && short.length < plain.length ? short : plain).replaceAll("-", "−");
}

/** The multiples of `step` in the window along one axis, each with its pixel. */
function ticks(viewport: Viewport, axis: 0 | 1, step: number): [value: number, pixel: number][] {
  const low = toPlane(viewport, [0, viewport.height])[axis];
  const count = (axis ? viewport.height : viewport.width) / viewport.scale / step;
  return Array.from({ length: Math.ceil(count) }, (_, k) => {
    const value = roundTo((Math.ceil(low / step) + k) * step, step);
    return [value, Math.floor(toScreen(viewport, [value, value])[axis]) + 0.5];
  });
}

/**
 * The lines, which are faint enough to lie over the field, and their numbers along two sides. With
 * a `zoom` the numbers are larger, and only the lines that have one are drawn.
 */
export function gridInk(
  viewport: Viewport,
  palette: Palette,
  inset: Inset,
  zoom = 1,
): [Ink[], Label[]] {
  const { width, height } = viewport;
  const { major, minor } = gridSteps(viewport);
  const lines = (step: number, only = (_value: number) => true) =>
    ([0, 1] as const)
      .flatMap((axis) =>
        ticks(viewport, axis, step)
          .filter(([value]) => only(value))
          .map(([, at]) => (axis ? `M0 ${at}H${width}` : `M${at} 0V${height}`)),
      )
      .join("");
  const stroke = "#808a9e";
  const strokes = [
    ...(zoom > 1 ? [] : [{ d: lines(minor), stroke, opacity: 0.07 }]),
    { d: lines(major), stroke, opacity: 0.13 },
    { d: lines(major, (value) => value === 0), stroke, opacity: 0.4 },
  ];

  const style = { color: palette.muted, patch: palette.bg, size: 11 * zoom };
  const across = ticks(viewport, 0, major);
  const widest = Math.max(...across.map(([value]) => widthOf(tickText(value), style.size)));
  const every = Math.ceil((widest + 12) / (major * viewport.scale));
  const floor = height - (inset.bottom ?? 0);
  const labels: Label[] = [
    ...across
      .filter(
        ([value, x]) =>
          Math.round(value / major) % every === 0 && x > 36 * zoom && x < width - 12 * zoom,
      )
      .map(
        ([value, x]): Label => ({ ...style, text: tickText(value), at: [x, height - style.size] }),
      ),
    ...ticks(viewport, 1, major)
      .filter(([, y]) => y > (inset.top ?? 0) + 8 && y < Math.min(floor, height - 24 * zoom))
      .map(
        ([value, y]): Label => ({
          ...style,
          text: tickText(value),
          at: [8 * zoom, y],
          align: "start",
        }),
      ),
  ];
  return [strokes, labels];
}
