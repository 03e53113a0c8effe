import { abs, times, type XY } from "@lib/entries/maths.ts";
import { formatAlone, formatError, inPlainWords, METHOD_NAMES } from "@lib/entries/results.ts";
import {
  ArccapError,
  evaluateComplex,
  type Method,
  parameterValues,
  type ResolvedScene,
  resolvePoint,
  resolveScene,
  type Scene,
} from "@lib/entries/scene.ts";
import { methodOf } from "@lib/entries/solving.ts";
import {
  complexText,
  drawMobius,
  inUnitDisk,
  type MobiusStudy,
  mobiusReport,
  runMobius,
  withMinus,
} from "@lib/entries/studies.ts";
import { css, html, nothing, type PropertyValues } from "lit";
import { patched } from "../edits/parts.ts";
import { WidthController } from "../plots/width.ts";
import { SolverController } from "../solving/controller.ts";
import { LiveSolver } from "../solving/live-solver.ts";
import { element, emitEdit } from "../ui/element.ts";
import "../ui/formula-field.ts";
import "./pad.ts";
import type { Pointing } from "./pad.ts";
import { problemKey, StudyElement, studyStyles } from "./study-element.ts";
import { StudyRun } from "./study-run.ts";
import { tableOf } from "./table.ts";
import { workers } from "./workers.ts";

/** How far a can be dragged. Beyond it the plates are too small to see. */
const REACH = 0.95;
/** No more digits are shown, so that the value's length does not flicker. */
const STEADY_DIGITS = 12;

/**
 * In a scene of the unit disk, a is the scene's own `mobius`, so the main drawing deforms too. Any
 * other scene is left alone, and a copy of it in the disk is mapped by `view.a`.
 */
@element("arccap-mobius-study")
export class MobiusElement extends StudyElement {
  static override styles = [
    ...studyStyles,
    css`
      .pair { align-items: start; }
      .live { align-items: center; text-align: center; }
      .value { font-size: 22px; font-weight: 600; letter-spacing: -0.01em; }
      .live .row { align-items: baseline; }
      .live i { font: italic 17px Georgia, serif; }
      arccap-formula-field { width: 150px; }
    `,
  ];

  private readonly width = new WidthController(this);
  private readonly run = new StudyRun<MobiusStudy>(this);
  protected readonly runs = [this.run];
  private readonly solver = new LiveSolver();
  private disk?: { scene: Scene; moved: boolean; shapes: ResolvedScene };
  private a: XY = [0, 0];

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.solver.dispose();
  }

  private get method(): Method {
    return this.scene.view?.method ?? methodOf(this.scene.options);
  }

  /** Whether a is the study's own, not the scene's. */
  private get apart(): boolean {
    return this.readonly || this.disk?.moved === true;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { scene, method } = this;
    if (changed.has("scene") || changed.has("readonly")) this.place();
    const { disk, a } = this;
    const key = problemKey(
      disk ? { ...disk.scene, options: scene.options } : scene,
      method,
      scene.title,
    );
    const unmapped = disk?.moved === false ? { ...scene, mobius: undefined } : scene;
    this.run.follow(key, this.paused, (watch) =>
      runMobius(workers, unmapped, { method, ...watch }),
    );
    if (disk && this.isConnected) this.solver.request({ ...disk.scene, mobius: a });
  }

  private place(): void {
    const { scene } = this;
    try {
      const placed = inUnitDisk(scene);
      this.disk = { ...placed, shapes: resolveScene(placed.scene) };
      const own =
        !placed.moved && scene.mobius
          ? resolvePoint(scene.mobius, parameterValues(scene))
          : undefined;
      const a = (this.apart ? scene.view?.a : undefined) ?? own ?? [0, 0];
      this.a = abs(a) < 1 ? a : [0, 0];
    } catch (error) {
      // The run meets the same refusal, and shows it.
      if (!(error instanceof ArccapError)) throw error;
      this.disk = undefined;
    }
  }

  private moveTo(a: XY, final: boolean): void {
    const away = abs(a) > 0 ? ([a[0], a[1]] as [number, number]) : undefined;
    if (this.apart) this.setView({ a: away ?? (this.scene.mobius ? [0, 0] : undefined) }, final);
    else emitEdit(this, patched(this.scene, { mobius: away }), final);
  }

  private drag({ detail: { at, final } }: CustomEvent<Pointing>): void {
    const [x, y] = times(at, Math.min(1, REACH / abs(at)));
    this.moveTo([Number(x.toFixed(2)) + 0, Number(y.toFixed(2)) + 0], final);
  }

  private readonly commit = (text: string): void => {
    const a = evaluateComplex(text || "0", parameterValues(this.scene));
    if (abs(a) >= 1) throw new Error("a must lie inside the unit circle.");
    this.moveTo(a, true);
  };

  private reading() {
    const { result, error, status, progress } = this.solver.state;
    if (error) return html`<p class="note warn">${inPlainWords(error.message)}</p>`;
    const still = this.run.study?.rows.find(({ a }) => abs(a) === 0);
    const comparable =
      result && still?.value && this.run.study?.method === "panel" && !this.run.stale;
    const deviation = comparable ? Math.abs(result.value - (still.value ?? 0)) : 0;
    return html`
      <div>
        <div class="value number ${progress ? "stale" : ""}" data-status=${status}>
          ${result ? withMinus(formatAlone(result, STEADY_DIGITS)) : "…"}
        </div>
        <p class="muted">
          ${deviation > 0 ? `${withMinus(formatError(deviation))} from the value at a = 0` : "Drag a, and watch the digits."}
        </p>
      </div>`;
  }

  private live({ shapes, moved }: NonNullable<typeof this.disk>) {
    const side = Math.min(this.width.value, 260);
    return html`
      <div class="stack live">
        ${this.reading()}
        <arccap-pad name="a" label="The scene under the Möbius map that takes a to 0."
          .drawing=${side > 0 ? drawMobius(shapes, this.a, side) : undefined} .point=${this.a}
          @pointing=${this.drag}></arccap-pad>
        <div class="row">
          <span aria-hidden="true"><i>a</i> =</span>
          <arccap-formula-field label="The point a" .value=${complexText(this.a)} .commit=${this.commit}></arccap-formula-field>
          <button ?disabled=${abs(this.a) === 0} @click=${() => this.moveTo([0, 0], true)}>Reset</button>
        </div>
        ${moved ? html`<p class="muted">This is a copy of the scene, shifted and scaled into the unit disk.</p>` : nothing}
      </div>`;
  }

  protected override render() {
    const { study, error } = this.run;
    const report = study && mobiusReport(study);
    const content = report && [tableOf(report.table), this.caption(report)];
    if (error || !this.disk) return this.outcome(nothing, undefined);
    return html`
      <div class="pair">
        ${this.live(this.disk)}
        <div class="stack">
          ${this.choice("Method of the table", METHOD_NAMES, this.method, (method) => this.setView({ method }))}
          ${this.outcome(content, report, study?.progress)}
        </div>
      </div>`;
  }
}
