import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hashedKey } from "../../src/core/keys/hashed-key.ts";
import { createSite, translated } from "./support.js";

function carry(before, text, after, options) {
  const site = createSite();
  site.translate(`<p>${before}</p>`, text);
  return site.extract(`<p>${after}</p>`, options);
}

test.each([
  [
    "a class",
    ['Read <a class="x" href="/">the news</a>', '<a class="x" href="<<0>>">Neues</a> lesen'],
    ['Read <a href="/" class="y">the news</a>', '<a href="<<0>>" class="y">Neues</a> lesen'],
  ],
  [
    "two tags that the translation swaps",
    ['<b id="a">One</b> or <b id="b">two</b>', '<b id="b">Zwei</b> oder <b id="a">eins</b>'],
    ['<b id="b">One</b> or <b id="a">two</b>', '<b id="a">Zwei</b> oder <b id="b">eins</b>'],
  ],
  [
    "an element's name",
    ["A <b>big</b> cup", "Eine <b>große</b> Tasse"],
    ["A <strong>big</strong> cup", "Eine <strong>große</strong> Tasse"],
  ],
  [
    "a link that goes, and renumbers a variable",
    ['<a href="/">Pay</a> <var>5</var> now', 'Jetzt <<1>> <a href="<<0>>">zahlen</a>'],
    ["Pay <var>5</var> now", "Jetzt <<0>> zahlen"],
  ],
  ["new formatting", ["A big cup", "Eine große Tasse"], ["A <b>big</b> cup", "Eine große Tasse"]],
  [
    "a link around a name",
    ["Ask Ada first", "Erst Ada fragen"],
    ['Ask <a href="/">Ada</a> first', 'Erst <a href="<<0>>">Ada</a> fragen'],
  ],
  [
    "a word that becomes a variable",
    ["Run npm twice", "Zweimal npm starten"],
    ["Run <code>npm</code> twice", "Zweimal <<0>> starten"],
  ],
  ["a new icon", ["Close", "Zu"], ['<i class="x"></i> Close', '<i class="x"></i> Zu']],
  ["an icon that goes", ['<i class="x"></i> Close', '<i class="x"></i> Zu'], ["Close", "Zu"]],
  ["a line break", ["Good<br>day", "Guten<br>Tag"], ["Good day", "Guten Tag"]],
  [
    "a tag with a translated title",
    ['An <abbr title="Tax">VAT</abbr>', 'Eine <abbr title="Steuer">MwSt</abbr>'],
    ['An <abbr id="v" title="Tax">VAT</abbr>', 'Eine <abbr id="v" title="Steuer">MwSt</abbr>'],
  ],
  [
    "a plural",
    [
      '<a href="/">See</a> <var>2</var> cups',
      '{???, plural, one {<a href="<<0>>">Sieh</a> # Tasse} other {<a href="<<0>>">Sieh</a> # Tassen}}',
    ],
    ["See <var>2</var> cups", "{0, plural, one {Sieh # Tasse} other {Sieh # Tassen}}"],
  ],
])("%s: the translation is converted", (_, [before, text], [after, expected]) => {
  expect(carry(before, text, after)).toMatchObject({
    entries: [translated(expected)],
    converted: 1,
    outdated: 0,
  });
});

test.each([
  ["a price", "Only <b>$5</b> a day", "Nur <b>$5</b> am Tag", "Only <b>$9</b> a day"],
  ["a price that goes", "<b>$5</b> for each day", "<b>$5</b> pro Tag", "for each day"],
  ["a variable that goes", "Delete all <var>x</var>", "Alle <<0>> löschen", "Delete all"],
  ["a variable that comes", "Delete all", "Alle löschen", "Delete all <var>x</var>"],
  ["a space", "It is now here", "Es ist jetzt hier", "It is now <b>here</b>s"],
  ["punctuation", "Let us eat, kids", "Essen wir, Kinder", "Let us eat kids"],
  ["a link with no place", "Read the news", "Neues lesen", 'Read <a href="/">the news</a>'],
  ["struck words", "It is not free", "Es ist nicht gratis", "It is <del>not</del> free"],
  [
    "tags alike that become links",
    "<b>Yes</b> or <b>no</b>",
    "<b>Nein</b> oder <b>ja</b>",
    '<a href="/y">Yes</a> or <a href="/n">no</a>',
  ],
  ["raised cents", "Only $999 a day", "Nur $999 am Tag", "Only $9<sup>99</sup> a day"],
  ["a translation that was broken", "A <b>cup</b>", "Eine <b>Tasse", "A <i>cup</i>"],
])("%s: the translation is outdated", (_, before, text, after) => {
  expect(carry(before, text, after).entries).toMatchObject([{ state: "outdated" }]);
});

test("a title's translation does not follow it to other words", () => {
  const page = (title) => `An <abbr title="${title}">offer</abbr>`;
  expect(
    carry(page("Free"), 'Ein <abbr title="Gratis">Angebot</abbr>', page("Dear")),
  ).toMatchObject({
    entries: [translated('Ein <abbr title="Dear">Angebot</abbr>')],
    reworded: [{ attribute: "title" }],
  });
});

test("strings that differ only in markup each keep their own translation", () => {
  const site = createSite();
  const page = (more) => `<p>Go <b class="on ${more}">on</b><p>Go <b class="off ${more}">on</b>`;
  site.translate(page("a"), ["Weiter", "Los"]);
  expect(site.extract(page("b")).entries).toEqual([translated("Weiter"), translated("Los")]);
});

test("one page may change the markup of a sentence that another keeps", () => {
  const site = createSite();
  const kept = "<p>We open at <b>nine</b>";
  site.translate(`${kept}<p>We open at ten`, ["Um <b>neun</b>", "Um zehn"]);
  expect(site.extract(`${kept}<p>We open at <i>nine</i>`).entries[1]).toEqual(
    translated("Um <i>neun</i>"),
  );
});

test("another spelling of placeholders is only markup", () => {
  const { entries } = carry("Hi <var>x</var>!", "<<0>>, hallo!", "Hi <var>x</var>!", {
    placeholder: "{var0}",
  });
  expect(entries).toEqual([translated("{var0}, hallo!")]);
});

describe.each(["de.json", "de.po"])("in %s", (name) => {
  test.each([
    ["a tx-key", 'tx-key="cup"', {}],
    ["a context", 'tx-context="shop"', {}],
    ["hashed keys", 'tx-context="shop"', { key: hashedKey }],
  ])("with %s, a draft stays a draft", (_, directive, options) => {
    const site = createSite(name);
    const draft = (text) => ({ state: "draft", text });
    site.translate(`<p ${directive}>A <b>cup</b>`, draft("Eine <b>Tasse</b>"), options);
    const { entries } = site.extract(`<p ${directive}>A <i>cup</i>`, { ...options, prune: true });
    expect(entries).toEqual([draft("Eine <i>Tasse</i>")]);
    expect(site.open().keys()).toHaveLength(1);
  });
});

const DOCUMENTED = readFileSync(
  new URL("../../docs/reference/catalogs.md", import.meta.url),
  "utf8",
)
  .split("### Carrying translations over")[1]
  .match(/(^\| `.*\n)+/m)[0]
  .trim()
  .split("\n")
  .map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().slice(1, -1)),
  );

test.each(DOCUMENTED)("the docs' %s, then %s", (before, after, old, text, state) => {
  expect(carry(before, old, after).entries).toMatchObject([{ state, text }]);
});
