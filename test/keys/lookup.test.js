import { expect, test } from "vitest";
import { attach, render } from "../support/attach.js";

const KEYS = ["data", "string", "meta", "__proto__", "constructor"];
const catalogOf = (keys, entry) => Object.fromEntries(keys.map((key) => [key, entry(`${key}!`)]));
const SHAPES = {
  flat: (keys) => catalogOf(keys, String),
  "strings JSON": (keys) => catalogOf(keys, (string) => ({ string, meta: {} })),
  "a reply": (keys) => ({ data: catalogOf(keys, (string) => ({ string })), meta: {} }),
};

test.each(Object.keys(SHAPES))("%s: no key of the page is mistaken for the shape", (shape) => {
  const { txdom, body, keys } = attach(KEYS.map((key) => `<p>${key}</p>`).join(""));
  expect(keys()).toEqual(KEYS);
  for (let subset = 0; subset < 2 ** KEYS.length; subset++) {
    const present = KEYS.filter((_, at) => subset & (1 << at));
    const { errors } = txdom.toLanguage("de", SHAPES[shape](present));
    expect(errors).toEqual([]);
    expect(body.textContent).toBe(KEYS.map((k) => (present.includes(k) ? `${k}!` : k)).join(""));
  }
});

test.each([
  ["source", "<p>Go <b>on</b></p>"],
  ["pseudo", "<p>Ĝóó <b>óóñ</b></p>"],
  [(string, locale) => `[${locale}: ${string}]`, "<p>[de: Go <b>on</b>]</p>"],
])("missingPolicy %s", (missingPolicy, html) => {
  const { txdom, body } = attach("<p>Go <b>on</b></p>", { missingPolicy });
  expect(txdom.toLanguage("de", {})).toEqual({
    translated: 0,
    missing: ["Go <b>on</b>"],
    errors: [],
  });
  expect(body.innerHTML).toBe(html);
});

test("a missingPolicy's result is checked", () => {
  expect(render("<p>Go</p>", {}, { missingPolicy: () => "<script></script>" })).toBe(
    "unknown-element",
  );
});
