// A quick slice of the audit: the first scenes of every family, by every method that takes it.
import { describe, expect, test } from "vitest";
import { audit, seedRange } from "./audit.ts";
import { familyNames, loadFamily } from "./family.ts";
import { accountsOf } from "./report.ts";

/** Of a whole run. */
const SHARE = 0.04;

const families = await Promise.all(familyNames.map(loadFamily));

test("a whole run has thousands of scenes", () => {
  const counts = families.flatMap(({ runs }) => Object.values(runs).map(([scenes]) => scenes));
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(2000);
});

describe.each(familyNames)("%s", (name) => {
  test.each(Object.keys(families[familyNames.indexOf(name)].runs))("by %s", async (method) => {
    const tally = await audit(name, method, (whole) => seedRange(1, Math.ceil(SHARE * whole)));
    expect(accountsOf(tally)).toEqual([]);
    expect(tally.kinds.value.count).toBeGreaterThan(0);
  });
});
