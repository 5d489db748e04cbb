import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sitePage } from "../support/project.js";
import { createSite, createSiteWithFunction, paragraphs, SHOUT, TRANSLATE } from "./site.js";

const LINK = 'Read <a href="/n" title="News">the news</a>, <var>Kim</var>';

describe("what is drafted", () => {
  test.each(["json", "po"])("only what is missing, and only once, in %s", async (format) => {
    const site = createSiteWithFunction(paragraphs("One", "Two", LINK), SHOUT);
    await site.txdom(`extract site --format ${format}`);
    const file = `de.${format}`;
    const catalog = site.catalog(file);
    catalog.set("One", "Eins");
    catalog.save();

    const { status, stdout } = await site.txdom("translate");
    expect(status).toBe(0);
    expect(stdout).toMatch(/de +2 +2 +0/);
    expect(site.texts(file)).toEqual([
      "Eins",
      "TWO",
      'READ <a href="<<0>>" title="NEWS">THE NEWS</a>, <<1>>',
    ]);
    expect(["One", "Two"].map((key) => site.catalog(file).entry(key).state)).toEqual([
      "translated",
      "draft",
    ]);
    const before = site.snapshot("locales");
    await site.txdom("translate");
    expect(site.snapshot("locales")).toEqual(before);
    expect(site.sentTexts()).toEqual(["Two", "Read <1>the news</1>, <2/>", "News"]);
  });

  test("the same words in other markup are sent once", async () => {
    const body = paragraphs('Home <a href="#home">¶</a>', "Home");
    const site = createSiteWithFunction(body, SHOUT);
    await site.txdom("translate");
    expect(site.sentTexts()).toEqual(["Home"]);
    expect(site.texts()).toEqual(['HOME <a href="<<0>>">¶</a>', "HOME"]);
  });

  test("a listing is left alone, unless it is asked for", async () => {
    const site = createSiteWithFunction("<pre>select a\n  from b</pre><p>One</p>", SHOUT);
    const { status, stderr } = await site.txdom("translate");
    expect([status, ...site.texts()]).toEqual([0, "", "ONE"]);
    expect(stderr).toMatch(/1 string in <pre>.*--preformatted/);
    await site.txdom("translate --preformatted");
    expect(site.texts()).toEqual(["SELECT A\n  FROM B", "ONE"]);
  });

  test("extra strings are drafted, and addresses are not", async () => {
    const site = createSiteWithFunction(
      '<p tx-content="translate_urls">See <a href="/help">help</a></p>',
      SHOUT,
      { files: { "locales/extra-strings.json": { "Copied!": { string: "Copied!" } } } },
    );
    await site.txdom("translate");
    expect(site.texts()).toEqual(['SEE <a href="/help">HELP</a>', "COPIED!"]);
  });

  test("a regional draft does not hide a person's translation in the base language", async () => {
    const files = { "locales/de.json": { One: "Eins" }, "locales/fr.json": {} };
    const site = createSiteWithFunction(paragraphs("One", "Two"), SHOUT, { files });
    await site.txdom("translate --locales de-AT");
    expect(site.json("locales/de-AT.json")).toEqual({ One: "", Two: "TWO" });
    expect(site.json("locales/de.json")).toEqual({ One: "Eins" });
    expect(site.json("locales/fr.json")).toEqual({});
  });

  test("each page is translated from its own language, unless one is named", async () => {
    const files = { "site/salut.html": sitePage("<p>Salut</p>").replace('"en"', '"fr"') };
    const engine = "({ text }, job) => `${text} ${job.sourceLocale} ${job.locale}`";
    const site = createSiteWithFunction(paragraphs("One", "Two"), engine, { files });
    await site.txdom("translate --locales de,fr,en");
    expect(site.texts()).toEqual(["One en de", "Two en de", "Salut fr de"]);
    expect(site.texts("fr.json")).toEqual(["One en fr", "Two en fr", "Salut"]);
    expect(site.texts("en.json")).toEqual(["", "", "Salut fr en"]);
    await site.txdom("translate --locales es --source-locale it");
    expect(site.texts("es.json")).toEqual(["One it es", "Two it es", "Salut it es"]);
  });

  test("what a person saves during the run wins", async () => {
    const engine = `async ({ text }) => {
      if (text === "One") writeFileSync("locales/de.json", '{"One": "Eins", "Three": "Drei"}');
      await new Promise((resolve) => setTimeout(resolve, 50));
      return text.toUpperCase();
    }`;
    const files = { "locales/de.json": {} };
    const site = createSiteWithFunction(paragraphs("One", "Two", "Three"), engine, { files });
    const { stdout } = await site.txdom("translate --batch-size 1");
    expect(site.json("locales/de.json")).toEqual({ One: "Eins", Two: "TWO", Three: "Drei" });
    expect(stdout).toMatch(/de +3 +1 +0/);
  });
});

describe("a result that is refused", () => {
  test("is asked for again, with the reason", async () => {
    const engine = '({ text, problem }) => problem ? text.toUpperCase() : text.replace("<2/>", "")';
    const site = createSiteWithFunction(paragraphs(LINK), engine);
    expect((await site.txdom("translate")).status).toBe(0);
    expect(site.sent().map(({ problem }) => problem)).toEqual([
      undefined,
      undefined,
      "<2/> is missing",
    ]);
    expect(site.texts()[0]).toMatch(/^READ/);
  });

  test("stays missing the second time, and is reported with its place", async () => {
    const engine = '({ text }) => (text.includes("<") ? "Lies" : text.toUpperCase())';
    const site = createSiteWithFunction(paragraphs("One", "Hi <var>Kim</var>"), engine);
    const { status, stdout } = await site.txdom("translate");
    expect(status).toBe(1);
    expect(stdout).toContain("site/index.html:3: de: failed: <1/> is missing\n  Hi <<0>>");
    expect(site.sentTexts()).toEqual(["One", "Hi <1/>", "Hi <1/>"]);
    expect(site.texts()).toEqual(["ONE", ""]);
  });

  test.each([
    ["() => null", "the engine gave no translation"],
    ['() => { throw new Error("no credit"); }', "the engine function threw: no credit"],
    ['() => "<img src=x onerror=alert(1)>"', "it has markup that is not one of the source's codes"],
  ])("%s is reported in JSON", async (engine, message) => {
    const site = createSiteWithFunction(paragraphs("One"), engine);
    expect(JSON.parse((await site.txdom("translate --json")).stdout)).toEqual({
      ok: false,
      warnings: [],
      errors: [],
      locales: [
        {
          locale: "de",
          strings: 1,
          characters: 3,
          drafted: 0,
          retried: 1,
          failed: 1,
          doubtful: 0,
          preformatted: 0,
        },
      ],
      problems: [
        { locale: "de", path: "site/index.html", line: 2, reason: "failed", key: "One", message },
      ],
    });
  });

  test("one that is too long is asked for again, and else kept and reported", async () => {
    const engine =
      '({ text, problem }) => (!problem ? "Viel zu lang" : text === "Go" ? "Los" : null)';
    const body = '<p tx-charlimit="5">Go</p><p tx-charlimit="5">Stop</p>';
    const site = createSiteWithFunction(body, engine);
    const { status, stdout } = await site.txdom("translate");
    expect(status).toBe(0);
    expect(site.texts()).toEqual(["Los", "Viel zu lang"]);
    expect(stdout).toContain("too-long: it shows 12 characters, and the limit is 5\n  Stop");
  });
});

describe("the command", () => {
  test("has no default engine", async () => {
    const site = createSite(paragraphs("One"));
    const { status, stderr } = await site.txdom(`${TRANSLATE} --locales de`);
    expect(status).toBe(2);
    expect(stderr).toContain("--engine local|apertium|openai|deepl|libretranslate");
  });

  test("counts in a dry run, and neither sends nor writes", async () => {
    const site = createSiteWithFunction(paragraphs("One", "Hi <var>Kim</var>"), SHOUT);
    const { stdout } = await site.txdom("translate --dry-run --locales de,fr");
    expect(stdout).toMatch(/de +2 +10\nfr +2 +10\nTotal +4 +20\n/);
    expect(site.sent()).toEqual([]);
    expect(existsSync(site.path("locales"))).toBe(false);
  });

  test("needs no engine for a dry run", async () => {
    const { stdout } = await createSite("One").txdom(`${TRANSLATE} --locales de --dry-run`);
    expect(stdout).toMatch(/de +1 +3\n/);
  });

  test("does not wait for ever for a function", async () => {
    const site = createSiteWithFunction("One", "() => new Promise(() => {})");
    const { status, stderr } = await site.txdom("translate --engine-timeout 0.2");
    expect(status).toBe(2);
    expect(stderr).toContain("the engine function did not return within 0.2 seconds");
  });

  test("sends nothing while a catalog does not parse", async () => {
    const files = { "locales/fr.json": '{\n"One": ' };
    const site = createSiteWithFunction("One", SHOUT, { files });
    const { status, stderr } = await site.txdom("translate");
    expect(status).toBe(2);
    expect(stderr).toContain("locales/fr.json:2");
    expect(site.sent()).toEqual([]);
  });

  test("checks the configuration's engine", async () => {
    const site = createSite("One", { "txdom.config.mjs": 'export default { engine: "babel" };' });
    expect((await site.txdom(TRANSLATE)).stderr).toContain("engine: It must be a function, or one");
  });
});
