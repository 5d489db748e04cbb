import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { localeOfFile } from "../../src/translations/exchange/file-locale.ts";
import { createProject, ROOT, sitePage } from "../support/project.js";

const IMPORT = "import out --site site --catalogs locales";

async function createExported(flags = "--format csv", files = {}) {
  const project = createProject({
    "site/index.html": sitePage(
      '<p tx-charlimit="6">Hello</p>\n<p>Read <a href="/n">this</a></p>\n<p>Done</p>',
    ),
    "locales/de.json": { Done: "Fertig" },
    ...files,
  });
  const result = await project.txdom(`export site --catalogs locales --to out ${flags}`.trim());
  const type = (file, source, translation) =>
    project.write(
      file,
      project.read(file).replace(`"${source}",""`, `"${source}","${translation}"`),
    );
  return { ...project, result, type };
}

test("export writes what each locale lacks, and import takes what is good", async () => {
  const project = await createExported("--format csv", {
    "locales/de_AT.json": { Hello: "Servus" },
    "locales/fr.po": 'msgid "Done"\nmsgstr "Fini"\n',
    "locales/extra-strings.json": { Copied: { string: "Copied" } },
  });
  expect(project.result.stdout).toBe(
    "out/de.csv: 3 strings, 4 words\nout/de-AT.csv: 2 strings, 3 words\nout/fr.csv: 3 strings, 4 words\n",
  );
  project.type("out/de.csv", "Hello", "Hallo");
  project.type("out/de.csv", "Read <1>this</1>", "Lies <1>dies");
  project.type("out/fr.csv", "Copied", "Copié");
  const before = project.snapshot("locales");

  const trial = await project.txdom(`${IMPORT} --dry-run`);
  expect(trial.stdout).toContain("out/de.csv:2: Hello\n  + Hallo (translated)\n");
  expect(project.snapshot("locales")).toEqual(before);

  const { status, stdout, stderr } = await project.txdom(IMPORT);
  expect([status, stderr]).toEqual([1, "out/de.csv:3: refused: unbalanced: <1> is not closed\n"]);
  expect(stdout).toContain("out/de.csv → locales/de.json: 1 translated, 1 unchanged, 1 refused\n");
  expect(project.json("locales/de.json")).toEqual({ Done: "Fertig", Hello: "Hallo" });
  expect(project.read("locales/fr.po")).toContain('msgid "Copied"\nmsgstr "Copié"');
  expect(project.read("locales/de_AT.json")).toBe(before["de_AT.json"]);
});

test("the configuration names the site and catalogs, and a new locale gets a catalog", async () => {
  const config =
    'export default { site: "site", catalogs: "locales", format: "po", locales: ["de"] }';
  const project = await createExported("--locales pt_br", { "txdom.config.mjs": config });
  expect((await project.txdom("export --to all")).status).toBe(0);
  expect([project.list("out"), project.list("all")]).toEqual([["pt-BR.xlf"], ["de.xlf"]]);
  project.write("out/pt-BR.xlf", project.read("out/pt-BR.xlf").replace("Hello</t", "Olá</t"));
  expect((await project.txdom("import out/pt-BR.xlf")).stdout).toContain("locales/pt-BR.po (new)");
  expect(new EditableCatalog(project.path("locales/pt-BR.po")).get("Hello")).toBe("Olá");
});

test("a newer translation is told, and replaced only on request", async () => {
  const project = await createExported();
  project.type("out/de.csv", "Hello", "Hallo");
  project.write("locales/de.json", { Hello: "Moin" });
  const kept = await project.txdom(IMPORT);
  expect([kept.status, project.json("locales/de.json")]).toEqual([1, { Hello: "Moin" }]);
  expect(kept.stderr).toMatch(/^out\/de.csv:2: conflict: .*"Moin".*--overwrite/);
  expect((await project.txdom(`${IMPORT} --overwrite`)).stdout).toContain("- Moin (translated)");
  expect(project.json("locales/de.json")).toEqual({ Hello: "Hallo" });
});

test("a translation that is too long goes in with a warning", async () => {
  const project = await createExported();
  project.type("out/de.csv", "Hello", "Guten Tag");
  expect(await project.txdom(IMPORT)).toMatchObject({
    status: 0,
    stderr: "warning: out/de.csv:2: it shows 9 characters, and the limit is 6\n",
  });
  expect(project.json("locales/de.json").Hello).toBe("Guten Tag");
});

test("one broken or huge file stops all", async () => {
  const project = await createExported();
  project.type("out/de.csv", "Hello", "Hallo");
  project.write("out/z.xlf", "<xliff>\n<file>");
  expect(await project.txdom(IMPORT)).toMatchObject({
    status: 2,
    stderr: "error: out/z.xlf:2: this is not well-formed XML: unclosed tag: file\n",
  });
  truncateSync(project.path("out/z.xlf"), 2 ** 27 + 1);
  expect((await project.txdom(IMPORT)).stderr).toContain("larger than the limit of 128 MiB");
  expect(project.json("locales/de.json")).toEqual({ Done: "Fertig" });
});

test("export keeps a file whose work was not imported", async () => {
  const project = await createExported();
  const again = () => project.txdom("export site --catalogs locales --to out --format csv");
  project.type("out/de.csv", "Hello", "Hallo");
  expect((await again()).stderr).toContain("it is now out/de.csv.1.bak");
  await again();
  expect(project.list("out")).toEqual(["de.csv", "de.csv.1.bak"]);
  expect(project.read("out/de.csv.1.bak")).toContain("Hallo");
});

test.each([
  ["over the source", '"Hello",""', '"Hallo",""', "de.csv:2: the source was changed here"],
  ["as the state", '"missing"', '"Hallo"', 'de.csv:2: the column "state" was filled in here'],
  ["into a new column", /(?<="locale")(\r\n.*)/, ",Deutsch$1,Hallo", 'the column "Deutsch"'],
  ["as a comment", '"","6"', '"Hallo","6"', undefined],
])("text that was typed %s is not lost", async (_, cells, typed, warning) => {
  const project = await createExported();
  project.write("out/de.csv", project.read("out/de.csv").replace(cells, typed));
  const { stderr } = await project.txdom(IMPORT);
  expect(stderr).toEqual(warning ? expect.stringContaining(warning) : "");
  await project.txdom("export site --catalogs locales --to out --format csv");
  expect(project.read("out/de.csv.1.bak")).toContain("Hallo");
});

test("a sheet in UTF-16 has tabs, comes back, and is replaced once it is imported", async () => {
  const project = await createExported("--format csv-utf16");
  const text = readFileSync(project.path("out/de.csv"), "utf16le");
  expect(text).toMatch(/^\ufeff"id"\t"source"\t/);
  project.write("out/de.csv", Buffer.from(text.replace('"Hello"\t""', "Hello\tGrüß"), "utf16le"));
  expect(await project.txdom(IMPORT)).toMatchObject({ status: 0, stderr: "" });
  expect(project.json("locales/de.json").Hello).toBe("Grüß");
  await project.txdom("export site --catalogs locales --to out --format csv-utf16");
  expect(project.list("out")).toEqual(["de.csv"]);
});

test("export before extract sends out what edited sentences inherit", async () => {
  const project = await createExported("--format csv", {
    "site/index.html": sitePage("<p>A <em>big</em> cup</p><p>It costs only $9 a day</p>"),
    "locales/de.json": {
      "A <b>big</b> cup": "Eine <b>große</b> Tasse",
      "It costs only $5 a day": "Es kostet nur 5 $ am Tag",
    },
  });
  expect(project.result.stdout).toBe("out/de.csv: 1 string, 6 words\n");
  expect(project.read("out/de.csv")).toContain('"Es kostet nur 5 $ am Tag","outdated"');
  expect(project.list("locales")).toEqual(["de.json"]);
  expect((await project.txdom(IMPORT)).stdout).toContain("0 translated, 1 unchanged");

  project.write("out/de.csv", project.read("out/de.csv").replace('"outdated"', '"Done"'));
  expect((await project.txdom(IMPORT)).stdout).toContain("1 translated");
  expect(project.json("locales/de.json")["It costs only $9 a day"]).toContain("Es kostet");
});

test("work that was not imported does not count for a regional locale", async () => {
  const project = await createExported("--format csv", { "locales/de_AT.json": {} });
  project.type("out/de.csv", "Hello", "Hallo");
  const { stdout } = await project.txdom("export site --catalogs locales --to out --format csv");
  expect(stdout).toContain("out/de-AT.csv: 2 strings");
});

test("import says how to name the site", async () => {
  const { stderr } = await createProject().txdom("import de.csv");
  expect(stderr).toContain("with --site, or set site in txdom.config.mjs");
});

test("killed at any step, import leaves the text and its state in agreement", async () => {
  const project = await createExported();
  const path = project.path("locales/de.json");
  const old = { state: "outdated", text: "Tag", previousSource: "Hi" };
  const seen = new Set();
  project.type("out/de.csv", "Hello", "Hallo");
  for (let step = 1, status = null; status === null; step++) {
    const catalog = new EditableCatalog(path);
    catalog.put("Hello", old);
    catalog.save();
    const NODE_OPTIONS = `--require ${join(ROOT, "test/support/fault.cjs")}`;
    ({ status } = await project.txdom(IMPORT, { NODE_OPTIONS, FAULT: `kill ${step}` }));
    const { state, text } = new EditableCatalog(path).entry("Hello");
    seen.add(`${status === null ? "killed" : "done"} ${state} ${text}`);
  }
  expect([...seen]).toEqual([
    "killed outdated Tag",
    "killed translated Hallo",
    "done translated Hallo",
  ]);
});

describe("a file's locale", () => {
  const localeOf = (path, declared) =>
    localeOfFile(path, declared, ["de", "fr", "pt-BR", "zh"], { isAlone: true });

  test.each([
    ["back.xlf", "pt_br", "pt-BR"],
    ["de.xlf", "de-DE", "de"],
    ["de.xlf", "de-CH", "de"],
    ["de.csv", "de-CH", "de-CH"],
    ["back.xlf", "de-CH", "de-CH"],
    ["zh.xlf", "zh-TW", "zh-TW"],
    ["de (2).csv", undefined, "de"],
    ["pt_BR-final.csv", undefined, "pt-BR"],
  ])("of %s, which says %s, is %s", (path, declared, locale) => {
    expect(localeOf(path, declared)).toBe(locale);
  });

  test.each([
    ["new.csv", undefined],
    ["de-CH.csv", undefined],
    ["fr.csv", "de"],
    ["de.xlf", "../de"],
  ])("of %s, which says %s, is not guessed", (path, declared) => {
    expect(() => localeOf(path, declared)).toThrow("name the locale with --locale");
  });
});
