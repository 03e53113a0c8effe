// The `d` of a path.

import { add, subtract } from "../../maths/complex.ts";
import type { XY } from "../../scene/types.ts";
import { polynomial } from "../drawing/bezier.ts";
import type { Drawing, Piece } from "../drawing/drawing.ts";
import { arcPiece } from "./arc.ts";
import { Tokens } from "./values.ts";

export interface Subpath {
  readonly pieces: readonly Piece[];
  readonly closed: boolean;
}

class Pen {
  at: XY = [0, 0];
  private start: XY = [0, 0];
  private pieces: Piece[] = [];
  /** The control points of the piece before, if it was a curve. */
  private previous: readonly XY[] = [];

  constructor(
    private readonly drawing: Drawing,
    private readonly emit: (subpath: Subpath) => void,
  ) {}

  add(piece: Piece, end: XY) {
    this.drawing.expect(this.pieces.push(piece));
    this.at = end;
    this.previous = [];
  }

  line(end: XY) {
    this.add({ start: this.at, end, bulge: 0 }, end);
  }

  curve(...rest: XY[]) {
    const points = [this.at, ...rest];
    this.add(polynomial(points), rest.at(-1) as XY);
    this.previous = points;
  }

  /** The handle that continues a curve of this degree smoothly. */
  reflected(degree: number): XY {
    const handle = this.previous.length === degree + 1 ? this.previous[degree - 1] : undefined;
    return handle ? add(this.at, subtract(this.at, handle)) : this.at;
  }

  move(to: XY, closed = false) {
    if (this.pieces.length > 0) this.emit({ pieces: this.pieces, closed });
    [this.at, this.start, this.pieces, this.previous] = [to, to, [], []];
  }

  close() {
    if (this.pieces.length > 0) this.line(this.start);
    this.move(this.start, true);
  }
}

export function readPathData(data: string, drawing: Drawing, emit: (subpath: Subpath) => void) {
  const tokens = new Tokens(data);
  const pen = new Pen(drawing, emit);
  let command = "";
  while (!tokens.done) {
    drawing.spend(10);
    const letter = tokens.take(command ? /[mzlhvcsqta]/iy : /m/iy);
    if (!letter && /^z?$/i.test(command)) tokens.fail(command ? "a command" : '"M"');
    command = letter ?? command.replace("M", "L").replace("m", "l");
    const relative = command === command.toLowerCase();
    const origin: XY = relative ? pen.at : [0, 0];
    const point = () => add(origin, tokens.pair());
    switch (command.toUpperCase()) {
      case "M":
        pen.move(point());
        break;
      case "Z":
        pen.close();
        break;
      case "L":
        pen.line(point());
        break;
      case "H":
        pen.line([origin[0] + tokens.number(), pen.at[1]]);
        break;
      case "V":
        pen.line([pen.at[0], origin[1] + tokens.number()]);
        break;
      case "C":
        pen.curve(point(), point(), point());
        break;
      case "S":
        pen.curve(pen.reflected(3), point(), point());
        break;
      case "Q":
        pen.curve(point(), point());
        break;
      case "T":
        pen.curve(pen.reflected(2), point());
        break;
      default: {
        const radii: XY = [Math.abs(tokens.number()), Math.abs(tokens.number())];
        const [degrees, large, sweep] = [tokens.number(), tokens.flag(), tokens.flag()];
        const given = tokens.pair();
        const [start, end] = [pen.at, add(origin, given)];
        // Twelve digits undo the noise of adding up earlier relative steps.
        const typed = relative ? given : [...given, ...start.map((x) => Number(x.toPrecision(12)))];
        pen.add(arcPiece({ start, end, radii, degrees, large, sweep, typed }, drawing), end);
      }
    }
  }
  pen.move(pen.at);
}
