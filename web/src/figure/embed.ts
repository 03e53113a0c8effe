// The script of embed.html: one figure that fills a frame, set up by the frame's address and by
// messages from its parent. docs/embedding.md lists both.

import { quote } from "@lib/entries/results.ts";
import { ArccapError, isRecord, type Scene, toLink } from "@lib/entries/scene.ts";
import { Figure } from "./figure.ts";

const query = new URLSearchParams(location.search);
const figure = new Figure();
figure.height = "100vh";
figure.editor = query.get("editor") === "none" ? "none" : "index.html";
for (const name of ["readonly", "presenting"] as const) {
  figure[name] = !["false", "0", null].includes(query.get(name));
}
for (const name of ["panels", "sliders", "theme"] as const) figure[name] = query.get(name);
// Opened by itself, it has no page to follow.
if (parent === window) figure.theme ??= "system";

function open({ link, example }: { link?: unknown; example?: unknown }): void {
  figure.link = link == null ? null : String(link);
  figure.example = example == null ? null : String(example);
  figure.scene = undefined;
}

/** Any other fragment is taken for a link, so that a damaged one says so. */
function openAddress(): void {
  const example = new URLSearchParams(location.hash.slice(1)).get("example");
  if (example || !location.hash) open({ example: example ?? query.get("example") });
  else open({ link: location.hash });
}

// The parent chose the scene and is the only one to hear of it, so any origin will do.
function post(type: string, content: object = {}): void {
  if (parent !== window) parent.postMessage({ type: `arccap:${type}`, ...content }, "*");
}

function postError(error: Error): void {
  const plain = { code: "failed", message: error.message, path: "" };
  post("error", { error: error instanceof ArccapError ? error.toJSON() : plain });
}

function sceneAndLink() {
  const { scene } = figure;
  return { scene, link: scene && toLink(scene, new URL("index.html", location.href)) };
}

function obey(message: Record<string, unknown>): void {
  if (message.type === "arccap:get") post("state", { ...sceneAndLink(), result: figure.result });
  else if (message.type === "arccap:set") {
    figure.setParameters((message.parameters ?? null) as Record<string, number>);
  } else if (message.type !== "arccap:load") {
    const known = 'Use "arccap:load", "arccap:set" or "arccap:get".';
    const text = `There is no message ${quote(String(message.type))}. ${known}`;
    throw new ArccapError("syntax", text, "type");
  } else if (message.scene != null) figure.scene = message.scene as Scene;
  else if (message.link != null || message.example != null) open(message);
  else throw new ArccapError("syntax", 'Give "arccap:load" a scene, a link or an example.');
}

let turn: Promise<unknown> = Promise.resolve();
addEventListener("message", ({ source, data }) => {
  if (source !== parent || !isRecord(data) || !String(data.type).startsWith("arccap:")) return;
  turn = turn
    .then(() => figure.updateComplete)
    .then(() => obey(data))
    .catch(postError);
});
addEventListener("hashchange", openAddress);
figure.addEventListener("result", () => post("result", { result: figure.result }));
figure.addEventListener("change", () => post("change", sceneAndLink()));
figure.addEventListener("error", (event: Event) => postError((event as CustomEvent).detail));

openAddress();
document.body.style.margin = "0";
const heading = Object.assign(document.createElement("h1"), { textContent: document.title });
heading.style.cssText = "position: fixed; top: 0; margin: 0; clip-path: inset(50%)";
document.body.appendChild(document.createElement("main")).append(heading, figure);
post("ready");
