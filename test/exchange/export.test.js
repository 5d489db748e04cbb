import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeNotation } from "../../src/translations/codes/notation.ts";
import { toForms } from "../../src/translations/codes/to-forms.ts";
import { guard, unguard } from "../../src/translations/exchange/cell-guard.ts";
import { body, runs, translator } from "../support/generate.js";
import { programPath } from "../support/programs.js";
import { createProject } from "../support/project.js";
import { createDesk, NEWS, translated, WRITERS } from "./desk.js";

const FORMATS = Object.keys(WRITERS);
const CART =
  '<p tx-context="cart" tx-comment="A &lt;b&gt; note" tx-charlimit="30">Buy <var>3</var> items</p>';

/** Each state, and all that is awkward in XML. */
function createAwkwardDesk() {
  const desk = createDesk(
    `${NEWS}${CART}<p>Old<br>one</p><p>Too <img src="a" alt="A cat"> <x-é>bad</x-é></p>` +
      '<pre>Esc \x1b \x1b &#13; ]]&gt; &amp;\n\tend</pre><p>New <var>"\x01</var></p>',
  );
  desk.put(translated('<em lang="fr"><<0>></em><br> <<0>> <a href="<<1>>" title="Neu">x</a>'), 0);
  desk.put({ state: "draft", text: "{0, plural, offset:1 =0 {Nichts} other {# #}}" }, 1);
  desk.put({ state: "outdated", text: "Alt<br>eins", previousSource: "Older<br>one" }, 2);
  desk.put(translated("Zu schlecht"), 3);
  desk.put(translated("Esc \x1b \x1b &#13; ]]&gt; &amp;\n\tEnde"), 4);
  return desk;
}

describe.skipIf(!programPath("xmllint") || !programPath("xliff-schemas"))(
  "the OASIS schema",
  () => {
    test.each([
      ["xliff", "xliff-core-1.2-strict.xsd"],
      ["xliff2", "xliff-core-2.0.xsd"],
    ])("takes %s", async (format, schema) => {
      const project = createProject({
        "awkward.xlf": createAwkwardDesk().export(format, { all: true }),
        "generated.xlf": createDesk((await fc.sample(body, runs(30))).join("")).export(format),
        "empty.xlf": createDesk("").export(format),
      });
      const folder = programPath("xliff-schemas");
      for (const name of readdirSync(folder).filter((each) => each.endsWith(".xsd"))) {
        const text = readFileSync(join(folder, name), "utf8");
        project.write(name, text.replace(/(?<=schemaLocation=")[^"]*\/(?=xml\.xsd)/g, ""));
      }
      const files = ["awkward.xlf", "generated.xlf", "empty.xlf"];
      const { stderr } = await project.run("xmllint", [
        "--nonet",
        "--noout",
        "--schema",
        schema,
        ...files,
      ]);
      expect(stderr.trim().split("\n")).toEqual(files.map((file) => `${file} validates`));
    });
  },
);

test.each([
  [
    "xliff",
    'Hi <x id="1" ctype="x-var" equiv-text="Ann"/>, read <g id="2" ctype="link">the <g id="3"',
  ],
  ["xliff2", 'equiv="Ann"/>, read <pc id="2" type="link" canDelete="no">the <pc id="3" type="fmt"'],
  ["csv", '"Hi <1/>, read <2>the <3>news</3></2>"'],
])("%s has codes, and no markup", (format, codes) => {
  const file = createDesk(NEWS).export(format);
  expect(file).toContain(codes);
  expect(file).not.toMatch(/href|(<|&lt;)(a|b|<0)\b/);
});

test.each([
  [
    "xliff",
    ["Context: cart", "A &lt;b&gt; note", 'maxwidth="30" size-unit="char"', '"linenumber">2<'],
  ],
  ["xliff2", ["Context: cart", "A &lt;b&gt; note", "At most 30 characters", "0:2</note>"]],
  ["csv", ['"cart","A <b> note","30"', '0:2"', "<1/> “3”"]],
])("%s tells the context, comment, limit and place", (format, expected) => {
  const file = createDesk(CART).export(format);
  for (const text of expected) expect(file).toContain(text);
});

test("what needs work goes out, with its history", () => {
  const desk = createAwkwardDesk();
  expect(desk.rows().map(({ state, translation, notes }) => [state, translation, notes])).toEqual([
    [
      "draft",
      "Nichts",
      'The form for when <1/> is 0.\nPlease check (plural): it lacks the form "one", which de needs for 2.\nA machine wrote this translation.',
    ],
    ["draft", "<#/> <#/>", expect.stringContaining('"other", such as 1, 3, 4, 5.')],
    ["outdated", "Alt<1/>eins", expect.stringContaining("Earlier source: Older<1/>one")],
    ["faulty", "Zu schlecht", "The translation needs mending: <img> is missing."],
    ["faulty", "A cat", "The alt of code 1 in: Too <1/> <2>bad</2>"],
    ["missing", "", ""],
  ]);
  expect(desk.rows({ all: true })).toHaveLength(9);
});

test("a translation that is too long needs work", () => {
  const desk = createDesk(CART);
  desk.put(translated(`<<0>> ${"x".repeat(29)}`));
  expect(desk.rows()).toMatchObject([{ notes: expect.stringContaining("shows 31 characters") }]);
});

test.each(FORMATS)("%s brings back what is awkward", (format) => {
  const desk = createAwkwardDesk();
  const texts = desk.texts();
  const file = desk.export(format, { all: true });
  for (const { key } of desk.strings) desk.catalog.remove(key);
  desk.import(file);
  // A spreadsheet has one kind of line end.
  const listing = texts[4].replace("&#13;", format === "csv" ? "\n" : "\r");
  expect(desk.texts()).toEqual([texts[0], "", "", "", listing, ""]);
});

/** Each different sentence of a translation with its attributes, as a browser would show them. */
function wordsAndCodes(text, string) {
  const coded = string.code();
  const sentences = toForms(text, coded).map(({ tokens, attributes }) =>
    [tokens, ...coded.attributes.map(({ id, tokens: source }) => attributes?.[id] ?? source)]
      .map((each) =>
        writeNotation(each)
          .replace(/[ \t\r\n]+/g, " ")
          .trim(),
      )
      .join("|"),
  );
  return new Set(sentences);
}

test.each(FORMATS)("any translation of any page survives %s", async (format) => {
  let survivors = 0;
  const styles = fc.constantFrom({}, { compat: true }, { lean: true }, { placeholder: "{{0}}" });
  const property = fc.property(body, translator, styles, (html, translate, options) => {
    const desk = createDesk(html, options);
    const taken = desk.strings.flatMap((string) => {
      const forms = toForms(translate(string.string), string.code());
      const text = Array.isArray(forms) && string.accept(forms, "de");
      if (typeof text !== "string" || !text.trim() || /\ufffd|\p{Cs}/u.test(text)) return [];
      desk.catalog.set(string.key, text);
      return [[string, text]];
    });
    const file = desk.export(format, { all: true });
    for (const [{ key }] of taken) desk.catalog.remove(key);
    expect(desk.import(file).filter(({ message }) => message)).toEqual([]);
    for (const [string, text] of taken) {
      expect(wordsAndCodes(desk.catalog.get(string.key), string)).toEqual(
        wordsAndCodes(text, string),
      );
    }
    survivors += taken.length;
  });
  await fc.assert(property, runs(60));
  expect(survivors).toBeGreaterThan(60);
});

describe("a cell", () => {
  test.each([
    "=1+1",
    "+a",
    "-a",
    "@a",
    "＝a",
    "\ta",
    "\ra",
    "\n=a",
    " =a",
    "007",
    "3/4",
    "50%",
    "TRUE",
    "'=a",
  ])("%j is guarded", (cell) => expect(guard(cell)).toBe(`'${cell}`));

  test.each(["'tis", "a=b", "3 items", "true story"])("%j is left alone", (cell) => {
    expect([guard(cell), unguard(cell)]).toEqual([cell, cell]);
  });

  test("loses its guard again", async () => {
    const cell = fc.string({ unit: fc.constantFrom(..."'=-1a \n") });
    await fc.assert(
      fc.property(cell, (text) => unguard(guard(text)) === text),
      runs(500),
    );
  });

  test("is guarded in every column", () => {
    const desk = createDesk('<p tx-context="@home" tx-comment="=cmd()">=SUM(a)</p>');
    desk.put({ state: "draft", text: "-minus" });
    expect(desk.rows()).toMatchObject([
      { source: "'=SUM(a)", translation: "'-minus", context: "'@home", comment: "'=cmd()" },
    ]);
  });
});
