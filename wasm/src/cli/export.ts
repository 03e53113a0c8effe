// The commands that write a scene in another form.

import { toDxf } from "../files/write-dxf.ts";
import { toTikz } from "../files/write-tikz.ts";
import { grouped } from "../limits.ts";
import { LONG_LINK, toLink } from "../link/link.ts";
import { fieldToTikz } from "../picture/tikz.ts";
import { parameterValues } from "../scene/resolve.ts";
import type { Scene } from "../scene/types.ts";
import { toJson } from "../scene/write-json.ts";
import { quote } from "../text/words.ts";
import { type Call, type Command, EXIT, SOLVE_FLAGS, UsageError } from "./command.ts";
import { fourNumbers } from "./field.ts";
import { addressAt, DEFAULT_PORT } from "./serve.ts";

const WRITERS = { json: toJson, dxf: toDxf, tikz: toTikz };

/** The scene with the values of --set saved in it. */
async function sceneAsSet(call: Call): Promise<Scene> {
  const scene = await call.scene();
  const { parameters: given } = call.options(scene);
  if (!given) return scene;
  parameterValues(scene, given);
  const parameters = { ...scene.parameters };
  for (const [name, value] of Object.entries(given)) {
    const old = parameters[name];
    parameters[name] = typeof old === "object" ? { ...old, value } : value;
  }
  return { ...scene, parameters };
}

export const linkCommand: Command = {
  summary: "Print a link that holds the whole scene",
  takesScene: true,
  flags: {
    base: { value: "URL", help: 'where the app is hosted; by default, where "arccap serve" runs' },
    set: SOLVE_FLAGS.set,
  },

  async run(call) {
    const base = call.text("base") ?? addressAt(DEFAULT_PORT);
    if (!URL.canParse(base)) {
      throw new UsageError(`--base needs a whole address, with https://, not ${quote(base)}.`);
    }
    const link = toLink(await sceneAsSet(call), base);
    call.print(`${link}\n`);
    if (link.length > LONG_LINK) {
      const size = `${grouped(link.length)} characters`;
      call.note(`Warning: The link has ${size}, and some programs cut it. Send the file instead.`);
    }
    return EXIT.done;
  },
};

export const convertCommand: Command = {
  summary: "Print the scene as JSON, or its shapes as DXF, or as TikZ with or without the field",
  takesScene: true,
  flags: {
    to: { value: "FORMAT", help: "json (the default), dxf or tikz" },
    field: { help: "tikz: solve, and add the equipotentials and field lines" },
    width: {
      value: "MM",
      help: "with --field: the figure's width; by default its longer side is 120",
    },
    crop: { value: "X0,Y0,X1,Y1", help: "with --field: the lower left and upper right corners" },
    "no-labels": { help: "with --field: leave out the equipotentials' values and the key" },
    set: SOLVE_FLAGS.set,
  },

  async run(call) {
    const format = call.choice("to", ["json", "dxf", "tikz"] as const) ?? "json";
    const needsField = ["width", "crop", "no-labels"].find((flag) => call.has(flag));
    if (call.has("field") && format !== "tikz") throw new UsageError("--field needs --to tikz.");
    if (needsField && !call.has("field")) throw new UsageError(`--${needsField} needs --field.`);
    const figure = {
      width: call.number("width"),
      crop: fourNumbers(call, "crop"),
      labels: !call.has("no-labels"),
    };
    const scene = await sceneAsSet(call);
    call.print(call.has("field") ? await fieldToTikz(scene, figure) : WRITERS[format](scene));
    return EXIT.done;
  },
};
