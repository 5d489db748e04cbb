import { describe, expect, test } from "vitest";
import { createCatalog, header, source } from "./support.js";

const latin1 = (text) => Buffer.from(text, "latin1");

describe("reading", () => {
  test.each([
    ['"Gr\\303\\274n \\101"', "Grün A"],
    ['"Gr\\xc3\\xbcn \\x41"', "Grün A"],
    ['"Gr\\303"\n"\\274n"', "Grün"],
    ['"\\x41" "b" "\\61""2"', "Ab12"],
    ['"\\a\\b\\f\\r\\t\\v\\\\303\\""', '\x07\b\f\r\t\v\\303"'],
    ['"one \\\nline"', "one line"],
    ['\n  "later" # a comment', "later"],
  ])("msgstr %s", (typed, text) => {
    const { open } = createCatalog("de.po", `${header()}msgid "a"\nmsgstr ${typed}\n`);
    expect(open().get("a")).toBe(text);
  });

  test.each([
    ["ISO-8859-1", "Gr\xfcn \\374", "Grün ü"],
    ["ISO-8859-1", "Gr\\374n", "Grün"],
    ["ISO-8859-1", "Gr\xc3\xbcn", "Grün"],
    ["KOI8-R", "\xc4\xc1", "да"],
    ["CP1251", "\xe4\xe0", "да"],
    ["CP932", "\x95\x5c\x8e\xa6", "表示"],
    ["CP949", "\xc7\xd1", "한"],
    ["CP950", "\xb3\x5c", "許"],
    ["GBK", "\xd4\xad\xca\xbc", "原始"],
    ["CHARSET", "Gr\xc3\xbcn", "Grün"],
  ])("charset=%s with %j", (charset, bytes, text) => {
    const { open } = createCatalog(
      "de.po",
      latin1(`${header(charset)}msgid "a"\nmsgstr "${bytes}"`),
    );
    expect(open().get("a")).toBe(text);
  });

  test("a page's own words about a charset are no header", () => {
    const key = "Content-Type: text/html; charset=KOI8-R";
    const { open } = createCatalog("de.po", `msgid "${key}"\nmsgstr "\\303\\274"`);
    expect(open().get(key)).toBe("ü");
  });

  test.each([
    ['msgid "a"\nmsgstr "\\u00fc"', /de.po:2: \\u is no escape/],
    ['msgid "a"\nmsgstr "\\374"', /de.po:2: the bytes \\374 are not utf-8/],
    ['msgid "a"\nmsgstr "open', /de.po:2: expected a keyword and a quoted string/],
    ['\nmsgid "a"', /de.po:2: this entry has no msgstr/],
    ['msgstr "a"', /de.po:1: expected msgctxt or msgid/],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr "c"', /de.po:3: expected msgstr\[0\]/],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr[0] ""\nmsgstr[2] ""', /de.po:4: expected msgstr\[1\]/],
    ['msgid "A"\nmsgstr ""\n\nmsgid "\\101"\nmsgstr ""', /de.po:4: this msgid is there twice/],
    ['<<<<<<< HEAD\nmsgid "a"\nmsgstr ""', /de.po:1: this is a merge conflict/],
    [latin1(`${header("EUC-KR")}msgid "a"\nmsgstr "\xc7"`), /de.po:13: this line is not euc-kr/],
  ])("refuses %j", (content, message) => {
    expect(createCatalog("de.po", content).open).toThrow(message);
  });
});

describe("writing", () => {
  const entries = `#   indented
#no space
#: b.html:1 a.html:1
#, no-wrap,   max-length:20
msgid   "One"
msgstr "E" "\\151ns"


#| msgctxt "old"
#| msgid "Too"
#, fuzzy
msgctxt "x"
msgid ""
"Two"
msgstr "Zwei"
msgid "Three" msgstr "Drei"

#~ msgid "Gone"
#~ msgstr "Fort"

#~ not an entry
# The end`;

  test.each(["\n", "\r\n"])("changes only the lines that must change, with %j", (lineEnd) => {
    const file = (text) => (header() + text).replaceAll("\n", lineEnd);
    const { edit, text } = createCatalog("de.po", file(entries));
    edit((catalog) => {
      catalog.describe("One", source("One", { occurrences: ["a.html:1", "b.html:1"] }));
      catalog.describe("Two::x", source("Two", { context: "x" }));
      catalog.set("One", "Eins");
    });
    expect(text()).toBe(file(entries));
    edit((catalog) => {
      catalog.describe("One", source("One", { occurrences: ["a.html:2"] }));
      catalog.describe("Four", source("Four", { developer_comment: "Two\nlines" }));
      catalog.accept("Two::x");
    });
    const expected = entries
      .replace("b.html:1 a.html:1", "a.html:1")
      .replace(/#\|[^]*fuzzy\n/, "")
      .replace('"Drei"\n', '$&\n#. Two\n#. lines\nmsgid "Four"\nmsgstr ""\n');
    expect(text()).toBe(file(expected));
  });

  test("takes an obsolete entry back into use, and removes one without a trace", () => {
    const { edit, text, open } = createCatalog("de.po", header() + entries);
    edit((catalog) => {
      catalog.describe("Gone", source("Gone"));
      catalog.remove("Two::x");
    });
    expect(open().get("Gone")).toBe("Fort");
    expect(text()).toBe(
      header() + entries.replace(/\n\n#\|[^]*"Zwei"\n/, "").replaceAll("#~ msg", "msg"),
    );
  });

  test("keeps both of two entries that share a key", () => {
    const both = `${header()}msgid "a::b"\nmsgstr "1"\n\nmsgctxt "b"\nmsgid "a"\nmsgstr "2"\n`;
    const { edit, text } = createCatalog("de.po", both);
    edit((catalog) => catalog.describe("a::b", source("a", { context: "b" })));
    edit((catalog) => catalog.describe("a::b", source("a::b")));
    expect(text()).toBe(both);
  });

  test.each([
    ["ISO-8859-1", "Gr\xfcn", "Café", "Caf\xe9"],
    ["CP932", "\x95\x5c\x8e\xa6", "表", "\x95\x5c"],
  ])("stays in %s while that holds every character", (charset, old, added, bytes) => {
    const before = `${header(charset)}msgid "a"\nmsgstr "${old}"\n`;
    const catalog = createCatalog("de.po", latin1(before));
    catalog.edit((opened) => opened.set("b", added));
    expect(catalog.bytes().toString("latin1")).toBe(`${before}\nmsgid "b"\nmsgstr "${bytes}"\n`);
  });

  test("turns into UTF-8 when it must, escaped bytes and all", () => {
    const file = (charset, one, other) =>
      `${header(charset)}# Gr\xfcn\nmsgid "a"\nmsgstr "${one}"\n\n#~ msgid "z"\n#~ msgstr "${other}"\n`;
    const { edit, text } = createCatalog("de.po", latin1(file("ISO-8859-1", "\\374", "\\344")));
    edit((catalog) => catalog.set("b", "5 €"));
    expect(text()).toBe(file("UTF-8", "ü", "ä").replace("#~", 'msgid "b"\nmsgstr "5 €"\n\n#~'));
  });
});
