import { expect, test } from "vitest";
import { translateByPattern } from "../../src/browser/page-scripts/runtime/patterns.ts";

const LABELS = {
  "Found <<0>> page(s).": "<<0>> Seite(n) gefunden.",
  '<<0>> hits for "<<1>>"': "„<<1>>“ hat <<0>> Treffer",
  "<<0>> to select": "<<0>> zum Auswählen",
};

test.each([
  ["Found 1,200 page(s).", "1,200 Seite(n) gefunden."],
  ['3 hits for "<strong>$& tea</strong>"', "„<strong>$& tea</strong>“ hat 3 Treffer"],
  ["Found no page(s).", undefined],
  ["Click to select", undefined],
])("a script's label %s gives %s", (string, translation) => {
  expect(translateByPattern(string, LABELS)).toBe(translation);
});
