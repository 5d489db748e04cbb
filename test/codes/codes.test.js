import { describe, expect, test } from "vitest";
import { Checker } from "../../src/translations/checks/checker.ts";
import { codeString } from "../../src/translations/codes/code-string.ts";
import { acceptWithoutPage } from "../../src/translations/codes/from-forms.ts";
import { writeNotation } from "../../src/translations/codes/notation.ts";
import { toForms } from "../../src/translations/codes/to-forms.ts";
import { readSite, stringOf, typed } from "./site.js";

const NEWS =
  '<p>Hi <var>Ann</var>, read <a href="/n" title="News">the <b>news</b></a> &amp; go</p>';
const dollars = (text, variable) => text.replace(/\$\d+/g, (price) => variable(price));

describe("a string as words and codes", () => {
  test.each([{}, { compat: true }, { placeholder: "{{0}}" }, { placeholder: "{var0}" }])(
    "is the same with %j",
    (options) => {
      const string = stringOf(NEWS, options);
      const coded = string.code();
      expect(writeNotation(coded.tokens)).toBe("Hi <1/>, read <2>the <3>news</3></2> & go");
      expect(coded.codes).toMatchObject([
        { id: "1", kind: "variable", name: "var", shows: "Ann", isNumber: false },
        { id: "2", kind: "pair", name: "a", isOptional: false },
        { id: "3", kind: "pair", name: "b", isOptional: true },
      ]);
      expect(coded.attributes).toMatchObject([{ id: "2.title", tokens: ["News"] }]);
      expect(string.accept([{ tokens: coded.tokens }], "de")).toBe(string.string);
    },
  );

  test.each([
    ['<img alt="Use <b> &amp; a&nbsp;b">', {}, "Use \\<b> & a\xa0b"],
    ["<p>Type {var0} in <code>x</code></p>", { compat: true }, "Type {var0} in <1/>"],
    ['<img alt="Only $5">', { variablesParser: dollars }, "Only <1/>"],
    ["<select><option>Q&amp;A &lt;b&gt;</option></select>", {}, "Q&A \\<b>"],
    ["<p>One<br>two &lt;1&gt;</p>", {}, "One<1/>two \\<1>"],
  ])("%s", (body, options, notation) => {
    const string = stringOf(body, options);
    expect(writeNotation(string.code().tokens)).toBe(notation);
    expect(string.accept(typed(notation), "de")).toBe(string.string);
  });

  test("needs no page", () => {
    const string = 'Go <a n="1">left</a> or <a n="2">right</a>, <<0>>';
    const coded = codeString(string, { plain: false, placeholder: "<<0>>" });
    expect(acceptWithoutPage(typed("<3/>: <2>rechts</2> <1>links</1>"), coded, "de")).toBe(
      '<<0>>: <a n="2">rechts</a> <a n="1">links</a>',
    );
    expect(acceptWithoutPage(typed("<2>r</2> <1>l</1>"), coded, "de").message).toBe(
      "<3/> is missing",
    );
  });
});

describe("the way back", () => {
  test("takes markup from the source, and keeps words as text", () => {
    const attributes = { "2.title": ['"Neu" <<0>>'] };
    const forms = typed("<2><script> & <em lang=fr>neu</em></2> <1/> <\\<0>>", { attributes });
    const string = stringOf(NEWS);
    const translation = string.accept(forms, "de");
    expect(translation).toBe(
      '<a href="<<1>>" title="&quot;Neu&quot; &lt;&lt;0&gt;&gt;">&lt;script&gt; &amp; <em lang="fr">neu</em></a> <<0>> &lt;&lt;0&gt;&gt;',
    );
    expect(toForms(translation, string.code())).toEqual(forms);
  });

  test.each([
    ["<2>x</2>", "missing-variable", "<1/> is missing"],
    ["<1/> <2>x", "unbalanced", "<2> is not closed"],
    ["<1/> <2><3>x</2></3>", "unbalanced", "</2> closes no open code"],
    ["<1/> <2>x</2> <4/>", "unknown-variable", "<4/> is not in the source"],
    ["<1/> <2/>", "unbalanced", "<2> needs a start and an end"],
    ["<1/> <2><2>x</2></2>", "unbalanced", "<a> cannot stand there"],
    ["<1/> <2>x</2> <#/>", "unknown-variable", "<#/> is not in the source"],
    ["<1/> <2>{0, plural, other {x}}</2>", "syntax", expect.stringContaining("one form")],
  ])("refuses %s", (text, reason, message) => {
    expect(stringOf(NEWS).accept(typed(text), "de")).toEqual({ reason, message });
  });

  test("refuses choices without end", () => {
    const when = Array(50_000).fill({ id: "1", kind: "select", selector: "other" });
    expect(stringOf(NEWS).accept(typed("x", { when }), "de").reason).toBe("limit");
  });

  test("joins plural forms", () => {
    const string = stringOf("<p>You have <var>3</var> items</p>");
    const form = (selector, text) => typed(text, { when: [{ id: "1", kind: "plural", selector }] });
    const forms = [...form("=0", "Rien d'"), ...form("other", "l'<#/> {x} #1")];
    expect(string.code().codes[0].isNumber).toBe(true);
    expect(string.accept(forms, "fr")).toBe(
      "{0, plural, =0 {Rien d''} other {l''# &#123;x&#125; &#35;1}}",
    );
    expect(string.accept(forms.slice(0, 1), "fr").reason).toBe("syntax");
  });
});

describe("a variable", () => {
  const codeOf = (html) => stringOf(`<p>Take ${html} now</p>`).code().codes[0];

  test.each(["0", "0.5", "+5", "1,234", "1 234 567", "$12"])("%s may choose a plural", (text) => {
    expect(codeOf(`<var>${text}</var>`).isNumber).toBe(true);
  });

  test.each(["+1 555 1234", "+15551234", "020 794 600", "555 1234", "12 34 56"])(
    "%s counts nothing",
    (text) => {
      expect(codeOf(`<var>${text}</var>`).isNumber).toBe(false);
    },
  );

  test("that is a menu does not show its options as one word", () => {
    const code = codeOf("<select><option>1</option><option>2</option></select>");
    expect(code).toMatchObject({ name: "select", shows: "", isNumber: false });
  });
});

describe("a site's strings", () => {
  test("have places, neighbours and merged metadata", () => {
    const [one, two, three] = readSite([
      '<p>One</p>\n<p tx-charlimit="9">Two</p>',
      '<p tx-charlimit="4" tx-comment="Hi">Two</p><p>Three</p>',
    ]);
    expect(two.places.map(({ line }) => line)).toEqual([3, 2]);
    expect(two.meta).toEqual({ character_limit: 4, developer_comment: "Hi" });
    expect([two.previous, two.next, three.previous]).toEqual([one, undefined, two]);
    const checker = new Checker({ locale: "de", sourceLocale: "en" });
    expect(checker.findings(two, "Zwei")).toEqual([]);
    expect(checker.findings(two, "Zwoei")[0].message).toBe(
      "it shows 5 characters, and the limit is 4",
    );
  });

  test("are checked in every way that they stand on a page", () => {
    const [string] = readSite([
      "<p>See <code>x</code> <a>here</a></p>",
      "<p>See <code><a>x</a></code> <a>here</a></p>",
    ]);
    expect(string.check("<a>Hier</a> <<0>>", "de")).toBeUndefined();
    expect(string.check("<a>Hier <<0>></a>", "de").reason).toBe("unbalanced");
  });

  test("are preformatted only if they are so everywhere", () => {
    const strings = readSite(['<pre title="Shell">ls</pre><pre>exit</pre>', "<p>exit</p>"]);
    const listings = strings.filter(({ isPreformatted }) => isPreformatted);
    expect(listings.map(({ string }) => string)).toEqual(["ls"]);
  });

  test("include those of no page", () => {
    const [markup, plain] = readSite([], undefined, {
      a: { string: '<a href="<<0>>">Undo</a> <<1>>', meta: {} },
      b: { string: "Q&A in <b>", meta: {} },
    });
    expect(markup.accept(typed("<2/> <1>Zurück</1>"), "de")).toBe(
      '<<1>> <a href="<<0>>">Zurück</a>',
    );
    expect(markup.check("Zurück <<1>>", "de").reason).toBe("missing-element");
    expect(plain.code().tokens).toEqual(["Q&A in <b>"]);
  });
});
