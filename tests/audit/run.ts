// The command line of `npm run audit`. It exits with 1 if a result fails, and with 2 on bad arguments.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Method } from "../../wasm/src/scene/types.ts";
import { audit, seedRange, type Tally } from "./audit.ts";
import { familyNames } from "./family.ts";
import { accountOf, COLUMNS, cellsOf, markdownRow, plainRow, summaryOf } from "./report.ts";

const METHODS: readonly Method[] = ["panel", "trapezoid", "fem"];
const SHOWN_FAILURES = 3;
const USAGE = `npm run audit -- [FAMILY…] [options]

  --method NAME     Only ${METHODS.join(", ")}
  --count N         The first N scenes of each family
  --seeds A-B       The scenes with these seeds, or with the one seed A
  --save FOLDER     Writes each failing scene there, with its options
  --markdown        Prints the table in Markdown
  --json            Prints everything as data

Families: ${familyNames.join(", ")}`;

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const options = { method: text, count: text, seeds: text, save: text };
  try {
    return parseArgs({
      options: { ...options, markdown: flag, json: flag, help: flag },
      allowPositionals: true,
    });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

function seedsOf(count?: string, seeds?: string): (whole: number) => number[] {
  if (count !== undefined && seeds !== undefined) refuse("Give --count or --seeds, not both.");
  if (count === undefined && seeds === undefined) return (whole) => seedRange(1, whole);
  const [, first, last = first] = /^(\d{1,7})(?:-(\d{1,7}))?$/.exec(seeds ?? `1-${count}`) ?? [];
  if (!(Number(first) <= Number(last))) {
    refuse(`"${seeds ?? count}" is not ${seeds ? "a seed or a range, such as 5-20" : "a count"}.`);
  }
  return () => seedRange(Number(first), Number(last));
}

function save(folder: string, { family, method, failures }: Tally) {
  mkdirSync(folder, { recursive: true });
  for (const { seed, scene } of failures) {
    const size = scene.options?.tolerance?.toExponential() ?? "fixed";
    const file = join(folder, `${family}-${method}-${seed}-${size}.json`);
    writeFileSync(file, `${JSON.stringify(scene)}\n`);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(USAGE);
  process.exit(0);
}
const unknown = positionals.find((name) => !familyNames.includes(name));
if (unknown) refuse(`There is no family "${unknown}".`);
const methods = METHODS.filter((method) => method === (values.method ?? method));
if (methods.length === 0) refuse(`There is no method "${values.method}".`);
const seeds = seedsOf(values.count, values.seeds);

const print = values.json ? () => {} : console.log;
const row = values.markdown ? markdownRow : plainRow;
print(row(COLUMNS));
if (values.markdown) print(`|${"---|".repeat(COLUMNS.length)}`);
const tallies: Tally[] = [];
for (const name of positionals.length > 0 ? positionals : familyNames) {
  for (const method of methods) {
    const tally = await audit(name, method, seeds);
    if (!tally) continue;
    tallies.push(tally);
    print(row(cellsOf(tally)));
    if (values.save) save(values.save, tally);
  }
}
if (tallies.length === 0) refuse(`The method "${values.method}" takes none of these families.`);
for (const tally of tallies) {
  const shown = tally.failures.slice(0, SHOWN_FAILURES);
  for (const failure of shown) print(`\n${accountOf(tally, failure)}`);
  const others = new Set(tally.failures.slice(SHOWN_FAILURES).map(({ seed }) => seed));
  if (others.size > 0) print(`  Further failures have the seeds ${[...others].join(", ")}.`);
}
print(`\n${summaryOf(tallies)}`);
if (values.json) {
  // JSON has no infinity, which is the ratio of a wrong number whose estimate is 0.
  const finite = (_key: string, x: unknown) => (x === Infinity ? Number.MAX_VALUE : x);
  console.log(JSON.stringify(tallies, finite, 2));
}
process.exitCode = tallies.some(({ failures }) => failures.length > 0) ? 1 : 0;
