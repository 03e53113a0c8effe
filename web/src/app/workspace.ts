// The state of the app apart from its looks. Each change of the scene reaches the solver, the
// address bar and the autosave from here.
import { fromLink, type Scene, toLink } from "@lib/entries/scene.ts";
import { attempt } from "../edits/numbers.ts";
import { exists, type Selection, shapeIds, wholeShape } from "../edits/parts.ts";
import { sameDrawing } from "../edits/settings.ts";
import { removeParts } from "../edits/shapes.ts";
import { withoutStaleCaption } from "../examples/match.ts";
import { FIVE_PLATES } from "../examples/paper.ts";
import { LiveSolver } from "../solving/live-solver.ts";
import { readAddress, writeAddress } from "./address.ts";
import { Slot, savedDrawings } from "./autosave.ts";
import { History } from "./history.ts";

export const BLANK: Scene = { version: 1 };

export interface Notice {
  readonly title: string;
  readonly lines: readonly string[];
  readonly bad?: boolean;
}

/** What changed: `opened` is another drawing, `edited` this one, `shown` neither. */
export type Change = "opened" | "edited" | "shown";

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

export class Workspace {
  readonly solver = new LiveSolver();
  readonly history: History<Slot>;
  selection: Selection = [];
  notice?: Notice;
  onChange: (change: Change) => void = () => {};
  private warned = false;

  /** Starts with the scene in the address, or the last drawing, or the paper's five plates. */
  constructor() {
    let scene = BLANK;
    try {
      const [last] = savedDrawings();
      scene = readAddress() ?? attempt(() => last && fromLink(last.link)) ?? FIVE_PLATES.scene;
    } catch (error) {
      this.notice = { title: "This link cannot be opened", lines: [messageOf(error)], bad: true };
    }
    this.history = new History(scene, Slot.holding(toLink(scene)));
    this.solver.request(scene);
    // A damaged link stays in the address bar, to be mended, until something is drawn.
    if (!this.notice) this.keep(false);
  }

  get scene(): Scene {
    return this.history.scene;
  }

  edit(scene: Scene, final = true): void {
    const step = this.history.edit(final ? withoutStaleCaption(scene) : scene, final);
    this.changed(step ? "edited" : "shown");
  }

  /** Makes an edit that adds plates, and selects those. */
  addPlates(make: (scene: Scene) => Scene): void {
    void this.guarded("These shapes cannot be added", () => {
      const count = this.scene.plates?.length ?? 0;
      this.edit(make(this.scene));
      const added = shapeIds(this.scene).filter((id) => id >= count);
      this.select(added.map(wholeShape));
    });
  }

  /** Whether there was anything to remove. */
  removeSelection(): boolean {
    const { scene, selection } = this;
    if (!selection.length) return false;
    this.select([]);
    this.edit(removeParts(scene, selection));
    return true;
  }

  /** The drawing that was open stays in its own slot, and one undo away. */
  open(scene: Scene, notice?: Notice): void {
    this.history.open(scene, Slot.holding(attempt(() => toLink(scene)) ?? ""));
    this.notice = notice;
    this.changed("opened");
  }

  /** For when the address has been changed from outside. */
  followAddress(): void {
    try {
      const scene = readAddress();
      if (scene) this.open(scene);
      else this.keep(false);
    } catch (error) {
      const lines = [messageOf(error), "What you see is still your earlier drawing."];
      this.tell({ title: "This link cannot be opened", lines, bad: true });
    }
  }

  travel(direction: "undo" | "redo"): void {
    const { history } = this;
    const { home, scene } = history;
    if (history.dragging) return;
    history[direction]();
    if (sameDrawing(scene, history.scene) && home === history.home) return;
    // Indices mean other parts once shapes have come or gone.
    if (scene.plates?.length !== history.scene.plates?.length) this.selection = [];
    if (home !== history.home) this.notice = undefined;
    this.changed(home === history.home ? "edited" : "opened");
  }

  select(selection: Selection): void {
    this.selection = selection;
    this.onChange("shown");
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.onChange("shown");
  }

  /** Does something that may be refused, and says why if it is. */
  async guarded(title: string, action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.tell({ title, lines: [messageOf(error)], bad: true });
    }
  }

  private changed(change: Change): void {
    const { scene, dragging } = this.history;
    const kept = change === "opened" ? [] : this.selection.filter((part) => exists(scene, part));
    if (kept.length !== this.selection.length) this.selection = kept;
    // The last result of another drawing would only mislead.
    if (change === "opened") this.solver.dispose();
    this.solver.request(scene, { draft: dragging });
    if (!dragging) this.keep(change === "edited");
    this.onChange(change);
  }

  /** An example or a link that has only been looked at is not saved. */
  private keep(edited: boolean): void {
    const { scene, home } = this.history;
    let link: string;
    try {
      link = toLink(scene);
    } catch (error) {
      this.notice = { title: "This drawing cannot be saved", lines: [messageOf(error)], bad: true };
      return;
    }
    writeAddress(link);
    try {
      if (edited || home.used) home.save(link);
    } catch {
      const lines = [
        "This browser has no room for it, or keeps nothing. The address bar holds your drawing: bookmark it, or save the scene as a file.",
      ];
      if (!this.warned) this.notice = { title: "Autosave is off", lines };
      this.warned = true;
    }
  }
}
