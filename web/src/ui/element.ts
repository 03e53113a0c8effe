import type { Scene } from "@lib/entries/scene.ts";
import { noChange } from "lit";
import { Directive, directive, type ElementPart } from "lit/directive.js";

/** What a `scene-edit` event carries. `final` is false while a drag or a slider is still moving. */
export interface SceneEdit {
  readonly scene: Scene;
  readonly final: boolean;
}

/** Defines a custom element, unless the page has loaded our script once already. */
export const element =
  (name: string) =>
  (elementClass: CustomElementConstructor): void => {
    if (!customElements.get(name)) customElements.define(name, elementClass);
  };

/** The event stops at the enclosing shadow root, so that nothing private reaches a host page. */
export function emit<T>(target: EventTarget, name: string, detail?: T): void {
  target.dispatchEvent(new CustomEvent(name, { detail, bubbles: true }));
}

export function emitEdit(target: EventTarget, scene: Scene, final = true): void {
  emit<SceneEdit>(target, "scene-edit", { scene, final });
}

/** The text of the field that fired an event. */
export const fieldText = (event: Event): string => (event.target as HTMLInputElement).value;

type Properties = Readonly<Record<string, string | number | undefined>>;

class CssProps extends Directive {
  render(_properties: Properties) {
    return noChange;
  }

  override update(part: ElementPart, [properties]: [Properties]) {
    const { style } = part.element as HTMLElement;
    for (const [name, value] of Object.entries(properties)) {
      style.setProperty(name, value === undefined ? null : String(value));
    }
    return noChange;
  }
}

/** Sets styles through the CSSOM: a strict Content Security Policy forbids the style attribute. */
export const cssProps = directive(CssProps);
