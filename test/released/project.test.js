import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SECRET, startCDS, TOKEN } from "../support/cds.js";
import { createProject } from "../support/project.js";
import { built, fixture, recorded, textIn } from "./release.js";

const released = recorded("project");

function open(project) {
  const txdom = (line, env) =>
    project.run(process.execPath, [built("txdom.js"), ...line.split(" ")], env);
  return { ...project, txdom };
}

function openStored() {
  const project = open(createProject());
  cpSync(fixture("project"), project.path("."), { recursive: true });
  return project;
}

describe("the catalogs and the configuration file of the release", () => {
  async function expectReleasedText({ txdom, read }) {
    expect(await txdom("build site")).toMatchObject({ status: 0 });
    for (const [locale, text] of Object.entries(released.text))
      expect(textIn(read(`out/${locale}/index.html`)), locale).toEqual(text);
  }

  test("give the same text", () => expectReleasedText(openStored()));

  test("give the same text after extract, and keep their shapes and notes", async () => {
    const project = openStored();
    const files = project.list("locales").filter((file) => file.endsWith(".json"));
    const read = () => files.map((file) => project.json(`locales/${file}`));
    const before = read();
    expect(await project.txdom("extract site")).toMatchObject({ status: 0 });
    expect(read()).toMatchObject(before);
    expect(project.read("locales/de-LU.po")).toContain("# The shop's name");
    await expectReleasedText(project);
  });

  test("give the same report to a script", async () => {
    const { stdout } = await openStored().txdom("check site --json");
    expect(JSON.parse(stdout)).toMatchObject(released.check);
  });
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
