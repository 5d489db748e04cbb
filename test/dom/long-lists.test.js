import { describe, expect, test, vi } from "vitest";
import { LONG_LIST } from "../../src/hosts/dom/live.ts";
import { TxNativeDOM } from "../../src/index.ts";
import { attach, recordMutations } from "../support/attach.js";
import { emulators, pageOf } from "../support/emulators.js";

const links = (count) => Array.from({ length: count }, (_, at) => `<a href="/${at}">${at}</a>`);
const reverseLinks = (key) =>
  `${key
    .match(/<a .*?<\/a>/g)
    .reverse()
    .join(", ")} sehen`;

describe.each(Object.keys(emulators))("in %s", (name) => {
  test.each([LONG_LIST - 1, LONG_LIST, LONG_LIST + 1])(
    "%i siblings are each read once",
    (count) => {
      const texts = Array.from({ length: count }, (_, at) => `Text ${at}`);
      const document = emulators[name](pageOf(texts.map((text) => `<p>${text}</p>`).join("")));
      const txdom = new TxNativeDOM();
      txdom.attachDOM(document);
      expect(Object.keys(txdom.getStringsJSON())).toEqual(texts);
      txdom.toLanguage("de", (key) => `${key}!`);
      expect(document.body.textContent).toBe(`${texts.join("!")}!`);
    },
  );

  test("a long list of links is reversed, and its own nodes come back", () => {
    const document = emulators[name](pageOf(`<p>See<!--c--> ${links(LONG_LIST).join(" ")}</p>`));
    const paragraph = document.querySelector("p");
    const nodes = [...paragraph.childNodes];
    const source = paragraph.innerHTML;
    const txdom = new TxNativeDOM();
    txdom.attachDOM(document);
    txdom.toLanguage("de", reverseLinks);
    expect(paragraph.innerHTML.replace("<!--c-->", "")).toBe(reverseLinks(source));
    txdom.toSource();
    expect(paragraph.innerHTML).toBe(source);
    expect([...paragraph.childNodes].map((node) => nodes.indexOf(node))).toEqual([...nodes.keys()]);
  });
});

test("happy-dom is not asked for each sibling of a long list, as it searches for them", () => {
  const siblingsAsked = (count) => {
    const document = emulators["happy-dom"](pageOf("<hr>".repeat(count)));
    const { prototype } = document.defaultView.Node;
    const spy = vi.spyOn(prototype, "nextSibling", "get");
    new TxNativeDOM().attachDOM(document);
    const asked = spy.mock.calls.length;
    spy.mockRestore();
    return asked;
  };
  expect(siblingsAsked(10)).toBeGreaterThan(10);
  expect(siblingsAsked(4 * LONG_LIST)).toBe(siblingsAsked(2 * LONG_LIST));
});

test("in a long list, nodes leave from the front and come in batches, as jsdom counts siblings", () => {
  const { txdom, find } = attach(`<p>See ${links(LONG_LIST).join(" ")}</p>`);
  const takeRecords = recordMutations(find("p"));
  for (const show of [() => txdom.toLanguage("de", reverseLinks), () => txdom.toSource()]) {
    show();
    const records = takeRecords();
    const removals = records.filter(({ removedNodes }) => removedNodes.length);
    expect(removals.length).toBeGreaterThan(LONG_LIST);
    // Only the one link that keeps its place ever stands before them.
    expect(new Set(removals.map(({ previousSibling }) => previousSibling)).size).toBeLessThan(3);
    expect(records.filter(({ addedNodes }) => addedNodes.length).length).toBeLessThan(3);
  }
});

test("blocks between very many reordered sentences are never moved", () => {
  const { txdom, body } = attach("<b>One</b> and <i>two</i><hr>".repeat(LONG_LIST));
  const takeRecords = recordMutations(body);
  txdom.toLanguage("de", () => "<i>Zwei</i> und <b>eins</b>");
  expect(body.innerHTML).toBe("<i>Zwei</i> und <b>eins</b><hr>".repeat(LONG_LIST));
  txdom.toSource();
  const moved = takeRecords().flatMap(({ removedNodes }) => [...removedNodes]);
  expect(moved.map(({ nodeName }) => nodeName)).not.toContain("HR");
});
