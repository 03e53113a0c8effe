import type { Scene } from "@lib/entries/scene.ts";
import { html, LitElement, nothing } from "lit";
import { eventOptions, query, state } from "lit/decorators.js";
import { cache } from "lit/directives/cache.js";
import { classMap } from "lit/directives/class-map.js";
import { guard } from "lit/directives/guard.js";
import { iconButton } from "../editor/form.ts";
import { toolbar, toolHint } from "../editor/toolbar.ts";
import { Toolbox, type ToolName } from "../editor/toolbox.ts";
import { slidersOf } from "../edits/parameters.ts";
import { type Selection, shapeIds } from "../edits/parts.ts";
import { setView } from "../edits/settings.ts";
import { VIEW_ACTIONS, type ViewControls } from "../stage/keys.ts";
import "../stage/stage.ts";
import type { Stage } from "../stage/stage.ts";
import type { Camera } from "../stage/viewport.ts";
import { actionButton } from "../ui/actions.ts";
import { controls } from "../ui/controls.ts";
import { element, type SceneEdit } from "../ui/element.ts";
import { type IconName, icon } from "../ui/icons.ts";
import { type Theme, ThemeController, tokens } from "../ui/theme.ts";
import { ACTIONS, listenForKeys, type Shell } from "./actions.ts";
import { addressPresents, writePresenting } from "./address.ts";
import { preference, setPreference } from "./autosave.ts";
import { DIALOGS, type DialogName } from "./dialogs.ts";
import type { Format } from "./exports.ts";
import { masthead, mastheadStyles, welcome } from "./masthead.ts";
import { menu, menuKey } from "./menu.ts";
import "./panel.ts";
import type { Panel } from "./panel.ts";
import { overDrawing, presentingStyles, underDrawing } from "./presenting.ts";
import { appStyles } from "./styles.ts";
import { listenForTransfers, openFiles } from "./transfer.ts";
import type { Change, Notice, Workspace } from "./workspace.ts";

const FILE_TYPES = ".json,.dxf,.svg,.txt,.csv,.tsv,.dat,.xy,.m";
/** What the toolbar, the hint and the legend cover of the stage. */
const INSETS = {
  usual: { top: 88, bottom: 80, left: 8, right: 8 },
  phone: { top: 88, bottom: 66, left: 8, right: 8 },
  underWelcome: { top: 120, bottom: 66, left: 8, right: 8 },
  low: { top: 52, bottom: 14 },
  presenting: { top: 8, bottom: 36, left: 8, right: 8 },
};
/** As in the style sheets: the panel is a sheet below the first, and the hint goes up to the second. */
const PHONE_WIDTH = 640;
const LOW_HEIGHT = 480;
const UNFETCHED = "This part of the app could not be fetched";
type Popup = "menu" | "layers";

const cameraText = ({ view }: Scene) => JSON.stringify([view?.center, view?.span]);

@element("arccap-app")
export class App extends LitElement implements Shell {
  static override styles = [tokens, controls, appStyles, mastheadStyles, presentingStyles];

  readonly toolbox: Toolbox;
  @state() presenting = addressPresents();
  @state() private dropping = false;
  @state() private popup?: Popup;
  @state() private dialog?: DialogName;
  @state() private snap = preference("snap") !== "off";
  @state() private novice = preference("hint") !== "seen";
  @state() private chosenTheme = preference("theme");
  @query("arccap-stage") stage?: Stage;
  @query("arccap-panel") private panel?: Panel;
  @query("arccap-selection-bar") private selectionBar?: HTMLElement;
  @query("input[type=file]") private picker?: HTMLInputElement;

  private readonly themes = new ThemeController(this, () => this.chosenTheme);
  private readonly view: ViewControls = {
    zoom: (factor) => this.stage?.zoom(factor),
    fit: () => this.stage?.fit(),
  };
  private forms?: Promise<void>;
  private listening?: AbortController;

  constructor(readonly workspace: Workspace) {
    super();
    workspace.onChange = (change) => this.changed(change);
    this.toolbox = new Toolbox(
      workspace,
      () => this.stage,
      () => {
        this.stage?.redraw();
        this.requestUpdate();
      },
    );
  }

  get theme(): Theme {
    return this.themes.theme;
  }

  setTheme(theme: Theme): void {
    this.chosenTheme = theme;
    setPreference("theme", theme);
  }

  useTool(name: ToolName): void {
    if (this.panel) this.panel.raised = false;
    this.toolbox.use(name);
    this.stage?.focus();
  }

  present(on: boolean): void {
    this.presenting = on;
    this.popup = undefined;
    this.toolbox.use("select");
    this.workspace.select([]);
    writePresenting(on);
    if (!on && document.fullscreenElement) void document.exitFullscreen();
    void this.updateComplete.then(() => {
      this.stage?.focus();
      // The layout depends on the panel, which is back only now.
      this.requestUpdate();
    });
  }

  back(): void {
    if (this.presenting) this.present(false);
    else if (this.selectionBar?.matches(":focus-within")) this.stage?.focus();
    else if (this.popup) this.closePopup();
    else if (this.toolbox.tool) this.toolbox.use("select");
    else if (this.workspace.selection.length) this.workspace.select([]);
    else this.workspace.tell(undefined);
  }

  pickFile(): void {
    this.picker?.click();
  }

  save(format: Format): void {
    void this.workspace.guarded("That cannot be saved", async () => {
      const { save } = await import("./exports.ts");
      await save(format, this.workspace);
    });
  }

  openDialog(name: DialogName): void {
    void this.workspace.guarded(UNFETCHED, async () => {
      await DIALOGS[name].load();
      this.dialog = name;
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.listening = new AbortController();
    const { signal } = this.listening;
    const hovering = (over: boolean) => {
      this.dropping = over;
    };
    window.addEventListener("hashchange", () => this.workspace.followAddress(), { signal });
    listenForKeys(this, signal);
    listenForTransfers(this.workspace, { hovering, cut: () => this.stage?.focus() }, signal);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  protected override firstUpdated(): void {
    this.panel?.greet(this.workspace.scene);
  }

  protected override updated(): void {
    const { title } = this.workspace.scene;
    const name = title ? `${title} · arccap` : "arccap: conformal capacity as you draw";
    if (document.title !== name) document.title = name;
    if (this.workspace.selection.length || this.popup === "layers") this.fetchForms();
  }

  /** They wait for the first result, unless they are wanted sooner. */
  fetchForms(): void {
    this.forms ??= this.workspace.guarded(UNFETCHED, () => import("./forms.ts"));
  }

  private changed(change: Change): void {
    if (change === "edited" && this.novice) {
      this.novice = false;
      setPreference("hint", "seen");
    }
    if (change === "opened") {
      this.toolbox.use("select");
      this.resetView();
      this.panel?.greet(this.workspace.scene);
    }
    this.requestUpdate();
  }

  private resetView(): void {
    if (!this.stage) return;
    this.stage.scene = this.workspace.scene;
    this.stage.resetView();
  }

  private onEdit({ detail: { scene, final }, target }: CustomEvent<SceneEdit>): void {
    const before = this.workspace.scene;
    // A drag builds on the scene as it began, since when the camera may have moved.
    const { center, span } = before.view ?? {};
    const dragged = target === this.stage;
    this.workspace.edit(dragged ? setView(scene, { center, span }) : scene, final);
    if (scene.view?.profile && !before.view?.profile && this.panel) this.panel.tab = "field";
    if (!dragged && cameraText(scene) !== cameraText(before)) this.resetView();
  }

  private onCamera({ detail: { center, span } }: CustomEvent<Partial<Camera>>): void {
    const { scene, history } = this.workspace;
    this.workspace.edit(setView(scene, { center: center && [...center], span }), !history.dragging);
  }

  /** A field commits as it loses the focus, which must come before the press selects anything. */
  @eventOptions({ capture: true })
  private onStagePress(): void {
    if (!this.stage?.matches(":focus-within")) this.stage?.focus();
  }

  private onPicked(): void {
    openFiles(this.workspace, this.picker?.files);
    if (this.picker) this.picker.value = "";
  }

  private closePopup(): void {
    this.renderRoot.querySelector<HTMLElement>(`#${this.popup}`)?.focus();
    this.popup = undefined;
  }

  /** A press or the focus elsewhere closes a popup. */
  private onElsewhere(event: Event): void {
    const owner = this.popup && this.renderRoot.querySelector(`#${this.popup}`)?.parentElement;
    if (owner && !event.composedPath().includes(owner)) this.popup = undefined;
  }

  private popupButton(popup: Popup, name: IconName, label: string) {
    const toggle = () => {
      this.popup = this.popup === popup ? undefined : popup;
    };
    return html`<button class="icon" id=${popup} title=${label} aria-label=${label}
      aria-expanded=${this.popup === popup} @click=${toggle}>${icon(name)}</button>`;
  }

  /** An arrow opens the menu, and then moves in it. */
  private async onMenuKey(event: KeyboardEvent): Promise<void> {
    if (this.popup === "menu") return menuKey(event);
    if (event.key !== "ArrowDown") return;
    event.preventDefault();
    this.popup = "menu";
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(".menu button")?.focus();
  }

  private renderMenu() {
    return html`<div class="anchor" @keydown=${this.onMenuKey}>
      ${this.popupButton("menu", "menu", "Menu")}
      ${this.popup === "menu" ? html`<nav class="island popup menu" aria-label="Menu" @click=${this.closePopup}>${menu(this, this.theme)}</nav>` : nothing}
    </div>`;
  }

  private renderBar() {
    return html`<div class="bar">
      <div class="island examples">${actionButton({ ...ACTIONS.gallery, label: "Examples" }, this)}</div>
      ${toolbar(this.toolbox.name, (name) => this.useTool(name))}
      <div class="island">
        ${actionButton(ACTIONS.undo, this)}<span class="roomy">${actionButton(ACTIONS.redo, this)}</span>
      </div>
    </div>`;
  }

  private renderContext() {
    const { workspace, toolbox } = this;
    const { scene, selection } = workspace;
    if (toolbox.tool) return toolHint(toolbox, scene);
    if (selection.length) {
      return html`<arccap-selection-bar class="island" .scene=${scene} .selection=${selection}
        @remove=${() => ACTIONS.remove.run(this)} @more=${() => this.panel?.show("shapes")}
        @duplicate=${() => ACTIONS.duplicate.run(this)}></arccap-selection-bar>`;
    }
    if (!this.novice || !shapeIds(scene).length || workspace.notice) return nothing;
    return welcome(scene);
  }

  private renderNotice({ title, lines, bad }: Notice) {
    return html`<div class="island notice ${bad ? "bad" : ""}" role="alert">
      <div class="grow"><h2>${title}</h2><ul tabindex="0">${lines.map((line) => html`<li>${line}</li>`)}</ul></div>
      ${iconButton("close", "Dismiss", () => this.workspace.tell(undefined))}
    </div>`;
  }

  private renderCorner() {
    const { workspace, view } = this;
    const snap = ({ detail }: CustomEvent<boolean>) => {
      this.snap = detail;
      setPreference("snap", detail ? "on" : "off");
    };
    return html`<div class="corner">
      <div class="island">
        <span class="cramped">${actionButton(ACTIONS.redo, this)}</span>
        <span class="roomy">${actionButton(VIEW_ACTIONS.zoomOut, view)}${actionButton(VIEW_ACTIONS.zoomIn, view)}</span>
        ${actionButton(VIEW_ACTIONS.fit, view)}
      </div>
      <div class="island">
        ${this.popupButton("layers", "layers", "Layers")}
        ${this.popup === "layers" ? html`<arccap-layers-form class="island popup layers" .scene=${workspace.scene} .snap=${this.snap} @snap=${snap}></arccap-layers-form>` : nothing}
      </div>
    </div>`;
  }

  private renderEmpty() {
    const { gallery } = ACTIONS;
    return html`<div class="empty">
      <p>Draw a boundary and a plate inside it, or drop a DXF, SVG or JSON file here.</p>
      <button @click=${() => gallery.run(this)}>${icon(gallery.icon)}Browse the examples</button>
    </div>`;
  }

  private get inset() {
    if (this.presenting) return INSETS.presenting;
    if (innerHeight <= LOW_HEIGHT) return INSETS.low;
    if (innerWidth >= PHONE_WIDTH) return INSETS.usual;
    if (this.panel?.raised) return INSETS.low;
    return this.novice ? INSETS.underWelcome : INSETS.phone;
  }

  private renderCanvas() {
    const { workspace, toolbox, presenting } = this;
    const { scene, selection, solver, notice } = workspace;
    const blank = !shapeIds(scene).length && !toolbox.tool && !presenting;
    // While presenting, the stage keeps a selection to itself, where no key can delete it.
    const held = presenting ? guard([], () => []) : selection;
    return html`<div class="canvas">
      ${presenting ? nothing : [this.renderBar(), this.renderCorner()]}
      <div class="context">${presenting ? nothing : this.renderContext()}${notice && this.renderNotice(notice)}</div>
      <arccap-stage ?editor=${!presenting} ?presenting=${presenting} .scene=${scene} .solver=${solver} .theme=${this.theme}
        .tool=${toolbox.tool} .selection=${held} .snap=${this.snap} .inset=${this.inset} @camera=${this.onCamera}
        @inspect=${() => this.selectionBar?.focus()} @pointerdown=${this.onStagePress}></arccap-stage>
      ${blank ? this.renderEmpty() : nothing}
    </div>`;
  }

  private renderSide() {
    const { scene, selection, solver, history } = this.workspace;
    return html`<section class="side" aria-label="Result and settings">
      <arccap-panel .scene=${scene} .selection=${selection} .solver=${solver} .dragging=${history.dragging}
        @share=${() => ACTIONS.share.run(this)} @layout=${() => this.requestUpdate()} @pick-corners=${() => this.useTool("corners")}></arccap-panel>
    </section>`;
  }

  protected override render() {
    const { workspace, panel, presenting } = this;
    const layout = {
      presenting,
      wide: !presenting && Boolean(panel?.wide),
      raised: !presenting && Boolean(panel?.raised),
      troubled: Boolean(panel?.troubled),
      sliding: !presenting && slidersOf(workspace.scene).length > 0,
    };
    const closed = () => {
      this.dialog = undefined;
    };
    return html`<main class="theme ${classMap(layout)}" data-theme=${this.theme}
      @scene-edit=${this.onEdit} @selection-change=${({ detail }: CustomEvent<Selection>) => presenting || workspace.select(detail)}
      @pointerdown=${this.onElsewhere} @focusin=${this.onElsewhere} @closed=${closed}>
      <div class="board">
        ${presenting ? overDrawing(this, this.view) : masthead(this, this.renderMenu())}
        ${this.renderCanvas()}
        ${presenting ? underDrawing(this) : nothing}
      </div>
      ${cache(presenting ? nothing : this.renderSide())}
      ${this.dialog && DIALOGS[this.dialog].render(this)}
      ${this.dropping ? html`<div class="drop">Drop a scene, a DXF, an SVG or a list of points</div>` : nothing}
      <input type="file" accept=${FILE_TYPES} hidden @change=${this.onPicked} />
    </main>`;
  }
}
