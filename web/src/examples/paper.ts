// The domains of Hakula, Nasser and Vuorinen, "Conformal capacity and polycircular domains".
import type { Point, Scene, Shape } from "@lib/entries/scene.ts";
import { corners, disk, type Example, exact, type Reference, UNIT_DISK } from "./example.ts";

const printed = (value: number, accuracy = 1e-13): Reference => ({
  value,
  accuracy,
  kind: "published",
  source: "Hakula, Nasser and Vuorinen",
});

/** A closed path from rows of a vertex and a point on the arc that leaves it. */
const arcs = (...rows: (readonly [number, number, number, number])[]): Shape => ({
  path: rows.map(([x, y, u, v]) => ({ at: [x, y], through: [u, v] })),
});

const lens = (from: Point, out: Point, to: Point, back: Point): Shape => ({
  path: [
    { at: from, through: out },
    { at: to, through: back },
  ],
});

const inDisk = (title: string, caption: string, ...plates: Shape[]): Scene => ({
  version: 1,
  title,
  caption,
  boundary: UNIT_DISK,
  plates,
});

const TWO_CRESCENTS = [arcs([-2, 0, -4, 1], [-6, 0, -4, 2]), arcs([6, 0, 4, 1], [2, 0, 2, 2])];

/** What a first visit shows. */
export const FIVE_PLATES: Example = {
  name: "m5",
  group: "paper",
  scene: {
    version: 1,
    title: "Five plates (m = 5)",
    caption:
      "Five plates at potential 1 lie inside a boundary at 0. The field lines crowd where the gap is narrow, and so does the charge.",
    boundary: arcs([5, -5, 9, 3], [5, 7, 0, 9], [-5, 7, -9, 5], [-8, 0, -7, -5], [-3, -8, 0, -6]),
    plates: [
      ...TWO_CRESCENTS,
      arcs([7, 5, 5, 4], [2, 5, 5, 6]),
      arcs([0, 6, -1, 5], [-2, 2.5, -3, 4], [-5, 5, -3, 7]),
      arcs([0, 0, 2, -1], [5, -1, 0, -4], [-5, -2, -3, -2]),
    ],
  },
  reference: printed(21.25386107560764, 2e-10),
};

export const paperExamples: readonly Example[] = [
  {
    name: "m1",
    group: "paper",
    scene: {
      version: 1,
      title: "One plate (m = 1)",
      caption:
        "A plate at potential 1 lies inside a boundary at 0. While the drawing has the symmetry of a square, each quarter holds a quarter of the capacity, {capacity/4}.",
      boundary: arcs([1, 1, 0, 2], [-1, 1, -2, 0], [-1, -1, 0, -2], [1, -1, 2, 0]),
      plates: [
        arcs([0.5, 0.5, 0.4, 0], [0.5, -0.5, 0, -0.4], [-0.5, -0.5, -0.4, 0], [-0.5, 0.5, 0, 0.4]),
      ],
    },
    reference: printed(5.597545663702171),
  },
  {
    name: "m2",
    group: "paper",
    scene: {
      version: 1,
      title: "Two plates (m = 2)",
      caption:
        "Two plates share one potential, and hold the charges {charge(1)} and {charge(2)}. Charge crowds into any sharp tip.",
      boundary: arcs([-8, 0, 0, -4], [8, 0, 0, 8]),
      plates: TWO_CRESCENTS,
    },
    reference: printed(10.95831564100293),
  },
  FIVE_PLATES,
  {
    name: "quarter",
    group: "paper",
    scene: {
      version: 1,
      title: "Quarter domain",
      caption:
        "Two sides conduct and two are insulated. If they changed places, the modulus {value} would become its reciprocal, {1/value}. Solving both problems checks the digits.",
      problem: "quadrilateral",
      boundary: {
        path: [
          { at: [0.5, 0.5] },
          { at: [1, 1], through: [0, 2] },
          { at: [-1, 1] },
          { at: [-0.5, 0.5], through: [0, 0.4] },
        ],
      },
      corners: [0, 1, 2, 3],
    },
    reference: printed(1.399386415925543),
  },
  {
    name: "lens",
    group: "paper",
    scene: {
      ...inDisk(
        "Lens in the unit disk",
        "A plate that contains another has the larger capacity. In the unit disk, the slit between ±0.8 has 7.360 and the disk of radius 0.8 has 28.16. This drawing has {capacity}.",
        lens(["-4/5", 0], "s*i", ["4/5", 0], "-s*i"),
      ),
      parameters: { s: { value: 0.3, min: 0.05, max: 0.8 } },
      sweep: { parameter: "s", from: 0.05, to: 0.8, count: 31 },
    },
    reference: printed(10.15585205509004),
  },
  {
    name: "thin-lens",
    group: "paper",
    scene: inDisk(
      "Thin lens",
      "The ring round a plate maps conformally onto an annulus of the same capacity, here with radii in the ratio {exp(-2pi/capacity):3}.",
      arcs([-0.4, 0, 0, 0.1], [0.4, 0, 0, -0.1]),
    ),
    reference: printed(4.371029672008615),
  },
  {
    name: "crescent",
    group: "paper",
    scene: inDisk(
      "Crescent",
      "A Möbius map of the disk onto itself changes a plate's shape and size, but not its capacity.",
      arcs([-0.2, 0, 0, 0.6], [0.2, 0, 0, 0.1]),
    ),
    reference: printed(6.044918141954128),
  },
  {
    name: "bart",
    group: "paper",
    scene: inDisk(
      "Bart Simpson",
      "A narrow notch is hard on any method, because its two sides lie so close. Hardly any field enters it.",
      {
        path: [
          ...corners("(3+i)/9", "(3-3i)/9", "(-3-3i)/9"),
          { at: "(-3+i)/9", through: "(-2+3i)/9" },
          { at: "4i/9", center: "(4+i)/9" },
          { at: "(-1+i)/9", through: "3i/9" },
          { at: "(2+4i)/9", center: "(6+i)/9" },
          { at: "(1+i)/9", through: "(2+3i)/9" },
          { at: "(4+4i)/9", center: "(8+i)/9" },
        ],
      },
    ),
    reference: printed(7.265682491066263, 1e-8),
  },
  {
    name: "four-lenses",
    group: "paper",
    scene: inDisk(
      "Four lenses",
      "Little field passes a narrow gap. A full disk of radius 0.7 in the unit disk has capacity 17.616, and these plates have {100*capacity/(2pi/log(1/0.7)):.2}% of that.",
      lens([0.01, 0.7], "0.7(1+i)/sqrt(2)", [0.7, 0.01], "0.3(1+i)/sqrt(2)"),
      lens([-0.7, 0.01], "0.7(-1+i)/sqrt(2)", [-0.01, 0.7], "0.3(-1+i)/sqrt(2)"),
      lens([-0.01, -0.7], "0.7(-1-i)/sqrt(2)", [-0.7, -0.01], "0.3(-1-i)/sqrt(2)"),
      lens([0.7, -0.01], "0.7(1-i)/sqrt(2)", [0.01, -0.7], "0.3(1-i)/sqrt(2)"),
    ),
    reference: printed(17.613666396960355, 3e-9),
  },
  {
    name: "slit",
    group: "paper",
    scene: inDisk(
      "Slit in the unit disk",
      "A slit has no area, yet it holds charge: here {charge(1)}. The charge crowds toward its two ends.",
      { slit: corners([-0.8, 0], [0.8, 0]) },
    ),
    reference: exact(7.360222723821019, "2π / μ(40/41)"),
  },
  {
    name: "disk",
    group: "paper",
    scene: inDisk(
      "Disk in the unit disk",
      "In the unit disk, no plate of a given hyperbolic perimeter has more capacity than a disk. A centred one of radius r has 2π / log(1/r).",
      disk([0, 0], 0.8),
    ),
    reference: exact(28.1575930389859, "2π / log(5/4)"),
  },
];
