import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hashedKey } from "../../src/core/keys/hashed-key.ts";
import { createProject, sitePage } from "../support/project.js";

const PAGE = sitePage('<p>Read <a class="x" href="/">it</a></p><p>Hi <var>Kim</var></p>');

async function init(files, line = "init site --locales de,ar", path = "txdom.config.mjs") {
  const project = createProject(files);
  const result = await project.txdom(line);
  expect(result.status, result.stderr).toBe(0);
  const module = `data:text/javascript,${encodeURIComponent(project.read(path))}`;
  return { ...project, ...result, config: (await import(module)).default };
}

test("after init, no command needs an argument", async () => {
  const { config, stdout, txdom, write, json, read } = await init({ "site/index.html": PAGE });
  expect(config).toEqual({
    dates: true,
    site: "site",
    locales: ["de", "ar"],
    catalogs: "locales",
    out: "out",
    lean: true,
    picker: true,
    publishCoverage: 80,
  });
  expect(stdout).toMatch(/^Found 1 page in site[^]*txdom extract[^]*txdom build/);
  await txdom("extract");
  const others = Object.keys(json("locales/de.json")).map((key) => [key, `${key}!`]);
  write("locales/de.json", { ...Object.fromEntries(others), "Read <a>it</a>": "<a>Lies</a> es" });
  expect(await txdom("check")).toMatchObject({ status: 0, stderr: "" });
  const stderr = expect.stringMatching(/^warning: ar is left out.*\n$/);
  expect(await txdom("build")).toMatchObject({ status: 0, stderr });
  expect(read("out/de/index.html")).toMatch(/<a class="x" href="\/de\/">Lies<\/a> es.*tx-picker/);
  await txdom("build --no-picker");
  expect(read("out/de/index.html")).not.toContain("tx-picker");
});

const inLanguage = (lang) => `<!doctype html><html lang="${lang}"><p>Text</p>`;

test("the source language is that of most pages", async () => {
  const langs = Object.entries({ a: "pt", b: "en", c: "en" });
  const files = langs.map(([name, lang]) => [`site/${name}.html`, inLanguage(lang)]);
  expect((await init(Object.fromEntries(files))).stdout).toContain("The source language is en.");
});

describe("a site that is multilingual already", () => {
  const filesOf = (langs) =>
    Object.fromEntries(
      Object.entries(langs).map(([page, lang]) => [`site/${page}`, inLanguage(lang)]),
    );
  const adoptionsIn = (stdout) => stdout.match(/adopt \S+ --locale \S+/g);
  const BESIDE = {
    "en/a.html": "en",
    "es/a.html": "en",
    "es/index.html": "es",
    "pt-br/a.html": "pt-BR",
  };

  test("of folders side by side, the source language's becomes the site", async () => {
    const files = { ...filesOf({ ...BESIDE, "it/a.html": "en" }), "site/css/a.css": "" };
    const { config, stdout, stderr } = await init(files, "init site");
    expect(config).toMatchObject({ site: "site/en", locales: ["es", "pt-BR"] });
    expect(stdout).toContain("folders named after their language: en, es, pt-br.");
    expect(stdout).toContain("nothing from beside site/en (css, it)");
    expect([adoptionsIn(stdout), stderr]).toEqual([
      ["adopt site/es --locale es", "adopt site/pt-br --locale pt-BR"],
      "",
    ]);
  });

  test("typed locales and a typed source language choose among the folders", async () => {
    const { config, stdout } = await init(
      filesOf(BESIDE),
      "init site --source-locale pt --locales es,de",
    );
    expect(config).toMatchObject({ site: "site/pt-br", locales: ["es", "de"] });
    expect(adoptionsIn(stdout)).toEqual(["adopt site/es --locale es"]);
  });

  test("a folder among the source's pages is one of the locales", async () => {
    const files = filesOf({ "index.html": "de", "en/index.html": "en", "es/index.html": "es" });
    const { config, stdout, stderr } = await init(files, "init site --locales fr");
    expect(config).toMatchObject({ site: "site", locales: ["fr", "en", "es"] });
    expect([adoptionsIn(stdout), stderr]).toEqual([
      ["adopt site/en --locale en", "adopt site/es --locale es"],
      "",
    ]);
  });

  test("other commands warn of language folders that pass for source pages", async () => {
    const { stderr } = await createProject(filesOf(BESIDE)).txdom(
      "extract site --catalogs l --locales es",
    );
    expect(stderr).toMatch(/en, pt-br are all taken for source pages; name site.en as the site/);
  });
});

test.each([
  ["<script>window.__VP_HASH_MAP__={}</script>", { live: true }],
  ['<script>fetch("a.json")</script>', { localeAssets: true }],
  ['<script src="/docs/a.json"></script>', { baseUrl: "/docs/" }],
  ['<link rel="canonical" href="https://x.example/v2/">', { baseUrl: "https://x.example/v2/" }],
  ['<meta name="generator" content="VitePress v1">', { ignoreSelector: ["span.lang"] }],
])("a page with %s gets %j, and builds without a warning", async (head, options) => {
  const { config, txdom } = await init({
    "site/index.html": sitePage("Hi", head),
    "site/a.json": "",
  });
  expect(config).toMatchObject(options);
  await txdom("extract");
  expect(await txdom("build --publish-coverage 0")).toMatchObject({ status: 0, stderr: "" });
});

test("a theme's labels reach the catalogs, beside the owner's own extra strings", async () => {
  const { txdom, json } = await init({
    "site/index.html": sitePage('<script id="__config">{"translations":{"a":"Copy"}}</script>'),
    "locales/extra-strings.json": { Mine: { string: "Mine" } },
  });
  await txdom("extract");
  expect(Object.keys(json("locales/de.json")).sort()).toEqual(["Copy", "Mine"]);
});

describe("catalogs keep their keys", () => {
  const keyOptions = ({ lean, compat, key, placeholder }) => ({ lean, compat, key, placeholder });

  test.each([
    ["", {}],
    [" --format po", {}],
    [" --lean", { lean: true }],
    [" --lean --key hashed", { lean: true, key: "hashed" }],
    [" --placeholder {var0}", { placeholder: "{var0}" }],
  ])("of extract%s", async (flags, options) => {
    const earlier = createProject({ "site/index.html": PAGE });
    await earlier.txdom(`extract site --catalogs locales --locales fr${flags}`);
    const files = earlier.snapshot(".");
    const { config, txdom } = await init(files, "init site");
    expect([config.locales, keyOptions(config)]).toEqual([["fr"], options]);
    expect((await txdom("extract")).stdout).toContain("0 new, 0 unused");
  });

  test("of @transifex/dom", async () => {
    const page = { "site/index.html": sitePage('<p>Go <a href="/x">there</a></p>') };
    const { stdout } = await createProject(page).txdom("extract site --compat");
    const keys = Object.keys(JSON.parse(stdout)).map((key) => [hashedKey(key), "Texte"]);
    const { config } = await init({ ...page, "locales/fr.json": Object.fromEntries(keys) });
    expect(keyOptions(config)).toEqual({ compat: true, key: "hashed" });
  });
});

test("catalogs that the site publishes are pointed out", async () => {
  const { stderr } = await init({ "site/index.html": PAGE, "site/i18n/de.json": {} });
  expect(stderr).toContain("--catalogs site/i18n");
});

test("what is typed is written, with paths from the file's folder", async () => {
  const { config, stdout } = await init(
    { 'my"site/index.html': PAGE, "conf/.keep": "" },
    'init my"site --locales en,pt_br --catalogs i18n --format po --ignore-class x --compat --config conf/tx.mjs',
    "conf/tx.mjs",
  );
  expect(config).toEqual({
    dates: true,
    site: '../my"site',
    locales: ["pt-BR"],
    catalogs: "../i18n",
    out: "out",
    format: "po",
    ignoreClass: ["x"],
    compat: true,
    picker: true,
    publishCoverage: 80,
  });
  expect(stdout).toContain("txdom build --config conf/tx.mjs");
});

test.each([
  ["out", { "out/index.html": PAGE }],
  ["site", { "site/index.html": PAGE, "out/main.js": "" }],
])("the output keeps clear of another's out, for the site %s", async (site, files) => {
  expect((await init(files, `init ${site} --locales de`)).config.out).toBe("out-translated");
});

test("a configuration is never overwritten, even one that does not load", async () => {
  const { txdom, read } = createProject({ "site/index.html": PAGE, "txdom.config.mjs": "mine(" });
  expect(await txdom("init site --locales de")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("txdom.config.mjs exists"),
  });
  expect(read("txdom.config.mjs")).toBe("mine(");
});

test.each([
  ["site", "--locales is needed"],
  ["site --locales german!", "is not a locale"],
  ["site --locales en", "is in en already"],
  ["nowhere --locales de", "there is no such folder"],
  ["src --locales de", "there is no HTML page"],
  ["site --locales de --out .", "may not be or hold site"],
  ["site --locales de --lean --compat", "lean"],
])("init %s writes nothing", async (line, message) => {
  const { txdom, path } = createProject({ "site/index.html": PAGE, "src/a.md": "" });
  expect(await txdom(`init ${line}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(path("txdom.config.mjs"))).toBe(false);
});
