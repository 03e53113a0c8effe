import Ajv from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sceneSchema } from "../../../.tools/schema.ts";
import { ArccapError } from "../../../wasm/src/error.ts";
import { resolveScene } from "../../../wasm/src/scene/resolve.ts";
import { restoreScene } from "../../../wasm/src/scene/restore.ts";
import schema from "../../../wasm/src/scene/scene.schema.json";
import { examples } from "../../../web/src/examples/index.ts";
import { cases } from "../../cases/index.ts";
import everything from "../../fixtures/v1/everything.json";
import { refusalOf } from "../files/support.ts";

const resolved = (scene, overrides?) => resolveScene(restoreScene(scene), overrides);
const disk = { circle: { center: [0, 0], radius: 1 } };
const slit = (first, last = {}) => ({
  plates: [
    {
      slit: [
        { at: [1, 0], ...first },
        { at: [0, 1], ...last },
      ],
    },
  ],
});

test.each([
  [{ through: "exp(i pi/4)" }, Math.tan(Math.PI / 8)],
  [{ through: [-1, 0] }, -Math.tan((3 * Math.PI) / 8)],
  [{ through: [0.5, 0.5] }, 0],
  [{ center: [0, 0] }, Math.tan(Math.PI / 8)],
  [{ center: [0, 0], clockwise: true }, -Math.tan((3 * Math.PI) / 8)],
  [{ center: [0.5, 0.5] }, 1],
  [{ bulge: "-1/2" }, -0.5],
])("the edge %j has the bulge %d", (node, bulge) => {
  expect(resolved(slit(node)).plates[0].nodes[0].bulge).toBeCloseTo(bulge, 14);
});

test("defaults are filled in, and later parameters follow an override", () => {
  const scene = {
    parameters: { a: 1, b: { value: "2a" } },
    boundary: { circle: { center: "a i", radius: "b" } },
    plates: [disk],
  };
  expect(resolved(scene, { a: 3 })).toMatchObject({
    problem: "condenser",
    boundary: { center: [0, 3], radius: 6, potential: 0 },
    plates: [{ potential: 1 }],
  });
  expect(refusalOf(() => resolved(scene, { c: 1 })).path).toBe("parameters.c");
});

test.each([
  [{ version: 2, novelty: 1 }, "syntax", "version", /newer arccap/],
  [{ plate: [] }, "syntax", "plate", /Did you mean "plates"/],
  [slit({ thru: [1, 1] }), "syntax", "plates[0].slit[0].thru", /Did you mean "through"/],
  [slit({ through: "2*" }), "syntax", "plates[0].slit[0].through", /ends too soon/],
  [slit({ through: [1, 1], bulge: 1 }), "syntax", "plates[0].slit[0]", /only one/],
  [slit({}, { bulge: 1 }), "syntax", "plates[0].slit[1].bulge", /last node/],
  [
    slit({ potential: "insulated" }),
    "syntax",
    "plates[0].slit[0].potential",
    /cannot be insulated/,
  ],
  [slit({ through: [2, -1] }), "geometry", "plates[0].slit[0].through", /in line/],
  [slit({ through: [1, 0] }), "geometry", "plates[0].slit[0].through", /one of its ends/],
  [slit({ center: [0.1, 0] }), "geometry", "plates[0].slit[0].center", /from one end/],
  [{ plates: [{ ...disk, potential: "flaoting" }] }, "syntax", "plates[0].potential", /"floating"/],
  [{ plates: [{ ...disk, path: [{ at: "0" }] }] }, "syntax", "plates[0]", /exactly one/],
  [{ probes: [[1, Number.NaN]] }, "syntax", "probes[0][1]", /finite/],
  [{ parameters: { a: "b", b: 1 } }, "syntax", "parameters.a", /"b" is not a parameter/],
  [{ parameters: { pi: 3 } }, "syntax", "parameters.pi", /another name/],
  [JSON.parse('{"__proto__": {}}'), "syntax", "__proto__", /no field/],
  [{ problem: "quadrilateral", boundary: disk }, "syntax", "boundary", /"path"/],
  [{ options: { degree: 4 } }, "syntax", "options.degree", /fem/],
  [{ view: { map: "potental" } }, "syntax", "view.map", /"potential"/],
  [{ view: { gird: true } }, "syntax", "view.gird", /"grid"/],
])("%j is refused", (scene, code, path, message) => {
  const refusal = refusalOf(() => resolved(scene));
  expect(refusal).toMatchObject({ code, path });
  expect(refusal.message).toMatch(message);
  expect(refusal.at !== undefined).toBe(code === "geometry");
});

describe("the JSON Schema", () => {
  const validate = new Ajv({ strictTypes: false, allowUnionTypes: true }).compile(schema);

  test("accepts every case and example", () => {
    for (const { name, scene } of [...cases, ...examples, { name: "all", scene: everything }]) {
      expect(validate(scene), name).toBe(true);
    }
  });

  test("is the one that `npx tsx .tools/schema.ts` writes from the description", () => {
    expect(schema).toEqual(sceneSchema());
  });

  test("agrees with the reader on scenes with one field changed, added or removed", () => {
    const pathsOf = (value) =>
      typeof value === "object"
        ? Object.keys(value).flatMap((key) => [
            [key],
            ...pathsOf(value[key]).map((rest) => [key, ...rest]),
          ])
        : [];
    const paths = pathsOf(everything);
    const names = new Set([...paths.flat(), ...JSON.stringify(schema).match(/\w+(?=":)/g)]);
    const values = fc.constantFrom(
      undefined,
      null,
      true,
      0,
      -1,
      2.5,
      7,
      1e10,
      "1",
      "insulated",
      "fem",
      [],
      [0, 1],
      {},
      disk,
    );
    const change = fc.tuple(
      fc.constantFrom(...paths),
      fc.option(fc.constantFrom(...names), { freq: 2 }),
      values,
    );
    const agree = fc.property(change, ([path, other, value]) => {
      const changed = structuredClone(everything);
      const parent = path.slice(0, -1).reduce((part, key) => part[key], changed);
      parent[(!Array.isArray(parent) && other) || path.at(-1)] = value;
      const scene = JSON.parse(JSON.stringify(changed));
      try {
        restoreScene(scene);
      } catch (error) {
        if (!(error instanceof ArccapError)) throw error;
        const beyondSchemas = /The formula|not a potential|last node|min above|cannot name/;
        return beyondSchemas.test(error.message) || !validate(scene);
      }
      return validate(scene);
    });
    fc.assert(agree, { seed: 1, numRuns: 3000 });
  });
});
