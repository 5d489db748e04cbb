import { expect, test } from "vitest";
import { pluralForms } from "../../src/core/locale/plural-forms.js";

test("lists a locale's forms in order, each with numbers that take it", () => {
  expect(pluralForms("pl_PL")).toEqual([
    { category: "one", examples: [1] },
    { category: "few", examples: [2, 3, 4, 22] },
    { category: "many", examples: [0, 5, 6, 7] },
    { category: "other", examples: [1.5] },
  ]);
  expect(pluralForms("ja")).toEqual([{ category: "other", examples: [0, 1, 2, 3] }]);
  expect(pluralForms("en", "ordinal").map(({ examples }) => examples[0])).toEqual([1, 2, 3, 0]);
});
