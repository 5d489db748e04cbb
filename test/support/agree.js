import { parse } from "parse5";
import { expect } from "vitest";
import { TxNativeDOM } from "../../src/index.ts";
import { compileHTML } from "../../src/server.ts";
import { parseWindowless } from "./emulators.js";

/** Only the server rewrites an ordinary template's content, so that is left out. */
function textOf(document) {
  for (const template of document.querySelectorAll("template:not([shadowrootmode])"))
    (template.content ?? template).replaceChildren();
  return document.documentElement.outerHTML;
}

/** jsdom puts a table's loose text after the table, and browsers before it, as parse5 does. */
function parsePage(html) {
  const document = parseWindowless("<!doctype html>");
  const copyChildren = ({ childNodes }, parent) => {
    for (const node of childNodes) {
      if (node.nodeName === "#text") parent.append(node.value);
      else if (node.nodeName === "#comment") parent.append(document.createComment(node.data));
      else if (node.tagName) {
        const element = parent.appendChild(
          document.createElementNS(node.namespaceURI, node.tagName),
        );
        for (const { name, value } of node.attrs) element.setAttribute(name, value);
        copyChildren(node.content ?? node, element.content ?? element);
      }
    }
  };
  document.documentElement.remove();
  copyChildren(parse(html), document);
  return document;
}

/** Checks that the server and the DOM make the same of `html`, and returns the server's text. */
export function expectAgreement(html, t, { locale = "de", isSoup, ...options } = {}) {
  // By design, only HTML text gives strings for what these two hold.
  options.ignoreTags = [...(options.ignoreTags ?? []), "noscript", "script"];
  const read = isSoup ? parsePage : parseWindowless;
  const reparsed = (html) => textOf(read(html));
  const document = read(html);
  const txdom = new TxNativeDOM({ ...options, onError() {} });
  txdom.attachDOM(document);
  const compiled = compileHTML(html, { ...options, onError() {} });
  expect(Object.entries(compiled.getStringsJSON())).toEqual(Object.entries(txdom.getStringsJSON()));
  compiled.render("ar", (key) => `<b>${key}</b>`);
  const { html: output, ...report } = compiled.render(locale, t);
  expect(report).toEqual(txdom.toLanguage(locale, t));

  const expected = textOf(document);
  if (reparsed(output) === expected) return output;
  // Some trees that the parser builds from bad markup have no text of their own that parses back.
  const isExpressible = reparsed(`<!doctype html>${expected}`) === expected;
  if (isExpressible || !isSoup) expect(reparsed(output), output).toBe(expected);
  return output;
}
