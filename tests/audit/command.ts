// The arguments and the output of `npm run audit`.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Method } from "../../wasm/src/scene/types.ts";
import { audit, seedRange, type Tally } from "./audit.ts";
import { familyNames } from "./family.ts";
import { solveAndRead } from "./readings.ts";
import { accountsOf, COLUMNS, cellsOf, markdownRow, plainRow, summaryOf } from "./report.ts";

const METHODS: readonly Method[] = ["panel", "trapezoid", "fem"];

export const USAGE = `npm run audit -- [FAMILY…] [options]

  --method NAME     Only one of ${METHODS.join(", ")}
  --count N         The first N scenes of each family
  --seeds A-B       The scenes with these seeds, or with the one seed A
  --save FOLDER     Writes each failing scene there, with its options
  --markdown        Prints the table in Markdown
  --json            Prints everything as data

Families: ${familyNames.join(", ")}`;

function seedsOf(count?: string, seeds?: string): (whole: number) => number[] {
  if (count !== undefined && seeds !== undefined) {
    throw new Error("Give --count or --seeds, not both.");
  }
  if (count === undefined && seeds === undefined) return (whole) => seedRange(1, whole);
  const [, first, last = first] = /^(\d{1,7})(?:-(\d{1,7}))?$/.exec(seeds ?? `1-${count}`) ?? [];
  if (!(Number(first) <= Number(last))) {
    const wanted = seeds === undefined ? "a count" : "a seed or a range, such as 5-20";
    throw new Error(`"${seeds ?? count}" is not ${wanted}.`);
  }
  return () => seedRange(Number(first), Number(last));
}

function readArguments(args: string[]) {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const { values, positionals } = parseArgs({
    args,
    options: {
      ...{ method: text, count: text, seeds: text, save: text },
      ...{ markdown: flag, json: flag, help: flag },
    },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !familyNames.includes(name));
  if (unknown) throw new Error(`There is no family "${unknown}".`);
  const methods = METHODS.filter((method) => method === (values.method ?? method));
  if (methods.length === 0) throw new Error(`There is no method "${values.method}".`);
  const families = positionals.length > 0 ? positionals : familyNames;
  return { ...values, families, methods, seeds: seedsOf(values.count, values.seeds) };
}

function save(folder: string, { family, method, failures }: Tally) {
  mkdirSync(folder, { recursive: true });
  for (const { seed, scene } of failures) {
    if (!scene) continue;
    const size = scene.options?.tolerance?.toExponential() ?? "fixed";
    const file = join(folder, `${family}-${method}-${seed}-${size}.json`);
    writeFileSync(file, `${JSON.stringify(scene)}\n`);
  }
}

/** JSON has no infinity, which is the ratio of a wrong number whose estimate is 0. */
const finite = (_key: string, x: unknown) => (x === Infinity ? Number.MAX_VALUE : x);

/** Gives the exit status: 1 if any result fails. Throws on bad arguments. */
export async function command(
  args: string[],
  write: (text: string) => void,
  solve = solveAndRead,
): Promise<number> {
  const given = readArguments(args);
  if (given.help) {
    write(USAGE);
    return 0;
  }
  const print = given.json ? () => {} : write;
  const row = given.markdown ? markdownRow : plainRow;
  print(row(COLUMNS));
  if (given.markdown) print(`|${"---|".repeat(COLUMNS.length)}`);
  const tallies: Tally[] = [];
  for (const name of given.families) {
    for (const method of given.methods) {
      const tally = await audit(name, method, given.seeds, solve);
      if (!tally) continue;
      tallies.push(tally);
      print(row(cellsOf(tally)));
      if (given.save) save(given.save, tally);
    }
  }
  if (tallies.length === 0) {
    throw new Error(`The method "${given.method}" takes none of these families.`);
  }
  for (const account of tallies.flatMap(accountsOf)) print(`\n${account}`);
  print(`\n${summaryOf(tallies)}`);
  if (given.json) write(JSON.stringify(tallies, finite, 2));
  return tallies.some(({ failures }) => failures.length > 0) ? 1 : 0;
}
