import { describe, expect, test, vi } from "vitest";
import { TxNativeDOM } from "../../src/index.ts";
import { attach, recordMutations, render } from "../support/attach.js";
import { emulators, pageOf } from "../support/emulators.js";

const shout = (key) => `${key}!`;

describe("attaching", () => {
  test("inherited options choose the rules too", () => {
    const txdom = new TxNativeDOM(Object.create({ compat: true, ignoreTags: ["h1"] }));
    txdom.attachDOM(emulators.jsdom("<h1>Title</h1><p>Hi <var>Kim</var></p>"));
    expect(Object.keys(txdom.getStringsJSON())).toEqual(["Hi {var0}"]);
  });

  test("a class's methods serve as options, and inherited options are checked", () => {
    class Options {
      key(string) {
        return `app.${string}`;
      }
      missingPolicy(string) {
        return `[${string}]`;
      }
    }
    const document = emulators.jsdom("<p>Hi</p>");
    const txdom = new TxNativeDOM(new Options());
    txdom.attachDOM(document);
    expect(txdom.toLanguage("de", {}).missing).toEqual(["app.Hi"]);
    expect(document.body.textContent).toBe("[Hi]");
    expect(() => new TxNativeDOM(Object.create({ ignoreTags: "h1" }))).toThrow(
      "options.ignoreTags must be an array of strings",
    );
  });

  test("reads the shadow root of every element that HTML allows one", () => {
    const document = emulators.jsdom("");
    const names = `article aside blockquote body div footer h1 h2 h3 h4 h5 h6 header main nav p
      section span my-card`.split(/\s+/);
    for (const name of names) {
      const host = document.body.appendChild(document.createElement(name));
      host.attachShadow({ mode: "open" }).textContent = `In ${name}`;
    }
    const txdom = new TxNativeDOM();
    txdom.attachDOM(document);
    expect(Object.keys(txdom.getStringsJSON())).toEqual(names.map((name) => `In ${name}`));
  });

  test("holds several documents", () => {
    const { txdom, keys, body } = attach("<p>One</p>");
    const other = emulators.linkedom(pageOf("<p>Two</p>"));
    txdom.attachDOM(other);
    txdom.toLanguage("de", shout);
    expect(keys()).toEqual(["One", "Two"]);
    expect([body.textContent, other.body.textContent]).toEqual(["One!", "Two!"]);
  });

  test.each([
    ["#in", "#out"],
    ["#out", "#in"],
  ])("translates overlapping roots once: %s, then %s", (...roots) => {
    const document = emulators.jsdom(pageOf('<div id="out">A<p id="in">B</p></div><p>C</p>'));
    const txdom = new TxNativeDOM();
    for (const root of roots) txdom.attachDOM(document, document.querySelector(root));
    txdom.toLanguage("de", shout);
    expect(document.body.textContent).toBe("A!B!C");
    txdom.toSource();
    expect(document.body.textContent).toBe("ABC");
  });

  test("collects a root below an excluded ancestor, with that ancestor's metadata", () => {
    const html = '<div translate="no" tx-tags="a" tx-context="c"><p>Hi</p></div>';
    const document = emulators.jsdom(pageOf(html));
    const txdom = new TxNativeDOM();
    txdom.attachDOM(document, document.querySelector("p"));
    expect(txdom.getStringsJSON()).toEqual({
      "Hi::c": { string: "Hi", meta: { context: "c", tags: ["a"] } },
    });
  });

  test("again, while translated, yields source strings and translates what is new", () => {
    const { txdom, document, body, keys } = attach("<p>One <b>two</b></p>");
    txdom.toLanguage("de", { "One <b>two</b>": "<b>zwei</b> eins", New: "Neu" });
    body.insertAdjacentHTML("beforeend", "<p>New</p>");
    txdom.attachDOM(document);
    expect(keys()).toEqual(["One <b>two</b>", "New"]);
    expect(body.innerHTML).toBe("<p><b>zwei</b> eins</p><p>Neu</p>");
  });

  test("detaching forgets a node and leaves it as it stands", () => {
    const { txdom, body, keys, find } = attach('<p id="a">One</p><p>Two</p>');
    txdom.toLanguage("de", shout);
    txdom.detachDOM(find("#a"));
    txdom.toSource();
    expect(keys()).toEqual(["Two"]);
    expect(body.textContent).toBe("One!Two");
  });

  test("an open shadow root is translated under its host's directives", () => {
    const { txdom, document, keys, find } = attach('<div tx-context="c">Light</div>');
    const shadow = find("div").attachShadow({ mode: "open" });
    shadow.innerHTML = "<p>Dark</p><slot></slot>";
    txdom.attachDOM(document);
    txdom.toLanguage("de", { "Dark::c": "Dunkel" });
    expect(keys()).toEqual(["Dark::c", "Light::c"]);
    expect(shadow.textContent).toBe("Dunkel");
  });

  test("a fragment in linkedom gains no head or body", () => {
    const document = emulators.linkedom("<p>Hello</p>");
    const txdom = new TxNativeDOM();
    txdom.attachDOM(document);
    txdom.toLanguage("ar", { Hello: "مرحبا" });
    expect(document.toString()).toBe("<p>مرحبا</p>");
    txdom.toSource();
    expect(document.toString()).toBe("<p>Hello</p>");
  });
});

describe("writing", () => {
  test.each([
    ["Hello <b>x</b> and <i>y</i>", "<i>Y</i> und <b>X</b>!"],
    ["<b>x</b> and <i>y</i>", "Erst <i>Y</i>, <u>dann</u> <b>X</b>"],
    ["<b>x</b> and <i>y</i>", "Nur <i>Y</i>"],
  ])("a sentence that is all of a linkedom document can be reshaped: %s", (html, translation) => {
    const document = emulators.linkedom(html);
    const txdom = new TxNativeDOM();
    txdom.attachDOM(document);
    txdom.toLanguage("de", () => translation);
    expect(document.toString()).toBe(translation);
    txdom.toSource();
    expect(document.toString()).toBe(html);
  });

  test("an unchanged order writes only text", () => {
    const { txdom, body } = attach('<p>Read <a href="/n">the news</a> now</p>');
    const records = recordMutations(body);
    txdom.toLanguage("de", () => 'Lies <a href="<<0>>">die Nachrichten</a> jetzt');
    expect(records().map(({ type }) => type)).toEqual(Array(3).fill("characterData"));
  });

  test("a translation equal to its source changes nothing", () => {
    const { txdom, body } = attach("<p>\n  Two   spaces <b>here</b></p>");
    const records = recordMutations(body);
    expect(txdom.toLanguage("de", (key) => key).translated).toBe(1);
    expect(records()).toEqual([]);
  });

  test("one element out of order is the only one that moves", () => {
    const { txdom, body, find } = attach("<p>x <b>1</b> <i>2</i> <u>3</u> <s>4</s></p>");
    const records = recordMutations(body);
    txdom.toLanguage("de", () => "x <i>2</i> <u>3</u> <s>4</s><b>1</b>");
    expect(records().flatMap(({ removedNodes }) => [...removedNodes])).toEqual([find("b")]);
  });

  test("text nodes and comments stay under their parent", () => {
    const { txdom, find } = attach("<p>One <!--c--><b>two</b> three</p>");
    const nodes = [...find("p").childNodes];
    txdom.toLanguage("de", () => "<b>alles</b>");
    expect(nodes.map((node) => node.parentNode)).toEqual(Array(4).fill(find("p")));
  });

  test("a lookup that throws leaves the page unchanged", () => {
    const { txdom, document } = attach("<p>One</p><p>Two</p>");
    const records = recordMutations(document.documentElement);
    const t = (key) => (key === "One" ? "Eins" : key.broken.lookup);
    expect(() => txdom.toLanguage("de", t)).toThrow(TypeError);
    expect(records()).toEqual([]);
  });

  test("toSource keeps what the page changed meanwhile", () => {
    const { txdom, body, find } = attach('<p>One</p><img alt="Cat"><p id="b">A <b>b</b></p>');
    txdom.toLanguage("de", { One: "Eins", Cat: "Katze", "A <b>b</b>": "<b>B</b> a" });
    find("p").firstChild.data = "Changed";
    find("img").alt = "Dog";
    find("#b").append(" more");
    txdom.toSource();
    expect(body.innerHTML).toBe('<p>Changed</p><img alt="Dog"><p id="b">A <b>b</b> more</p>');
  });

  test.each([
    ["pt_BR", "pt-BR", null],
    ["zh_Hant_TW", "zh-Hant-TW", null],
    ["sr@latin", "sr-Latn", null],
    ["ar", "ar", "rtl"],
    ["az_Arab", "az-Arab", "rtl"],
    ["dv", "dv", "rtl"],
  ])("%s sets lang=%s and dir=%s", (locale, lang, dir) => {
    const { txdom, find } = attach("");
    txdom.toLanguage(locale, {});
    expect([find("html").lang, find("html").getAttribute("dir")]).toEqual([lang, dir]);
  });

  test("the pseudo-translation spares markup, references, variables and URLs", () => {
    const { txdom, body, find } = attach(
      '<p>A &amp; <a href="/go" title="Go">b</a> <var>c</var></p>',
    );
    txdom.pseudoTranslate();
    expect(body.innerHTML).toBe('<p>Áá &amp; <a href="/go" title="Ĝóó">ƀ</a> <var>c</var></p>');
    expect(find("html").lang).toBe("pseudo");
  });

  test.each(Object.keys(emulators))("named references are decoded in %s", (name) => {
    const document = emulators[name](pageOf("<p>Hi</p>"));
    const txdom = new TxNativeDOM();
    txdom.attachDOM(document);
    txdom.toLanguage("fr", () => "&eacute;&hellip;&#x1F600;&nope;");
    expect(document.querySelector("p").textContent).toBe("é…😀&nope;");
  });
});

test("a link may stay in a link, but not be put in one", () => {
  const txdom = new TxNativeDOM({ onError() {} });
  txdom.attachDOM(emulators.linkedom("<p>A <a id=1><i><a id=2>b</a></i></a></p>"));
  expect(txdom.pseudoTranslate().errors).toEqual([]);
  expect(render("<p>A <a id=1>b</a><a id=2>c</a></p>", "<a><i><a>x</a></i></a>")).toBe(
    "unbalanced",
  );
  expect(render("<p>A <a>b</a><code><a>c</a></code></p>", "<a><<0>></a>")).toBe("unbalanced");
});

test.each([
  ["A <li>b</li><li>c</li>", "<li><li>x</li></li>", "unbalanced"],
  ["A <i><p>b</p></i><nav>c</nav>", "<i><p><nav>x</nav></p></i>", "unbalanced"],
  ["A <i><p>b</p></i><u><p>c</p></u>", "<i><p><u><p>x</p></u></p></i>", "unbalanced"],
  ["A <li>b</li>", "<li>x</li> y", "<li>x</li> y"],
  [
    "A <b><select><option value=1>b</option></select></b>",
    "<select><option>x</option></select>",
    '<select><option value="1">x</option></select>',
  ],
])("with compat, a block that counts as inline keeps its parent: %s", (html, text, expected) => {
  expect(render(html, text, { compat: true })).toBe(expected);
});

test("one more root costs only its own strings, in the source or translated", () => {
  const document = emulators.jsdom(pageOf("<p>One</p><p>Two</p><p>Three</p><p>Four</p>"));
  const [key, t] = [vi.fn((string) => string), vi.fn((string) => `${string}!`)];
  const txdom = new TxNativeDOM({ key });
  const [first, second, third] = document.body.children;
  for (const root of [first, second]) txdom.attachDOM(document, root);
  expect(Object.keys(txdom.getStringsJSON())).toEqual(["One", "Two"]);
  expect(key).toHaveBeenCalledTimes(2);

  txdom.toLanguage("de", t);
  t.mockClear();
  txdom.attachDOM(document, third);
  expect(t.mock.calls).toEqual([["Three"]]);
  expect(document.body.textContent).toBe("One!Two!Three!Four");
  txdom.toSource();
  txdom.attachDOM(document);
  expect(Object.keys(txdom.getStringsJSON())).toEqual(["One", "Two", "Three", "Four"]);
});

describe("reporting", () => {
  test("a broken translation is reported, and the rest is translated", () => {
    const onError = vi.fn();
    const { txdom, body } = attach("<p>One</p><p>Two</p><p>Three</p><p>One</p>", { onError });
    const report = txdom.toLanguage("de", { One: "Eins", Two: "<b>Zwei", Three: "" });
    const error = { key: "Two", reason: "unbalanced", message: "<b> is not closed" };
    expect(report).toEqual({ translated: 1, missing: ["Three"], errors: [error] });
    expect(onError.mock.calls).toEqual([[error]]);
    expect(body.textContent).toBe("EinsTwoThreeEins");
  });

  test("without onError, a refusal is warned about once", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const { txdom } = attach("<p>Two</p>", { onError: undefined });
    for (let times = 2; times--;) txdom.toLanguage("de", () => "<b>Zwei");
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/de translation of "Two".*unbalanced/)],
    ]);
  });

  test.each([
    ["its length", "x".repeat(101_000)],
    ["its nesting", "<b>".repeat(1025) + "</b>".repeat(1025)],
    ["its repeats", "<<0>>".repeat(1002)],
    ["its branches", "{0, select, other {".repeat(257) + "}}".repeat(257)],
  ])("a translation is refused for %s", (_, translation) => {
    expect(render("<p>Hi <var>1</var></p>", translation)).toBe("limit");
  });
});

describe("bad input", () => {
  const document = emulators.jsdom(pageOf(""));
  test.each([
    [/options must be an object/, () => new TxNativeDOM("compat")],
    [/options.ignoreTags must be an array of strings/, () => new TxNativeDOM({ ignoreTags: "p" })],
    [/"ignoreTag" in options must be one of ignoreTags/, () => new TxNativeDOM({ ignoreTag: [] })],
    [/options.placeholder must be <<0>> or/, () => new TxNativeDOM({ placeholder: "%s" })],
    [/document must be a Document/, () => new TxNativeDOM().attachDOM(document.body)],
    [/root must be an element/, () => new TxNativeDOM().attachDOM(document, null)],
    [/node must be a DOM node/, () => new TxNativeDOM().detachDOM("p")],
    [/extra.tags must be an array/, () => new TxNativeDOM().getStringsJSON({ tags: "a" })],
    [/locale must be a code/, () => new TxNativeDOM().toLanguage("", {})],
    [/translations must be a function or/, () => new TxNativeDOM().toLanguage("de")],
    [/translations must be/, () => new TxNativeDOM().toLanguage("de", Promise.resolve({}))],
  ])("%s", (message, call) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });

  const nested = (depth) => {
    const document = emulators.linkedom(pageOf(""));
    let node = document.body;
    for (let level = 2; level < depth; level++) {
      node = node.appendChild(document.createElement("span"));
      node.append("x");
    }
    return document;
  };

  test("1,024 nested elements are translated", () => {
    const txdom = new TxNativeDOM();
    txdom.attachDOM(nested(1024));
    expect(txdom.pseudoTranslate()).toEqual({ translated: 1, missing: [], errors: [] });
  });

  test.each([1025, 20_000])("%i nested elements name the limit, and attach nothing", (depth) => {
    const txdom = new TxNativeDOM();
    expect(() => txdom.attachDOM(nested(depth))).toThrow(/limit of 1,024 elements/);
    expect(txdom.getStringsJSON()).toEqual({});
  });
});
