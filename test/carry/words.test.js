import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIGHT_EDIT, SimilarityIndex } from "../../src/carry/similarity.ts";
import { createSite, MISSING, outdated, translated } from "./support.js";

const OLD = "We deliver to your door every weekday";
const NEW = "We deliver to your door on every weekday";
const TEXT = "Wir liefern werktags an Ihre Tür";

describe.each(["de.json", "de.po"])("in %s", (name) => {
  function createTranslated() {
    const site = createSite(name);
    site.translate(`<p>${OLD}`, TEXT);
    return site;
  }

  test.each([false, true])("an edit keeps the translation as outdated; prune: %s", (prune) => {
    const site = createTranslated();
    const { entries } = site.extract(`<p>${NEW}<p>We bake your bread at night`, { prune });
    expect(entries).toEqual([outdated(TEXT, OLD), MISSING]);
    expect([site.open().get(NEW), site.open().get(OLD)]).toEqual(["", prune ? "" : TEXT]);
  });

  test("a second run changes nothing", () => {
    const site = createTranslated();
    site.extract(`<p>${NEW}`);
    const before = site.snapshot(".");
    expect(site.extract(`<p>${NEW}`)).toMatchObject({ added: 0, outdated: 0 });
    expect(site.snapshot(".")).toEqual(before);
  });

  test("a further edit still names the source that was translated", () => {
    const site = createTranslated();
    site.extract(`<p>${NEW}`, { prune: true });
    expect(site.extract(`<p>${NEW}!`, { prune: true }).entries).toEqual([outdated(TEXT, OLD)]);
  });

  test("one page may edit a sentence that another keeps", () => {
    const { entries } = createTranslated().extract(`<p>${OLD}<p>${NEW}`);
    expect(entries).toEqual([translated(TEXT), outdated(TEXT, OLD)]);
  });

  test("a key that was added empty before still inherits, and one with a text does not", () => {
    const site = createTranslated();
    const catalog = site.open();
    catalog.set(NEW, "");
    catalog.set(`${OLD}!`, "Eigenes");
    catalog.save();
    const { entries } = site.extract(`<p>${NEW}<p>${OLD}!`);
    expect(entries).toEqual([outdated(TEXT, OLD), translated("Eigenes")]);
  });

  test("any new text under a tx-key outdates its translation", () => {
    const site = createSite(name);
    site.translate('<p tx-key="pay">Pay <b>now</b>', "<b>Jetzt</b> zahlen");
    const { entries } = site.extract('<p tx-key="pay">Order <b class="x">later</b>');
    expect(entries).toEqual([outdated('<b class="x">Jetzt</b> zahlen', "Pay <b>now</b>")]);
  });

  test("a new context asks for a new look", () => {
    const site = createSite(name);
    site.translate("<p>Order", "Bestellung");
    const { entries } = site.extract('<p tx-context="verb">Order');
    expect(entries).toEqual([outdated("Bestellung", "Order")]);
  });
});

test.each([
  ["Recieve updates", "Receive updates", true],
  ["Colour", "Color", true],
  ["Sign in", "Sign In", true],
  [OLD, `${OLD}. On Sundays and on public holidays the shop stays closed.`, true],
  ["If it rains, the market moves indoors", "The market moves indoors if it rains", true],
  ["平日は毎日ご自宅までお届けします", "平日は毎朝ご自宅までお届けします", true],
  ["Import", "Export", false],
  ["Getting started", "Getting help", false],
  ["The size of the file in bytes", "The name of the user in charge", false],
])("%s, then %s: %s", (before, after, isCarried) => {
  const site = createSite();
  site.translate(`<p>${before}`, "Text");
  expect(site.extract(`<p>${after}`).entries).toEqual([
    isCarried ? outdated("Text", before) : MISSING,
  ]);
});

test("among many sentences, the index finds the one that kept four fifths of its words", () => {
  // Few words are common and most are rare, as in a real text.
  const word = fc.integer({ min: 0, max: 8000 }).map((x) => `w${Math.floor(Math.exp(x / 1000))}`);
  const sentence = fc.array(fc.noBias(word), { minLength: 10, maxLength: 30 });
  const sentences = fc.sample(sentence, { numRuns: 5000, seed: 1 });
  const index = new SimilarityIndex(sentences, (words) => words);
  fc.assert(
    fc.property(fc.nat(4999), fc.nat(4), word, (chosen, phase, other) => {
      const old = sentences[chosen];
      const whole = old.length - (old.length % 5);
      const edited = old.map((each, at) => (at % 5 === phase && at < whole ? other : each));
      expect(index.find(edited, LIGHT_EDIT)[0].item).toBe(old);
    }),
    { seed: 1, numRuns: 200 },
  );
  const unrelated = fc.sample(sentence, { numRuns: 200, seed: 2 });
  expect(unrelated.flatMap((words) => index.find(words, LIGHT_EDIT))).toEqual([]);
});
