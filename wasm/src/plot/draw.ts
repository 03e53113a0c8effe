// Lays a plot out at a given size. The page and the exported file share this, so they look alike.
import { type Scale, scaleFor } from "./scale.ts";
import {
  type Color,
  type Drawing,
  label,
  moved,
  node,
  paint,
  pixels,
  polyline,
  type SvgNode,
  shortened,
  textWidth,
} from "./svg.ts";
import type { Datum, Look, Marker, Plot } from "./types.ts";

/** A datum that can be pointed at, and where it was drawn. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly series: number;
  readonly color: Color;
  readonly datum: Datum;
}

export interface DrawnPlot extends Drawing {
  readonly spots: readonly Spot[];
}

interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const DASHES = { solid: undefined, dashed: "6 4", dotted: "0.1 4" };
const LEGEND_ROW = 18;
/** Below the frame: tick labels and the axis label. */
const FOOT = 38;

function stroke({ color, line = "solid" }: Look, d: string): SvgNode {
  return node("path", {
    d,
    fill: "none",
    stroke: paint(color),
    "stroke-width": line === "dashed" ? 1.3 : 1.7,
    "stroke-dasharray": DASHES[line],
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });
}

function mark(shape: Marker, color: Color, x: number, y: number, r: number, hollow = false) {
  const k = 1.3 * r;
  const round = (s: number) => `m${-s} 0a${s} ${s} 0 1 0 ${2 * s} 0a${s} ${s} 0 1 0 ${-2 * s} 0z`;
  const outlines: Record<Marker, string> = {
    circle: round(r),
    square: `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
    ring: round(2 * r),
    triangle: `m0 ${-k}l${k} ${k + r}h${-2 * k}z`,
  };
  return node("path", {
    d: `M${pixels(x)} ${pixels(y)}${outlines[shape].replace(/\d+\.\d+/g, (n) => `${pixels(+n)}`)}`,
    fill: shape === "ring" ? "none" : paint(hollow ? "surface" : color),
    stroke: paint(color),
    "stroke-width": 1.3,
  });
}

function gapMark(x: number, y: number): SvgNode {
  return stroke({ name: "", color: "danger" }, `M${pixels(x - 3)} ${y - 3}l6 6m0 -6l-6 6`);
}

function legend(plot: Plot, hasGaps: boolean, width: number) {
  const looks: Look[] = [...plot.series, ...(plot.levels ?? [])];
  const gap: Look = { name: "No value", color: "danger" };
  const nodes: SvgNode[] = [];
  let [x, y] = [2, LEGEND_ROW / 2];
  for (const look of hasGaps ? [...looks, gap] : looks) {
    const name = shortened(look.name, width - 30);
    const length = 26 + textWidth(name);
    if (x > 2 && x + length > width) [x, y] = [2, y + LEGEND_ROW];
    if (look === gap) nodes.push(gapMark(x + 10, y));
    if (look.line) nodes.push(stroke(look, `M${pixels(x)} ${y}h20`));
    if (look.marker) nodes.push(mark(look.marker, look.color, x + 10, y, 2.8));
    nodes.push(label(x + 26, y + 4, name, { fill: paint("ink") }));
    x += length + 12;
  }
  return { nodes, width, height: y + LEGEND_ROW / 2 + 2 };
}

function axes(plot: Plot, frame: Frame, x: Scale, y: Scale): SvgNode[] {
  const { left, right, top, bottom } = frame;
  const middle = { "text-anchor": "middle" };
  const nodes: SvgNode[] = [];
  let grid = "";
  let taken = -Infinity;
  for (const tick of x.ticks) {
    const at = Math.round(left + tick.fraction * (right - left)) + 0.5;
    grid += `M${at} ${top}V${bottom}`;
    if (at - tick.width / 2 < taken || at + tick.width / 2 > right + 10) continue;
    taken = at + tick.width / 2 + 6;
    nodes.push(label(at, bottom + 16, tick.label, middle));
  }
  for (const tick of y.ticks) {
    const at = Math.round(bottom - tick.fraction * (bottom - top)) + 0.5;
    grid += `M${left} ${at}H${right}`;
    nodes.push(label(left - 6, at + 4, tick.label, { "text-anchor": "end" }));
  }
  const title = { ...middle, fill: paint("ink") };
  const upright = { ...title, transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)` };
  const corner = `M${left + 0.5} ${top}V${bottom + 0.5}H${right}`;
  return [
    node("path", { d: grid, fill: "none", stroke: paint("line"), "stroke-opacity": 0.7 }),
    node("path", { d: corner, fill: "none", stroke: paint("axis") }),
    ...nodes,
    label((left + right) / 2, bottom + 32, shortened(plot.x.label, right - left), title),
    label(0, 0, shortened(plot.y.label, bottom - top + 30), upright),
  ];
}

/** The legend takes what it needs of the height. */
export function drawPlot(plot: Plot, width: number, height: number): DrawnPlot {
  const data = plot.series.filter((series) => !series.clipped).flatMap((series) => series.data);
  const levels = plot.levels ?? [];
  const hasGaps = data.some((datum) => datum.y === null && datum.tip && Number.isFinite(datum.x));
  const key = legend(plot, hasGaps, width);
  const [top, bottom] = [6, height - key.height - FOOT];
  const ys = [...data, ...levels].map((datum) => datum.y ?? NaN);
  const y = scaleFor(plot.y, ys, Math.max(3, (bottom - top) / 36));
  const left = Math.ceil(25 + Math.max(12, ...y.ticks.map((tick) => tick.width)));
  const right = width - 10;
  const xs = data.map((datum) => datum.x);
  const x = scaleFor(plot.x, xs, Math.max(3, (right - left) / 64));
  const xAt = (value: number) => left + x.fraction(value) * (right - left);
  const yAt = (value: number) => {
    const fraction = Math.max(-50, Math.min(50, y.fraction(value)));
    return bottom - fraction * (bottom - top);
  };

  const lines = levels.map((level) => stroke(level, `M${left} ${pixels(yAt(level.y))}H${right}`));
  const cursor = xAt(plot.cursor ?? NaN);
  if (cursor >= left && cursor <= right) {
    const band = { x: pixels(cursor - 3), y: top, width: 6, height: bottom - top };
    lines.unshift(node("rect", { ...band, fill: paint("accent"), "fill-opacity": 0.16 }));
  }
  const marks: SvgNode[] = [];
  const spots: Spot[] = [];
  plot.series.forEach((series, index) => {
    const { color, marker } = series;
    const path = polyline(series.data.map((d) => [xAt(d.x), yAt(d.y ?? NaN)]));
    if (series.line && path) lines.push(stroke(series, path));
    const radius = Math.max(0.6, Math.min(3, (0.25 * (right - left)) / series.data.length));
    for (const datum of series.data) {
      const spot = { x: xAt(datum.x), y: datum.y === null ? bottom - 7 : yAt(datum.y) };
      if (!datum.tip || !(spot.x >= left && spot.y >= top && spot.y <= bottom)) continue;
      spots.push({ ...spot, series: index, color: datum.y === null ? "danger" : color, datum });
      if (datum.y === null) marks.push(gapMark(spot.x, spot.y));
      else if (marker) marks.push(mark(marker, color, spot.x, spot.y, radius, datum.hollow));
    }
  });

  // An inner svg clips without an id, which would have to be unique on the page.
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  const clipped = node("svg", { ...box, viewBox: Object.values(box).join(" ") }, lines);
  const nodes = [
    ...axes(plot, { left, right, top, bottom }, x, y),
    clipped,
    ...marks,
    moved(key, 0, bottom + FOOT),
  ];
  return { width, height, nodes, spots };
}
