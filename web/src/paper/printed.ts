// The numbers that Hakula, Nasser and Vuorinen print, each with the solve that should give it.

import { METHOD_NAMES, methodPhrase } from "@lib/entries/results.ts";
import type { Scene } from "@lib/entries/scene.ts";
import type { PlainOptions } from "@lib/entries/solving.ts";
import { complexText, PAPER_POINTS } from "@lib/entries/studies.ts";
import { disk } from "../examples/example.ts";
import { findExample } from "../examples/index.ts";

export interface PrintedRow {
  readonly label: string;
  /** As text, since a double would drop or change its last digits. */
  readonly printed: string;
  /** What the paper gives beside the value. */
  readonly note?: string;
  readonly scene: Scene;
  readonly options?: PlainOptions;
  /** The printed value is this multiple of the scene's. */
  readonly factor?: number;
  /** Another row of the table, and the distance from it that the paper prints. */
  readonly versus?: { readonly row: PrintedRow; readonly name: string; readonly printed: string };
}

export function sceneOf(example: string): Scene {
  const found = findExample(example);
  if (!found) throw new Error(`There is no example "${example}".`);
  return found.scene;
}

const FEM: PlainOptions = { method: "fem", tolerance: 1e-10 };
const nodes = (nodesPerCurve: number): PlainOptions => ({ method: "trapezoid", nodesPerCurve });

function row(
  label: string,
  example: string,
  printed: string,
  options?: PlainOptions,
  note?: string,
) {
  return { label, printed, note, scene: sceneOf(example), options };
}

const trapezoid = (example: string, n: number, printed: string, note?: string) =>
  row(`${METHOD_NAMES.trapezoid}, n = ${n}`, example, printed, nodes(n), note);

type Timed = [value: string, time: string];

/** One of the three domains: each method at the paper's size, and then the panel method. */
function domain(
  m: number,
  n: number,
  bie: Timed,
  fem: Timed,
  apart: string,
  best = fem[0],
): PrintedRow[] {
  const first = {
    ...trapezoid(`m${m}`, n, ...bie),
    label: `m = ${m}: ${METHOD_NAMES.trapezoid}, n = ${n}`,
  };
  const versus = { row: first, name: methodPhrase("trapezoid"), printed: apart };
  return [
    first,
    { ...row(`m = ${m}: ${METHOD_NAMES.fem}`, `m${m}`, fem[0], FEM, fem[1]), versus },
    row(`m = ${m}: ${METHOD_NAMES.panel}`, `m${m}`, best, undefined, "the paper's best"),
  ];
}

function mobius(options: PlainOptions, values: string[], deviations: string[]): PrintedRow[] {
  const [still, ...moved] = PAPER_POINTS.map((a, k) => ({
    label: `a = ${complexText(a)}`,
    printed: values[k] ?? "",
    scene: { ...sceneOf("crescent"), mobius: a },
    options,
  }));
  if (!still) return [];
  const versus = (k: number) => ({ row: still, name: "a = 0", printed: deviations[k] ?? "" });
  return [still, ...moved.map((each, k) => ({ ...each, versus: versus(k) }))];
}

export const PRINTED: Readonly<Record<string, readonly PrintedRow[]>> = {
  "thin-lens": [
    row(METHOD_NAMES.fem, "thin-lens", "4.371029672008615", FEM),
    row(METHOD_NAMES.panel, "thin-lens", "4.371029672008615"),
  ],
  domains: [
    ...domain(
      1,
      16384,
      ["5.597545657473350", "2.5 s"],
      ["5.597545663702324", "20 s"],
      "6.23e-9",
      "5.597545663702171",
    ),
    ...domain(2, 8192, ["10.95831566112476", "5.2 s"], ["10.95831564100293", "12 s"], "6.52e-9"),
    ...domain(5, 7680, ["21.25386110000110", "25 s"], ["21.25386107560764", "69 s"], "2.44e-8"),
  ],
  quarter: [
    row(`The quarter: ${METHOD_NAMES.fem}`, "quarter", "1.399386415925543", FEM),
    row(`The quarter: ${METHOD_NAMES.panel}`, "quarter", "1.399386415925543"),
    { ...row(`Four quarters: ${METHOD_NAMES.panel}`, "quarter", "5.597545663702171"), factor: 4 },
  ],
  crescent: [row(`Reference: ${METHOD_NAMES.panel}`, "crescent", "6.044918141954128")],
  "mobius-trapezoid": mobius(
    nodes(4096),
    ["562", "563", "567", "559", "574", "566"].map((end) => `6.04491814238${end}`),
    ["9.77e-15", "4.88e-14", "2.93e-14", "1.18e-13", "3.55e-14"],
  ),
  "mobius-fem": mobius(
    FEM,
    ["396", "359", "392", "345", "328", "332"].map((end) => `6.044918141954${end}`),
    ["3.73e-14", "3.55e-15", "5.06e-14", "6.75e-14", "6.39e-14"],
  ),
  bart: [
    trapezoid("bart", 2304, "7.26568934865634"),
    trapezoid("bart", 4608, "7.26568351878449"),
    trapezoid("bart", 9216, "7.26568260732833"),
    trapezoid("bart", 18432, "7.26568246621964"),
    row(METHOD_NAMES.fem, "bart", "7.265682491066263", FEM, "at p = 18"),
    row(METHOD_NAMES.panel, "bart", "7.265682491066263", undefined, `by ${methodPhrase("fem")}`),
  ],
  lens: [
    row(`The lens s = 0.3: ${METHOD_NAMES.panel}`, "lens", "10.15585205509004"),
    row(
      `The disk s = 0.8: ${METHOD_NAMES.panel}`,
      "disk",
      "28.157593038985901",
      undefined,
      "exact",
    ),
    row(
      `The segment s = 0: ${METHOD_NAMES.panel}`,
      "slit",
      "7.360222723821019",
      undefined,
      "exact",
    ),
  ],
  "four-lenses": [
    trapezoid("four-lenses", 2048, "17.613666396960355"),
    row(METHOD_NAMES.panel, "four-lenses", "17.613666396960355"),
    {
      ...row(
        `The disk of radius 0.7: ${METHOD_NAMES.panel}`,
        "disk",
        "17.615998583457760",
        undefined,
        "exact",
      ),
      scene: { ...sceneOf("disk"), plates: [disk([0, 0], 0.7)] },
    },
  ],
};
