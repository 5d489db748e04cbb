import * as fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { attach, attachWindowless, recordMutations } from "../support/attach.js";
import { body, runs, translator } from "../support/generate.js";
import { allNodes } from "../support/inspect.js";

const SENTENCE = "<b>Kim</b> has sent <i>a file</i>";
const swap = () => "<i>Eine Datei</i> kam von <b>Kim</b>";

function shownText(root) {
  const copy = root.cloneNode(true);
  for (const hidden of copy.querySelectorAll("[data-tx-hidden]")) hidden.remove();
  return copy.textContent;
}

test.each([
  ["nothing", () => {}, false],
  ["a remark", (p) => p.append(p.ownerDocument.createComment(" note ")), false],
  ["jQuery's data", (p) => (p.jQuery4100 = {}), false],
  ["React's listeners elsewhere", (p) => (p.ownerDocument._reactListening1 = true), false],
  ["an empty comment", (p) => p.append(p.ownerDocument.createComment("")), true],
  ["an empty text", (p) => p.append(""), true],
  ["a private property above", (p) => (p.parentNode.__k = {}), true],
  ["Solid 1's events", (p) => (p.ownerDocument._$DX_DELEGATE = new Set()), true],
  ["Solid 2's handler elsewhere", (p) => (p.ownerDocument.head._$$click = () => {}), true],
  ["a node that Solid 2 inserted", (p) => (p.firstChild[Symbol("slot")] = p), true],
])("with %s as evidence of a framework", (_, mark, usesStandIns) => {
  const { txdom, document, find } = attach(`<p>${SENTENCE}</p>`);
  mark(find("p"));
  txdom.attachDOM(document);
  txdom.toLanguage("de", swap);
  expect(shownText(find("p"))).toBe("Eine Datei kam von Kim");
  expect(!!find("[data-tx-stand-in]")).toBe(usesStandIns);
});

test("Solid 2 is noticed in an app that starts after the page was translated", async () => {
  const { txdom, document, body, find } = attach(`<p>${SENTENCE}</p>`);
  txdom.toLanguage("de", swap);
  onTestFinished(txdom.observe());
  body.insertAdjacentHTML(
    "beforeend",
    `<main><p>${SENTENCE}</p><div><button></button></div></main>`,
  );
  find("button")._$$click = () => {};
  await Promise.resolve();
  expect(shownText(find("main"))).toBe("Eine Datei kam von Kim");
  expect(document.querySelectorAll("main [data-tx-stand-in]")).toHaveLength(1);
});

test("with stand-ins, no node of the page ever moves, and the same words show", async () => {
  let standIns = 0;
  const property = fc.property(body, translator, (html, t) => {
    const [safe, plain] = [attach(html, { standIns: true }), attachWindowless(html)];
    const [source, own] = [safe.body.innerHTML, new Set(allNodes(safe.body))];
    const takeRecords = recordMutations(safe.body);
    const { errors } = safe.txdom.toLanguage("de", t);
    plain.txdom.toLanguage("de", t);
    standIns += safe.body.querySelectorAll("[data-tx-stand-in]").length;
    if (!errors.some(({ reason }) => reason === "unsafe-move")) {
      expect(shownText(safe.body)).toBe(plain.body.textContent);
    }
    safe.txdom.toSource();
    expect(safe.body.innerHTML).toBe(source);
    const removed = takeRecords().flatMap(({ removedNodes }) => [...removedNodes]);
    expect(removed.filter((node) => own.has(node)).length).toBe(0);
  });
  await fc.assert(property, runs(100));
  expect(standIns).toBeGreaterThan(20);
});

test("a field, and then a link, is the one that stays", () => {
  const { txdom, body } = attach("<p>A <input> <a>b</a> <b>c</b> <i>d</i> <u>e</u></p>", {
    standIns: true,
  });
  txdom.toLanguage("de", () => "<b>C</b> <i>D</i> <u>E</u> <<0>> <a>B</a>");
  const names = [...body.querySelectorAll("[data-tx-stand-in]")].map(({ localName }) => localName);
  expect(names).toEqual(["b", "i", "u"]);
});

test("two fields that would change places leave their sentence in the source, with the reason", () => {
  const html = "<p>From <input> to <x-date></x-date></p>";
  const { txdom, body } = attach(html, { standIns: true });
  const report = txdom.toLanguage("de", () => "Bis <x-date></x-date> ab <<0>>");
  expect(report).toMatchObject({ translated: 0, errors: [{ reason: "unsafe-move" }] });
  expect(body.innerHTML).toBe(html);
});

test.each([{}, { standIns: true }])("a branch goes and returns by reference: %j", (options) => {
  const { txdom, document, keys, find } = attach(`<div>${SENTENCE}<p>End</p></div>`, options);
  const [div, end, nodes] = [find("div"), find("p"), [...find("div").childNodes].slice(0, 3)];
  const fallback = Object.assign(document.createElement("b"), { textContent: "Hello" });
  txdom.toLanguage("de", { [SENTENCE]: swap() });
  txdom.observe();
  div.replaceChild(fallback, nodes[2]);
  for (const node of nodes.slice(0, 2)) div.removeChild(node);
  expect(keys()).toEqual(["Hello", "End"]);
  for (const node of nodes) div.insertBefore(node, end);
  div.removeChild(fallback);
  expect(keys()).toEqual([SENTENCE, "End"]);
  expect(shownText(div)).toBe("Eine Datei kam von KimEnd");
});

test("new HTML does not bring back what the old translation left out", () => {
  const { txdom, find, keys } = attach("<p>Only <b>this</b></p>");
  txdom.toLanguage("de", () => "Nur das");
  txdom.observe();
  find("p").innerHTML = "New";
  expect(keys()).toEqual(["New"]);
});

test("in an emulator, whose page may be sent on, a named submit button keeps its label", () => {
  const { txdom, body } = attach('<input type="submit" name="do" value="Delete">');
  txdom.toLanguage("de", { Delete: "Löschen" });
  expect(body.firstChild.value).toBe("Delete");
});

test("an option's bare text is shown once", () => {
  const { txdom, document, find } = attach("<select><option></option></select>", {
    standIns: true,
  });
  find("option").append(
    "Milk ",
    Object.assign(document.createElement("b"), { textContent: "cold" }),
  );
  txdom.attachDOM(document);
  txdom.toLanguage("de", { "Milk cold": "Kalte Milch" });
  expect(find("option").text).toBe("Kalte Milch");
});
