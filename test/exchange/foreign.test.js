import { describe, expect, it } from "vitest";
import { createDesk, kindsOf, translated } from "./desk.js";

const tmx = (...units) =>
  `<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd"><tmx version="1.4"><header srclang="de"/><body>${units
    .map(
      ([en, de, more = ""]) =>
        `\n<tu ${more}><tuv xml:lang="de-DE"><seg>${de}</seg></tuv><tuv xml:lang="EN-US"><seg>${en}</seg></tuv></tu>`,
    )
    .join("")}</body></tmx>`;
const xliff = (source, target, state = "translated") =>
  `<xliff version="1.2"><file><body><trans-unit id="17"><source>${source}</source><target state="${state}">${target}</target></trans-unit></body></file></xliff>`;
const po = (...entries) =>
  `# A theme\nmsgid ""\nmsgstr "Language: de\\nPlural-Forms: nplurals=2; plural=n != 1;\\n"\n\n${entries.join("\n\n")}\n`;
const entry = (source, target) =>
  `msgid ${JSON.stringify(source)}\nmsgstr ${JSON.stringify(target)}`;
const pair = (i, words, x = i) =>
  `<bpt i="${i}" x="${x}">&lt;u></bpt>${words}<ept i="${i}">&lt;/u></ept>`;

function importInto(body, content, options) {
  const desk = createDesk(body, options);
  const outcomes = desk.import(content);
  return { desk, outcomes, kinds: kindsOf(outcomes), texts: desk.texts() };
}

describe("formats", () => {
  it("counts a translation without a source as unmatched", () => {
    const { kinds } = importInto("<p>Tea</p>", "source,translation\nTea,Tee\n,Kuchen\n");
    expect(kinds).toEqual(["taken", "unmatched"]);
  });

  it.each([
    ["TMX", tmx(["Tea &amp; cake", "Tee &amp; Kuchen"])],
    [
      "TMX in UTF-16",
      Buffer.from(`\ufeff${tmx(["Tea &amp; cake", "Tee &amp; Kuchen"])}`, "utf16le"),
    ],
    ["PO", po(entry("Tea & cake", "Tee & Kuchen"))],
    ["PO with references", po(entry("Tea &amp; cake", "Tee &amp; Kuchen"))],
    ["XLIFF 1.2", xliff("Tea &amp; cake", "Tee &amp; Kuchen")],
    [
      "XLIFF 2",
      '<xliff version="2.0"><file><unit id="a"><segment><source>Tea &amp; cake</source><target>Tee &amp; Kuchen</target></segment></unit></file></xliff>',
    ],
    ["named columns", "Our texts\n\nTranslation;Source\r\nTee & Kuchen;Tea & cake\r\n"],
    ["foreign ids", "id,source,translation\nmenu.1,Tea & cake,Tee & Kuchen\n"],
    ["columns by code", "no,en,de\n1,Tea & cake,Tee & Kuchen\n"],
    ["columns by language", "English\tDeutsch\nTea & cake\tTee & Kuchen\n"],
    ["no header", "Tea & cake,Tee & Kuchen\n"],
  ])("reads %s", (_, content) => {
    const { desk, kinds } = importInto("<p>Tea &amp; cake</p>", content);
    expect([kinds, desk.entry()]).toEqual([["taken"], translated("Tee &amp; Kuchen")]);
  });

  it.each([
    [tmx(["a", "b"]).slice(0, -9), /not well-formed/],
    [tmx(["a", "b"]).replace('SYSTEM "tmx14.dtd"', '[<!ENTITY a "b">]'), /declares entities/],
    [tmx(["<hi>".repeat(1200), "b"]), /nest deeper/],
    [po('msgid "Tea"\nmsgstr "Tee'), /returned:6: /],
    ["<!doctype html><p>Tee", /this is a page; .*txdom adopt/],
  ])("refuses a broken file, %#", (content, message) => {
    expect(() => importInto("<p>Tea</p>", content)).toThrow(message);
  });
});

describe("markup", () => {
  const LINKS = '<p>Go <a href="/l">left</a> or <a href="/r">right</a></p>';
  const SWAPPED = 'Nach <a href="<<1>>">rechts</a> oder <a href="<<0>>">links</a>';

  it.each([
    tmx([
      `Go ${pair(1, "left")} or ${pair(2, "right")}`,
      `Nach ${pair(1, "rechts", 2)} oder ${pair(2, "links", 1)}`,
    ]),
    xliff(
      'Go <g id="a7">left</g> or <g id="0">right</g>',
      'Nach <g id="0">rechts</g> oder <g id="a7">links</g>',
    ),
    po(
      entry(
        'Go <a href="l.php">left</a> or\n  <a href="r.php">right</a>',
        'Nach <a href="r.php">rechts</a> oder <a href="l.php">links</a>',
      ),
    ),
  ])("gives reordered tags the page's own markup, %#", (content) => {
    expect(importInto(LINKS, content).texts).toEqual([SWAPPED]);
  });

  it.each([
    ["Copy %s to %s", "Nach %2$s kommt %1$s"],
    ["Copy {from} to {{ to }}", "Nach {{to}} kommt {from}"],
    ["Copy %(a)s to %(b)s", "Nach %(b)s kommt %(a)s"],
    ["Copy <code>x</code> to <code>y</code>", "Nach <code>y</code> kommt <code>x</code>"],
    ["Copy a.txt to b.txt", "Nach b.txt kommt a.txt"],
    ["Copy {var0} to {var1}", "Nach {var1} kommt {var0}"],
  ])("finds the variables of %s", (source, target) => {
    const body = "<p>Copy <code>a.txt</code> to <code>b.txt</code></p>";
    expect(importInto(body, po(entry(source, target))).texts).toEqual(["Nach <<1>> kommt <<0>>"]);
  });

  it("takes for words what the page has as words", () => {
    const file = po(entry("Type %s or <b>", "Tippe %s oder <b>"));
    expect(importInto("<p>Type %s or &lt;b></p>", file).texts).toEqual(["Tippe %s oder &lt;b&gt;"]);
  });

  it("lets no markup in", () => {
    const file = po(
      entry("Tea", "Tee <script>x()</script>"),
      entry("Cake", '<b onclick="x()">K</b>'),
    );
    expect(importInto("<p>Tea</p><p>Cake</p>", file).texts).toEqual([
      "Tee &lt;script&gt;x()&lt;/script&gt;",
      "<b>K</b>",
    ]);
  });

  it("turns a gettext plural into the page's", () => {
    const file = po(
      'msgid "%d cup"\nmsgid_plural "%d cups"\nmsgstr[0] "%d Tasse"\nmsgstr[1] "%d Tassen"',
    );
    expect(importInto("<p><var>3</var> cups</p>", file).texts).toEqual([
      "{0, plural, one {<<0>> Tasse} other {<<0>> Tassen}}",
    ]);
  });

  it("gives a tag's title to the string that lean keys make of it", () => {
    const file = po(entry('See <a title="More">this</a>', 'Siehe <a title="Mehr">dies</a>'));
    const { texts } = importInto('<p>See <a href="/" title="More">this</a></p>', file, {
      lean: true,
    });
    expect(texts.sort()).toEqual(["Mehr", "Siehe <a>dies</a>"]);
  });
});

describe("matching", () => {
  it("joins a memory's sentences into the page's paragraph", () => {
    const file = tmx(
      [`Ask ${pair(1, "us")}.`, `Frag ${pair(1, "uns")}.`],
      [`See e.g. ${pair(1, "this")}!`, `Siehe ${pair(1, "dies")}!`],
    );
    const { texts, kinds } = importInto(
      '<p>See e.g. <a href="/t">this</a>! Ask <b>us</b>.</p>',
      file,
    );
    expect(texts).toEqual(['Siehe <a href="<<0>>">dies</a>! Frag <b>uns</b>.']);
    expect(kinds).toEqual(["joined", "taken"]);
  });

  it.each([
    ["a near match", "<p>Only $9 a day for you</p>", tmx(["Only $5 a day for you", "Nur 5 $"])],
    ["a fuzzy entry", "<p>Tea</p>", po(`#, fuzzy\n${entry("Tea", "Nur 5 $")}`)],
    ["an unreviewed unit", "<p>Tea</p>", xliff("Tea", "Nur 5 $", "needs-review-translation")],
    [
      "a text without its link",
      '<p>Get <a href="/">tea</a> now</p>',
      tmx(["Get tea now", "Nur 5 $"]),
    ],
    ["another context", '<p tx-context="verb">Open</p>', po(entry("Open", "Nur 5 $"))],
  ])("keeps %s as outdated", (_, body, file) => {
    expect(importInto(body, file).desk.entry()).toMatchObject({
      state: "outdated",
      text: "Nur 5 $",
    });
  });

  it("prefers the same context, the very text, and the newer unit", () => {
    const contexts = po(entry("Open", "Offen"), `msgctxt "verb"\n${entry("Open", "Öffnen")}`);
    const body = '<p tx-context="verb">Open</p><p>Open</p>';
    expect(importInto(body, contexts).texts).toEqual(["Öffnen", "Offen"]);
    const memory = tmx(
      ["Only $5 a day for you", "Fünf"],
      ["Only $9 a day for you", "Alt", 'changedate="20190101T000000Z"'],
      ["Only $9 a day for you", "Neu", 'changedate="20240101T000000Z"'],
    );
    expect(importInto("<p>Only $9 a day for you</p>", memory).texts).toEqual(["Neu"]);
  });

  it("keeps a person's translation, and takes no copy of the source", () => {
    const desk = createDesk("<p>Tea</p><p>Cake</p>");
    desk.put(translated("Tee"));
    const outcomes = desk.import(tmx(["Tea", "Chai"], ["Cake", "Cake"], ["Soup", "Suppe"]));
    expect(kindsOf(outcomes)).toEqual(["conflict", "unchanged", "unmatched"]);
    expect(desk.texts()).toEqual(["Tee", ""]);
  });
});
