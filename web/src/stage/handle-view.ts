// The elements that stand for handles. They take the focus from the drawing's keys, never from Tab.
import type { XY } from "@lib/entries/maths.ts";
import { html, nothing } from "lit";
import { cssProps } from "../ui/element.ts";
import type { Handle } from "./handles.ts";
import { toScreen, type Viewport } from "./viewport.ts";

/** What is written beside a handle, and how far its top left corner is from it, in pixels. */
export interface Tag {
  readonly text: string;
  readonly offset: XY;
}

interface HandleState {
  readonly movable: boolean;
  readonly hot: boolean;
  readonly selected: boolean;
  readonly tag?: Tag;
}

const translate = ([x, y]: XY) => `translate(${x.toFixed(2)}px, ${y.toFixed(2)}px)`;

/** Puts an element at a point. Far ones are held just out of sight, where they can take the focus. */
export function placedAt(viewport: Viewport, at: XY) {
  const [x, y] = toScreen(viewport, at);
  const held = (value: number, end: number) => Math.max(-200, Math.min(value, end + 200));
  return cssProps({ transform: translate([held(x, viewport.width), held(y, viewport.height)]) });
}

export const whereIs = ({ label, at }: Handle): string =>
  `${label}, at ${at.map((x) => Number(x.toPrecision(6))).join(", ")}`;

export function handleView(handle: Handle, viewport: Viewport, state: HandleState) {
  const { movable, hot, selected, tag } = state;
  const label = tag ? `${whereIs(handle)}: ${tag.text}` : whereIs(handle);
  return html`<div class="handle ${handle.look}" role=${movable ? "button" : nothing}
    tabindex=${movable ? -1 : nothing} aria-label=${movable ? label : nothing} title=${handle.label}
    data-part=${handle.key} ?data-hot=${hot} ?data-selected=${selected} ${placedAt(viewport, handle.at)}
  >${tag ? html`<span class="tag" ${cssProps({ transform: translate(tag.offset) })}>${tag.text}</span>` : nothing}</div>`;
}
