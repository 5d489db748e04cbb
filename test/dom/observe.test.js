import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { TxNativeDOM } from "../../src/index.ts";
import { attach, attachWindowless, recordMutations } from "../support/attach.js";
import { emulators, pageOf } from "../support/emulators.js";
import { body, runs, translator } from "../support/generate.js";
import { allNodes, markupOf } from "../support/inspect.js";

const delivered = () => new Promise(setImmediate);

test("only the changed run is looked up, and the library's writes cause no more", async () => {
  const { txdom, body, find, keys } = attach("<div>One<p>Two</p>Three</div><p>Four</p>");
  const t = vi.fn((key) => `${key}!`);
  txdom.toLanguage("de", t);
  const stop = txdom.observe();
  t.mockClear();
  find("div").lastChild.data = "New";
  const records = recordMutations(body);
  txdom.getStringsJSON();
  expect(records()).toHaveLength(1);
  await delivered();
  expect(t.mock.calls).toEqual([["New"]]);
  expect(keys()).toEqual(["One", "Two", "New", "Four"]);

  stop();
  find("p").textContent = "Late";
  await delivered();
  expect(body.textContent).toBe("One!LateNew!Four!");
});

test.each(Object.keys(emulators))("%s is observed", async (name) => {
  const document = emulators[name](pageOf("<p>One</p>"));
  const txdom = new TxNativeDOM();
  txdom.attachDOM(document);
  txdom.toLanguage("de", (key) => `${key}!`);
  const stop = txdom.observe();
  document.body.appendChild(document.createElement("p")).append("Two");
  await expect.poll(() => document.body.textContent).toBe("One!Two!");
  stop();
});

const pick = (list, at) => list[at % list.length];
/** Edits by reference, as a framework makes them: each finds its nodes in the untranslated twin. */
const EDITS = [
  ({ text }) => text && ((twinOf) => (twinOf(text).data = "changed ")),
  // Where it is overruled, it is a mere attribute, and its sentence keeps the old translation.
  ({ element }) =>
    !element.matches("[tx-content=include]") &&
    ((twinOf) => twinOf(element).setAttribute("translate", "no")),
  ({ element }) =>
    (twinOf) =>
      twinOf(element).setAttribute("tx-context", "new"),
  ({ child }) => child && ((twinOf, parent) => twinOf(parent).removeChild(twinOf(child))),
  ({ child }) =>
    child && ((twinOf, parent, create) => twinOf(parent).insertBefore(create(), twinOf(child))),
  ({ element }) =>
    (twinOf, _, create) =>
      twinOf(element).appendChild(create()),
];

const WAYS = [{}, { standIns: true }];

test.each(WAYS)(
  "a page that changes while translated equals one that changed first: %j",
  async (way) => {
    const edit = fc.tuple(
      fc.constantFrom(...EDITS),
      fc.noBias(fc.nat(999)),
      fc.constantFrom("b", "div", "#text"),
      fc.boolean(),
    );
    const property = fc.property(
      body,
      translator,
      fc.array(edit, { maxLength: 4 }),
      async (html, t, edits) => {
        const [live, twin] = [attach(html, way), attachWindowless(html, way)];
        const liveNodes = allNodes(live.body);
        const liveOf = new Map(allNodes(twin.body).map((node, at) => [node, liveNodes[at]]));
        live.txdom.toLanguage("de", t);
        const stop = live.txdom.observe();
        for (const [prepare, at, name, waits] of edits) {
          const nodes = allNodes(twin.body);
          const child = pick(nodes.slice(1), at);
          const parent = child?.parentNode;
          const [element, text] = [1, 3].map((type) =>
            pick(
              nodes.filter((node) => node.nodeType === type),
              at,
            ),
          );
          const apply = prepare({ child, element, text });
          if (!apply) continue;
          const [mine, theirs] = [twin, live].map(({ document }) =>
            name === "#text"
              ? document.createTextNode("added")
              : Object.assign(document.createElement(name), { textContent: "added" }),
          );
          liveOf.set(mine, theirs).set(mine.firstChild, theirs.firstChild);
          apply(
            (node) => node,
            parent,
            () => mine,
          );
          apply(
            (node) => liveOf.get(node),
            parent,
            () => theirs,
          );
          if (waits) await delivered();
        }
        await delivered();
        const source = twin.body.innerHTML;
        twin.txdom.attachDOM(twin.document);
        twin.txdom.toLanguage("de", t);
        expect(live.keys()).toEqual(twin.keys());
        expect(markupOf(live.body)).toBe(markupOf(twin.body));
        live.txdom.toSource();
        expect(live.body.innerHTML).toBe(source);
        stop();
      },
    );
    await fc.assert(property, runs(150));
  },
);

test("a document without a window cannot be observed, and can still be translated", () => {
  const { DOMParser } = emulators.jsdom("").defaultView;
  const document = new DOMParser().parseFromString("<p>One</p>", "text/html");
  const txdom = new TxNativeDOM();
  txdom.attachDOM(document);
  expect(() => txdom.observe()).toThrow("an observed document must be in a window");
  txdom.toLanguage("de", { One: "Eins" });
  expect(document.body.textContent).toBe("Eins");
});

test("a document without a window is refused while observing, and others can still be attached", () => {
  const document = emulators.jsdom("<p>Two</p>");
  const windowless = new document.defaultView.DOMParser().parseFromString("<p>One", "text/html");
  const txdom = new TxNativeDOM();
  const stop = txdom.observe();
  expect(() => txdom.attachDOM(windowless)).toThrow("an observed document must be in a window");
  txdom.attachDOM(document);
  document.body.append("Three");
  expect(Object.keys(txdom.getStringsJSON())).toEqual(["Two", "Three"]);
  stop();
});

test("lang and dir hold when the page resets them, or replaces its root", () => {
  const { txdom, document, keys } = attach("<p>One</p>");
  const state = () => (keys(), [document.documentElement.lang, document.dir]);
  txdom.toLanguage("ar", { One: "واحد" });
  txdom.observe();
  document.documentElement.lang = "en-GB";
  document.documentElement.removeAttribute("dir");
  expect(state()).toEqual(["ar", "rtl"]);
  const root = Object.assign(document.createElement("html"), { lang: "en", innerHTML: "<p>One" });
  document.documentElement.replaceWith(root);
  expect([...state(), root.textContent]).toEqual(["ar", "rtl", "واحد"]);
  txdom.toSource();
  expect(state()).toEqual(["en", ""]);
});
