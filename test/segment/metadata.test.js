import { describe, expect, test, vi } from "vitest";
import { hashedKey } from "../../src/index.ts";
import { attach } from "../support/attach.js";

const stringsOf = (html, options, extra) => attach(html, options).txdom.getStringsJSON(extra);

describe.each(["tx-", "DATA-TX-"])("spelled %s", (tx) => {
  test("context and tags are inherited; comment, limit and key are not", () => {
    const html = `<div ${tx}context="shop" ${tx}tags="A, b" ${tx}comment="Outer" ${tx}key="outer">
      <p ${tx}tags="c,a" ${tx}comment="A verb" ${tx}charlimit="12">Buy</p>
      <p ${tx}key="cart.title">Cart</p></div>`;
    expect(stringsOf(html)).toEqual({
      "Buy::shop": {
        string: "Buy",
        meta: {
          context: "shop",
          developer_comment: "A verb",
          character_limit: 12,
          tags: ["a", "b", "c"],
        },
      },
      "cart.title": { string: "Cart", meta: { context: "shop", tags: ["a", "b"] } },
    });
  });

  test("content and attrs", () => {
    const html = `<p ${tx}content="exclude">No</p><p ${tx}attrs="data-tip" data-tip="Yes"></p>`;
    expect(Object.keys(stringsOf(html))).toEqual(["Yes"]);
  });
});

test("a key names the content string or, without one, the first attribute", () => {
  const strings = stringsOf(
    '<a tx-key="a" title="Tip">Go</a><hr><img tx-key="b" alt="Cat" title="Pet">',
  );
  expect(Object.entries(strings).map(([key, { string }]) => `${key}=${string}`)).toEqual([
    "Tip=Tip",
    "a=Go",
    "b=Cat",
    "Pet=Pet",
  ]);
});

test("tags merge over occurrences, and the caller's come last", () => {
  const extra = { tags: ["Site"], occurrences: ["a.html"] };
  expect(stringsOf('<p tx-tags="x">Hi</p><p tx-tags="y">Hi</p>', {}, extra).Hi.meta).toEqual({
    tags: ["x", "y", "site"],
    occurrences: ["a.html"],
  });
});

test("the key option gets the string and its context", () => {
  const html = '<p tx-context="some context">This is a nice phrase</p>';
  const { txdom, body, keys } = attach(html, { key: hashedKey });
  expect(keys()).toEqual(["1cef92f8501667684496766587608795"]);
  txdom.toLanguage("de", { "1cef92f8501667684496766587608795": "Schön" });
  expect(body.textContent).toBe("Schön");
});

test.each([
  ['<p tx-key="k">One</p><p tx-key="k">Two</p>', /"k" names two strings: "One" and "Two"/],
  ['<p tx-charlimit="ten">One</p>', /tx-charlimit="ten" on "One" is not a positive number/],
])("%s gets a warning", (html, message) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(Object.values(stringsOf(html))).toEqual([{ string: "One", meta: {} }]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
});
