// Draws the model space of a DXF file, seen from above.

import { ArccapError } from "../../error.ts";
import { add, times } from "../../maths/complex.ts";
import type { ResolvedNode, XY } from "../../scene/types.ts";
import { printable, quote } from "../../text/words.ts";
import {
  type Affine,
  composed,
  direction,
  IDENTITY,
  rotation,
  scaling,
  shift,
} from "../drawing/affine.ts";
import type { Drawing } from "../drawing/drawing.ts";
import {
  DxfRecord,
  numberOf,
  type Place,
  refuseDxf,
  type Sections,
  sectionsOf,
} from "./records.ts";
import { splineCurves } from "./spline.ts";

const DRAWN = new Set("LINE ARC CIRCLE ELLIPSE LWPOLYLINE POLYLINE SPLINE INSERT".split(" "));
/** These only belong to the entity before them. */
const PARTS = new Set(["VERTEX", "SEQEND", "ATTRIB", "BLOCK"]);
const DEEPEST_BLOCK = 64;

/** 1 if the entity's plane is seen from above, and -1 if from below, which mirrors its x axis. */
function facing(entity: DxfRecord): number {
  const [x, y] = entity.point(210, 0);
  const z = entity.number(230, 1);
  if (Math.hypot(x, y) <= 1e-7 * Math.abs(z)) return z < 0 ? -1 : 1;
  const reason = `this ${entity.type} does not lie in the xy plane. Turn the drawing into that plane, or flatten it`;
  return refuseDxf(entity.line, reason);
}

function lightVertices(polyline: DxfRecord): ResolvedNode[] {
  const bulges: number[] = [];
  for (const group of polyline.groups) {
    if (group.code === 10) bulges.push(0);
    else if (group.code === 42 && bulges.length > 0) bulges[bulges.length - 1] = numberOf(group);
  }
  return polyline.points(10).map((at, k) => ({ at, bulge: bulges[k] ?? 0 }));
}

class DxfReader {
  private readonly sections: Sections;
  private readonly inserting = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly drawing: Drawing,
  ) {
    this.sections = sectionsOf(text);
  }

  draw(places = this.sections.entities, map = IDENTITY) {
    for (const [index, place] of places.entries()) {
      this.drawing.spend(1);
      if (PARTS.has(place.type)) continue;
      if (!DRAWN.has(place.type)) {
        this.drawing.skip(printable(place.type.slice(0, 24)));
        continue;
      }
      const entity = this.read(place);
      // Layer 0 in a block stands for the layer of the insertion.
      const layer = entity.text(8).toUpperCase();
      const inherits = layer === "0" && this.inserting.size > 0;
      if (entity.number(67, 0) === 1) this.drawing.skip("in paper space");
      else if (entity.number(60, 0) === 1 || (!inherits && this.sections.hiddenLayers.has(layer))) {
        this.drawing.skip("hidden");
      } else if (entity.type === "POLYLINE") this.heavyPolyline(entity, places, index + 1, map);
      else this.entity(entity, map);
    }
  }

  private read(place: Place): DxfRecord {
    const record = new DxfRecord(this.text, place);
    this.drawing.spend(record.groups.length + (record.size >> 6));
    return record;
  }

  private entity(entity: DxfRecord, map: Affine) {
    // Lines, ellipses and splines are in the world's coordinates; the rest are in their plane's.
    const inPlane = () => composed(map, scaling(facing(entity), 1));
    switch (entity.type) {
      case "LINE":
        this.noteHeights([entity.number(30, 0), entity.number(31, 0)]);
        return this.drawing.polyline([entity.point(10), entity.point(11)].map(corner), false, map);
      case "CIRCLE":
        return this.drawing.circle(entity.point(10), Math.abs(entity.number(40)), inPlane());
      case "ARC": {
        const angles = [entity.number(50), entity.number(51)] as const;
        return this.arc(entity.point(10), Math.abs(entity.number(40)), ...angles, inPlane());
      }
      case "ELLIPSE": {
        const [x, y] = entity.point(11);
        const minor = times([-y, x], facing(entity) * entity.number(40));
        const [from, to] = [entity.number(41, 0), entity.number(42, 2 * Math.PI)];
        const frame = composed(map, [x, y, ...minor, ...entity.point(10)]);
        return this.arc([0, 0], 1, (from * 180) / Math.PI, (to * 180) / Math.PI, frame);
      }
      case "LWPOLYLINE":
        return this.polyline(entity, lightVertices(entity), inPlane());
      case "SPLINE":
        this.noteHeights([...entity.numbers(30), ...entity.numbers(31)]);
        return this.drawing.chain(splineCurves(entity, this.drawing), false, map);
      default:
        return this.insert(entity, inPlane());
    }
  }

  private noteHeights(heights: readonly number[]) {
    if (heights.every((z) => Math.abs(z - (heights[0] ?? z)) < 1e-9)) return;
    this.drawing.note("The drawing is not flat. It was taken as seen from above.");
  }

  /** Counter-clockwise, in degrees. Equal angles, to the digits that files have, make a circle. */
  private arc(center: XY, radius: number, from: number, to: number, map: Affine) {
    const sweep = (((to - from) % 360) + 360) % 360;
    const whole = Math.min(sweep, 360 - sweep) < (Math.abs(to - from) > 180 ? 1e-4 : 1e-11);
    if (whole) return this.drawing.circle(center, radius, map);
    const [start, end] = [from, to].map((angle) => add(center, times(direction(angle), radius)));
    const bulge = sweep === 180 ? 1 : Math.tan((sweep * Math.PI) / 720);
    this.drawing.chain([{ start: start as XY, end: end as XY, bulge }], false, map);
  }

  private polyline(entity: DxfRecord, nodes: readonly ResolvedNode[], map: Affine) {
    if ([40, 41, 43].some((code) => entity.numbers(code).some((width) => width > 0))) {
      this.drawing.note("The widths of polylines were ignored: each is its centre line.");
    }
    this.drawing.polyline(nodes, (entity.number(70, 0) & 1) === 1, map);
  }

  private heavyPolyline(entity: DxfRecord, places: readonly Place[], first: number, map: Affine) {
    const flags = entity.number(70, 0);
    if (flags & (16 | 64)) return this.drawing.skip("POLYLINE mesh");
    const nodes: ResolvedNode[] = [];
    const heights: number[] = [];
    for (let index = first; places[index]?.type === "VERTEX"; index++) {
      const vertex = this.read(places[index] as Place);
      // The frame of a smoothed polyline is listed with it, but is not on it.
      if (vertex.number(70, 0) & 16) continue;
      this.drawing.expect(nodes.push({ at: vertex.point(10), bulge: vertex.number(42, 0) }));
      heights.push(vertex.number(30, 0));
    }
    const spatial = flags & 8;
    if (spatial) this.noteHeights(heights);
    this.polyline(entity, nodes, spatial ? map : composed(map, scaling(facing(entity), 1)));
  }

  private insert(entity: DxfRecord, map: Affine) {
    const name = entity.text(2).toUpperCase();
    const places = this.sections.blocks.get(name);
    const which = `the block ${quote(entity.text(2))}`;
    if (!places) refuseDxf(entity.line, `${which} is not in the file. Export it with its blocks`);
    if (this.inserting.has(name)) refuseDxf(entity.line, `${which} contains itself`);
    if (this.inserting.size === DEEPEST_BLOCK) {
      const message = `Blocks are nested more than ${DEEPEST_BLOCK} deep. Explode them.`;
      throw new ArccapError("limit", message);
    }
    const block = this.read(places[0] as Place);
    if (block.number(70, 0) & 4) return this.drawing.skip("external reference");
    const outer = composed(map, shift(...entity.point(10, 0)), rotation(entity.number(50, 0)));
    const inner = composed(
      scaling(entity.number(41, 1), entity.number(42, 1)),
      shift(...times(block.point(10, 0), -1)),
    );
    const [columns, rows] = [entity.number(70, 1), entity.number(71, 1)];
    const [across, up] = [entity.number(44, 0), entity.number(45, 0)];
    this.inserting.add(name);
    for (let row = 0; row < Math.max(1, rows); row++) {
      for (let column = 0; column < Math.max(1, columns); column++) {
        this.drawing.spend(60);
        this.draw(places, composed(outer, shift(column * across, row * up), inner));
      }
    }
    this.inserting.delete(name);
  }
}

const corner = (at: XY): ResolvedNode => ({ at, bulge: 0 });

export function drawDxf(text: string, drawing: Drawing): void {
  new DxfReader(text, drawing).draw();
}
