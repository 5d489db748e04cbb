import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { hashedKey } from "../../src/keys/hashed-key.ts";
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
    site: "site",
    locales: ["de", "ar"],
    catalogs: "locales",
    out: "out",
    lean: true,
    picker: true,
  });
  expect(stdout).toMatch(/^Found 1 page in site[^]*txdom extract[^]*txdom build/);
  await txdom("extract");
  write("locales/de.json", { ...json("locales/de.json"), "Read <a>it</a>": "<a>Lies</a> es" });
  for (const command of ["check", "build"])
    expect(await txdom(command)).toMatchObject({ status: 0, stderr: "" });
  expect(read("out/de/index.html")).toMatch(/<a class="x" href="\/de\/">Lies<\/a> es.*tx-picker/);
  await txdom("build --no-picker");
  expect(read("out/de/index.html")).not.toContain("tx-picker");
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
  expect(await txdom("build")).toMatchObject({ status: 0, stderr: "" });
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
    site: '../my"site',
    locales: ["pt-BR"],
    catalogs: "../i18n",
    out: "out",
    format: "po",
    ignoreClass: ["x"],
    compat: true,
    picker: true,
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
