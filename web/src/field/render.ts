// Draws a picture on a canvas, or writes it as SVG. The view may have moved since it was made.

import type { Pen, Picture, Viewport } from "@lib/entries/pictures.ts";
import { svgTag } from "@lib/entries/results.ts";
import type { Mark } from "./marks.ts";

/** Where the picture's pixels lie in the view: x, y, width, height. */
function frameOf({ viewport }: Picture, view: Viewport): [number, number, number, number] {
  const zoom = view.scale / viewport.scale;
  const [width, height] = [viewport.width * zoom, viewport.height * zoom];
  const x = (viewport.center[0] - view.center[0]) * view.scale + (view.width - width) / 2;
  const y = (view.center[1] - viewport.center[1]) * view.scale + (view.height - height) / 2;
  return [x, y, width, height];
}

/** Resizing a canvas clears and reallocates it, even to the size that it has. */
export function resize(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

/** Puts the picture's colour map, if it has one, on `canvas`. */
export function loadPixels({ pixels, viewport }: Picture, canvas: HTMLCanvasElement): void {
  if (!pixels) return;
  resize(canvas, viewport.width, viewport.height);
  canvas.getContext("2d")?.putImageData(new ImageData(pixels, viewport.width), 0, 0);
}

/** Lays the canvas of a colour map over the view. The compositor does the scaling. */
export function place(picture: Picture | undefined, view: Viewport, { style }: HTMLElement): void {
  style.display = picture?.pixels ? "" : "none";
  if (!picture) return;
  const [x, y, width, height] = frameOf(picture, view);
  const { viewport } = picture;
  style.transform = `translate(${x}px, ${y}px) scale(${width / viewport.width}, ${height / viewport.height})`;
}

export function drawMarks(context: CanvasRenderingContext2D, marks: Iterable<Mark>): void {
  context.lineJoin = "bevel";
  for (const { fill, stroke, width = 1, opacity, trace } of marks) {
    context.beginPath();
    trace(context);
    context.globalAlpha = opacity;
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.stroke();
    }
  }
}

function pathData(trace: (pen: Pen) => void): string {
  const parts: string[] = [];
  const command = (letter: string) => (x: number, y: number) => {
    parts.push(`${letter}${+x.toFixed(2)} ${+y.toFixed(2)}`);
  };
  trace({ moveTo: command("M"), lineTo: command("L"), closePath: () => parts.push("Z") });
  return parts.join("");
}

/** An SVG fragment in the pixels of `view`, with the colour map as an embedded PNG. */
export function svgOf(picture: Picture, view: Viewport, marks: Iterable<Mark>): string {
  const parts: string[] = [];
  if (picture.pixels) {
    const canvas = document.createElement("canvas");
    loadPixels(picture, canvas);
    const [x, y, width, height] = frameOf(picture, view);
    // Drawing programs that predate SVG 2 know only this form of a link.
    const link = {
      "xmlns:xlink": "http://www.w3.org/1999/xlink",
      "xlink:href": canvas.toDataURL(),
    };
    parts.push(svgTag("image", { x, y, width, height, preserveAspectRatio: "none", ...link }));
  }
  for (const { name, fill = "none", stroke = "none", width = 1, opacity, trace } of marks) {
    const d = pathData(trace);
    const style = { fill, stroke, "stroke-width": width, opacity };
    if (d) parts.push(svgTag("path", { class: name, ...style, d }));
  }
  return svgTag("g", { class: "field", "stroke-linejoin": "bevel" }, parts.join("\n"));
}
