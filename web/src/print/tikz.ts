// A figure as TikZ: the library writes the shapes and the lines, and the notes are added here.

import type { XY } from "@lib/entries/maths.ts";
import { geometryOf, lineKeyOf, tikzFigure, tikzPoint, tikzText } from "@lib/entries/pictures.ts";
import type { Ink } from "../stage/ink.ts";
import type { Viewport } from "../stage/viewport.ts";
import type { Figure } from "./figure.ts";

const points = (pixels: number) => `${Number((0.75 * pixels).toFixed(2))}pt`;

function color(hex: string): string {
  const [red, green, blue] = [1, 3, 5].map((k) => Number.parseInt(hex.slice(k, k + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}

/** Notes are made of straight lines, and of rings: two half circles from their leftmost point. */
function pathOf(d: string, view: Viewport): string {
  let at: XY = [0, 0];
  const steps = [...d.matchAll(/([MLHVZ])([^A-Z]*)/g)].map(([, command, text = ""]) => {
    if (command === "Z") return "--cycle";
    const [a = 0, b = 0, radius] = text.split(/[ a]/).map(Number);
    at = command === "H" ? [a, at[1]] : command === "V" ? [at[0], a] : [a, b];
    if (radius) return ` ${tikzPoint(view, [a + radius, b])} circle[radius=${points(radius)}]`;
    return `${command === "M" ? " " : "--"}${tikzPoint(view, at)}`;
  });
  return steps.join("").replaceAll("]--cycle", "]");
}

function commandOf(ink: Ink, view: Viewport): string {
  if ("text" in ink) {
    const anchor = { start: ["right"], center: [], end: ["left"] }[ink.align ?? "center"];
    const patch = ink.patch ? [`fill=${color(ink.patch)}`, "rounded corners=2pt"] : [];
    const options = ["note", `text=${color(ink.color)}`, ...patch, ...anchor];
    return `\\node[${options.join(", ")}] at ${tikzPoint(view, ink.at)} {${tikzText(ink.text)}};`;
  }
  const { d, fill, stroke, width = 1, opacity } = ink;
  const options = [
    ...(fill ? [`fill=${color(fill)}`] : []),
    ...(stroke ? [`draw=${color(stroke)}`, `line width=${points(width)}`] : []),
    ...(opacity ? [`opacity=${opacity}`] : []),
  ];
  return `\\path[${options.join(", ")}]${pathOf(d, view)};`;
}

export function tikzOf({
  drawing,
  viewport,
  picture,
  palette,
  levels,
  notes,
  settings,
}: Figure): string {
  const { width, height } = viewport;
  const frame = [tikzPoint(viewport, [0, 0]), tikzPoint(viewport, [width, height])];
  const commands = notes
    .filter((ink) => "text" in ink || ink.d)
    .map((ink) => commandOf(ink, viewport));
  return tikzFigure({
    title: drawing.scene.title,
    geometry: geometryOf(drawing.scene, {}),
    viewport,
    picture,
    labels: levels,
    key: picture && settings.layers.key ? lineKeyOf(picture) : [],
    ground: settings.ground === "transparent" ? undefined : palette.bg,
    ink: palette.ink,
    overlay: [
      "\\begin{scope}",
      `\\clip ${frame.join(" rectangle ")};`,
      ...commands,
      "\\end{scope}",
    ],
  });
}
