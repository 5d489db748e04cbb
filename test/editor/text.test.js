import * as fc from "fast-check";
import { expect, test } from "vitest";
import { codeString } from "../../src/translations/codes/code-string.ts";
import { readNotation, writeNotation } from "../../src/translations/codes/notation.ts";
import { diffWords } from "../../src/editor/app/text/diff.ts";
import { joinTokens } from "../../src/translations/codes/tokens.ts";
import { openForms } from "../../src/editor/app/text/forms.ts";
import { previewText } from "../../src/editor/app/text/preview.ts";
import { judge } from "../../src/editor/app/text/verdict.ts";
import { attach } from "../support/attach.js";

const HTML = "<p>Read <a>the <b>news</b></a>, <var>3</var></p>";
const coded = codeString("Read <a>the <b>news</b></a>, <<0>>", {
  plain: false,
  placeholder: "<<0>>",
});
const typed = fc
  .array(fc.constantFrom("<1>", "</1>", "<2>", "</2>", "<3/>", "ja", " ", "&", "{"), {
    maxLength: 8,
  })
  .map((parts) => readNotation(`So ${parts.join("")}`));
const RUNS = { seed: 1, numRuns: 300 };

test("whatever is typed, the page can show its preview, which is the translation if that is valid", async () => {
  const { txdom } = attach(HTML);
  let valid = 0;
  const property = fc.property(typed, (tokens) => {
    const preview = previewText([{ tokens }], coded);
    const { text, problems } = judge([{ tokens }], coded, "de");
    const { errors, missing } = txdom.toLanguage("de", () => preview);
    // A link inside a link is refused, however it is completed.
    if (!/<a>[^/]*<a>/.test(preview)) expect([errors, missing]).toEqual([[], []]);
    if (problems.length) return;
    expect(preview).toBe(text);
    valid++;
  });
  await fc.assert(property, { ...RUNS, examples: [[readNotation("<3/> <1>ja</1>")]] });
  expect(valid).toBeGreaterThan(0);
});

test.each([
  ["Nichts", "<1> <3/> are missing"],
  ["<1>Lies <3/>", "<1> starts but never ends"],
  ["Lies</1> <3/>", "</1> ends but never starts"],
  ["<1><2>Lies</1></2> <3/>", "</1> is out of order"],
  ["<1>Lies</1> <3/> <7/>", "<7/> is not in the source"],
])("%s is explained", (notation, explanation) => {
  const { problems } = judge([{ tokens: readNotation(notation) }], coded, "de");
  expect(writeNotation(problems[0])).toContain(explanation);
});

test("a plural keeps its exact forms, and gains the locale's absent ones", () => {
  const text = "{0, plural, =0 {<a>Keine</a>} other {<a>#</a>}}";
  const forms = openForms({ coded, entry: { state: "translated", text } }, "pl");
  expect(forms.map(({ when }) => when[0].selector)).toEqual(["=0", "one", "few", "many", "other"]);
  expect(judge(forms, coded, "pl")).toEqual({ text, problems: [] });
});

test("an outdated text keeps its words where the source has lost its tags", () => {
  const previousSource = "Press <kbd>it</kbd> now";
  const entry = { state: "outdated", text: "Drücke <kbd>sie</kbd>", previousSource };
  expect(openForms({ coded, entry }, "de")).toEqual([{ tokens: ["Drücke sie"] }]);
});

test("a difference holds both sentences", async () => {
  const property = fc.property(typed, typed, (before, after) => {
    const without = (change) =>
      joinTokens(
        diffWords(before, after).flatMap((each) => (each.change === change ? [] : each.tokens)),
      );
    expect([without("added"), without("removed")]).toEqual([before, after]);
  });
  await fc.assert(property, RUNS);
});
