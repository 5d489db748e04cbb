import { expect, test } from "vitest";
import { translateHTML } from "../../src/hosts/html/compile.ts";
import { attach } from "../support/attach.js";

const LINK = '<a href="tel:+15550100">+1 555 0100</a>';
const CATALOG = {
  "Call <<0>>": "Llame al <<0>>",
  "tel:+15550100": "tel:+34900100",
  "+1 555 0100": "+34 900 100",
};

test.each([
  ["in a lean sentence", `Call ${LINK}`, { lean: true }],
  ["alone, with lean keys", LINK, { lean: true }],
  ["alone, with default keys", LINK, {}],
])("a link %s shows the number that it dials", (_, content, options) => {
  const html = `<p tx-content="translate_urls">${content}</p>`;
  const translated = '<a href="tel:+34900100">+34 900 100</a>';
  expect(translateHTML(html, "es", CATALOG, options)).toContain(translated);
  const { txdom, body } = attach(html, options);
  txdom.toLanguage("es", CATALOG);
  expect(body.innerHTML).toContain(translated);
  txdom.toSource();
  expect(body.innerHTML).toBe(html);
});

test("the number is no string where its address is none", () => {
  expect(attach(`<p>Call ${LINK}</p>`, { lean: true }).keys()).toEqual(["Call <<0>>"]);
});
