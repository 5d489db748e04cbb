import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIGHT_EDIT, FuzzyIndex } from "../../src/translations/matching/fuzzy-index.ts";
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

test("among many sentences, the index finds the one that kept four fifths of its words", async () => {
  // Few words are common and most are rare, as in a real text.
  const word = fc.integer({ min: 0, max: 8000 }).map((x) => `w${Math.floor(Math.exp(x / 1000))}`);
  const sentence = fc.array(fc.noBias(word), { minLength: 10, maxLength: 30 });
  const sentences = await fc.sample(sentence, { numRuns: 5000, seed: 1 });
  const index = new FuzzyIndex(sentences, (words) => words);
  await fc.assert(
    fc.property(fc.nat(4999), fc.nat(4), word, (chosen, phase, other) => {
      const old = sentences[chosen];
      const whole = old.length - (old.length % 5);
      const edited = old.map((each, at) => (at % 5 === phase && at < whole ? other : each));
      expect(index.find(edited, LIGHT_EDIT)[0]).toBe(old);
    }),
    { seed: 1, numRuns: 200 },
  );
  const unrelated = await fc.sample(sentence, { numRuns: 200, seed: 2 });
  expect(unrelated.flatMap((words) => index.find(words, LIGHT_EDIT))).toEqual([]);
});

describe.each(["de.json", "de.po"])("of several versions in %s", (name) => {
  const within = (days) => `We deliver within ${days} days`;

  test.each([
    [["three", "five"], "five"],
    [["five", "three"], "three"],
    [["three", "five", "ten"], "ten"],
    [["three", "five", "ten", "three"], "three"],
  ])("after %s, the newest is inherited", (versions, newest) => {
    const site = createSite(name);
    for (const days of versions) site.translate(`<p>${within(days)}`, `In ${days} Tagen`);
    expect(site.extract(`<p>${within("six")}`).entries).toEqual([
      outdated(`In ${newest} Tagen`, within(newest)),
    ]);
  });

  test("a mended text outlives the next change of markup or number", () => {
    const site = createSite(name);
    site.translate("<p>A <b>cup</b><p>6.2. Tea", ["Ein <b>Pott</b>", "6.2. Te"]);
    site.translate("<p>A <i>cup</i><p>7.3. Tea", ["Eine <i>Tasse</i>", "7.3. Tee"]);
    expect(site.extract("<p>A <u>cup</u><p>6.4. Tea").entries).toEqual([
      translated("Eine <u>Tasse</u>"),
      translated("6.4. Tee"),
    ]);
  });
});

test.each([false, true])("each look-alike inherits from its own; old ones stay: %s", (stay) => {
  const each = (make) => Array.from({ length: 60 }, (_, at) => make(at));
  const page = (more) => each((at) => `<p>See <a${more} title="Post ${at}">more</a>`).join("");
  const entries = (more) =>
    each((at) => ({
      state: at % 7 ? "translated" : "draft",
      text: `Nr. ${at}: <a${more} title="Beitrag ${at}">mehr</a>`,
    }));
  const site = createSite();
  site.translate(page(""), entries(""));
  const after = site.extract(page(' class="x"') + (stay ? page("") : ""));
  expect(after.entries.slice(0, 60)).toEqual(entries(' class="x"'));
});
