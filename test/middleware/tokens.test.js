import { describe, expect, test } from "vitest";
import { translateHTML } from "../../src/server.ts";
import { GERMAN } from "../http/client.js";
import { sitePage } from "../support/project.js";
import { start } from "./express-app.js";

const TOKENS = ["r4nd0m/V4lu3+A==", "another-value_1234.5678", "Generate"];
const CATALOG = {
  Hello: "Grüß dich",
  Generate: "Erzeugen",
  'Set token="Generate" first': 'Setze zuerst token="Generate"',
  "Send <<0>> now": "<<0>> jetzt senden",
};

/** Asks for the page with each token, and gives how often it was cut into strings. */
async function expectOwnTokens(markup, options = {}) {
  const pageWith = (token) =>
    sitePage(`<p>Hello</p><p>Counted</p>${markup.replaceAll("$", token)}`);
  let readings = 0;
  function key(string) {
    if (string === "Counted") readings++;
    return string;
  }
  const files = { "l/de.json": CATALOG };
  const { get, failures } = await start({ ...options, key, files }, (app) =>
    app.get("/form/:at", ({ params }, response) => response.send(pageWith(TOKENS[params.at]))),
  );
  const etags = new Set();
  for (const [at, token] of TOKENS.entries()) {
    const { body, etag } = await get(`/form/${at}`, GERMAN);
    expect(body).toBe(translateHTML(pageWith(token), "de", CATALOG, options));
    etags.add(etag);
  }
  expect([etags.size, failures]).toEqual([TOKENS.length, []]);
  return readings;
}

describe.each([{}, { lean: true }])("with %j", (options) => {
  test.each([
    '<script nonce="$">go()</script>',
    `<meta http-equiv="Content-Security-Policy" content="script-src 'nonce-$'">`,
    '<meta name="csrf-token" content="$">',
    '<p>Send <input name="__RequestVerificationToken" type="hidden" value="$"> now</p>',
    `<script>window.app = { csrfToken: '$', "nonce":"$" }</script>`,
  ])("a page that differs only in %s is translated once", async (markup) => {
    expect(await expectOwnTokens(markup, options)).toBe(1);
  });

  test.each([
    '<p>Set token="$" first</p>',
    '<input type="button" name="token" value="$">',
    '<p>Go <a href="/" data-token="$">home</a></p>',
  ])("what looks like a token in %s keeps its key", (markup) => expectOwnTokens(markup, options));
});

test("a selector sees the real value", () =>
  expectOwnTokens('<p data-token="$">Generate</p>', { ignoreSelector: '[data-token="Generate"]' }));

test("variablesParser sees the real value", () => {
  const variablesParser = (text, variable) => text.replace(/"~.*"/, variable);
  return expectOwnTokens('<p>Set token="$" first</p>', { variablesParser });
});

test("without room in the cache, each reply still has its own token", async () => {
  const markup = '<script nonce="$"></script>';
  const { get } = await start({ cacheBytes: 1 }, (app) =>
    app.get("/form/:token", ({ params }, response) =>
      response.send(sitePage(`<p>Hello</p>${markup.replace("$", params.token)}`)),
    ),
  );
  for (const token of ["0123456789", "abcdefghij"])
    expect((await get(`/form/${token}`, GERMAN)).body).toContain(
      `Grüß dich</p>${markup.replace("$", token)}`,
    );
});
