import { workOffline } from "../solving/offline.ts";
import { App } from "./app.ts";
import { Workspace } from "./workspace.ts";

// First, because its first request starts the download of the solver.
const workspace = new Workspace();
const app = new App(workspace);
const unsubscribe = workspace.solver.subscribe(({ status }) => {
  if (status === "solving") return;
  unsubscribe();
  app.fetchForms();
  workOffline();
});

document.body.replaceChildren(app);
