import type { ReactiveController, ReactiveElement } from "lit";
import type { FieldLayer } from "./field.ts";

/** Redraws its host when a field layer has a new picture or a new reading. */
export class FieldFollower implements ReactiveController {
  private following?: AbortController;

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
    this.following?.abort();
  }

  hostUpdate(): void {
    this.following?.abort();
    if (!this.host.isConnected) return;
    this.following = new AbortController();
    for (const type of ["picture", "reading"]) {
      this.field()?.addEventListener(type, () => this.host.requestUpdate(), this.following);
    }
  }
}
