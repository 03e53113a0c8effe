import type { ReactiveController, ReactiveElement } from "lit";
import type { FieldLayer } from "./field.ts";

/** Redraws its host when a field layer has a new picture or a new reading. */
export class FieldFollower implements ReactiveController {
  private followed?: FieldLayer;
  private readonly redraw = () => this.host.requestUpdate();

  constructor(
    private readonly host: ReactiveElement,
    private readonly field: () => FieldLayer | undefined,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.follow(undefined);
  }

  hostUpdate(): void {
    this.follow(this.host.isConnected ? this.field() : undefined);
  }

  private follow(field: FieldLayer | undefined): void {
    if (field === this.followed) return;
    for (const type of ["picture", "reading"]) {
      this.followed?.removeEventListener(type, this.redraw);
      field?.addEventListener(type, this.redraw);
    }
    this.followed = field;
  }
}
