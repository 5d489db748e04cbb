import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { exportFiles } from "../../src/commands/export.ts";
import { importFiles } from "../../src/commands/import.ts";
import { build, check, extract, translate } from "../../src/node.ts";
import { body, options, runs } from "../support/generate.js";
import { projectWith } from "../support/open-project.js";
import { createProject, ROOT, sitePage } from "../support/project.js";

const FILES = {
  "site/a.html": sitePage("<p>Only $5 today</p><p>Tea</p>"),
  "site/b.html": Buffer.from("<p>Caf\xe9", "latin1"),
};
const CONFIG = `{
  site: "site", catalogs: "l", locales: ["de"], out: "out", threads: 2,
  engine: (texts) => texts.map(({ text }) => "DE " + text),
  variablesParser: (text, variable) => text.replace(/\\$\\d+/g, (price) => variable(price)),
}`;
const COMMANDS = ["extract", "translate", "check", "build"];
const ENTRY = JSON.stringify(`${ROOT}/dist/node.js`);

test("each function resolves to what --json prints, and prints nothing itself", async () => {
  const byCommand = createProject({ ...FILES, "txdom.config.mjs": `export default ${CONFIG}` });
  const printed = [];
  for (const name of COMMANDS)
    printed.push(JSON.parse((await byCommand.txdom(`${name} --json`)).stdout));

  const program = `const txdom = await import(${ENTRY}), results = [];
    for (const name of ${JSON.stringify(COMMANDS)}) results.push(await txdom[name](${CONFIG}));
    console.log(JSON.stringify(results));`;
  const byProgram = createProject({ ...FILES, "run.mjs": program });
  const { status, stdout, stderr } = await byProgram.run(process.execPath, ["run.mjs"]);
  expect([status, stderr, JSON.parse(stdout)]).toEqual([0, "", printed]);
  expect(printed[3]).toMatchObject({
    ok: true,
    warnings: [expect.stringContaining("windows-1252")],
  });
  expect(byProgram.read("out/de/a.html")).toContain("DE Only $5 today");
});

test("the example in the docs runs", async () => {
  const [, code] = /## Running the commands.*?```js\n(.*?)```/s.exec(
    readFileSync(`${ROOT}/docs/guides/api.md`, "utf8"),
  );
  const { run } = createProject({
    ...FILES,
    "run.mjs": code.replace('"tx-native-dom/node"', ENTRY),
  });
  expect(await run(process.execPath, ["run.mjs"])).toEqual({
    status: 0,
    stdout: "0\n",
    stderr: "",
  });
});

test("a wrong option rejects, and an unreadable page is an error in the result", async () => {
  const { path, write } = createProject(FILES);
  const site = path("site");
  await expect(check({ site, minCoverage: 101 })).rejects.toThrow(
    "minCoverage: It must be a number",
  );
  await expect(build({ site, outt: "x" })).rejects.toThrow("outt: There is no such option.");
  expect(Object.keys(await extract({ site }))).toEqual(["Only $5 today", "Tea", "Café"]);

  write("site/c.html", Buffer.from("fffe000061000000", "hex"));
  await expect(extract({ site })).rejects.toThrow("c.html: it is saved as UTF-32");
  expect(await extract({ site, catalogs: path("l"), locales: "de" })).toMatchObject({
    ok: false,
    catalogs: [{ added: 3 }],
    errors: [expect.stringContaining("c.html")],
  });
  expect(process.exitCode).toBeUndefined();
});

const generated = fc.record({
  pages: fc.array(fc.tuple(body, fc.boolean()), { minLength: 1, maxLength: 4 }),
  keyOptions: options,
  key: fc.constantFrom("source", "hashed"),
  format: fc.constantFrom("json", "po"),
  exportFormat: fc.constantFrom("xliff", "xliff2", "csv"),
  sourceLocale: fc.constantFrom(undefined, "it"),
  skipped: fc.integer({ min: 2, max: 6 }),
});

test("all commands agree on a project's pages, strings, language and progress", async () => {
  let [drafts, gaps] = [0, 0];
  const property = fc.property(
    generated,
    async ({ pages, keyOptions, exportFormat, skipped, ...rest }) => {
      const { path, read, list } = createProject({
        "site/index.html": '<!doctype html><html lang="fr"><title>Salut</title><p>Bonjour',
        ...Object.fromEntries(
          pages.map(([html, hasLang], at) => [
            `site/p${at}.html`,
            `<!doctype html><html${hasLang ? ' lang="fr"' : ""}>${html}`,
          ]),
        ),
        "site/private/a.html": "<p>Excluded",
        "site/de/own.html": "<p>Vom Besitzer",
      });
      const source = rest.sourceLocale ?? "fr";
      const sources = new Set();
      const engine = (texts, job) => {
        sources.add(job.sourceLocale);
        return texts.map(({ text }) => (text.length % skipped ? `${text} de` : null));
      };
      const folders = { site: path("site"), catalogs: path("l"), out: path("site/out") };
      const config = {
        ...folders,
        ...keyOptions,
        ...rest,
        engine,
        locales: ["de"],
        exclude: ["private/**"],
        preformatted: true,
        picker: true,
      };

      const keys = Object.keys(
        await extract({ ...config, catalogs: undefined, format: undefined }),
      );
      expect((await extract(config)).catalogs).toMatchObject([{ added: keys.length }]);
      const [{ drafted }] = (await translate(config)).locales;
      expect([...sources]).toEqual([source]);

      const built = await build(config);
      const copies = list("site/out/de").filter((file) => file !== "own.html");
      expect(copies).toEqual(["index.html", ...pages.map((_, at) => `p${at}.html`)]);
      for (const page of copies)
        expect(read(`site/out/de/${page}`)).toContain(`hreflang="${source}"`);

      // The output lies inside the site, and must not count as a part of it.
      const checked = await check({ ...config, locales: ["de"] });
      expect(checked).toMatchObject({
        ok: true,
        locales: [{ total: keys.length, translated: drafted, refused: 0 }],
      });
      const [{ translated, total }] = built.locales;
      expect(translated === total).toBe(drafted === keys.length);

      const project = () => projectWith({ ...config, to: path("agency"), exportFormat });
      const [file] = exportFiles(project());
      expect(file.strings).toBe(keys.length);
      if (exportFormat !== "csv")
        expect(readFileSync(file.path, "utf8")).toMatch(
          RegExp(`(source-language|srcLang)="${source}"`),
        );
      const [{ outcomes }] = importFiles(project(), [file.path]).files;
      expect(outcomes.filter(({ kind }) => kind !== "unchanged")).toEqual([]);
      expect((await extract({ ...config, prune: true })).catalogs).toMatchObject([
        { added: 0, pruned: 0 },
      ]);
      drafts += drafted;
      gaps += keys.length - drafted;
    },
  );
  await fc.assert(property, runs(25));
  expect(Math.min(drafts, gaps)).toBeGreaterThan(10);
});
