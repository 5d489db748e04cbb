import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { deeplUrl } from "../../src/translations/engines/hosted/deepl.ts";
import {
  completion,
  KEY,
  startDeepL,
  startLibreTranslate,
  startOpenAI,
  stringsOf,
} from "./servers.js";
import { createSite, paragraphs, TRANSLATE } from "./site.js";

const SENTENCE =
  'Put &lt;b&gt; &amp; <a class="x" href="/n">the <b>news</b></a> for <var>Kim</var>';
const shouted = (tag) =>
  `PUT &lt;${tag}&gt; &amp; <a class="x" href="<<0>>">THE <b>NEWS</b></a> FOR <<1>>`;

describe("DeepL", () => {
  const translate = (site, server, locales, key = KEY) =>
    site.txdom(`${TRANSLATE} --engine deepl --engine-url ${server.url} --locales ${locales}`, {
      DEEPL_AUTH_KEY: key,
    });

  test("gets XML with numbered tags", async () => {
    const [site, server] = [createSite(paragraphs(SENTENCE, "Bell\x07")), await startDeepL()];
    await translate(site, server, "de");
    expect(server.requests[0].body.text[0]).toBe(
      'Put &lt;b&gt; &amp; <g id="1">the <g id="2">news</g></g> for <x id="3"/>',
    );
    expect(site.texts()).toEqual([shouted("B"), "BELL"]);
  });

  test("is asked in its own codes, and a language that it lacks stops no other", async () => {
    const [site, server] = [createSite("One"), await startDeepL()];
    const locales = "tlh,sr-Latn,de-AT,pt_BR,zh-TW,es-419,no,en-GB";
    const { status, stderr } = await translate(site, server, locales);
    expect(server.requests.map(({ body }) => body.target_lang).join(" ")).toBe(
      "TLH DE PT-BR ZH-HANT ES-419 NB EN-GB",
    );
    expect(status).toBe(2);
    expect(stderr).toMatch(/tlh: DeepL lacks this language[^]*sr-Latn: DeepL cannot be asked/);
    expect(existsSync(site.path("locales/tlh.json"))).toBe(false);
    expect(site.texts("no.json")).toEqual(["ONE"]);
  });

  test.each([
    ["", "the environment variable DEEPL_AUTH_KEY is needed", 0],
    ["wr0ng-k3y", "HTTP 403: Wrong key: DeepL-Auth-Key [secret]; check the environment", 1],
    ["wr0ng\nk3y", "DEEPL_AUTH_KEY holds a space or a special character", 0],
  ])("with the key %j, the run stops and shows none of it", async (key, message, requests) => {
    const server = await startDeepL();
    const { status, stdout, stderr } = await translate(createSite("One"), server, "de,es", key);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
    expect(stdout + stderr).not.toContain("wr0ng");
    expect(server.requests).toHaveLength(requests);
  });

  test("has other codes for some languages, and spellings for some regions", async () => {
    const [site, server] = [createSite("See <a href='/'>one</a> now"), await startDeepL()];
    const { status, stderr } = await translate(site, server, "fil,de-CH,ku,fr-CA");
    expect(server.requests.map(({ body }) => `${body.target_lang} ${body.tag_handling}`)).toEqual([
      ...["TL xml", "DE-CH xml"],
      ...["KMR xml", "KMR undefined"],
      ...["FR-CA xml", "FR xml"],
    ]);
    expect(stderr).toContain("DeepL refuses FR-CA, so fr-CA gets its drafts in FR");
    expect(site.texts("ku.json")).toEqual(['SEE <a href="<<0>>">ONE</a> NOW']);
    expect(status).toBe(0);
  });

  test("a free key has its own server", () => {
    expect(["a:fx", "a"].map(deeplUrl)).toEqual([
      "https://api-free.deepl.com",
      "https://api.deepl.com",
    ]);
  });
});

describe("LibreTranslate", () => {
  const translate = (site, server, locales, env) =>
    site.txdom(
      `${TRANSLATE} --engine libretranslate --engine-url ${server.url}/ --locales ${locales}`,
      env,
    );

  test("only the numbered tags are markup in its decoded reply", async () => {
    const [site, server] = [createSite(paragraphs(SENTENCE)), await startLibreTranslate()];
    const { stderr } = await translate(site, server, "de,zh-TW,fi");
    expect(site.texts()).toEqual([shouted("B")]);
    expect(server.requests.flatMap(({ body }) => body.target ?? [])).toEqual(["de", "zh-Hant"]);
    expect(stderr).toContain("fi: this server translates en only into de, pt");
  });

  test("takes its key from the environment", async () => {
    const [site, server] = [createSite("One"), await startLibreTranslate({ key: KEY })];
    expect((await translate(site, server, "de")).stderr).toContain(
      "set the environment variable LIBRETRANSLATE_API_KEY",
    );
    await translate(site, server, "de", { LIBRETRANSLATE_API_KEY: KEY });
    expect(site.texts()).toEqual(["ONE"]);
  });
});

describe("an OpenAI-compatible server", () => {
  const translate = (site, server, locales = "de", env = {}) =>
    site.txdom(
      `${TRANSLATE} --engine openai --model m --engine-url ${server.url}/v1 --locales ${locales}`,
      env,
    );

  test("needs no key, gets one if there is one, and is matched by id", async () => {
    const [site, server] = [createSite(paragraphs("One", "Two")), await startOpenAI()];
    await translate(site, server);
    await translate(site, server, "fr", { OPENAI_API_KEY: KEY });
    expect(site.texts()).toEqual(["ONE", "TWO"]);
    expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([
      undefined,
      `Bearer ${KEY}`,
    ]);
  });

  test("is told all that is known of a string", async () => {
    const body = (words) =>
      paragraphs("Before <code>x</code>") +
      `<p tx-key="k" tx-context="shop" tx-comment="A button" tx-charlimit="40">${words}</p>` +
      '<img alt="After">';
    const site = createSite(body("Open the basket"), { "g.csv": "term,de\ncart,Warenkorb\n" });
    await site.txdom("extract site --catalogs locales --locales de");
    const catalog = site.catalog();
    catalog.set("k", "Korb öffnen");
    catalog.save();
    site.write("site/index.html", body('Open <a href="/c">carts</a> of <var>Kim</var>'));

    const server = await startOpenAI();
    await translate(site, server, "de --glossary g.csv");
    const [, string, attribute] = stringsOf(server.requests[0]);
    expect(string).toEqual({
      id: "s2",
      text: "Open <1>carts</1> of <2/>",
      codes: [
        { id: "1", element: "a" },
        { id: "2", element: "var", shows: "Kim" },
      ],
      context: "shop",
      comment: "A button",
      limit: 40,
      before: "Before x",
      after: "After",
      previous: { source: "Open the basket", translation: "Korb öffnen" },
      terms: [{ term: "cart", translation: "Warenkorb" }],
    });
    expect(attribute.attribute).toBe("alt");
    expect(site.catalog().entry("k")).toMatchObject({
      state: "draft",
      previousText: "Korb öffnen",
    });
  });

  test("is told the plural forms, and its plural shows on the page", async () => {
    const words = { one: "plik", few: "pliki", many: "plików", other: "pliku" };
    const server = await startOpenAI(({ text, codes: [{ id }] }) => {
      const forms = Object.entries(words).map(([form, word]) => [form, `<${id}/> ${word}`]);
      return { text, plural: { code: id, forms: Object.fromEntries(forms) } };
    });
    const site = createSite(paragraphs("<var>3</var> files", "<b><var>5</var></b> files"));
    await translate(site, server, "pl");
    expect(server.requests[0].body.messages[0].content).toMatch(/Polish[^]*few \(2, 3, 4, 22\)/);
    await site.txdom("build site --catalogs locales --out out");
    expect(site.read("out/pl/index.html")).toContain(
      paragraphs("<var>3</var> pliki", "<b><var>5</var></b> plików"),
    );
  });

  test("a reply that is cut off halves the batch", async () => {
    const [site, server] = [createSite(paragraphs("A", "B", "C", "D")), await startOpenAI()];
    server.intercept = (request) =>
      stringsOf(request).length > 2 ? completion('{"translations": [', "length") : undefined;
    await translate(site, server);
    expect(server.requests.map((request) => stringsOf(request).length)).toEqual([4, 2, 2]);
    expect(site.texts()).toEqual(["A", "B", "C", "D"]);
  });

  test("a local model may lack schemas, chat first, and think aloud", async () => {
    const [site, server] = [createSite("One"), await startOpenAI()];
    const replies = [
      [400, { error: { message: "response_format type must be json_object", code: 400 } }],
      completion("Sure! Eins."),
      completion('<think>{Hm}</think>```json\n{"translations":[{"id":"s1","text":"Eins"}]}\n```'),
    ];
    server.intercept = () => replies.shift();
    await translate(site, server);
    expect(site.texts()).toEqual(["Eins"]);
    expect(server.requests.map(({ body }) => body.response_format.type).join(" ")).toBe(
      "json_schema json_object json_object",
    );
  });

  test("a string that the model declines fails alone", async () => {
    const [site, server] = [createSite(paragraphs("One", "Bad", "Two")), await startOpenAI()];
    server.intercept = (request) =>
      stringsOf(request).some(({ text }) => text === "Bad")
        ? completion(null, "content_filter")
        : undefined;
    expect((await translate(site, server)).stdout).toContain("the model declined");
    expect(site.texts()).toEqual(["ONE", "", "TWO"]);
  });
});
