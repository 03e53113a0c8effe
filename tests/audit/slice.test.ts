// A quick slice of the audit: the first scenes of every family.
import { describe, expect, test } from "vitest";
import { audit, seedRange } from "./audit.ts";
import { familyNames, loadFamily } from "./family.ts";
import { accountsOf } from "./report.ts";

/** Of those in a whole run. The other methods skip the families that they have time for few scenes of. */
const scenesOf = (method, whole) =>
  method === "panel" ? Math.ceil(0.03 * whole) : Math.round(0.07 * whole);

const families = await Promise.all(familyNames.map(loadFamily));

test("a whole run has thousands of scenes", () => {
  const counts = families.flatMap(({ runs }) => Object.values(runs).map(([scenes]) => scenes));
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(2000);
});

describe.each(familyNames)("%s", (name) => {
  const slices = Object.entries(families[familyNames.indexOf(name)].runs)
    .map(([method, [whole]]) => [method, scenesOf(method, whole)])
    .filter(([, count]) => count > 0);

  test.each(slices)("by %s, %i scenes", async (method, count) => {
    const tally = await audit(name, method, () => seedRange(1, count));
    expect(accountsOf(tally)).toEqual([]);
    const counted = Object.values(tally.kinds).filter((kind) => kind.count > 0);
    expect(counted).not.toEqual([]);
  });
});
