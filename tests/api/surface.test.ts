import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dependencies } from "../../package.json";
import * as library from "../../wasm/src/index.ts";

const doc = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), "utf8");

/** A name is added here when it is released, and is never taken away. */
const RELEASED =
  `ArccapError LIMITS conformalMap convergence fieldAlong fieldToTikz formatCaption formatInterval formatValue
  fromLink hyperbolicBounds mobiusInvariance peakFields readScene solve solveField studyToCsv studyToLatex studyToSvg sweep toCsv toDxf
  toJson toLatex toLink toTikz verify`.split(/\s+/);

test("the library exports what has been released, and documents all of it", () => {
  expect(Object.keys(library).sort()).toEqual(RELEASED);
  const manual = doc("library") + doc("studies");
  expect(RELEASED.filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});

test("each package that is shipped has its notice", () => {
  const shipped = [...Object.keys(dependencies), "lit"];
  expect(shipped.filter((name) => !doc("third-party").includes(`\`${name}\``))).toEqual([]);
});
