import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { attach, render } from "../support/attach.js";
import { runs } from "../support/generate.js";

const textOf = (count, translation, locale = "de") =>
  render(`<p>You have <var>${count}</var> items</p>`, translation, { locale }).replace(
    /<.*?>/g,
    "",
  );

const EVERY_FORM = "zero {zero} one {one} two {two} few {few} many {many} other {other}";

test.each([
  ["ar", "0=zero 1=one 2=two 3=few 11=many 100=other"],
  ["pl", "1=one 2=few 5=many 12=many 22=few 1.5=other"],
  ["ru", "1=one 21=one 11=many 1,234=few 1.0=other"],
  ["cy", "0=zero 1=one 2=two 3=few 6=many 4=other"],
  ["ja", "0=other 1=other 2=other"],
  ["pt_BR", "0=one 2=other many=other"],
])("%s picks its forms", (locale, pairs) => {
  for (const [count, form] of pairs.split(" ").map((pair) => pair.split("="))) {
    expect(textOf(count, `{0, plural, ${EVERY_FORM}}`, locale), count).toBe(form);
  }
});

test.each([
  ["0", "{0, plural, =0 {leer} other {<<0>>}}", "de", "leer"],
  ["1,234", "{0, plural, other {# Stück}}", "de", "1.234 Stück"],
  ["3", "{0, plural, offset:1 =3 {du und #} other {x}}", "de", "du und 2"],
  ["22", "{0, selectordinal, one {#st} two {#nd} other {#th}}", "en", "22nd"],
  ["she", "{0, select, she {sie} other {er}}", "de", "sie"],
  ["1", "{???, plural, one {eins} other {mehr}}", "de", "eins"],
  ["1", "{0, plural, one {l'<<0>> '{x}' c''est} other {}}", "fr", "l'1 {x} c'est"],
  ["1", "It's {a} '{b}' <<0>>", "de", "It's {a} '{b}' 1"],
])("%s in %s", (count, translation, locale, text) => {
  expect(textOf(count, translation, locale)).toBe(text);
});

test("branches hold markup and variables, and nest", () => {
  const html =
    '<p><var data-value="f">Kim</var> has <a href="/c"><var data-value="2">two</var> cats</a></p>';
  const translation = `{0, select, f {{2, plural, one {<a href="<<1>>">кошка</a>}
    other {<a href="<<1>>">Кошки: <<2>></a>, у неё}}} other {<a href="<<1>>"><<2>></a>}}, <<0>>`;
  expect(render(html, translation, { locale: "ru" })).toBe(
    '<p><a href="/c">Кошки: <var data-value="2">two</var></a>, у неё, <var data-value="f">Kim</var></p>',
  );
});

test("a variable with an id stays in the page, hidden while no branch shows it", () => {
  const { txdom, body, find } = attach(
    '<p>You have <var id="n">0</var> <a title="x">items</a></p>',
  );
  const source = body.innerHTML;
  txdom.toLanguage(
    "de",
    () => '{0, plural, =0 {<a title="y">Leer</a>} other {<<0>> <a title="x">Dinge</a>}}',
  );
  const stop = txdom.observe();
  const count = (value) => {
    find("#n").textContent = value;
    txdom.getStringsJSON();
    return body.innerHTML;
  };
  expect(count(2)).toBe('<p><var id="n">2</var> <a title="x">Dinge</a></p>');
  expect(count(0)).toBe('<p><a title="y">Leer</a><var id="n" hidden="">0</var></p>');
  txdom.toSource();
  expect(body.innerHTML).toBe(source);
  stop();
});

test("a number is read in the source language", () => {
  const { txdom, document, body } = attach("<p>Es sind <var>1.000</var></p>");
  document.documentElement.lang = "de";
  txdom.attachDOM(document);
  txdom.toLanguage("en", () => "{0, plural, one {one} other {# of them}}");
  expect(body.textContent).toBe("1,000 of them");
});

test.each([
  ["{0, plural, one {a}}", "syntax"],
  ["{0, plural, one {a} other {b}", "syntax"],
  ["{0, plural, one {a} other {b}}}", "syntax"],
  ["{0, plural, eins {a} other {b}}", "syntax"],
  ["{0, plural, one {a} one {b} other {c}}", "syntax"],
  ["{0, plural one {a} other {b}}", "syntax"],
  ["{0 plural, one {<<0>>} other {<<0>>}}", "syntax"],
  ["{0, Plural, one {<<0>>} other {<<0>>}}", "syntax"],
  ["{0, plurals, one {<<0>>} other {<<0>>}}", "syntax"],
  ["{count, plural, other {b}}", "syntax"],
  ["{7, plural, other {b}}", "unknown-variable"],
  ["{0, plural, one {a} other {<b>not picked}}", "unbalanced"],
])("%s is refused as %s", (translation, reason) => {
  expect(textOf("1", translation)).toBe(reason);
});

test("the reader agrees with FormatJS", async () => {
  const word = fc.constantFrom("a", "b c", " ", "#", "''", "it's ", "'{x}' ", "'#' ", ",");
  const { message, choice } = fc.letrec((tie) => ({
    message: fc
      .array(fc.oneof({ maxDepth: 2 }, word, word, tie("choice")), { maxLength: 3 })
      .map((parts) => parts.join("")),
    choice: fc
      .tuple(
        fc.constantFrom("plural,", "plural, offset:1", "selectordinal,"),
        fc.shuffledSubarray(["=0", "=2", "one", "few", "many"], { maxLength: 2 }),
        fc.array(tie("message"), { minLength: 3, maxLength: 3 }),
      )
      .map(([kind, names, texts]) => {
        const branches = [...names, "other"].map((name, at) => `${name} {${texts[at]}}`);
        return `{0, ${kind} ${branches.join(" ")}}`;
      }),
  }));
  const format = (elements, count, pound) =>
    elements
      .map(({ type, value, options, offset, pluralType }) => {
        if (type !== TYPE.plural) return type === TYPE.pound ? pound : value;
        const form = new Intl.PluralRules("pl", { type: pluralType }).select(count - offset);
        const branch = options[`=${count}`] ?? options[form] ?? options.other;
        return format(branch.value, count, count - offset);
      })
      .join("");
  const { txdom, document, body, find } = attach("<p>Has <var>0</var></p>");
  const property = fc.property(message, choice, fc.nat(25), (before, choice, count) => {
    txdom.toSource();
    find("var").textContent = count;
    txdom.attachDOM(document);
    txdom.toLanguage("pl", () => before + choice);
    expect(body.textContent).toBe(format(parse(before + choice), count));
  });
  await fc.assert(property, runs(300));
});
