// The scene with its past and its future.
import type { Scene } from "@lib/entries/scene.ts";
import { patched } from "../edits/parts.ts";
import { sameDrawing } from "../edits/settings.ts";

const DEPTH = 500;

interface Entry<Home> {
  readonly scene: Scene;
  readonly home: Home;
}

/** Each scene has a home, which is where it is saved: opening a scene is a step to a new one. */
export class History<Home> {
  /** Differs from the settled scene during a drag. */
  scene: Scene;
  private settled: Entry<Home>;
  private readonly past: Entry<Home>[] = [];
  private future: Entry<Home>[] = [];

  constructor(scene: Scene, home: Home) {
    this.scene = scene;
    this.settled = { scene, home };
  }

  get home(): Home {
    return this.settled.home;
  }

  get dragging(): boolean {
    return this.scene !== this.settled.scene;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Whether that made a step: a drag makes one at its end, and a change of view makes none. */
  edit(scene: Scene, final: boolean): boolean {
    this.scene = scene;
    if (!final) return false;
    const step = !sameDrawing(scene, this.settled.scene);
    if (step) this.open(scene, this.home);
    else this.settled = { scene, home: this.home };
    return step;
  }

  open(scene: Scene, home: Home): void {
    if (this.past.push(this.settled) > DEPTH) this.past.shift();
    this.future = [];
    this.scene = scene;
    this.settled = { scene, home };
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  /** Within one home the view stays as it is. */
  private travel(from: Entry<Home>[], to: Entry<Home>[]): void {
    const entry = from.pop();
    if (!entry) return;
    to.push(this.settled);
    const { scene, home } = entry;
    this.scene = home === this.home ? patched(scene, { view: this.scene.view }) : scene;
    this.settled = { scene: this.scene, home };
  }
}
