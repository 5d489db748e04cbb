import { expect, test } from "vitest";
import { TxNativeDOM } from "../../src/index.ts";
import { compileHTML } from "../../src/server.ts";
import { render } from "../support/attach.js";
import { emulators, pageOf } from "../support/emulators.js";

const wrapped = (times) => (key) => "<em>".repeat(times) + key + "</em>".repeat(times);

test.each([
  ["blocks", "<div>a ".repeat(1022), wrapped(1)],
  ["tags in a sentence", "a <span>".repeat(1022) + "a", wrapped(1)],
  ["variables", "a <meter>".repeat(1022) + "a", wrapped(1)],
  ["tags around a translation as deep", "<span>".repeat(1022) + "a", wrapped(1024)],
])("the deepest nesting of %s fits the stack", (_, body, t) => {
  const document = emulators.linkedom(pageOf(body));
  const source = document.toString();
  const txdom = new TxNativeDOM();
  txdom.attachDOM(document);
  expect(txdom.toLanguage("de", t).errors).toEqual([]);
  txdom.attachDOM(document);
  txdom.toSource();
  expect(document.toString()).toBe(source);
  expect(compileHTML(pageOf(body)).render("de", t).html).toContain("<em>a");
});

test("repeats cannot multiply through variables in variables", () => {
  const twice = (key) => key + key;
  expect(render("<p>a<meter>b</meter></p>", twice)).toBe(
    "<p>a<meter>bb</meter>a<meter>bb</meter></p>",
  );
  expect(render("<p>a<meter>b<meter>c</meter></meter></p>", twice)).toBe("limit");
});
