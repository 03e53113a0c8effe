// An SVG file as a tree, with the few style properties that decide what is drawn and where.

import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { ArccapError } from "../../error.ts";
import { LIMITS, tooLarge } from "../../limits.ts";
import { printable } from "../../text/words.ts";
import { lineAt } from "../text.ts";

const MOST_MARKS = 600_000;
const MOST_SELECTORS = 100_000;
export const DEEPEST_ELEMENT = 256;
const PROPERTY =
  /(?:^|;)\s*(display|visibility|stroke|clip-path|mask|transform(?:-origin|-box)?)\s*:([^;!]*)/g;

/** Without the prefix that some programs give SVG's own elements. Others' keep theirs. */
export function nameOf(element: XmlElement, root: XmlElement): string {
  const prefix = root.name.slice(0, -"svg".length);
  const { name } = element;
  return name.startsWith(prefix) ? name.slice(prefix.length).replace(/^svg:/, "") : name;
}

export const childrenOf = (element: XmlElement) =>
  element.children.filter((child) => child instanceof XmlElement);

export function tooDeep(): ArccapError {
  const message = `Elements are nested more than ${DEEPEST_ELEMENT} deep. Ungroup them.`;
  return new ArccapError("limit", message);
}

function tooMany(what: string): ArccapError {
  const message = `The SVG has too many ${what}. Save only the outlines of the conductors.`;
  return new ArccapError("limit", message);
}

/** Illustrator declares entities. They are expanded one level only, and none is ever fetched. */
function entitiesOf(text: string): (entity: string) => string | undefined {
  const declared = text.slice(0, 100_000).matchAll(/<!ENTITY\s+([\w.-]+)\s+(["'])([^<]*?)\2/g);
  const values = new Map(Array.from(declared, ([, name, , value]) => [`&${name};`, value]));
  let size = text.length;
  return (entity) => {
    size += values.get(entity)?.length ?? 0;
    if (size > 2 * LIMITS.bytes) throw tooLarge("The SVG, with its entities expanded,");
    return values.get(entity);
  };
}

function parsed(text: string, start: number): XmlElement | null {
  let marks = 0;
  for (const _ of text.matchAll(/[<&]|=\s*["']/g)) {
    if (++marks > MOST_MARKS) throw tooMany("elements");
  }
  const options = {
    includeOffsets: true,
    ignoreUndefinedEntities: true,
    resolveUndefinedEntity: entitiesOf(text),
  };
  try {
    return parseXml(text.slice(start), options).root;
  } catch (error) {
    // The parser recurses, so what else can stop it is the end of the stack.
    if (!(error instanceof XmlError)) throw error instanceof ArccapError ? error : tooDeep();
    const line = error.line + lineAt(text, start) - 1;
    const reason = printable(error.message.split(" (line ")[0] ?? "").slice(0, 200);
    const message = `The SVG cannot be read at line ${line}: ${reason}. It may be cut short; export it again.`;
    throw new ArccapError("syntax", message);
  }
}

export class SvgDocument {
  readonly root: XmlElement;
  private readonly start: number;
  private selectors = 0;
  private readonly ids = new Map<string, XmlElement>();
  /** By selector. Only those of one type, class or id are followed. */
  private readonly rules = new Map<string, Map<string, string>>();
  private readonly styles = new WeakMap<XmlElement, Map<string, string>>();

  constructor(private readonly text: string) {
    this.start = Math.max(0, text.indexOf("<"));
    const root = parsed(text, this.start);
    if (!root || !/(^|:)svg$/.test(root.name)) {
      const message = "This file is XML or HTML, but not SVG. Save the drawing itself as SVG.";
      throw new ArccapError("syntax", message);
    }
    this.root = root;
    this.index(root, 0);
  }

  private index(element: XmlElement, depth: number) {
    if (depth > DEEPEST_ELEMENT) throw tooDeep();
    const { id } = element.attributes;
    if (id !== undefined && !this.ids.has(id)) this.ids.set(id, element);
    if (nameOf(element, this.root) === "style") this.addRules(element.text);
    for (const child of childrenOf(element)) this.index(child, depth + 1);
  }

  private addRules(sheet: string) {
    for (const rule of sheet.replace(/\/\*[\s\S]*?(?:\*\/|$)/g, "").split("}", MOST_MARKS)) {
      const [selectors = "", body = ""] = rule.split("{", 2);
      const properties = propertiesOf(body);
      if (properties.size === 0) continue;
      for (const selector of selectors.split(",", MOST_MARKS).map((each) => each.trim())) {
        if (++this.selectors > MOST_SELECTORS) throw tooMany("style rules");
        this.rules.set(selector, new Map([...(this.rules.get(selector) ?? []), ...properties]));
      }
    }
  }

  byId(id: string): XmlElement | undefined {
    return this.ids.get(id);
  }

  lineOf(element: XmlElement): number {
    return lineAt(this.text, this.start + element.start);
  }

  /** From the style attribute, else the style sheet, else the attribute of that name. */
  property(element: XmlElement, name: string): string | undefined {
    let style = this.styles.get(element);
    if (!style) {
      const { class: classes = "", id, style: own = "" } = element.attributes;
      const dotted = classes.split(/\s+/, 100).map((each) => `.${each}`);
      const selectors = [element.name, ...dotted, `#${id}`];
      const inherited = selectors.flatMap((selector) => [...(this.rules.get(selector) ?? [])]);
      style = new Map([...inherited, ...propertiesOf(own)]);
      this.styles.set(element, style);
    }
    return style.get(name) ?? element.attributes[name]?.trim();
  }
}

function propertiesOf(declarations: string): Map<string, string> {
  const found = new Map<string, string>();
  for (const [, name = "", value = ""] of declarations.matchAll(PROPERTY)) {
    found.set(name, value.trim());
  }
  return found;
}
