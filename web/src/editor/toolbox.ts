// The tool in hand, and what becomes of what it draws.
import { distance, negate, type XY } from "@lib/entries/maths.ts";
import {
  mobiusShape,
  resolveShape,
  restoreScene,
  type Scene,
  type Shape,
} from "@lib/entries/scene.ts";
import { insertVertex } from "../edits/nodes.ts";
import { attempt, readerOf } from "../edits/numbers.ts";
import { BOUNDARY, type Selection, wholeShape } from "../edits/parts.ts";
import { least } from "../edits/plane.ts";
import { pickCorner } from "../edits/problem.ts";
import { addProbe, addShape } from "../edits/shapes.ts";
import { drawingOf } from "../stage/drawing.ts";
import { edgeAt } from "../stage/handles.ts";
import type { Tool } from "../stage/tool.ts";
import { toScreen, type Viewport } from "../stage/viewport.ts";
import { Pen, Rectangle, SHAPES, TwoPoints } from "./tools.ts";

export type ToolName = "select" | "pen" | "probe" | "corners" | keyof typeof SHAPES;

/** What the tools draw on. */
interface Sheet {
  readonly scene: Scene;
  edit(scene: Scene): void;
  select(selection: Selection): void;
  /** Does something that may be refused, and says why if it is. */
  guarded(title: string, action: () => void): unknown;
}

const CORNER_REACH = 18;

const onePoint = (tap: (at: XY) => void): Tool => ({
  tap,
  drag: (_, to) => tap(to),
  sketch: () => ({ arcs: [], points: [] }),
});

/** The shape that the Möbius map for `a` takes to the one drawn. */
function pulledBack(drawn: Shape, a: XY): Shape {
  const shape = mobiusShape(resolveShape(drawn, {}, { lenient: true }), negate(a));
  if (shape.kind === "circle") return { circle: { center: shape.center, radius: shape.radius } };
  return { [shape.kind]: shape.nodes };
}

export class Toolbox {
  name: ToolName = "select";
  tool?: Tool;

  constructor(
    private readonly sheet: Sheet,
    private readonly view: () => { readonly viewport: Viewport } | undefined,
    private readonly changed: () => void,
  ) {}

  get pen(): Pen | undefined {
    return this.tool instanceof Pen ? this.tool : undefined;
  }

  get rectangle(): Rectangle | undefined {
    return this.tool instanceof Rectangle ? this.tool : undefined;
  }

  use(name: ToolName): void {
    this.name = name;
    this.tool = this.make(name);
    if (this.tool) this.sheet.select([]);
    this.changed();
  }

  setArcs(arcs: boolean): void {
    if (this.pen) this.pen.arcs = arcs;
    this.changed();
  }

  /** Whether there was a point of an unfinished path to take back. */
  stepBack(): boolean {
    const stepped = this.pen?.stepBack() ?? false;
    this.changed();
    return stepped;
  }

  private make(name: ToolName): Tool | undefined {
    const done = (shape: Shape) => this.add(shape);
    if (name === "select") return undefined;
    if (name === "pen") return new Pen(done, this.changed);
    if (name === "probe") return onePoint((at) => this.probe(at));
    if (name === "corners") return onePoint((at) => this.corner(at));
    if (name === "rectangle") {
      void this.sheet.guarded(
        "This part of the app could not be fetched",
        () => import("./rectangle-size.ts"),
      );
      return new Rectangle((side) => attempt(() => readerOf(this.sheet.scene).scalar(side)), done);
    }
    return new TwoPoints(SHAPES[name], done);
  }

  private add(drawn: Shape): void {
    const { sheet } = this;
    const { mobius } = drawingOf(sheet.scene);
    const withFormulas = mobius ? undefined : this.rectangle?.withFormulas;
    this.use("select");
    void sheet.guarded("This shape cannot be added", () => {
      const [scene, id] = addShape(sheet.scene, mobius ? pulledBack(drawn, mobius) : drawn);
      sheet.edit(restoreScene(withFormulas?.(scene, id) ?? scene));
      sheet.select([wholeShape(id)]);
    });
  }

  private probe(at: XY): void {
    const { sheet } = this;
    const index = sheet.scene.probes?.length ?? 0;
    this.use("select");
    sheet.edit(addProbe(sheet.scene, at));
    sheet.select([{ kind: "probe", index }]);
  }

  /** A vertex of the boundary, or a new one on its edge. */
  private corner(at: XY): void {
    const viewport = this.view()?.viewport;
    let { scene } = this.sheet;
    const drawing = drawingOf(scene);
    const boundary = drawing.shapes.find(({ id }) => id === BOUNDARY);
    if (!viewport || !boundary) return;
    const vertices = boundary.shape.kind === "circle" ? [] : boundary.edges;
    let index = least(
      vertices,
      ({ start }) => distance(start, at),
      CORNER_REACH / viewport.scale,
    )?.node;
    if (index === undefined) {
      const edge = edgeAt(
        { ...drawing, shapes: [boundary] },
        viewport,
        toScreen(viewport, at),
        CORNER_REACH,
      );
      if (!edge) return;
      [scene, index] = insertVertex(scene, edge, drawing.source(at));
    }
    scene = pickCorner(scene, index);
    this.sheet.edit(scene);
    if (scene.corners?.length === 4) this.use("select");
  }
}
