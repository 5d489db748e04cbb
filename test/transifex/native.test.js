import { describe, expect, test } from "vitest";
import { fingerprint } from "../../src/translations/catalogs/fingerprint.ts";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { SECRET, startCDS, TOKEN } from "../support/cds.js";
import { createProject, TXDOM } from "../support/project.js";

async function setUp(files, translations) {
  const cds = await startCDS(translations);
  const project = createProject({ "site/a.html": "<p>One</p><p>Two</p>", ...files });
  const txdom = (line, env) =>
    project.txdom(`${line} --cds-host ${cds.url}`, {
      TRANSIFEX_TOKEN: TOKEN,
      TRANSIFEX_SECRET: SECRET,
      ...env,
    });
  return { ...project, cds, txdom };
}

describe("push", () => {
  test("retries 409 and 429, waits for the job, and prints what changed", async () => {
    const { cds, txdom } = await setUp();
    cds.source = { Old: { string: "Old" } };
    expect((await txdom("push site --purge --dry-run")).stdout).toMatch(
      /^2 created, .* 1 deleted, .*dry run/,
    );
    expect(Object.keys(cds.source)).toEqual(["Old"]);
    cds.interruptions["POST /content"] = [409, 429];
    expect(await txdom("push site --tags web")).toMatchObject({
      status: 0,
      stdout: "2 created, 0 updated, 0 skipped, 0 deleted, 0 failed\n",
    });
    expect(cds.source.One).toEqual({
      string: "One",
      meta: { tags: ["web"], occurrences: ["site/a.html"] },
    });
  });

  test("polls on while the service is busy", async () => {
    const { cds, txdom } = await setUp();
    cds.interruptions["GET /jobs/content/0"] = [429, 503, ...Array(9).fill(502)];
    expect(await txdom("push site")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^2 created/),
    });
    expect(cds.pushes).toHaveLength(1);
  });

  test("occurrences do not pile up, and only a purge drops a page", async () => {
    const { cds, txdom, write } = await setUp({ "site/b.html": "<p>One" });
    await txdom("push site");
    write("site/a.html", "\n<p>One\n<p>Two\n<p>One");
    expect((await txdom("push site/a.html")).stdout).toMatch(/^0 created, 0 updated/);
    expect(cds.source.One.meta.occurrences).toEqual(["site/a.html", "site/b.html"]);
    write("site/b.html", "<p>Two");
    await txdom("push site --purge");
    expect(cds.source.One.meta.occurrences).toEqual(["site/a.html"]);
  });

  test.each([
    ["", { k: "Alt" }],
    [" --no-keep-translations", {}],
  ])("a changed string under one key, with push%s", async (flag, left) => {
    const files = { "site/a.html": '<p tx-key="k">New' };
    const { cds, txdom } = await setUp(files, { de: { k: "Alt" } });
    cds.source = { k: { string: "Old" } };
    await txdom(`push site${flag}`);
    expect(cds.translations.de).toEqual(left);
  });

  test("takes no translations", async () => {
    const { cds, txdom } = await setUp({ "l/de.json": {} });
    const { stderr } = await txdom("push site --catalogs l --translations");
    expect([stderr, cds.requests]).toEqual([expect.stringContaining("needs --resource"), []]);
  });

  test.each([
    ["a failed job", (cds) => (cds.jobEnd = { status: "failed" }), /the job failed/],
    [
      "errors in a completed job",
      (cds) => (cds.jobEnd = { errors: [{ detail: "Too long" }] }),
      /Too long/,
    ],
    [
      "a job that never ends",
      (cds) => (cds.jobEnd = { status: "pending" }),
      /within [\d.]+ seconds/,
      2,
    ],
    [
      "a service that stays busy",
      (cds) => (cds.interruptions["POST /content"] = Array(99).fill(429)),
      /HTTP 429; try again later/,
    ],
  ])("fails on %s", async (_, arrange, message, timeout = 100) => {
    const { cds, txdom } = await setUp();
    arrange(cds);
    expect(await txdom(`push site --timeout ${timeout}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test.each([
    ["wr0ng", /HTTP 403 .*\[secret\]; check TRANSIFEX_TOKEN/],
    ["wr0ng\nline", /TRANSIFEX_SECRET holds a space/],
    ["", /TRANSIFEX_SECRET is needed/],
  ])("never shows the secret %j", async (secret, message) => {
    const { stdout, stderr } = await (
      await setUp()
    ).txdom("push site", { TRANSIFEX_SECRET: secret });
    expect(stderr).toMatch(message);
    expect(stdout + stderr).not.toContain("wr0ng");
  });

  test.each([{ "site/a.html": "<p>12</p>" }, { "site/deep.html": "<b>".repeat(2000) }])(
    "never purges by an empty or partial list",
    async (files) => {
      const { cds, txdom } = await setUp(files);
      expect((await txdom("push site --purge")).stderr).toContain("--purge is refused");
      expect(cds.requests).toEqual([]);
    },
  );
});

describe("pull", () => {
  test("merges into the catalogs, and loses nothing local", async () => {
    const files = {
      "l/pt-br.json": { Two: "Dois", Local: "Meu" },
      "l/de.po": 'msgctxt "c"\nmsgid "One"\nmsgstr ""\n',
    };
    const { cds, txdom, json, read } = await setUp(files, {
      pt_BR: { One: "Um", Two: "" },
      de: { "One::c": "Eins" },
      ja: { One: "一" },
    });
    cds.interruptions["GET /content/pt_BR"] = [202, 302];
    expect((await txdom("pull --catalogs l --format json", { TRANSIFEX_SECRET: "" })).status).toBe(
      0,
    );
    expect([json("l/pt-br.json"), json("l/ja.json")]).toEqual([
      { One: "Um", Two: "Dois", Local: "Meu" },
      { One: "一" },
    ]);
    expect(read("l/de.po")).toContain('msgctxt "c"\nmsgid "One"\nmsgstr "Eins"');
  });

  test("warns of the cache, which --fresh empties", async () => {
    const { cds, txdom, json } = await setUp({}, { de: { One: "Neu" } });
    cds.cached = { de: { One: "Alt" } };
    expect((await txdom("pull --catalogs l")).stderr).toContain("--fresh");
    expect(json("l/de.json")).toEqual({ One: "Alt" });
    const withoutSecret = await txdom("pull --catalogs l --fresh", { TRANSIFEX_SECRET: "" });
    expect(withoutSecret.stderr).toContain("TRANSIFEX_SECRET is needed");
    expect(await txdom("pull --catalogs l --fresh")).toMatchObject({ status: 0, stderr: "" });
    expect(json("l/de.json")).toEqual({ One: "Neu" });
  });

  test("an outdated text stays so until the service has another", async () => {
    const fuzzy = (id) => `#, fuzzy\nmsgid "${id}"\nmsgstr "Alt"\n\n`;
    const draft = { draft: fingerprint("Entwurf"), outdated: "Alt" };
    const { txdom, path } = await setUp(
      {
        "l/de.po": fuzzy("One") + fuzzy("Two"),
        "l/nl.json": { One: "Entwurf", Two: "Entwurf" },
        "l/nl.states.json": { entries: { One: draft, Two: draft } },
      },
      { de: { One: "Alt", Two: "Neu" }, nl: { One: "Alt", Two: "Entwurf" } },
    );
    await txdom("pull --catalogs l");
    const entriesIn = (file) =>
      ["One", "Two"].map((key) => new EditableCatalog(path(file)).entry(key));
    expect([...entriesIn("l/de.po"), ...entriesIn("l/nl.json")]).toMatchObject([
      { state: "outdated", text: "Alt" },
      { state: "translated", text: "Neu" },
      { state: "draft", text: "Entwurf" },
      { state: "translated", text: "Entwurf" },
    ]);
  });

  test("takes the service's own codes, and skips those that are no locale", async () => {
    const codes = ["zh_TW.Big5", "zh_CN.GB2312", "zh_CN", "ru@petr1708", "sr@latin", "mw1", "../x"];
    const translations = Object.fromEntries(codes.map((code) => [code, { One: `${code}!` }]));
    const { txdom, run, list, read } = await setUp({}, translations);
    const { status, stderr } = await txdom("pull --catalogs l");
    expect([status, stderr.match(/\S+(?= was skipped)/g)]).toEqual([
      0,
      ["../x", "mw1", "zh_CN.GB2312"],
    ]);
    expect(list("l").filter((file) => !file.includes(".states."))).toEqual([
      "ru-petr1708.json",
      "sr@latin.json",
      "zh-TW.json",
      "zh_CN.json",
    ]);
    await run(process.execPath, [TXDOM, ..."build site --catalogs l --out out".split(" ")]);
    expect(read("out/zh-TW/a.html")).toContain("zh_TW.Big5!");
    expect(read("out/ru-petr1708/a.html")).toContain("ru@petr1708!");
  });

  test("writes nothing after a fault", async () => {
    const { cds, txdom, snapshot } = await setUp(
      { "l/de.json": {} },
      { de: { One: "Eins" }, ja: {} },
    );
    cds.interruptions["GET /content/ja"] = [500, 404];
    const before = snapshot(".");
    expect((await txdom("pull --catalogs l")).stderr).toContain("could not pull ja: HTTP 404");
    expect(snapshot(".")).toEqual(before);
  });
});
