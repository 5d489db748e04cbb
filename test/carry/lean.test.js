import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hashedKey } from "../../src/core/keys/hashed-key.ts";
import { compileHTML } from "../../src/server.ts";
import { header } from "../catalogs/support.js";
import { createSite, MISSING, outdated, translated } from "./support.js";

const LEAN = { lean: true, prune: true };

const CASES = [
  [
    'Read <a class="x" href="/n" title="News">the <b>news</b></a>',
    '<a class="x" href="<<0>>" title="Neues"><b>Neues</b></a> lesen',
    ["<a><b>Neues</b></a> lesen", "Neues"],
  ],
  [
    'Go <a href="/l">left</a> or <a href="/r">right</a>',
    '<a href="<<1>>">Rechts</a> oder <a href="<<0>>">links</a>',
    ['<a n="2">Rechts</a> oder <a n="1">links</a>'],
  ],
  ['<i class="icon"></i> Close', '<i class="icon"></i> Zu', ["Zu"]],
  ["<svg></svg> Close", "Zu <<0>>", ["Zu"]],
  ["<svg></svg> <var>2</var> cups <svg></svg>", "<<0>> Tassen: <<1>> <<2>>", ["Tassen: <<0>>"]],
  [
    'Setup <a href="#setup" title="Permalink">¶</a>',
    'Aufbau <a href="<<0>>" title="Anker">¶</a>',
    ["Aufbau", "Anker"],
  ],
  [
    'Tap <img src="s.png" alt="Share"> to send',
    'Zum Senden <img src="<<0>>" alt="Teilen"> tippen',
    ["Zum Senden <<0>> tippen", "Teilen"],
  ],
  ["<b>3</b> items", "Artikel: <b>3</b>", ["Artikel: <<0>>"]],
  ["<b>3</b> items", "<b>3 Artikel</b>", ["<<0>> Artikel"]],
  ["<b>3</b> items", "Es sind 3 Artikel", ["Es sind <<0>> Artikel"]],
  ['<span class="n">4.8. </span>Style', '<span class="n">4.8. </span>Stil', ["<<0>>Stil"]],
  ["<b>$5</b> / <b>$9</b>", "<b>5 $</b> / <b>9 $</b>", ["5 $", "9 $"]],
  ["Made with <em> tea </em>", "Mit <em> Tee </em>gemacht", ["Mit <em>Tee</em> gemacht"]],
  ["<b>3</b> of <b>1,500</b>", "Von <b>1.500</b> nur <b>3</b>", ["Von <<1>> nur <<0>>"]],
  ["<b>3</b> of <b>all</b>", "Von <b>allen</b> nur <b>3</b>", ["Von <b>allen</b> nur <<0>>"]],
  [
    "<em><code>a</code></em> to <em><code>b</code></em>",
    "Nach <em><<1>></em> von <em><<0>></em>",
    ["Nach <<1>> von <<0>>"],
  ],
  ["See <code>x</code>&nbsp;", "Siehe <<0>>&nbsp;", ["Siehe <<0>>"]],
  [
    '<a href="/">See</a> <var>2</var> cups',
    '<a href="<<0>>">Sieh</a> {1, plural, one {eine Tasse} other {# Tassen}}',
    ["{0, plural, one {<a>Sieh</a> eine Tasse} other {<a>Sieh</a> # Tassen}}"],
  ],
];

test.each(CASES)("%s, translated as %s", (html, text, expected) => {
  const site = createSite();
  site.translate(`<p>${html}`, text);
  expect(site.extract(`<p>${html}`, LEAN)).toMatchObject({
    entries: expected.map(translated),
    merges: [],
  });
});

test("and back again", () => {
  const html = '<p><i class="x"></i> Read <a href="/" title="News">all</a> <b>3</b>';
  const site = createSite();
  site.translate(html, ["Lies <<0>> <a>ganz</a>", "Neues"], LEAN);
  expect(site.extract(html, { prune: true }).entries).toEqual([
    translated('<i class="x"></i> Lies <b>3</b> <a href="<<0>>" title="Neues">ganz</a>'),
  ]);
});

test("numbers that cannot be told apart are not guessed", () => {
  const html = "<p><b>3</b> of <b>5</b>";
  const site = createSite();
  site.translate(html, "Von <b>fünf</b> nur <b>drei</b>");
  expect(site.extract(html, LEAN).entries).toMatchObject([{ state: "outdated" }]);
});

test("a variable is no icon", () => {
  const site = createSite();
  site.translate("<p>Delete all <var>x</var>", "Alle <<0>> löschen");
  const { entries } = site.extract("<p>Delete all <var>x</var><p>Delete all", LEAN);
  expect(entries[1].state).toBe("outdated");
});

describe.each(["de.json", "de.po"])("in %s", (name) => {
  test("each entry keeps its state", () => {
    const html = '<p>A <b id="a">cup</b><p>One <b id="b">pot</b><p>No <b id="c">tea</b>';
    const site = createSite(name);
    const draft = (text) => ({ state: "draft", text });
    site.translate(html, [draft('<b id="a">Tasse</b>'), outdated('<b id="b">Topf</b>', "Pot")]);
    expect(site.extract(html, LEAN).entries).toEqual([
      draft("<b>Tasse</b>"),
      outdated("<b>Topf</b>", "Pot"),
      MISSING,
    ]);
  });

  test("where strings merge, a person's text wins, and a difference is told", () => {
    const html = '<p><i class="a"></i> Close<p><i class="b"></i> Close<p><svg></svg> Close';
    const site = createSite(name);
    site.translate(html, [{ state: "draft", text: "Nah" }, "Zu", "<<0>> Zu"]);
    expect(site.extract(html, LEAN)).toMatchObject({
      entries: [translated("Zu")],
      merges: [{ key: "Close", kept: "Zu", others: [{ text: "Nah" }] }],
    });
  });

  test("a string that is the same in both styles keeps its own translation", () => {
    const html = "<p>Close<p><svg></svg> Close";
    const site = createSite(name);
    site.translate(html, ["Schließen", "<<0>> Zu"]);
    expect(site.extract(html, { lean: true })).toMatchObject({
      entries: [translated("Schließen")],
      merges: [{ kept: "Schließen", others: [{ key: "<<0>> Close", text: "Zu" }] }],
    });
  });
});

test("a PO entry takes its comments, flags and plural forms along", () => {
  const entry = (tag) => `# Short, please
#, no-wrap
msgid "<<0>> XL ${tag}cups</b>"
msgid_plural "<<0>> XL ${tag}cups</b>"
msgstr[0] "<<0>> XL ${tag}Tasse</b>"
msgstr[1] "<<0>> XL ${tag}Tassen</b>"
`;
  const site = createSite("de.po", header() + entry('<b id=\\"a\\">'));
  site.extract('<p><var>2</var> XL <b id="a">cups</b>', LEAN);
  expect(site.read("de.po").replace(/^#: .*\n/m, "")).toBe(header() + entry("<b>"));
});

test("strings with the same words do not merge if their lean keys differ", () => {
  const html = '<p>A <b id="a">cup</b><p>A <i id="a">cup</i><p>A&nbsp;<i id="a">cup</i>';
  const texts = ["<b>Eins</b>", "<i>Zwei</i>", "<i>Drei</i>"];
  const site = createSite();
  site.translate(html, texts);
  expect(site.extract(html, LEAN)).toMatchObject({ entries: texts.map(translated), merges: [] });
});

test.each([
  ["a tx-key", 'tx-key="go"', "go", {}],
  ["a hashed key", "", hashedKey('Go <a href="<<0>>">on</a>'), { key: hashedKey }],
])("a catalog with no state file moves %s too", (_, directive, key, options) => {
  const site = createSite("de.json", { [key]: '<a href="<<0>>">Weiter</a>' });
  const { entries } = site.extract(`<p ${directive}>Go <a href="/">on</a>`, {
    ...LEAN,
    ...options,
  });
  expect(entries).toEqual([translated("<a>Weiter</a>")]);
});

test("any page reads the same after the move", async () => {
  const word = fc.constantFrom("tea", "cup", "pot", "é", "12", ",", " ", " ", "&amp;é", "&nbsp;");
  const leaf = fc.constantFrom(
    ...["<br>", "<wbr>", "<svg></svg>", '<i class="icon"></i>', "<code>x</code>", "<var>3</var>"],
    ...['<img src="a" alt="pic">', '<a href="#" title="link">¶</a>', "<b>7</b>", "<input>"],
  );
  const tag = fc.constantFrom('b class="x"', 'em id="y"', 'abbr title="tip"', "span");
  const { run } = fc.letrec((tie) => ({
    run: fc.array(tie("node"), { maxLength: 6 }).map((nodes) => nodes.join("")),
    node: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: word, weight: 4 },
      leaf,
      fc
        .tuple(tag, tie("run"))
        .map(([start, inner]) => `<${start}>${inner}</${/\w+/.exec(start)}>`),
    ),
  }));
  const shout = (key) => key.replace(/tea|cup|pot|é|pic|link|tip/g, (each) => each.toUpperCase());
  const site = createSite();
  await fc.assert(
    fc.property(fc.array(run, { minLength: 5 }), (runs) => {
      const html = runs.map((each) => `<p>${each}</p>`).join("");
      const keys = Object.keys(compileHTML(html).getStringsJSON());
      site.write("de.json", Object.fromEntries(keys.map((key) => [key, shout(key)])));
      site.write("de.states.json", {});
      expect(site.extract(html, LEAN)).toMatchObject({ outdated: 0, merges: [] });
      const catalog = site.json("de.json");
      for (const [key, text] of Object.entries(catalog)) expect(text).toBe(shout(key));
    }),
    { seed: 1, numRuns: 150 },
  );
});
