// Keeps a canvas in step with a list of inks. Only the part in which the list has changed is painted
// again: without a GPU, that is most of what a frame of a drag costs.
import { type Bounds, boundsOfPoints, unionOfBounds, type XY } from "@lib/entries/maths.ts";
import { fontOf, type Ink, LABEL_SIZE, type Label, overlap, withPatch } from "./ink.ts";

/** For antialiasing, in pixels. */
const BLEED = 2;

const painted = new WeakMap<HTMLCanvasElement, { size: string; inks: Map<string, Ink> }>();

const around = ([x, y]: XY, reach: number): XY[] => [
  [x - reach, y - reach],
  [x + reach, y + reach],
];

/** Holds all that an ink paints. No arc of ours is more than half a circle. */
function reachOf(ink: Ink): Bounds {
  if ("text" in ink) {
    const { at, text, size = LABEL_SIZE } = ink;
    const [x, y] = at;
    return {
      minX: x - size * text.length,
      maxX: x + size * text.length,
      minY: y - size,
      maxY: y + size,
    };
  }
  const points: XY[] = [];
  let at: XY = [0, 0];
  for (const [, command = "", text = ""] of ink.d.matchAll(/([MLAHV])([^MLAHVZ]*)/gi)) {
    const kind = command.toUpperCase();
    const [x, y] = command === kind ? [0, 0] : at;
    const [last = 0, before = 0] = text.split(" ").map(Number).reverse();
    const to: XY =
      kind === "H" ? [x + last, at[1]] : kind === "V" ? [at[0], y + last] : [x + before, y + last];
    const pen = (ink.width ?? 1) / 2;
    const bow = kind === "A" ? Math.hypot(to[0] - at[0], to[1] - at[1]) / 2 : 0;
    if (bow) points.push(...around([(at[0] + to[0]) / 2, (at[1] + to[1]) / 2], bow + pen));
    points.push(...around(to, pen));
    at = to;
  }
  return boundsOfPoints(points);
}

/** Returns the font that it leaves set. */
function write(context: CanvasRenderingContext2D, label: Label, current: string): string {
  const { text, at, color, align = "center", size = LABEL_SIZE, bold } = label;
  const font = fontOf(size, bold);
  // Setting a font is slow, even to the one that is set.
  if (font !== current) context.font = font;
  context.textAlign = align;
  context.textBaseline = "middle";

  context.fillStyle = color;
  context.fillText(text, ...at);
  return font;
}

function draw(context: CanvasRenderingContext2D, inks: readonly Ink[]): void {
  context.lineJoin = "round";
  let font = "";
  const paths = new Map<string, Path2D>();
  for (const ink of inks) {
    context.globalAlpha = ("d" in ink && ink.opacity) || 1;
    context.setLineDash("d" in ink && ink.dash ? [...ink.dash] : []);
    if ("text" in ink) {
      font = write(context, ink, font);
      continue;
    }
    const path = paths.get(ink.d) ?? new Path2D(ink.d);
    paths.set(ink.d, path);
    if (ink.fill) {
      context.fillStyle = ink.fill;
      context.fill(path, "evenodd");
    }
    if (ink.stroke) {
      context.strokeStyle = ink.stroke;
      context.lineWidth = ink.width ?? 1;
      context.stroke(path);
    }
  }
}

export function paint(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  given: Ink[],
): void {
  const [across, down] = [
    Math.round(width * devicePixelRatio),
    Math.round(height * devicePixelRatio),
  ];
  if (canvas.width !== across) canvas.width = across;
  if (canvas.height !== down) canvas.height = down;
  const context = canvas.getContext("2d");
  if (!context) return;

  const inks = given.flatMap(withPatch);
  const before = painted.get(canvas);
  const now = {
    size: String([width, height, across, down]),
    inks: new Map(inks.map((ink) => [JSON.stringify(ink), ink])),
  };
  painted.set(canvas, now);
  // A browser may take a hidden page's pixels away.
  canvas.oncontextrestored = () => {
    painted.delete(canvas);
    paint(canvas, width, height, given);
  };
  const onlyIn = (one: typeof now, other: typeof now) =>
    [...one.inks].filter(([key]) => !other.inks.has(key)).map(([, ink]) => reachOf(ink));
  const changed =
    before?.size === now.size
      ? [...onlyIn(before, now), ...onlyIn(now, before)]
      : [{ minX: 0, minY: 0, maxX: width, maxY: height }];
  if (changed.length === 0) return;

  // On whole device pixels, or the clip would leave a seam.
  const { minX, minY, maxX, maxY } = unionOfBounds(changed);
  const [scaleX, scaleY] = [across / width, down / height];
  const [left, top] = [Math.floor(minX * scaleX) - BLEED, Math.floor(minY * scaleY) - BLEED];
  const [right, bottom] = [Math.ceil(maxX * scaleX) + BLEED, Math.ceil(maxY * scaleY) + BLEED];
  const region = {
    minX: left / scaleX,
    minY: top / scaleY,
    maxX: right / scaleX,
    maxY: bottom / scaleY,
  };
  context.save();
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  context.clip();
  context.clearRect(left, top, right - left, bottom - top);
  context.scale(scaleX, scaleY);
  draw(
    context,
    inks.filter((ink) => "d" in ink || overlap(reachOf(ink), region)),
  );
  context.restore();
}
