// JSON as people type it: with comments, trailing commas, bare field names, and the quotes and
// minus signs of a word processor. Unlike JSON.parse it names the line, refuses a field given
// twice, and bounds the memory that a small text can ask for.

import { ArccapError } from "../error.ts";
import { quote } from "../text/words.ts";

const MOST_LEVELS = 32;
const MOST_VALUES = 1_000_000;

const SPACE = /[\s\u200b]*/y;
const LINE = /[^\r\n]*/y;
const NUMBER = /[-+−–]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?/y;
const WORD = /[\p{L}$_][\p{L}\d$_]*/uy;
const WORDS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null }));
const CLOSING_QUOTES = new Map(
  Object.entries({ '"': '"', "'": "'", "“": '”"', "”": '”"', "„": "“”", "‘": "’'" }),
);

class Parser {
  private position = 0;
  private values = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  parse(): unknown {
    const value = this.value(0);
    if (this.peek()) this.fail("there is more text after the end of the scene. Remove it");
    return value;
  }

  private fail(reason: string): never {
    let line = 1;
    let start = 0;
    for (let index = 0; index < this.position; index++) {
      const sign = this.text[index];
      if (sign !== "\n" && (sign !== "\r" || this.text[index + 1] === "\n")) continue;
      line++;
      start = index + 1;
    }
    const place = `line ${line}, column ${this.position - start + 1}`;
    throw new ArccapError("syntax", `The JSON cannot be read at ${place}: ${reason}.`);
  }

  private unexpected(wanted: string): never {
    if (!this.peek()) this.fail(`it ends where ${wanted} should come. It may have been cut short`);
    const found = this.text.slice(this.position, this.position + 12).split(/\s/)[0] ?? "";
    this.fail(`${wanted} should come here, not ${quote(found)}`);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0] ?? "";
    this.position += found.length;
    return found;
  }

  /** The next sign that is not space or a comment; "" at the end. */
  private peek(): string {
    for (;;) {
      const code = this.text.charCodeAt(this.position);
      if (code <= 32 || code > 126) this.match(SPACE);
      const sign = this.text[this.position] ?? "";
      const second = this.text[this.position + 1];
      if (sign === "#" || (sign === "/" && second === "/")) this.match(LINE);
      else if (sign === "/" && second === "*") {
        const end = this.text.indexOf("*/", this.position + 2);
        if (end < 0) this.fail('a comment is not closed. End it with "*/"');
        this.position = end + 2;
      } else return sign;
    }
  }

  private take(sign: string): boolean {
    if (this.peek() !== sign) return false;
    this.position++;
    return true;
  }

  private value(level: number): unknown {
    if (level > MOST_LEVELS) this.fail("it is nested far deeper than any scene");
    if (++this.values > MOST_VALUES) {
      throw new ArccapError("limit", "The JSON has more than a million values. Remove some.");
    }
    if (this.take("[")) {
      const list: unknown[] = [];
      this.items("]", () => list.push(this.value(level + 1)));
      return list;
    }
    if (this.take("{")) return this.object(level);
    if (CLOSING_QUOTES.has(this.peek())) return this.string();
    const number = this.match(NUMBER);
    if (number) return Number(number.replace(/[−–]/g, "-"));
    const word = this.match(WORD);
    if (WORDS.has(word)) return WORDS.get(word);
    this.position -= word.length;
    return this.unexpected(word ? "a number, or a formula in quotes," : "a value");
  }

  private items(closing: string, read: () => void) {
    while (!this.take(closing)) {
      read();
      if (this.take(",") || this.peek() === closing) continue;
      if (/[/*^(]/.test(this.peek())) this.fail('a formula needs quotes, as in "1/3"');
      this.unexpected(`a comma or ${closing}`);
    }
  }

  private object(level: number): unknown {
    const fields = new Map<string, unknown>();
    this.items("}", () => {
      const quoted = CLOSING_QUOTES.has(this.peek());
      const start = this.position;
      const key = quoted ? this.string() : this.match(WORD) || this.unexpected("a field's name");
      if (fields.has(key)) {
        this.position = start;
        this.fail(`the field ${quote(key)} is given twice. Remove one`);
      }
      if (!this.take(":")) this.unexpected("a colon");
      fields.set(key, this.value(level + 1));
    });
    // This defines "__proto__" as a plain field, where assigning it would not.
    return Object.fromEntries(fields);
  }

  private string(): string {
    const closing = CLOSING_QUOTES.get(this.peek()) ?? "";
    let end = this.position + 1;
    for (let sign = this.text[end]; !sign || !closing.includes(sign); sign = this.text[end]) {
      if (!sign || sign === "\n") this.fail("a quotation mark is not closed on its line");
      end += sign === "\\" ? 2 : 1;
    }
    let content = this.text.slice(this.position + 1, end);
    if (content.includes("\\")) {
      const respelled: Record<string, string> = { '"': '\\"', "\\'": "'", "\t": "\\t" };
      try {
        const plain = closing === '"' && !content.includes("\t");
        const body = plain ? content : content.replace(/\\.|["\t]/g, (s) => respelled[s] ?? s);
        content = JSON.parse(`"${body}"`);
      } catch {
        this.fail("a backslash in this text must be doubled");
      }
    }
    this.position = end + 1;
    return content;
  }
}

/** Throws `syntax`, with the line and column, or `limit`. */
export function parseJson(text: string): unknown {
  return new Parser(text).parse();
}
