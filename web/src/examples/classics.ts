import type { Shape } from "@lib/entries/scene.ts";
import { box, corners, disk, type Example, exact, type Reference, UNIT_DISK } from "./example.ts";

/** From the tables in the authors' scripts, at github.com/mmsnasser/gc. */
const generalizedCondensers = (value: number, accuracy: number): Reference => ({
  value,
  accuracy,
  kind: "published",
  source: "Nasser and Vuorinen, scripts for generalized condensers",
});

/** A square for each pair of the given left and bottom sides, all in ninths. */
const ninths = (starts: number[], style: (x: number, y: number) => Shape | undefined): Shape[] =>
  starts.flatMap((y) =>
    starts.flatMap((x) => {
      const rest = style(x, y);
      const ninth = (count: number) => (count % 9 === 0 ? count / 9 : `${count}/9`);
      return rest ? [{ ...box(ninth(x), ninth(y), ninth(x + 1), ninth(y + 1)), ...rest }] : [];
    }),
  );

const CAGE_WIRES = 12;

export const classicExamples: readonly Example[] = [
  {
    name: "annulus",
    group: "classic",
    scene: {
      version: 1,
      title: "Annulus",
      caption:
        "A coaxial cable in cross-section: this one holds {capacitance} pF/m. Any ring maps conformally onto an annulus of the same capacity, here with radii in the ratio {exp(-2pi/capacity):3}.",
      parameters: { r: { value: 0.4, min: 0.05, max: 0.95 } },
      boundary: UNIT_DISK,
      plates: [disk([0, 0], "r")],
    },
    reference: exact(6.85719618087606, "2π / log(1/r)", "2pi/log(1/r)"),
  },
  {
    name: "eccentric-coax",
    group: "classic",
    scene: {
      version: 1,
      title: "Eccentric cable",
      caption:
        "The field gathers where the gap is narrow. A centred wire of radius 0.3 in the unit disk has capacity 5.219, and this drawing has {capacity/(2pi/log(1/0.3)):3} times that.",
      parameters: { c: { value: 0.4, min: 0, max: 0.68 } },
      boundary: UNIT_DISK,
      plates: [disk(["c", 0], 0.3)],
    },
    reference: exact(
      6.246548084365407,
      "2π / arcosh((1.09 − c²)/0.6)",
      "2pi/acosh((1.09-c^2)/0.6)",
    ),
  },
  {
    name: "grotzsch",
    group: "classic",
    scene: {
      version: 1,
      title: "Grötzsch ring",
      caption:
        "Of all connected plates in the unit disk that hold both 0 and r = {r}, the straight slit has the least capacity, {2pi/mu(r)}. This drawing has {capacity}.",
      parameters: { r: { value: 0.5, min: 0.05, max: 0.95 } },
      boundary: UNIT_DISK,
      plates: [{ slit: corners([0, 0], ["r", 0]) }],
    },
    reference: exact(3.126803845392223, "2π / μ(r)", "2pi/mu(r)"),
  },
  {
    name: "square-in-square",
    group: "classic",
    scene: {
      version: 1,
      title: "Square in a square",
      caption:
        "The field is infinite at a corner that juts into it, which makes corners a test of any solver. The charge stays finite: the plate holds {charge(1)}.",
      boundary: box(-1, -1, 1, 1),
      plates: [box(-0.5, -0.5, 0.5, 0.5)],
    },
    reference: exact(10.234092569368052, "by elliptic integrals"),
  },
  {
    name: "plate-capacitor",
    group: "classic",
    scene: {
      version: 1,
      title: "Plate capacitor with fringing",
      caption:
        "For plates of width 2 and gap {abs(d)}, the schoolbook formula gives {2/abs(d):3}. It leaves out the field that fringes round their ends. This drawing has capacity {capacity:3}, a difference of {100*(capacity*abs(d)/2-1):.0}%.",
      parameters: { d: { value: 1, min: 0.1, max: 2 } },
      plates: [
        { slit: corners([-1, "-d/2"], [1, "-d/2"]), potential: 0 },
        { slit: corners([-1, "d/2"], [1, "d/2"]) },
      ],
      view: { fluxPerLine: 0.1 },
    },
    reference: exact(3.263468862764866, "by elliptic integrals"),
  },
  {
    name: "coupled-strips",
    group: "classic",
    scene: {
      version: 1,
      title: "Coupled strips",
      caption:
        "Two conductors in a shield are driven against each other, and hold the charges {charge(1):3} and {charge(2):3}. While they are mirror images, they have an odd and an even mode, each with its own impedance.",
      parameters: {
        a: { value: 0.1, min: 0.02, max: 0.3 },
        b: { value: 0.55, min: 0.35, max: 0.9 },
      },
      boundary: UNIT_DISK,
      plates: [
        { slit: corners(["-b", 0], ["-a", 0]), potential: -1 },
        { slit: corners(["a", 0], ["b", 0]) },
      ],
      options: { matrix: true },
    },
    // z ↦ (2z / (1 - z²))² takes the right half of the domain onto a Teichmüller ring.
    reference: exact(
      8.752541266745455,
      "by a map onto Teichmüller's ring",
      "2pi/mu(sqrt(1-(a*(1-b^2)/(b*(1-a^2)))^2))",
    ),
  },
  {
    name: "two-wires",
    group: "classic",
    scene: {
      version: 1,
      title: "Two wires",
      caption:
        "With no shield, the equipotentials and field lines of two round wires are all circles. This pair has {capacitance:3} pF/m and an impedance of {impedance:3} Ω.",
      parameters: { r: { value: 0.4, min: 0.05, max: 0.95 } },
      plates: [{ ...disk([-1, 0], "r"), potential: 0 }, disk([1, 0], "r")],
    },
    reference: exact(2.005102236110619, "π / arcosh(1/r)", "pi/acosh(1/r)"),
  },
  {
    name: "faraday-cage",
    group: "classic",
    scene: {
      version: 1,
      title: "Faraday cage",
      caption:
        "Earthed wires shield the space between them from a charged disk at potential 1. The probe is at {probe(1):2}. Make the wires thin, and see how much leaks in.",
      parameters: { r: { value: 0.06, min: 0.005, max: 0.2 } },
      plates: [
        disk([2.2, 0], 0.3),
        ...Array.from({ length: CAGE_WIRES }, (_, k) => ({
          ...disk(`exp(${2 * k + 1}i*pi/${CAGE_WIRES})`, "r"),
          potential: 0,
        })),
      ],
      probes: [[0, 0]],
    },
  },
  {
    name: "floating-plate",
    group: "classic",
    scene: {
      version: 1,
      title: "Floating plate",
      caption:
        "The dashed plate is connected to nothing, so it settles at the potential that leaves it no net charge: {potential(2):3}. As much flux leaves it as arrives.",
      boundary: UNIT_DISK,
      plates: [disk([-0.4, 0], 0.2), { ...disk([0.3, 0], 0.25), potential: "floating" }],
      probes: [[0, 0.5]],
    },
  },
  {
    name: "l-shape",
    group: "classic",
    scene: {
      version: 1,
      title: "L-shaped quadrilateral",
      caption:
        "Current flows through a sheet between two contacts, with conductance {value}. If contacts and insulation changed places, it would be the reciprocal, {1/value}.",
      problem: "quadrilateral",
      boundary: { path: corners([-1, 3], [-1, -1], [3, -1], [3, 1], [1, 1], [1, 3]) },
      corners: [0, 1, 2, 3],
    },
    reference: exact(Math.sqrt(3), "√3"),
  },
  {
    name: "sierpinski-carpet",
    group: "classic",
    scene: {
      version: 1,
      title: "Sierpinski carpet",
      caption:
        "One hole is held at 1 and the rim at 0. The other eight are insulated, so the field must go round them.",
      boundary: box(0, 0, 1, 1),
      plates: [
        box("1/3", "1/3", "2/3", "2/3"),
        ...ninths([1, 4, 7], (x, y) =>
          x === 4 && y === 4 ? undefined : { potential: "insulated" },
        ),
      ],
    },
    reference: generalizedCondensers(5.088779139415422, 1e-6),
  },
  {
    name: "cantor-dust",
    group: "classic",
    scene: {
      version: 1,
      title: "Cantor dust",
      caption:
        "Eight plates are at 1 and eight at 0, with no boundary round them. The charge gathers where the two sets face each other.",
      plates: ninths([0, 2, 6, 8], (_, y) => (y < 4 ? { potential: 0 } : {})),
    },
    reference: generalizedCondensers(4.562141316258, 1e-6),
  },
  {
    name: "log-square",
    group: "classic",
    scene: {
      version: 1,
      title: "Logarithmic capacity of a square",
      caption:
        "From far away any charged plate looks like a charged disk. That disk's radius, here {value}, is the plate's logarithmic capacity.",
      problem: "logarithmic",
      plates: [box(-0.5, -0.5, 0.5, 0.5)],
    },
    reference: exact(0.5901702995080481, "Γ(1/4)² / (4π√π)"),
  },
];
