import { expect, test } from "vitest";
import { compileHTML } from "../../src/hosts/html/compile.ts";
import { TxNativeDOM } from "../../src/index.ts";
import { emulators } from "../support/emulators.js";

test.each([
  ["p >", 4],
  ["h2 + p", 4],
  ["li:first-child", 3],
  ["p::before", 2],
  ["a[href", 2],
  [".1st", 1],
  ["a,,b", 3],
  [":not(a", 7],
  ["svg|a", 4],
])("%s is refused at character %i", (selector, position) => {
  expect(() => compileHTML("", { ignoreSelector: ["p", selector] })).toThrow(
    `ignoreSelector "${selector}", at character ${position}, must be valid CSS, with only`,
  );
});

test("a selector that is no string is refused", () => {
  expect(() => new TxNativeDOM({ ignoreSelector: [/a/] })).toThrow("a string or an array");
});

test("a selector sees the ancestors of an attached root", () => {
  const document = emulators.jsdom('<main class="api"><div><p>One</p><h2>Two</h2></div></main>');
  const txdom = new TxNativeDOM({ ignoreSelector: "main.api > div p" });
  txdom.attachDOM(document, document.querySelector("div"));
  expect(Object.keys(txdom.getStringsJSON())).toEqual(["Two"]);
});

test("a selector reads an attribute's source while its translation shows", () => {
  const document = emulators.jsdom('<nav aria-label="Path"><p>Home</p></nav>');
  const txdom = new TxNativeDOM({ ignoreSelector: "[aria-label=Path] p" });
  txdom.attachDOM(document);
  txdom.toLanguage("de", { Path: "Pfad", Home: "Start" });
  txdom.attachDOM(document);
  expect(document.body.innerHTML).toBe('<nav aria-label="Pfad"><p>Home</p></nav>');
});
