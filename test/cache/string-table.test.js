import * as fc from "fast-check";
import { expect, test } from "vitest";
import { StringTable } from "../../src/commands/build/catalogs/string-table.ts";
import { idOf } from "../../src/commands/build/cache/text-id.ts";

const odd = ["", "\0", "\0{", "\ud800", "__proto__", "é", "a", "b"];
const texts = fc.oneof(fc.constantFrom(...odd), fc.string({ unit: "binary" }));
const catalogs = fc.dictionary(texts, fc.oneof(texts, fc.constantFrom(null, 0, 7, true, ["a"])));
const shown = (catalog, key) =>
  Object.hasOwn(catalog, key) && catalog[key] !== "" ? (catalog[key] ?? undefined) : undefined;

test("a table gives what its catalog has, and tells where another differs", async () => {
  const keyIds = [];
  const property = fc.property(catalogs, catalogs, (one, edits) => {
    const other = { ...one, ...edits };
    const [table, otherTable] = [one, other].map((entries) => StringTable.pack(entries, keyIds));
    const keys = [...new Set([...odd, ...Object.keys(other)])];
    for (const key of keys) expect(table.get(idOf(key))).toEqual(shown(one, key));
    const differing = keys.filter((key) => shown(one, key) !== shown(other, key));
    const lows = new Set(differing.map((key) => idOf(key).low));
    expect(new Set(table.differences(otherTable))).toEqual(lows);
  });
  await fc.assert(property, { seed: 17, numRuns: 300 });
});

test("keys that are much alike have ids of their own, spread evenly", () => {
  const ids = Array.from({ length: 50_000 }, (_, at) => idOf(`Chapter ${at}`));
  for (const half of ["low", "high"])
    expect(new Set(ids.map((id) => id[half])).size).toBeGreaterThan(49_995);
  const sizes = [0, 0, 0, 0];
  for (const { low } of ids) sizes[low & 3]++;
  expect(Math.min(...sizes)).toBeGreaterThan(12_000);
});
