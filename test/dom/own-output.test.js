import { describe, expect, test } from "vitest";
import { attach } from "../support/attach.js";
import { markupOf } from "../support/inspect.js";

const SOURCE =
  '<p class="x">Pick <a href="/t" title="Hot">tea</a><!--c--> or <b>cold <i>milk</i></b> <var>2</var></p>';
const KEY = 'Pick <a href="<<0>>" title="Hot">tea</a> or <b>cold <i>milk</i></b> <<1>>';
const GERMAN = {
  [KEY]: '<<1>> <i>Milch</i>, <em>oder <a href="<<0>>" title="Heiß">Tee</a></em> wählen',
  Save: "Speichern",
  Name: "Dein Name",
  Poison: "Gift",
  Gift: "Geschenk",
  "One <<0>> two": "Eins <<0>> zwei",
  "Press <b>here</b>": "Drück <b>hier</b>",
  "Ask <b>Kim</b>": "Frag <b>Kim</b>",
};
const french = (key) => key.replace(/^\w+/, "$& (fr)");

/** An observed page in German. `read` first takes in what the test has changed. */
function open(html, options) {
  const page = attach(html, options);
  page.txdom.toLanguage("de", GERMAN);
  page.txdom.observe();
  const read = () => (page.keys(), markupOf(page.body));
  const inSource = () => (page.txdom.toSource(), page.body.innerHTML);
  return { ...page, read, inSource };
}

describe.each([{}, { standIns: true }])("with %j", (options) => {
  test("a clone follows the locale, keeps its listeners, and adds no string", () => {
    const { body, find, keys, read, inSource } = open(SOURCE, options);
    const german = read();
    const clone = body.appendChild(find("p").cloneNode(true));
    const link = clone.querySelector("a:not([data-tx-stand-in])");
    expect(read()).toBe(german + german);
    expect(keys()).toEqual([KEY]);
    expect(inSource()).toBe(SOURCE + SOURCE);
    expect(link.parentNode).toBe(clone);
  });

  test.each(["de", "fr", "en"])("cached HTML that comes back in %s shows that", (locale) => {
    const html = `${SOURCE}<div>Save<hr><input placeholder="Name"></div>`;
    const { txdom, body, read, inSource } = open(html, options);
    const cached = body.innerHTML;
    if (locale === "fr") txdom.toLanguage(locale, french);
    if (locale === "en") txdom.toSource();
    const expected = read();
    body.innerHTML = "<p>Elsewhere</p>";
    read();
    body.innerHTML = cached;
    expect(read()).toBe(expected);
    expect(inSource()).toBe(html);
  });

  test.each([true, false])("children that are taken out as they show return: %s", (waits) => {
    const { find, read, inSource } = open("<p>Pick <b>tea</b> or <i>milk</i></p>", {
      ...options,
      missingPolicy: () => "<i>Milch</i> oder <b>Tee</b>",
    });
    const [german, nodes] = [read(), [...find("p").childNodes]];
    find("p").replaceChildren();
    if (waits) read();
    find("p").append(...nodes);
    expect(read()).toBe(german);

    const wrapper = find("p").ownerDocument.createElement("span");
    wrapper.append(...find("p").childNodes);
    find("p").append(wrapper);
    expect(inSource()).toBe("<p><span>Pick <b>tea</b> or <i>milk</i></span></p>");
  });

  test("a highlight in a reordered sentence stays until the locale changes", () => {
    const { find, keys, read, inSource } = open(SOURCE, options);
    highlight(find("em"), "der");
    highlight(find("p"), "ähl");
    expect(read().match(/<mark>/g)).toHaveLength(2);
    expect(keys()).toEqual([KEY]);
    expect(inSource()).toBe(SOURCE);
  });
});

test("a text that the page moves in place of an equal one is not taken for a highlight", () => {
  const { txdom, find, keys } = attach("<p><b>Ann</b> is here <i>Bob</i> is here <u>Cy</u></p>");
  txdom.toLanguage("de", (key) => key.replaceAll("is here", "ist da"));
  txdom.observe();
  const [, first, bob, , cy] = find("p").childNodes;
  // Solid 2 shortens a list in this way: it keeps the first texts, whichever item has left.
  find("p").replaceChildren(bob, first, cy);
  expect(keys()).toEqual(["<i>Bob</i> is here <u>Cy</u>"]);
  expect(find("i").nextSibling).toBe(first);
});

/** As mark.js does it. */
function highlight(parent, term) {
  const text = [...parent.childNodes].find((node) => node.data?.includes(term));
  const found = text.splitText(text.data.indexOf(term));
  found.splitText(term.length);
  const mark = parent.ownerDocument.createElement("mark");
  found.replaceWith(mark);
  mark.append(found);
}

describe("highlighting", () => {
  const html = "<p>One <code>x</code> two</p>";

  test("a text that is replaced by a wrapped one keeps its sentence translated", () => {
    const { txdom, find, read, inSource } = open(html);
    const span = Object.assign(find("p").ownerDocument.createElement("span"), {
      innerHTML: "<mark>Ei</mark>ns ",
    });
    find("p").firstChild.replaceWith(span);
    expect(read()).toBe("<p><span><mark>Ei</mark>ns </span><code>x</code> zwei</p>");
    txdom.toLanguage("fr", french);
    expect(read()).toBe("<p>One (fr) <code>x</code> two</p>");
    expect(inSource()).toBe(html);
  });

  test("it may be taken off again, and the sentence may change meanwhile", () => {
    const { find, read, inSource } = open(html);
    highlight(find("p"), "in");
    read();
    find("mark").replaceWith("in");
    find("p").normalize();
    expect(read()).toBe("<p>Eins <code>x</code> zwei</p>");
    highlight(find("p"), "in");
    read();
    find("p").append(" more");
    expect(inSource()).toBe("<p>One <code>x</code> two more</p>");
  });

  test("a word that the translation keeps may be marked too", () => {
    const { find, read, inSource } = open("<p>Ask <b>Kim</b></p>");
    highlight(find("b"), "Kim");
    expect(read()).toBe("<p>Frag <b><mark>Kim</mark></b></p>");
    expect(inSource()).toBe("<p>Ask <b>Kim</b></p>");
  });

  test("a highlighter that writes HTML loses its marks, not the translation", () => {
    const { find, read, inSource } = open(html);
    find("p").innerHTML = find("p").innerHTML.replace("zwei", "<mark>zwei</mark>");
    expect(read()).toBe("<p>Eins <code>x</code> zwei</p>");
    expect(inSource()).toBe(html);
  });

  test("an image put into a text is a change of the source", () => {
    const { find, inSource } = open(html);
    find("p").firstChild.after(find("p").ownerDocument.createElement("img"));
    expect(inSource()).toBe("<p>One <img><code>x</code> two</p>");
  });

  test("without an observer, the source comes back too", () => {
    const { txdom, body, find } = attach(html);
    txdom.toLanguage("de", GERMAN);
    highlight(find("p"), "wei");
    txdom.toSource();
    expect(body.innerHTML).toBe(html);
  });
});

describe("text that is read and written", () => {
  test.each([
    ["<button>Save</button>", "button"],
    ["<p>Press <b>here</b></p>", "b"],
  ])("comes back after a change in %s", (html, css) => {
    const { find, read, inSource } = open(html);
    const [german, old] = [read(), find(css).textContent];
    find(css).textContent = "Working";
    read();
    find(css).textContent = old;
    expect(read()).toBe(german);
    expect(inSource()).toBe(html);
  });

  test("an outline made from a heading follows the locale", () => {
    const { body, find, inSource } = open("<h2>Press <b>here</b></h2>");
    body.insertAdjacentHTML("beforeend", `<nav><a href="#h"> ${find("h2").textContent}</a></nav>`);
    expect(inSource()).toContain('<nav><a href="#h"> Press here</a></nav>');
  });

  test("a copy is not translated twice where it is a key too", () => {
    const { body, find, read, inSource } = open("<p>Poison</p>");
    body.append(find("p").cloneNode(true));
    expect(read()).toBe("<p>Gift</p><p>Gift</p>");
    expect(inSource()).toBe("<p>Poison</p><p>Poison</p>");
  });

  test.each([
    ["in another kind of place", "<h1>Gift</h1>", "<h1>Geschenk</h1>"],
    ["beside other source", "<p>Gift</p><p>Save</p>", "<p>Geschenk</p><p>Speichern</p>"],
    ["where nothing is translated", '<p translate="no">Gift</p>', '<p translate="no">Gift</p>'],
  ])("the same word is source %s", (_, html, german) => {
    const { body, read, inSource } = open("<p>Poison</p>");
    body.insertAdjacentHTML("beforeend", html);
    expect(read()).toBe(`<p>Gift</p>${german}`);
    expect(inSource()).toBe(`<p>Poison</p>${html}`);
  });

  test("a language and a direction that followed the locale go back in a copy", () => {
    const html = '<main lang="en" dir="ltr"><p>Save</p></main><a lang="ar">1</a>';
    const { txdom, body, read, inSource } = open(html);
    txdom.toLanguage("ar", { Save: "حفظ" });
    expect(read()).toContain('<main dir="rtl" lang="ar">');
    body.innerHTML = `${body.innerHTML}`;
    expect(inSource()).toBe(html);
  });

  test("without an observer, attaching again finds a copy", () => {
    const { txdom, document, body, find, keys } = attach(SOURCE);
    txdom.toLanguage("de", GERMAN);
    body.append(find("p").cloneNode(true));
    txdom.attachDOM(document);
    expect(keys()).toEqual([KEY]);
  });
});
