// The app's dialogs. The code of each is fetched when it is first opened.
import type { Scene } from "@lib/entries/scene.ts";
import { html, type TemplateResult } from "lit";
import type { Viewport } from "../stage/viewport.ts";
import type { Theme } from "../ui/theme.ts";
import type { Workspace } from "./workspace.ts";

interface Setting {
  readonly workspace: Workspace;
  readonly theme: Theme;
  readonly stage?: { readonly viewport: Viewport };
  save(format: "json"): void;
}

interface DialogEntry {
  load(): Promise<unknown>;
  /** The element fires `closed`. */
  render(setting: Setting): TemplateResult;
}

export const DIALOGS = {
  gallery: {
    load: () => import("./gallery.ts"),
    render: ({ workspace, theme }) => html`<arccap-gallery .theme=${theme}
      @open-scene=${({ detail }: CustomEvent<Scene>) => workspace.open(detail)}></arccap-gallery>`,
  },
  share: {
    load: () => import("./share.ts"),
    render: (setting) =>
      html`<arccap-share .scene=${setting.workspace.scene} @save=${() => setting.save("json")}></arccap-share>`,
  },
  print: {
    load: () => import("../print/dialog.ts"),
    render: ({ workspace, theme, stage }) =>
      html`<arccap-print .scene=${workspace.scene} .solver=${workspace.solver} .theme=${theme} .viewport=${stage?.viewport}></arccap-print>`,
  },
  keys: { load: () => import("./keys.ts"), render: () => html`<arccap-keys></arccap-keys>` },
} satisfies Record<string, DialogEntry>;

export type DialogName = keyof typeof DIALOGS;
