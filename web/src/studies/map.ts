import { distance, type XY } from "@lib/entries/maths.ts";
import { resolveScene, type Scene, sceneBounds } from "@lib/entries/scene.ts";
import type { KeptSolution } from "@lib/entries/solving.ts";
import {
  complexText,
  drawDomain,
  drawImage,
  factsOf,
  gridSize,
  MAP_TOLERANCE,
  type MapStudy,
  mapReport,
  mapStudyOf,
  type PlaneDrawing,
  pointsOf,
  withMinus,
  withoutOptions,
} from "@lib/entries/studies.ts";
import { minIndex } from "d3-array";
import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { Newest } from "../field/newest.ts";
import { WidthController } from "../plots/width.ts";
import { pagePool } from "../solving/page-pool.ts";
import { element } from "../ui/element.ts";
import "./pad.ts";
import type { Pointing } from "./pad.ts";
import { problemKey, StudyElement, studyStyles } from "./study-element.ts";
import { StudyRun, type Watch } from "./study-run.ts";
import { workers } from "./workers.ts";

interface LiveMap {
  readonly study: MapStudy;
  readonly solution: KeptSolution;
}

interface Pair {
  readonly z: XY;
  readonly w: XY;
}

const GAP = 12;
const LARGEST_SIDE = 400;

/** Somewhere in the middle of the grid, so that the two dots are there before any pointer is. */
function firstPair({ levels, shapes }: MapStudy): Pair | undefined {
  const line = levels[levels.length >> 1];
  if (!line) return undefined;
  const [points, images] = [pointsOf(line.points), pointsOf(line.images)];
  // Most of that line is out of sight if the domain is unbounded.
  const { minX, minY, maxX, maxY } = sceneBounds(shapes);
  const nearest = minIndex(points, (z) => distance(z, [(minX + maxX) / 2, (minY + maxY) / 2]));
  const k = shapes.boundary ? Math.floor(0.6 * points.length) : nearest;
  const [z, w] = [points[k], images[k]];
  return z && w && { z, w };
}

/** To a ten-thousandth of the picture, which is finer than a pointer can choose. */
function coordinates(point: XY, { plane, width }: PlaneDrawing): string {
  const decimals = Math.max(0, Math.min(100, Math.ceil(Math.log10(plane.scale / width) + 3.5)));
  return withMinus(complexText(point, (part) => part.toFixed(decimals)));
}

@element("arccap-map-study")
export class MapElement extends StudyElement {
  static override styles = [
    ...studyStyles,
    css`
      .panes { display: flex; justify-content: center; gap: ${GAP}px; --dot: #e8453c; }
      .panes p { overflow: hidden; font-size: 12px; text-align: center; }
      .segmented { align-self: flex-start; }
    `,
  ];

  @state() private pair?: Pair & { readonly of: LiveMap };

  private readonly width = new WidthController(this);
  private readonly run = new StudyRun<LiveMap>(this);
  protected readonly runs = [this.run];
  private readonly pointing = new Newest();
  private progress = 0;
  private drawn?: { key: unknown[]; domain: PlaneDrawing; image: PlaneDrawing };

  protected override willUpdate(): void {
    const scene = withoutOptions(this.scene);
    this.run.follow(problemKey(scene), this.paused, (watch) => this.solve(scene, watch));
  }

  private async solve(scene: Scene, { signal }: Watch<LiveMap>): Promise<LiveMap> {
    const resolved = resolveScene(scene);
    await workers.run("checkMap", resolved, { signal });
    signal.throwIfAborted();
    const solution = pagePool().keep(scene, { tolerance: MAP_TOLERANCE });
    signal.addEventListener("abort", () => solution.dispose());
    const onProgress = ({ fraction }: { fraction: number }) => {
      this.progress = 0.6 * fraction;
      this.requestUpdate();
    };
    const result = await solution.run("result", undefined, { signal, onProgress });
    const facts = factsOf(await solution.run("describeMap", undefined, { signal }), result);
    onProgress({ fraction: 1 });
    const grid = await solution.run("mapGrid", gridSize(facts), { signal });
    return { study: mapStudyOf(scene.title, resolved, facts, grid), solution };
  }

  /** A point outside leaves the dots where they were. */
  private point({ at }: Pointing, inverse: boolean): void {
    void this.pointing.run(async () => {
      const map = this.run.study;
      if (!map || this.status !== "done") return;
      const request = { points: Float64Array.from(at), inverse };
      const [x = Number.NaN, y = Number.NaN] = await map.solution
        .run("mapPoints", request)
        .catch(() => []);
      if (!Number.isFinite(x + y)) return;
      this.pair = inverse ? { z: [x, y], w: at, of: map } : { z: at, w: [x, y], of: map };
    });
  }

  private panes(map: LiveMap) {
    const side = Math.min(Math.floor((this.width.value - GAP) / 2), LARGEST_SIDE);
    if (side <= 0) return nothing;
    const { study } = map;
    const { shade } = this.scene.view ?? {};
    const key = [study, side, shade];
    if (!this.drawn?.key.every((part, k) => part === key[k])) {
      this.drawn = {
        key,
        domain: drawDomain(study, side, shade),
        image: drawImage(study, side, shade),
      };
    }
    const { domain, image } = this.drawn as NonNullable<typeof this.drawn>;
    const pair = this.pair?.of === map ? this.pair : firstPair(study);
    const pane = (name: "z" | "w", label: string, drawing: PlaneDrawing) => html`
      <div>
        <arccap-pad hover label=${label} .drawing=${drawing} .point=${pair?.[name]}
          @pointing=${({ detail }: CustomEvent<Pointing>) => this.point(detail, name === "w")}></arccap-pad>
        <p class="number" data-point=${name}>${pair ? `${name} = ${coordinates(pair[name], drawing)}` : ""}</p>
      </div>`;
    return html`
      <div class="panes">
        ${pane("z", "The domain, with the preimage of the grid.", domain)}
        ${pane("w", "Its image, with the grid.", image)}
      </div>`;
  }

  protected override render() {
    const map = this.run.study;
    const { shade = "potential" } = this.scene.view ?? {};
    const report = map && mapReport(map.study, { shade });
    const shades = { potential: "Potential", conjugate: "Conjugate potential" };
    const content = report && [
      map.study.kind === "quadrilateral"
        ? this.choice("Colours", shades, shade, (chosen) => this.setView({ shade: chosen }))
        : nothing,
      this.panes(map),
      this.caption(report),
    ];
    return this.outcome(content, report, this.progress);
  }
}
