// Writes the scene's JSON Schema from its description: `npx tsx .tools/schema.ts`.
//
// The schema's texts are the description's doc comments, so that pages do not carry them. A
// definition takes the comment of its type. The properties of the definition "x" take those in
// `xFields`.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import type { Schema } from "../wasm/src/scene/description/field.ts";
import { scene } from "../wasm/src/scene/description/scene.ts";
import { root } from "./shell.mjs";

const folder = join(root, "wasm/src/scene/description");

function commentOf(node: ts.Node): string | undefined {
  const doc = ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc);
  return ts.getTextOfJSDocComment(doc?.comment)?.replace(/\s+/g, " ");
}

/** By the name of a type, such as "Point", or of a field, such as "nodeFields.bulge". */
function comments(): Map<string, string | undefined> {
  const found = new Map<string, string | undefined>();
  const visit = (node: ts.Node) => {
    if (ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node)) {
      found.set(node.name.text, commentOf(node));
    } else if (ts.isObjectLiteralExpression(node) && ts.isVariableDeclaration(node.parent)) {
      for (const field of node.properties) {
        found.set(`${node.parent.name.getText()}.${field.name?.getText()}`, commentOf(field));
      }
    }
    node.forEachChild(visit);
  };
  for (const file of readdirSync(folder)) {
    const text = readFileSync(join(folder, file), "utf8");
    visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  }
  return found;
}

/** The types that are not called as their definitions are. */
const TYPES: Readonly<Record<string, string>> = {
  node: "PathNode",
  range: "ParameterRange",
  options: "SavedOptions",
};

export function sceneSchema(): Schema {
  const texts = comments();
  const definitions: Record<string, Schema> = {};

  const described = (name: string, schema: Schema): Schema => {
    const type = TYPES[name] ?? name.replace(/^./, (first) => first.toUpperCase());
    const properties = Object.entries(schema.properties ?? {}).map(([key, each]) => [
      key,
      { description: texts.get(`${name}Fields.${key}`), ...each },
    ]);
    const own = properties.length > 0 && { properties: Object.fromEntries(properties) };
    return hoisted({ description: texts.get(type), ...schema, ...own });
  };

  /** Moves each named part to the definitions, and leaves a reference to it. */
  const hoisted = (schema: Schema): Schema =>
    JSON.parse(JSON.stringify(schema), (_key, value) => {
      if (!value?.definition) return value;
      const { definition, ...rest } = value;
      definitions[definition.name] ??= described(definition.name, definition.schema);
      return { ...rest, $ref: `#/definitions/${definition.name}` };
    });

  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "arccap scene, version 1",
    ...described("scene", scene.schema),
    definitions,
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const file = join(root, "wasm/src/scene/scene.schema.json");
  const biome = join(root, "node_modules/@biomejs/biome/bin/biome");
  writeFileSync(file, JSON.stringify(sceneSchema()));
  execFileSync(process.execPath, [biome, "format", "--write", file], { cwd: root });
}
