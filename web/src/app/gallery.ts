import { formatValue } from "@lib/entries/results.ts";
import { fromLink, type Scene } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { repeat } from "lit/directives/repeat.js";
import { attempt } from "../edits/numbers.ts";
import { BLURBS } from "../examples/blurbs.ts";
import { exampleMatches, matches, SHELVES } from "../examples/catalogue.ts";
import { CITATION } from "../examples/citation.ts";
import type { Example } from "../examples/index.ts";
import { knownText, rightDigits } from "../examples/match.ts";
import { controls } from "../ui/controls.ts";
import { element, emit, fieldText } from "../ui/element.ts";
import { icon } from "../ui/icons.ts";
import type { Theme } from "../ui/theme.ts";
import { forget, type Saved, savedDrawings } from "./autosave.ts";
import { Dialog, dialogStyles } from "./dialog.ts";
import { HEIGHT, type Solved, solveThumbnail, thumbnail, WIDTH } from "./thumbnail.ts";

const FIRST_DRAWINGS = 4;
/** A drawing needs only its picture. One with a longer link may be slow, and gets no field. */
const DRAWING = { tolerance: 1e-4, longestLink: 4000 };

type Drawing = Saved & { readonly scene: Scene };

/** By an example's name or a drawing's link, for the page's life. Undefined where it is refused. */
const solved = new Map<string, Solved | undefined>();

function drawings(): Drawing[] {
  return savedDrawings().flatMap((saved) => {
    const scene = attempt(() => fromLink(saved.link));
    return scene ? { ...saved, scene } : [];
  });
}

/** The user's saved drawings and the examples. Fires `open-scene`. */
@element("arccap-gallery")
export class Gallery extends Dialog {
  static override styles = [
    controls,
    dialogStyles,
    css`
      dialog { --width: 1020px; height: 100dvh; }
      [type="search"] { width: min(260px, 45%); }
      h3 { margin: 14px 0 10px; color: var(--muted); }
      ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(210px, 1fr)); gap: 14px; margin: 0 0 10px; padding: 0; list-style: none; }
      li { position: relative; display: flex; flex-direction: column; overflow: hidden; border: 1px solid var(--line); border-radius: 10px; }
      li:hover, li:focus-within { border-color: var(--accent); box-shadow: 0 0 0 1px var(--accent); }
      img { display: block; width: 100%; height: auto; background: var(--raised); }
      .text { display: flex; flex: 1; flex-direction: column; gap: 4px; min-width: 0; padding: 10px 12px; }
      button.open { display: block; min-height: 0; padding: 0; border: 0; outline: 0; background: none; font-size: 13.5px; font-weight: 600; text-align: left; white-space: normal; overflow-wrap: anywhere; }
      button.open::after { content: ""; position: absolute; inset: 0; }
      dl { display: grid; grid-template-columns: auto 1fr; gap: 0 8px; margin: auto 0 0; padding-top: 4px; font-size: 11.5px; }
      dt { color: var(--muted); }
      dd { margin: 0; font-variant-numeric: tabular-nums; }
      .forget { position: absolute; top: 4px; right: 4px; color: var(--muted); }
      .fewer { grid-column: 2; color: var(--warn); }
      .source { margin: -6px 0 10px; }
      .none { padding: 48px 0; text-align: center; }
      .mine li { flex-direction: row; }
      .mine img { flex: none; width: 72px; min-height: 64px; object-fit: cover; }
      .mine .text { gap: 0; padding: 8px 0 8px 10px; }
      .mine button.open { margin-right: 34px; }
      .mine p { font-size: 11.5px; }
      @media (max-width: 520px) {
        li { flex-direction: row; }
        ul:not(.mine) img { flex: none; width: 100px; height: 84px; margin: 10px 0 10px 10px; border-radius: 6px; object-fit: cover; }
      }
    `,
  ];

  @property({ attribute: false }) theme: Theme = "light";
  @state() private saved = drawings();
  @state() private query = "";
  @state() private shown = FIRST_DRAWINGS;
  /** The drawing whose delete button has been pressed once. */
  @state() private doomed?: string;

  private readonly closing = new AbortController();
  private solving = false;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.closing.abort();
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    // On a touch screen, the focus in the search field would raise the keyboard over the examples.
    if (matchMedia("(pointer: coarse)").matches) this.renderRoot.querySelector("button")?.focus();
  }

  /** What the search has found. */
  private get found() {
    const { query } = this;
    const mine = this.saved.filter(({ scene }) => matches(query, scene.title, scene.caption));
    const shelves = SHELVES.map(({ title, examples }) => ({
      title,
      examples: examples.filter((example) => exampleMatches(query, example)),
    }));
    return { mine, shelves: shelves.filter(({ examples }) => examples.length) };
  }

  /** Solves one card after another, from the top of those that are shown. */
  protected override async updated(): Promise<void> {
    const { mine, shelves } = this.found;
    const { signal } = this.closing;
    const cards: [key: string, scene: Scene, tolerance?: number][] = [];
    for (const { link, scene } of mine.slice(0, this.shown)) {
      if (link.length <= DRAWING.longestLink) cards.push([link, scene, DRAWING.tolerance]);
    }
    for (const { name, scene } of shelves.flatMap(({ examples }) => examples)) {
      cards.push([name, scene]);
    }
    const next = cards.find(([key]) => !solved.has(key));
    if (!next || this.solving || signal.aborted) return;
    const [key, scene, tolerance] = next;
    this.solving = true;
    const outcome = await solveThumbnail(scene, signal, tolerance);
    this.solving = false;
    if (!signal.aborted) solved.set(key, outcome);
    this.requestUpdate();
  }

  private card(scene: Scene, field: string | undefined, text: unknown, corner: unknown = nothing) {
    const open = () => {
      this.close();
      emit(this, "open-scene", scene);
    };
    return html`<li>
      <img alt="" width=${WIDTH} height=${HEIGHT} src=${guard([scene, this.theme, field], () => thumbnail(scene, this.theme, field))} />
      <div class="text"><button class="open" @click=${open}>${scene.title || "Untitled drawing"}</button>${text}</div>
      ${corner}
    </li>`;
  }

  private example(example: Example) {
    const { name, scene, reference } = example;
    const { result, field } = solved.get(name) ?? {};
    const right = result && rightDigits(example, result);
    return this.card(
      scene,
      field,
      html`<p class="muted">${BLURBS[name]}</p>
        <dl>
          <dt>Ours</dt><dd>${result ? formatValue(result).text : "…"}</dd>
          ${reference && html`<dt>${reference.kind === "exact" ? "Exact" : "Published"}</dt><dd>${knownText(example, reference.value)}</dd>`}
          ${right && html`<dd class="fewer">right to ${right} digits</dd>`}
        </dl>`,
    );
  }

  private drawing({ id, time, link, scene }: Drawing) {
    const sure = this.doomed === id;
    const remove = () => {
      this.doomed = id;
      if (!sure) return;
      forget(id);
      this.saved = drawings();
    };
    const when = new Date(time).toLocaleString(undefined, {
      dateStyle: "medium",
      timeStyle: "short",
    });
    return this.card(
      scene,
      solved.get(link)?.field,
      html`<p class="muted">${when}</p>`,
      html`<button class="forget ${sure ? "" : "icon"}" aria-label=${sure ? "Delete for good" : `Delete ${scene.title || "this drawing"}`}
        @click=${remove}>${sure ? "Delete for good" : icon("trash")}</button>`,
    );
  }

  private drawings(mine: readonly Drawing[]) {
    const { shown } = this;
    const more = () => {
      this.shown *= 4;
    };
    const cards = repeat(
      mine.slice(0, shown),
      ({ id }) => id,
      (each) => this.drawing(each),
    );
    return html`<h3>Your drawings, kept in this browser</h3>
      <ul class="mine">${cards}</ul>
      ${mine.length > shown ? html`<button @click=${more}>Older drawings (${mine.length - shown})</button>` : nothing}`;
  }

  private shelf({ title, examples }: (typeof SHELVES)[number]) {
    const cards = repeat(
      examples,
      ({ name }) => name,
      (each) => this.example(each),
    );
    return html`<h3>${title}</h3>
      ${examples[0]?.group === "paper" ? html`<p class="muted source">${CITATION}.</p>` : nothing}
      <ul>${cards}</ul>`;
  }

  /** Enter opens the first that was found. */
  private onSearchKey(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !this.query.trim()) return;
    event.preventDefault();
    this.renderRoot.querySelector<HTMLElement>("button.open")?.click();
  }

  protected override render() {
    const { mine, shelves } = this.found;
    const search = (event: Event) => {
      this.query = fieldText(event);
    };
    const none = !mine.length && !shelves.length;
    return this.frame(
      "Examples",
      html`${mine.length ? this.drawings(mine) : nothing}${shelves.map((each) => this.shelf(each))}
        <p class=${none ? "none muted" : ""} role="status">${none ? `Nothing matches “${this.query.trim()}”. Try cable, slit or modulus.` : ""}</p>`,
      html`<input type="search" aria-label="Search the examples" placeholder="Search"
        @input=${search} @keydown=${this.onSearchKey} />`,
    );
  }
}
