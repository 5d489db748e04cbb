import { expect, test } from "vitest";
import { Replacer } from "../../src/editor/site/replacer.ts";
import { compileHTML } from "../../src/server.ts";
import { codeString } from "../../src/translations/codes/code-string.ts";

const SOURCE = '<p>Buy <var>3</var> <a href="/tee" title="Tea">teas</a></p>';
const string = Object.keys(compileHTML(SOURCE).getStringsJSON()).find((key) =>
  key.startsWith("Buy"),
);
const coded = codeString(string, { plain: false, placeholder: "<<0>>" });
const link = (words, title = "Tea") => `<<0>> <a href="<<1>>" title="${title}">${words}</a>`;
const replace = (text, find, words, options) =>
  new Replacer(
    { find, replace: words, matchesCase: false, isWholeWord: true, ...options },
    "de",
  ).apply(text, coded);

test.each([
  ["words, and keeps a capital", link("Tee, tee"), "tee", "chai", {}, link("Chai, chai")],
  [
    "only the given case",
    link("Tee, tee"),
    "tee",
    "chai",
    { matchesCase: true },
    link("Tee, chai"),
  ],
  ["no part of a word", link("Teeöl, Grüntee"), "tee", "chai", {}, link("Teeöl, Grüntee")],
  ["parts, if asked", link("Grüntee"), "tee", "chai", { isWholeWord: false }, link("Grünchai")],
  [
    "no word that goes on after a tag",
    `${link("Tee")}kanne`,
    "Tee",
    "Chai",
    {},
    `${link("Tee")}kanne`,
  ],
  [
    "no words that a chip divides",
    `${link("grüner")} Tee`,
    "grüner Tee",
    "x",
    {},
    `${link("grüner")} Tee`,
  ],
  ["in a title", link("x", "Tee"), "Tee", "Chai", {}, link("x", "Chai")],
  ["no tag's name", link("a"), "a", "b", {}, link("b")],
  ["no variable", link("0 1"), "0", "9", {}, link("9 1")],
  ["with text, never with markup", link("x"), "x", "<i>$&", {}, link("&lt;i&gt;$&amp;")],
  ["signs as they are", link("a.c abc (x"), "a.c abc (", "", {}, link("x")],
  ["between unspaced words", link("绿茶很好"), "茶", "水", {}, link("绿水很好")],
  [
    "in each form, but no plural syntax",
    `{0, plural, one {${link("one")}} other {${link("one other")}}}`,
    "one",
    "1",
    {},
    `{0, plural, one {${link("1")}} other {${link("1 other")}}}`,
  ],
])("replaces %s", (_, text, find, words, options, expected) => {
  expect(replace(text, find, words, options)).toBe(expected);
});

test("a translation that would be left empty is not changed", () => {
  const plain = codeString("Tea", { plain: false, placeholder: "<<0>>" });
  const replacer = new Replacer({ find: "Tee", replace: "", isWholeWord: true }, "de");
  expect(replacer.apply("Tee", plain)).toBeUndefined();
});
