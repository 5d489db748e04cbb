import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SECRET, startCDS, TOKEN } from "../support/cds.js";
import { createProject } from "../support/project.js";
import { fixture, parseReport, recorded, RELEASES, textIn, txdomIn } from "./release.js";

const open = (project) => ({ ...project, txdom: txdomIn(project) });

describe.each(RELEASES)("the catalogs and the configuration file of %s", (release) => {
  const released = recorded(release, "project");

  function openStored() {
    const project = open(createProject());
    cpSync(fixture(release, "project"), project.path("."), { recursive: true });
    return project;
  }

  async function expectText({ txdom, read }, texts) {
    expect(await txdom("build site")).toMatchObject({ status: 0 });
    for (const [locale, text] of Object.entries(texts))
      expect(textIn(read(`out/${locale}/index.html`)), locale).toEqual(text);
  }

  async function expectReport({ txdom }, report) {
    expect(JSON.parse((await txdom("check site --json")).stdout)).toMatchObject(report);
  }

  test("give the same text", () => expectText(openStored(), released.text));

  test("give the same report to a script", () => expectReport(openStored(), released.check));

  test("give the same after extract, and keep their shapes, states and notes", async () => {
    const project = openStored();
    const files = project.list("locales").map((file) => `locales/${file}`);
    const readJSON = () => files.filter((file) => file.endsWith(".json")).map(project.json);
    const readNotes = () => files.flatMap((file) => project.read(file).match(/^#[ ,|].*/gm) ?? []);
    const [json, notes] = [readJSON(), readNotes()];
    expect(await project.txdom("extract site")).toMatchObject({ status: 0 });
    expect(readJSON()).toMatchObject(json);
    expect(readNotes()).toEqual(expect.arrayContaining(notes));
    expect(notes).toContain("# The shop's name");
    await expectText(project, released.text);
    await expectReport(project, released.check);
  });

  if (released.imported) {
    test("take the XLIFF and CSV files that were out with translators", async () => {
      const project = openStored();
      const { catalogs, text, check } = released.imported;
      expect(await project.txdom("import returned")).toMatchObject({ status: 0 });
      for (const [file, catalog] of Object.entries(catalogs))
        expect(project.json(file), file).toMatchObject(catalog);
      await expectText(project, text);
      await expectReport(project, check);
    });
  }

  for (const { line, status, printed } of released.runs ?? []) {
    test(`make txdom ${line} exit with ${status}`, async () => {
      const result = await openStored().txdom(line);
      expect(result).toMatchObject({ status });
      if (!printed) return;
      const expected = parseReport(JSON.stringify(printed), expect.any(String));
      expect(JSON.parse(result.stdout)).toMatchObject(expected);
    });
  }
});

describe("a script written against the released command", () => {
  const files = {
    "site/a.html": '<!doctype html><html lang="en"><p>One <b>cup</b></p>\n<p>Tea</p>',
    "half/de.json": { Tea: "Tee" },
    "refused/de.json": { "One <b>cup</b>": "Eine <b>Tasse" },
    "broken/de.json": "{",
  };

  test.each([
    ["--version", 0],
    ["--help", 0],
    ["check site --catalogs half", 0],
    ["check site --catalogs half --min-coverage 50", 0],
    ["check site --catalogs half --min-coverage 51", 1],
    ["check site --catalogs refused", 1],
    ["check site --catalogs broken", 2],
    ["check site --catalogs nowhere", 2],
    ["build site --catalogs refused --out out", 0],
    ["build site --catalogs broken --out out", 2],
    ["build site --pseudo", 2],
    ["extract nowhere", 2],
    ["extract site --no-such-flag", 2],
    ["no-such-command", 2],
  ])("sees txdom %s exit with %i", async (line, status) => {
    expect(await open(createProject(files)).txdom(line)).toMatchObject({ status });
  });

  test("reads the strings from extract", async () => {
    const { stdout } = await open(createProject(files)).txdom("extract site/a.html --tags shop");
    expect(JSON.parse(stdout)).toEqual({
      "One <b>cup</b>": {
        string: "One <b>cup</b>",
        meta: { tags: ["shop"], occurrences: ["site/a.html:1"] },
      },
      Tea: { string: "Tea", meta: { tags: ["shop"], occurrences: ["site/a.html:2"] } },
    });
  });

  test("reads the problems from check", async () => {
    const { stdout } = await open(createProject(files)).txdom(
      "check site --catalogs refused --json",
    );
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      locales: [{ locale: "de", total: 2, translated: 0, missing: 1, refused: 1, coverage: 0 }],
      problems: [
        { path: "site/a.html", line: 1, locale: "de", key: "One <b>cup</b>", reason: "unbalanced" },
      ],
    });
  });

  test("pushes and pulls with the credentials in its environment", async () => {
    const { txdom, json } = open(createProject(files));
    const cds = await startCDS({ de: { Tea: "Tee" } });
    const env = { TRANSIFEX_TOKEN: TOKEN, TRANSIFEX_SECRET: SECRET };
    expect(await txdom(`push site --cds-host ${cds.url}`)).toMatchObject({ status: 2 });
    expect(await txdom(`push site --cds-host ${cds.url}`, env)).toMatchObject({
      status: 0,
      stdout: "2 created, 0 updated, 0 skipped, 0 deleted, 0 failed\n",
    });
    expect(await txdom(`pull --catalogs l --cds-host ${cds.url}`, env)).toMatchObject({
      status: 0,
    });
    expect(json("l/de.json")).toMatchObject({ Tea: "Tee" });
  });
});
