import { expect, test } from "vitest";
import { readPluralRule } from "../../src/translations/catalogs/po/plural-rule.ts";
import { compileHTML } from "../../src/server.ts";
import { createCatalog, header, source } from "./support.js";

const POLISH = "n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2";
const FORMS = ["<<0>> plik", "<<0>> pliki", "<<0>> plików"];

function createPlural(forms, { rule = POLISH, name = "pl.po", one = "<<0>> file" } = {}) {
  return createCatalog(
    name,
    header("UTF-8", `"Plural-Forms: nplurals=${forms.length}; plural=${rule};\\n"\n`) +
      `msgid "${one}"\nmsgid_plural "<<0>> files"\n` +
      forms.map((form, at) => `msgstr[${at}] "${form}"\n`).join(""),
  );
}

function shown(catalog, locale, number, noun = "files") {
  const page = compileHTML(`<p><var>${number}</var> ${noun}</p>`);
  return page.render(locale, (key) => catalog.get(key)).html.replace(/<.*?>/g, "");
}

test.each(["<<0>> file", "<<0>> files"])("the page's number picks the form of %s", (one) => {
  const catalog = createPlural(FORMS, { one }).open();
  expect([1, 3, 5, 22, 112].map((number) => shown(catalog, "pl", number))).toEqual([
    "1 plik",
    "3 pliki",
    "5 plików",
    "22 pliki",
    "112 plików",
  ]);
});

test("the header's rule counts where it is not CLDR's", () => {
  const rule = "n==0 ? 2 : n!=1";
  const catalog = createPlural(["eine", "<<0>> #{x}''", "keine"], { rule, name: "de.po" }).open();
  expect([0, 1, 2].map((number) => shown(catalog, "de", number))).toEqual([
    "keine",
    "eine",
    "2 #{x}''",
  ]);
});

test("the singular and the plural are one entry, in use while either is", () => {
  const { open, edit, text, write } = createPlural(FORMS);
  const before = text();
  write("pl.po", before.replace('msgid "<<', "#: old.html:1\n$&"));
  expect(shown(open(), "pl", 1, "file")).toBe("1 plik");
  expect(open().unusedKeys((key) => key === "<<0>> files")).toEqual([]);
  edit((catalog) => {
    catalog.describe("<<0>> file", source("<<0>> file", { occurrences: ["a.html:1"] }));
    catalog.describe("<<0>> files", source("<<0>> files", { occurrences: ["b.html:1"] }));
  });
  expect(text()).toBe(before.replace('msgid "<<', "#: a.html:1\n#: b.html:1\n$&"));
  edit((catalog) => catalog.unusedKeys(() => false).forEach((key) => catalog.remove(key)));
  expect(text()).not.toContain("plik");
});

test("an entry with an empty form does not show", () => {
  const { open } = createPlural(["<<0>> plik", "", ""]);
  expect(open().entry("<<0>> files").state).toBe("outdated");
});

test("an ICU plural is stored as forms, and comes back whole until they are edited", () => {
  const { open, edit, text, write } = createPlural(["", "", ""]);
  const icu = "{0, plural, one {# plik} few {# pliki} many {# plików} other {# pliku}}";
  edit((catalog) => catalog.setDraft("<<0>> files", icu));
  expect(text()).toContain(FORMS.map((form, at) => `msgstr[${at}] "${form}"\n`).join(""));
  expect(open().entry("<<0>> files")).toEqual({ state: "draft", text: icu });
  write("pl.po", text().replace('"<<0>> pliki"', '"<<0>> akta"'));
  expect(open().entry("<<0>> files").state).toBe("translated");
  expect(shown(open(), "pl", 3)).toBe("3 akta");
});

test.each(["n +", "(n", "process.exit()", "n ? 1", "n n", "(".repeat(50_000)])(
  "a rule that is no C expression is refused: %#",
  (rule) => {
    expect(createPlural(FORMS, { rule }).open).toThrow(/pl.po: the header's Plural-Forms/);
  },
);

test("a rule has C's precedence and whole numbers", () => {
  const rule = readPluralRule("Plural-Forms: plural=!n ? 9 : n/2 - 1 + 2*3 == 6 || n%5 == 0;");
  expect([0, 2, 3, 4, 5].map(rule)).toEqual([9, 1, 1, 0, 1]);
});
