import type { CaptionFault } from "@lib/entries/results.ts";
import { css, html, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { patched } from "../edits/parts.ts";
import { SolverController } from "../solving/controller.ts";
import type { LiveSolver } from "../solving/live-solver.ts";
import { liveCaption } from "../ui/caption.ts";
import { controls } from "../ui/controls.ts";
import { element, fieldText } from "../ui/element.ts";
import { SceneForm } from "./form.ts";

const MOST_FAULTS = 3;
/** Text without a fault reaches the scene once typing has paused this long. */
const PAUSE_MS = 700;
const NAMES = [
  ["value, capacity", "the result, and that for 1 V"],
  ["capacitance, impedance", "in pF/m and Ω"],
  ["charge(1), potential(1)", "of plate 1"],
  ["probe(1), field(1)", "u and |∇u| at probe 1"],
  ["matrix(1, 2)", "a capacitance coefficient"],
  ["{value:.1}", "one decimal"],
  ["{{", "a brace itself"],
];

const keepFocus = (event: Event) => event.preventDefault();

/** The scene's caption as it is typed, and as it reads. No text is refused. */
@element("arccap-caption-form")
export class CaptionForm extends SceneForm {
  static override styles = [
    controls,
    css`
      :host { display: flex; flex-direction: column; gap: 8px; }
      textarea { min-height: 66px; max-height: 40vh; field-sizing: content; resize: vertical; }
      code { color: var(--ink); font: 11.5px var(--mono); }
      summary { width: fit-content; cursor: pointer; }
      dl { display: grid; grid-template-columns: auto 1fr; align-items: baseline; gap: 3px 10px; margin: 6px 0 0; }
      dd { margin: 0; }
      #faults { display: contents; }
      .note > button { min-height: 26px; }
    `,
  ];

  @property({ attribute: false }) solver?: LiveSolver;
  @state() private typed?: string;
  @query("textarea") private box?: HTMLTextAreaElement;
  private pause?: ReturnType<typeof setTimeout>;

  constructor() {
    super();
    new SolverController(this, () => this.solver);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const { caption = "" } = this.scene;
    const before = changed.get("scene");
    const foreign = before && (before.caption ?? "") !== caption && caption !== this.typed?.trim();
    if (foreign) this.typed = undefined;
  }

  private type(event: Event): void {
    this.typed = fieldText(event);
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.faults.length || this.commit(), PAUSE_MS);
  }

  private get faults(): readonly CaptionFault[] {
    return liveCaption(this.scene, this.solver?.state, this.typed).faults;
  }

  private commit(): void {
    const { scene, typed } = this;
    if (typed !== undefined) this.edit(patched(scene, { caption: typed.trim() || undefined }));
  }

  private leave(): void {
    this.commit();
    this.typed = undefined;
  }

  private fault({ message, start, end }: CaptionFault) {
    const show = () => {
      this.box?.focus();
      this.box?.setSelectionRange(start, end);
    };
    return html`<div class="note danger row">
      <span class="grow">${message.replace(/^In the caption, at/, "At")}</span><button @mousedown=${keepFocus} @click=${show}>Show</button>
    </div>`;
  }

  protected override render() {
    const { scene, solver, faults } = this;
    const source = this.typed ?? scene.caption ?? "";
    // A formula that is still being typed is no fault yet.
    const unfinished = ({ start }: CaptionFault) =>
      this.typed !== undefined && !source.includes("}", start);
    const shown = faults.filter((fault) => !unfinished(fault)).slice(0, MOST_FAULTS);
    const [name = "value"] = Object.keys(scene.parameters ?? {});
    return html`
      <textarea aria-label="Caption" aria-describedby="faults hint" aria-invalid=${shown.length > 0} rows="3"
        placeholder="The capacity is {value}." .value=${live(source)}
        @input=${this.type} @blur=${this.leave}></textarea>
      <div id="faults" aria-live="polite">${shown.map((fault) => this.fault(fault))}</div>
      ${source.includes("{") ? html`<arccap-caption class="note" quiet .scene=${scene} .solver=${solver} .text=${source}></arccap-caption>` : nothing}
      <p class="muted" id="hint">A formula in braces stays up to date: <code>{2*${name}}</code>, or to three digits <code>{value:3}</code>.</p>
      <details class="muted">
        <summary>What else can go in braces</summary>
        <dl>${NAMES.map(([code, meaning]) => html`<dt><code>${code}</code></dt><dd>${meaning}</dd>`)}</dl>
      </details>`;
  }
}
