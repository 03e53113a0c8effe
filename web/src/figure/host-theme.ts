// Whether the page round a figure is light or dark.
import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Theme } from "../ui/theme.ts";

/** What an element is drawn within. That of a frame's root is null if it is of another origin. */
function outerOf(element: Element): Element | null | undefined {
  const { assignedSlot, parentElement, parentNode, ownerDocument } = element;
  if (parentNode === ownerDocument) return ownerDocument.defaultView?.frameElement;
  return assignedSlot ?? parentElement ?? (parentNode as ShadowRoot | null)?.host;
}

function ancestorsOf(element: Element): Element[] {
  const outer = outerOf(element);
  return outer ? [outer, ...ancestorsOf(outer)] : [];
}

let brush: CanvasRenderingContext2D | null | undefined;

/** A canvas reads every syntax of colour. Undefined for one that hides less than half of what is behind. */
function isDark(color: string): boolean | undefined {
  // The commonest by far, and a browser that guards against fingerprinting scrambles a canvas.
  let channels = /^rgba?\(/.test(color) ? color.match(/[\d.]+/g)?.map(Number) : undefined;
  if (!channels) {
    brush ??= document.createElement("canvas").getContext("2d", { willReadFrequently: true });
    if (!brush) return undefined;
    brush.clearRect(0, 0, 1, 1);
    brush.fillStyle = color;
    brush.fillRect(0, 0, 1, 1);
    channels = Array.from(brush.getImageData(0, 0, 1, 1).data, (x, k) => (k < 3 ? x : x / 255));
  }
  const [red = 0, green = 0, blue = 0, alpha = 1] = channels;
  // The luma of ITU-R BT.601.
  return alpha < 0.5 ? undefined : 0.299 * red + 0.587 * green + 0.114 * blue < 128;
}

/** By the nearest background colour. Over an image or the bare page, by the colour of the text. */
function themeWithin(ancestors: readonly Element[]): Theme {
  let ground = ancestors.at(-1);
  for (const element of ancestors) {
    const { backgroundColor, backgroundImage } = getComputedStyle(element);
    const dark = isDark(backgroundColor);
    if (dark !== undefined) return dark ? "dark" : "light";
    if (backgroundImage === "none") continue;
    ground = element;
    break;
  }
  const text = ancestors.find(({ ownerDocument }) => ownerDocument === ground?.ownerDocument);
  return text && isDark(getComputedStyle(text).color) === false ? "dark" : "light";
}

/** Looks again whenever the page may have changed its theme. */
export class HostTheme implements ReactiveController {
  theme: Theme = "light";
  private listening?: AbortController;
  private frame = 0;
  private readonly soon = () => {
    this.frame ||= requestAnimationFrame(() => this.look());
  };
  private readonly changes = new MutationObserver(this.soon);

  constructor(private readonly host: ReactiveControllerHost & Element) {
    host.addController(this);
  }

  private look(): void {
    this.frame = 0;
    const theme = themeWithin(ancestorsOf(this.host));
    if (theme === this.theme) return;
    this.theme = theme;
    this.host.requestUpdate();
  }

  hostConnected(): void {
    this.listening = new AbortController();
    const options = { signal: this.listening.signal, capture: true };
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", this.soon, options);
    const ancestors = ancestorsOf(this.host);
    for (const element of ancestors) this.changes.observe(element, { attributes: true });
    // A page also switches by swapping a style sheet, or fades from one colour to the other.
    for (const page of new Set(ancestors.map(({ ownerDocument }) => ownerDocument))) {
      this.changes.observe(page.head ?? page, { attributes: true, childList: true, subtree: true });
      for (const type of ["load", "transitionend"]) page.addEventListener(type, this.soon, options);
    }
    this.look();
  }

  hostDisconnected(): void {
    this.listening?.abort();
    this.changes.disconnect();
    cancelAnimationFrame(this.frame);
    this.frame = 0;
  }
}
