// The Share dialog's form for the options of a figure.
import type { Scene } from "@lib/entries/scene.ts";
import { css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { slidersOf } from "../edits/parameters.ts";
import { defaultPanels, SIDE_PANELS, words } from "../figure/panel-names.ts";
import type { FigureOptions } from "../figure/snippets.ts";
import { fieldText } from "../ui/element.ts";

const THEMES = {
  "": "As the page",
  light: "Light",
  dark: "Dark",
  system: "As the reader's system",
};
const HEIGHTS = { min: 240, max: 2000 };

export const optionStyles = css`
  .options { display: grid; grid-template-columns: auto minmax(0, 1fr); align-content: start; align-items: baseline; gap: 9px 12px; font-size: 13px; }
  .options > span { color: var(--muted); font-size: 12.5px; }
  .options > div { display: flex; flex-wrap: wrap; gap: 5px 14px; }
  .options label { display: inline-flex; align-items: baseline; gap: 6px; cursor: pointer; }
  .options label > input { align-self: center; }
`;

export function figureOptions(
  scene: Scene,
  options: FigureOptions,
  change: (part: FigureOptions) => void,
) {
  const check = (label: string, on: boolean, set: (on: boolean) => void) =>
    html`<label><input type="checkbox" .checked=${on} @change=${() => set(!on)} />${label}</label>`;
  const group = (label: string, boxes: unknown[]) =>
    html`<span>${label}</span><div role="group" aria-label=${label}>${boxes}</div>`;
  const select = (label: string, choices: object, current: string, set: (to: string) => void) =>
    html`<span>${label}</span><select aria-label=${label} @change=${(event: Event) => set(fieldText(event))}>
      ${Object.entries(choices).map(([value, name]) => html`<option value=${value} .selected=${value === current}>${name}</option>`)}</select>`;

  /** An attribute that lists names: it is left out while they are the usual ones. */
  const list = (name: "panels" | "sliders", usual: string[]) => {
    const names = words(options[name] ?? usual.join(" ")).filter((each) => each !== "none");
    const set = (next: string[]) => {
      const same = next.length === usual.length && usual.every((each) => next.includes(each));
      change({ [name]: same ? undefined : next.join(" ") || "none" });
    };
    const box = (each: string, label = each) =>
      check(label, names.includes(each), (on) =>
        set(on ? [...names, each] : names.filter((other) => other !== each)),
      );
    return { names, set, box };
  };
  const sliderNames = slidersOf(scene).map(({ name }) => name);
  const [panels, sliders] = [list("panels", defaultPanels(scene)), list("sliders", sliderNames)];
  const beside = panels.names.find((name) => name in SIDE_PANELS) ?? "";
  const setBeside = (name: string) =>
    panels.set([...panels.names.filter((each) => each !== beside), ...words(name)]);
  const setHeight = (event: Event) => {
    const height = Math.round(Number(fieldText(event)));
    change({ height: height ? Math.min(Math.max(height, HEIGHTS.min), HEIGHTS.max) : undefined });
  };

  return html`<div class="options">
    ${group("Show", [
      panels.box("result", "Value"),
      panels.box("legend", "Legend"),
      scene.caption ? panels.box("caption", "Caption") : nothing,
      scene.view?.profile ? panels.box("profile", "Plot along the line") : nothing,
    ])}
    ${
      sliderNames.length
        ? group(
            "Sliders",
            sliderNames.map((name) => sliders.box(name)),
          )
        : nothing
    }
    ${group("Readers", [
      check("Can drag the shapes", !options.readonly, (on) => change({ readonly: !on })),
      check("Can open the editor", !options.editor, (on) =>
        change({ editor: on ? undefined : "none" }),
      ),
    ])}
    ${select("Panel", { "": "None", ...SIDE_PANELS }, beside, setBeside)}
    ${select("Colours", THEMES, options.theme ?? "", (theme) => change({ theme: theme || undefined }))}
    <span>Height</span>
    <input type="number" aria-label="Height in pixels" placeholder="automatic" min=${HEIGHTS.min} max=${HEIGHTS.max}
      .value=${live(String(options.height ?? ""))} @change=${setHeight} />
    ${group("Style", [check("Large, for slides", Boolean(options.presenting), (presenting) => change({ presenting }))])}
  </div>`;
}
