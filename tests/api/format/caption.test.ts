import fc from "fast-check";
import { expect, test } from "vitest";
import { formatCaption, fromLink, solve, toLink } from "../../../wasm/src/index.ts";
import { runCli } from "../support/cli.ts";
import { lastPlace } from "./support.ts";

const disk = (radius) => ({ circle: { center: [0, 0], radius } });
const coax = {
  version: 1,
  parameters: { r: 0.5, V: 1000, n: 4 },
  boundary: disk(1),
  plates: [{ ...disk("r"), potential: "V" }],
  probes: [
    [0.75, 0],
    [2, 0],
  ],
  options: { matrix: true },
};
const result = await solve(coax);
const shown = (caption, given = result) => formatCaption({ ...coax, caption }, { result: given });

test.each([
  ["r = {r}, {{n}} = {n}, {floor(n/2)}", "r = 0.5, {n} = 4, 2"],
  ["{capacity} and {value:3}", "9.065 and 9.06e6"],
  ["{capacity:10}", "9.064720284"],
  ["{charge(1):.1} {potential(1):2} {matrix(1,1):3}", "9064.7 1000 9.06"],
  ["{probe(1)} {field(1):2} {gradx(1):5} {grady(1)}", "415.0 1924 -1923.6 0"],
  ["{impedance:3} Ω, {capacitance:.0} pF/m", "41.6 Ω, 80 pF/m"],
  ["{100*(capacity*log(1/r)/(2pi) - 1)}%", "0%"],
  ["{0.1 + 0.2 - 0.3} {1/3:15} {r:.2}", "0 0.333333333333333 0.50"],
  [
    "{0.07:.1} {-0.03:.1} {9.96:.1} {0.96:.1} {0:.1} {170:2} {0.4:.0} {999.96:.1}",
    "0.1 0.0 10.0 1.0 0.0 170 0 1000.0",
  ],
  ["<b>a}b</b> $& {abs(3+4i)}", "<b>a}b</b> $& 5"],
])("%s", (caption, text) => {
  expect(shown(caption)).toEqual({ text, faults: [] });
});

test("a result is waited for, and a parameter hides one of its name", () => {
  expect(formatCaption({ ...coax, caption: "{2r}: {1/(value - 1)}" }).text).toBe("1: …");
  const scene = { ...coax, parameters: { ...coax.parameters, value: 3 }, caption: "{value}" };
  expect(formatCaption(scene, { result, parameters: { value: 7 } }).text).toBe("7");
});

test("what has no estimate is marked", () => {
  expect(shown("{2 capacity:12}", { ...result, error: null }).text).toBe("≈ 18.1294");
});

test("a number that a rough solve loses is not said to be 0", () => {
  const rough = { ...result, gradientErrors: [4000, null] };
  expect(shown("{field(1)} {grady(1)}", rough).text).toBe("≈ 0 ≈ 0");
});

test("a potential keeps its digits beside a large offset", async () => {
  const scene = {
    ...coax,
    boundary: { ...coax.boundary, potential: 1e9 },
    plates: [{ ...disk("r"), potential: 1e9 + 1 }],
    caption: "{probe(1)} {probe(1) - 1e9} {probe(1):3}",
  };
  const { text } = formatCaption(scene, { result: await solve(scene) });
  expect(text).toBe("1000000000.415 0.4150 1.00e9");
});

test.each(["abs(i*value)", "im(i*value)", "im(sqrt(-value^2))", "1/abs(1/(i*value))"])(
  "the error goes through %s, which is the value",
  (formula) => {
    const { text } = shown(`{${formula}:15}`, { ...result, value: 2.123456789, error: 1e-6 });
    expect(text).toMatch(/^2\.12(3|35|346)$/);
  },
);

test("no digit is shown that the errors do not back", () => {
  const formulas = {
    value: (x) => x,
    "100*(value/2 - 1)": (x) => 100 * (x / 2 - 1),
    "1/(value - 2)": (x) => 1 / (x - 2),
    "(value - 2)^-2": (x) => (x - 2) ** -2,
    "exp(-2pi/value)*value^3": (x) => Math.exp((-2 * Math.PI) / x) * x ** 3,
    "tan(value)": Math.tan,
    "sin(100 value)": (x) => Math.sin(100 * x),
    "floor(10 value)": (x) => Math.floor(10 * x),
  };
  let checked = 0;
  const property = (formula, thousandths, power, side, format) => {
    const [value, error] = [thousandths / 1000, 3 * 10 ** power];
    const { text } = shown(`{${formula}:${format}}`, { ...result, value, error });
    if (/[?≈]|^0$/.test(text)) return;
    const truth = formulas[formula](value + side * error);
    expect(Math.abs(Number(text) - truth), text).toBeLessThanOrEqual(lastPlace(text));
    checked++;
  };
  const parts = [
    fc.constantFrom(...Object.keys(formulas)),
    fc.integer({ min: 1500, max: 2100 }),
    fc.integer({ min: -12, max: -1 }),
    fc.constantFrom(-0.999, -0.3, 0.5, 0.999),
    fc.constantFrom("2", "15", ".1", ".9"),
  ];
  fc.assert(fc.property(...parts, property), { seed: 11, numRuns: 1200 });
  expect(checked).toBeGreaterThan(800);
});

test.each([
  ["ab {valeu} c", "ab ? c", /character 4: .*Did you mean "value"/],
  ["{chrge(1)}", "?", /Did you mean "charge"/],
  ["{charge(0)}", "?", /no charge\(0\): the scene has 1 plate, counted from 1/],
  ["{probe(2)}", "?", /outside the domain/],
  ["{r} {1/(r - 0.5)}", "0.5 ?", /character 5: .*no finite value/],
  ["{1/(capacity - 2pi/log(2) + 1e-18)}", "?", /lost in the errors/],
  ["{sqrt(-r)}", "?", /complex/],
  ["{r:x}", "?", /give digits/],
  ["{}", "?", /empty/],
  ["{constructor}", "?", /not a parameter/],
  ["a {r and {r}", "a {r and 0.5", /character 3: A "\{" has no "\}"/],
])("%s has a fault with a place", (caption, text, message) => {
  const found = shown(caption);
  expect(found.text).toBe(text);
  expect(found.faults).toHaveLength(1);
  expect(found.faults[0].message).toMatch(message);
});

test("a caption travels in a link, and a fault in it does not stop the command line", async () => {
  const scene = { ...coax, caption: "At r = {r} it is {capacity:3}.\n\u001b[2J{oops}" };
  expect(fromLink(toLink(scene))).toEqual(scene);
  const { status, stdout, stderr } = await runCli(["solve", toLink(scene), "--set", "r=0.25"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/\n\nAt r = 0\.25 it is 4\.53\.\n \[2J\?\n$/);
  expect(stderr).toMatch(/Warning: In the caption, at character 36: /);
});
