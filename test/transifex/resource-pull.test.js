import { describe, expect, test } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { readSavedAccount } from "../../src/translations/transifex/api/transifexrc.ts";
import { API_TOKEN, RESOURCE } from "./api-mock.js";
import { asSource, setUp } from "./resource.js";

const PULL = "pull --catalogs l";
const DOWNLOAD = "/resource_translations_async_downloads";
const source = asSource("One", "Two");

test("gets every page of languages, a few at a time, and never source text", async () => {
  const codes = ["ar", "de", "fr", "ja", "pl", "pt_BR", "sr@latin"];
  const { api, txdom, json, list } = await setUp(
    { "l/pt-br.json": { Two: "Dois", Local: "Meu" } },
    { source, translations: Object.fromEntries(codes.map((code) => [code, { One: code }])) },
  );
  expect(await txdom(PULL)).toMatchObject({ status: 0, stderr: "" });
  expect(list("l")).toHaveLength(codes.length * 2);
  expect(json("l/sr@latin.json")).toEqual({ One: "sr@latin" });
  expect(json("l/pt-br.json")).toEqual({ One: "pt_BR", Two: "Dois", Local: "Meu" });
  expect(api.mostDownloads).toBeGreaterThan(1);
  expect(api.mostDownloads).toBeLessThan(5);
  expect(api.storageHeaders.map((headers) => headers.authorization)).toEqual(
    codes.map(() => undefined),
  );
});

test("--filter-status and --locales choose", async () => {
  const translations = { "sr@latin": { One: "Jedan", Two: "Dva" }, de: { One: "Eins" } };
  const { api, txdom, snapshot } = await setUp({}, { source, translations });
  api.reviewed["sr@latin"] = ["Two"];
  await txdom(`${PULL} --filter-status reviewed --locales sr-Latn`);
  expect(Object.values(snapshot("l")).map((text) => JSON.parse(text))).toEqual([
    { Two: "Dva" },
    { version: 1, entries: { Two: {} } },
  ]);
});

test("the configuration serves both commands, and may list a locale that the project lacks", async () => {
  const config = { site: "site", catalogs: "l", locales: ["de", "fr"], resource: RESOURCE };
  const { api, bare, list } = await setUp(
    { "txdom.config.mjs": `export default ${JSON.stringify(config)};` },
    { translations: { de: {}, ja: {} } },
  );
  const env = { TX_TOKEN: API_TOKEN, TX_HOSTNAME: api.url };
  expect((await bare("push", env)).stdout).toMatch(/^2 created/);
  expect(await bare("pull", env)).toMatchObject({
    status: 0,
    stderr: "warning: the project has no language fr; it translates into de, ja\n",
  });
  expect(list("l")).toEqual(["de.json", "de.states.json"]);
});

test("a gap may be empty, left out, or a plural without text", async () => {
  const { api, txdom, json } = await setUp({}, { source, translations: { de: {} } });
  api.storedFile = JSON.stringify({
    One: { string: "Eins" },
    Blank: { string: "" },
    Files: { string: "{n, plural, one {} other {}}" },
  });
  await txdom(PULL);
  expect(json("l/de.json")).toEqual({ One: "Eins" });
});

test.each(["json", "po"])("any key and any plural come back unchanged, in %s", async (format) => {
  const texts = [
    ...["string", "string~", "__proto__", "constructor", "a.b", "a\\.b", 'say "a"', "é 😀 <<0>>"],
    "{0, plural, one {a} other {b}}",
    "{0, plural, offset:1 =5 {a} other {b}}",
    "\u2060{0, plural, one {a} other {b}}{1, plural, other {c}}",
  ];
  const translated = Object.fromEntries(texts.map((key, at) => [key, texts.at(-at - 1)]));
  const { txdom, path } = await setUp({
    "l/extra-strings.json": asSource(...texts),
    "l/de.json": translated,
  });
  expect((await txdom("push site --catalogs l --translations")).status).toBe(0);
  expect((await txdom(`pull --catalogs back --format ${format}`)).status).toBe(0);
  const catalog = new EditableCatalog(path(`back/de.${format}`));
  expect(catalog.keys().map((key) => [key, catalog.get(key)])).toEqual(Object.entries(translated));
});

describe("writes nothing, and says why", () => {
  const failed = [200, { data: { attributes: { status: "failed", errors: [{ detail: "Oh" }] } } }];
  const page = (next) => [200, { data: [], links: { next } }];

  test.each([
    ["no resource", "", (api) => (api.source = undefined), `there is no resource ${RESOURCE}`],
    ["no such language", " --locales fr", () => {}, "no language fr; it translates into de, ja"],
    ["a status that it lacks", " --filter-status finalized", () => {}, "use reviewed or proofread"],
    ["tags", " --filter-tags a", () => {}, "--filter-tags is for Native projects"],
    ["a failed job", "", (api) => (api.interruptions[`GET ${DOWNLOAD}`] = [failed]), "failed: Oh"],
    ["a file that is a list", "", (api) => (api.storedFile = "[]"), "holds no strings"],
    [
      "pages without end",
      "",
      (api) => (api.interruptions["GET /projects"] = Array(9).fill(page(`${api.url}/projects`))),
      "go round in a circle",
    ],
    [
      "a page on another origin",
      "",
      (api) => (api.interruptions["GET /projects"] = [page(`${api.storageUrl}/0`)]),
      "where the credentials may not go",
    ],
  ])("for %s", async (_, flags, arrange, message) => {
    const translations = { de: { One: "Eins" }, ja: { One: "一" } };
    const { api, txdom, snapshot } = await setUp({ "l/de.json": {} }, { source, translations });
    arrange(api);
    const before = snapshot(".");
    expect(await txdom(PULL + flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(snapshot(".")).toEqual(before);
    expect(api.storageHeaders.filter((headers) => headers.authorization)).toEqual([]);
  });
});

describe("the account", () => {
  const remote = () => ({ source, translations: { de: { One: "Eins" } } });
  const section = (name, host, token) => `[${name}]\nrest_hostname = ${host}\ntoken = ${token}\n`;

  test.each([
    ["plain", (text) => text],
    ["with a BOM and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["in Latin-1", (text) => Buffer.from(`; Zoë's\n${text}`, "latin1")],
  ])("comes from ~/.transifexrc, %s, and the resource from the configuration", async (_, save) => {
    const { api, bare, write, json, path } = await setUp({}, remote());
    write("home/.transifexrc", save(section("https://app.transifex.com", api.url, API_TOKEN)));
    write("txdom.config.mjs", `export default { catalogs: "l", resource: "${RESOURCE}" };`);
    expect(readSavedAccount(path("home/.transifexrc"))).toEqual({
      host: api.url,
      token: API_TOKEN,
    });
    await bare("pull", { TX_HOSTNAME: api.url });
    expect(json("l/de.json")).toEqual({ One: "Eins" });
  });

  test("is the one that is saved for the host, unless TX_TOKEN is set", async () => {
    const { api, txdom, write } = await setUp({}, remote());
    const other = section("other", api.storageUrl, "other");
    write("home/.transifexrc", other + section("ours", `${api.url}/`, API_TOKEN));
    expect((await txdom(PULL, { TX_TOKEN: "" })).status).toBe(0);
    expect((await txdom(PULL, { TX_TOKEN: "wrong" })).status).toBe(2);
  });

  test.each([
    [{ TX_TOKEN: "wr0ng" }, "", /HTTP 401 Bearer \[secret\] is not valid; check TX_TOKEN/],
    [{ TX_TOKEN: "" }, "[a]\ntoken = wr0ng", /Bearer \[secret\] is not valid/],
    [{ TX_TOKEN: "wr0ng\nline" }, "", /TX_TOKEN holds a space/],
    [{ TX_TOKEN: "" }, "", /TX_TOKEN or in ~\/.transifexrc is needed/],
  ])("never shows its token: %j %j", async (env, saved, message) => {
    const { txdom } = await setUp({ "home/.transifexrc": saved });
    const { stdout, stderr } = await txdom(PULL, env);
    expect(stderr).toMatch(message);
    expect(stdout + stderr).not.toContain("wr0ng");
  });

  test.each([
    ["--resource acme/website", "such as o:acme:p:website:r:pages"],
    ["--resource o:a:p:b:r:../c", "such as o:acme:p:website:r:pages"],
    ["", "--api-host needs --resource"],
  ])("needs a resource's id: %s", async (flag, message) => {
    const { api, bare } = await setUp();
    const { stderr } = await bare(`${PULL} --api-host ${api.url} ${flag}`.trim());
    expect(stderr).toContain(message);
  });
});
