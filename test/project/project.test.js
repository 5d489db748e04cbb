import { describe, expect, test } from "vitest";
import { SECRET, startCDS, TOKEN } from "../support/cds.js";
import { createProject, sitePage } from "../support/project.js";

const configOf = (options) =>
  `export default ${JSON.stringify({ site: "site", catalogs: "l", ...options })};`;
const pageIn = (lang, text) => `<!doctype html><html${lang ? ` lang="${lang}"` : ""}><p>${text}`;

describe("deleting by a part of the site", () => {
  const files = {
    "site/index.html": sitePage("<p>One"),
    "site/b.html": sitePage("<p>Two"),
    "mail/w.html": sitePage("<p>Welcome"),
    "l/de.json": { One: "Eins", Two: "Zwei" },
  };

  test.each([
    ["extract mail/w.html --prune", {}],
    ["extract mail", { prune: true }],
    ["extract site/*x.html mail --prune", {}],
  ])("is refused for %s", async (line, options) => {
    const { txdom, json } = createProject({ ...files, "txdom.config.mjs": configOf(options) });
    expect(await txdom(line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/--prune is refused, as this leaves out \d pages? of site/),
    });
    expect(json("l/de.json")).toEqual(files["l/de.json"]);
  });

  test("is refused for a purge too, while the whole site and more will do", async () => {
    const { txdom } = createProject({ ...files, "txdom.config.mjs": configOf({ purge: true }) });
    const cds = await startCDS();
    const push = (pages) =>
      txdom(`push ${pages} --cds-host ${cds.url}`, {
        TRANSIFEX_TOKEN: TOKEN,
        TRANSIFEX_SECRET: SECRET,
      });
    expect((await push("site/index.html")).stderr).toContain("--purge is refused");
    expect(cds.pushes).toEqual([]);
    expect((await push("./site/ mail")).status).toBe(0);
    expect(Object.keys(cds.pushes[0].data).sort()).toEqual(["One", "Two", "Welcome"]);
  });
});

describe("the source language", () => {
  test.each([
    ["the option", { sourceLocale: "de" }, ["", "", "en"]],
    ["most pages, though the first has no lang", {}, ["", "de", "de"]],
    ["most pages, though the first has another", {}, ["pt", "DE", "de"]],
  ])("of an export is that of %s", async (_, options, [first, second, third]) => {
    const { txdom, read } = createProject({
      "site/404.html": pageIn(first, "Nicht da"),
      "site/a.html": pageIn(second, "Eins"),
      "site/b.html": `<!-- <html lang="fr"> -->${pageIn(third, "Zwei")}`,
      "txdom.config.mjs": configOf({ locales: ["en"], ...options }),
    });
    await txdom("export --to agency");
    expect(read("agency/en.xlf")).toMatch(/source-language="de" target-language="en"/);
  });

  test.each([
    [
      { "en/a.html": "en", "es/a.html": "es", "pt-br/a.html": "pt-BR" },
      /pages in en, pt-br are .* name site\/en as the site/,
    ],
    [
      { "en/a.html": "", "es/a.html": "", "pt-br/a.html": "", "fr/a.html": "" },
      /name site\/en as the site/,
    ],
    [{ "a.html": "en", "fr/a.html": "fr" }, /add fr to --locales/],
    [{ "a.html": "en", "it/a.html": "en", "hr/a.html": "", "js/a.html": "" }, /^$/],
    [{ "en/a.html": "en" }, /^$/],
  ])("and the folders of %o", async (pages, warning) => {
    const files = Object.entries(pages).map(([page, lang]) => [`site/${page}`, pageIn(lang, "Hi")]);
    const { txdom } = createProject(Object.fromEntries(files));
    expect((await txdom("extract site --catalogs l --locales es")).stderr).toMatch(warning);
  });
});

test("check and export agree on a length that is over its limit on the second page only", async () => {
  const greeting = (name) => sitePage(`<p tx-charlimit="12">Hi <var>${name}</var></p>`);
  const { txdom } = createProject({
    "site/a.html": greeting("Kim"),
    "site/b.html": greeting("Bartholomew"),
    "l/de.json": { "Hi <<0>>": "Hallo <<0>>" },
    "txdom.config.mjs": configOf(),
  });
  expect(await txdom("check")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("site/b.html:2: de: too-long: it shows 17 characters"),
  });
  expect((await txdom("export --to agency")).stdout).toContain("1 string");
});

test("files that hold secrets are not published", async () => {
  const secrets = [".envrc", ".env.local", ".ENV", ".dev.vars", ".netrc", "a/.direnv/x", ".ssh/id"];
  const { txdom, list } = createProject(
    Object.fromEntries([...secrets, ".htaccess", "a.html"].map((name) => [`site/${name}`, "<p>x"])),
  );
  await txdom("build site --pseudo --out out");
  expect(list("out")).toEqual([".htaccess", "a.html", "pseudo/a.html"]);
});

test("a typed --exclude adds to the configured list", async () => {
  const { txdom, list } = createProject({
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`site/${name}.html`, `<p>${name}`])),
    "l/de.json": {},
    "txdom.config.mjs": configOf({ out: "out", exclude: "b.html" }),
  });
  await txdom("build --exclude a.html");
  expect(list("out/de")).toEqual(["c.html"]);
});

test("--min-coverage asks for what translate would draft, in the typed locales", async () => {
  const { txdom } = createProject({
    "site/a.html": "<p>Run this</p><pre>npm install foo</pre>",
    "l/de.json": { "Run this": "Führe das aus" },
    "l/fr.json": {},
    "txdom.config.mjs": configOf({ minCoverage: 100 }),
  });
  expect((await txdom("check")).status).toBe(1);
  expect(await txdom("check --locales de")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1 string in <pre>"),
  });
  expect((await txdom("check --locales de --preformatted")).status).toBe(1);
  expect((await txdom("check --locales it")).status).toBe(2);
});

test("the help leads with the command's own flags, and folds the shared ones away", async () => {
  const { txdom } = createProject();
  const flagsIn = async (line) => (await txdom(line)).stdout.match(/(?<=^ {2})--[\w-]+/gm);
  const brief = await flagsIn("translate --help");
  expect(brief[0]).toBe("--engine");
  expect(brief).not.toContain("--ignore-tags");
  expect(await flagsIn("translate --help-all")).toEqual(
    expect.arrayContaining([...brief, "--ignore-tags"]),
  );
});
