import * as fc from "fast-check";
import { expect, test } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { JSONFile } from "../../src/translations/catalogs/json.ts";
import { createProject } from "../support/project.js";

const KEYS = ["a", "string", 'say "x",', "two\nlines", "{", "7", "entries"];
const SHAPES = [
  (keys) => Object.fromEntries(keys.map((key) => [key, ""])),
  (keys) => Object.fromEntries(keys.map((key) => [key, { string: "", tags: ["t"] }])),
  (keys) => ({ data: SHAPES[1](keys), meta: { a: 1 } }),
];
const change = fc.record({
  key: fc.constantFrom(...KEYS, "new"),
  state: fc.constantFrom("translated", "draft", "outdated"),
  text: fc.constantFrom("x", "{", "[", 'y",', "$&\n\u2028"),
});

test("a catalog that stays open writes the same bytes as one that is opened for each save", async () => {
  const { write, read, path } = createProject({});
  const property = fc.property(
    fc.constantFrom(...SHAPES),
    fc.constantFrom("  ", "\t"),
    fc.constantFrom("\n", "\r\n"),
    fc.array(change, { minLength: 3, maxLength: 6 }),
    (shape, indent, lineEnd, changes) => {
      const inStyle = (value) => JSON.stringify(value, null, indent).replaceAll("\n", lineEnd);
      for (const folder of ["open", "anew"]) {
        write(`${folder}/de.json`, inStyle(shape(KEYS)));
        write(`${folder}/de.states.json`, inStyle({ version: 1, entries: {} }));
      }
      const open = new EditableCatalog(path("open/de.json"));
      for (const { key, ...entry } of changes) {
        for (const catalog of [open, new EditableCatalog(path("anew/de.json"))]) {
          catalog.put(key, entry);
          catalog.save();
        }
        for (const file of ["de.json", "de.states.json"])
          expect(read(`open/${file}`)).toBe(read(`anew/${file}`));
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test("the states that stand between a save's two writes fit both catalogs", () => {
  const { path, write } = createProject({});
  const file = new JSONFile(path("de.json"), Buffer.alloc(0), Buffer.alloc(0), (key) => key);
  file.put("a", { state: "draft", text: "x" });
  const [[, before]] = file.contents([]);
  file.markSaved();
  file.put("a", { state: "draft", text: "y" });
  const [[, interim], [, after]] = file.writes([]);
  write("de.states.json", interim);
  for (const [catalog, text] of [
    [before, "x"],
    [after, "y"],
  ]) {
    write("de.json", catalog);
    expect(new EditableCatalog(path("de.json")).entry("a")).toEqual({ state: "draft", text });
  }
});
