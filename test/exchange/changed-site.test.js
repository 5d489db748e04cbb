import { describe, expect, test } from "vitest";
import { createDesk, csvOf, fill, kindsOf, translated } from "./desk.js";

/** Exports `before`, translates it, and imports that into `after`. */
function importAfterEdit(before, translations, after, options) {
  const desk = createDesk(before);
  const file = csvOf(fill(desk.rows(), ...translations));
  desk.editSite(after, options);
  return { desk, outcomes: desk.import(file) };
}

const PRICE = '<p>The <a href="/p">big plan</a> costs 5 euros each month</p>';
const DEARER = PRICE.replace("5", "7");
const GERMAN = "Der <1>Plan</1> kostet 5 Euro";
const HINT = {
  text: 'Der <a href="<<0>>">Plan</a> kostet 5 Euro',
  previousSource: 'The <a href="<<0>>">big plan</a> costs 5 euros each month',
};

describe("where only the markup has changed, the translation shows", () => {
  test.each([
    [
      '<p>Go <a class="a" title="Why">there</a><br>now</p>',
      ["Jetzt<2/><1>dahin</1>", "Warum"],
      '<p>Go <a class="b" title="Why">there</a><br>now</p>',
      ['Jetzt<br><a class="b" title="Warum">dahin</a>'],
    ],
    [
      "<p>Go on <a>there</a></p>",
      ["<1>Dahin</1> bitte"],
      "<p><b>Go</b> on <a>there</a></p>",
      ["<a>Dahin</a> bitte"],
    ],
    ["<p>Go <b>there</b></p>", ["Geh <1>hin</1>"], "<p>Go there</p>", ["Geh hin"]],
  ])("%s", (before, translations, after, expected) => {
    expect(importAfterEdit(before, translations, after).desk.texts()).toEqual(expected);
  });

  test.each([
    [
      '<p>Go <a href="/" title="Why">there</a></p>',
      ["<1>Dahin</1> nun", "Warum"],
      ["<a>Dahin</a> nun", "Warum"],
    ],
    ["<p>Buy <b>3</b> items</p>", ["<1>3</1> Dinge kaufen"], ["<<0>> Dinge kaufen"]],
    ["<p><svg></svg> Close</p>", ["<1/> Schließen"], ["Schließen"]],
    ['<h2>Setup <a href="#s">¶</a></h2>', ["Aufbau <1>¶</1>"], ["Aufbau"]],
  ])("%s, with lean keys", (page, translations, expected) => {
    const { desk } = importAfterEdit(page, translations, page, { lean: true });
    expect(desk.texts().sort()).toEqual(expected);
  });

  test("under keys of another kind", () => {
    const { desk } = importAfterEdit("<p>Hi</p>", ["Hallo"], '<p tx-key="greeting">Hi</p>');
    expect(desk.catalog.get("greeting")).toBe("Hallo");
  });
});

describe("where the words have changed, it is kept and does not show", () => {
  test("for a similar sentence", () => {
    const { desk } = importAfterEdit(PRICE, [GERMAN], `${DEARER}<p>The other plan</p>`);
    expect(desk.entry()).toEqual({ state: "outdated", ...HINT });
    expect(desk.entry(1).state).toBe("missing");
  });

  test("for anything under the same tx-key", () => {
    const page = (words) => `<p tx-key="k">${words}</p>`;
    const { desk } = importAfterEdit(page("Yes"), ["Ja"], page("No"));
    expect(desk.entry()).toEqual({ state: "outdated", text: "Ja", previousSource: "Yes" });
  });

  test.each([
    ["a link is new", "<p>Read the rules</p>", "Lies", "<p>Read <a>the rules</a></p>"],
    ["a value is gone", "<p>Only <var>3</var> left</p>", "Nur <1/>", "<p>Only left</p>"],
  ])("where %s", (_, before, translation, after) => {
    expect(importAfterEdit(before, [translation], after).desk.entry().state).toBe("outdated");
  });

  const otherHint = { state: "outdated", text: "Anderes", previousSource: "A closer sentence" };
  test.each([
    [
      { state: "draft", text: "M" },
      { state: "draft", text: "M", previousText: HINT.text },
    ],
    [translated("Mensch"), translated("Mensch")],
    [otherHint, otherHint],
  ])("beside %j", (now, expected) => {
    const desk = createDesk(PRICE);
    const file = csvOf(fill(desk.rows(), GERMAN));
    desk.editSite(DEARER);
    desk.put(now);
    desk.import(file);
    expect(desk.entry()).toMatchObject(expected);
  });
});

test.each([
  ["<p>Open</p>", "<p>Something else</p>"],
  ['<p tx-context="verb">Open</p>', '<p tx-context="adjective">Open</p>'],
])("the translation of %s is told as gone from %s", (before, after) => {
  const { desk, outcomes } = importAfterEdit(before, ["Öffnen"], after);
  expect(outcomes[0]).toEqual({
    kind: "gone",
    line: 2,
    message: 'the site no longer has the string "Open"',
  });
  expect(desk.entry().state).toBe("missing");
});

test("where strings have become one, the first counts, and a different text is told", () => {
  const page = ["a", "b", "c"].map((name) => `<p>Go <b class="${name}">on</b></p>`).join("");
  const texts = ["<1>Los</1> nun", "<1>Los</1> nun", "<1>Weiter</1>"];
  const { desk, outcomes } = importAfterEdit(page, texts, page, { lean: true });
  expect(desk.texts()).toEqual(["<b>Los</b> nun"]);
  expect(kindsOf(outcomes)).toEqual(["taken", "unchanged", "gone"]);
});

test("a string with a unit of its own takes no other", () => {
  const second = '<p tx-key="b">Open</p>';
  const { desk } = importAfterEdit(`<p tx-key="a">Open</p>${second}`, ["Öffnen"], second);
  expect(desk.entry().state).toBe("missing");
});

test("a text for what a tx-key stood for goes out as outdated, without an extract", () => {
  const desk = createDesk('<p tx-key="k">No</p>');
  desk.catalog.describe("k", { string: "Yes", meta: {} });
  desk.put(translated("Ja"));
  expect(desk.rows()).toMatchObject([{ source: "No", translation: "Ja", state: "outdated" }]);
  expect(kindsOf(desk.import(csvOf(fill(desk.rows(), "Nein"))))).toEqual(["taken"]);
  expect([desk.entry(), desk.catalog.sourceOf("k")]).toEqual([translated("Nein"), "No"]);
});
