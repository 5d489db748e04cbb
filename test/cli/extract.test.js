import { spawnSync } from "node:child_process";
import { lstatSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { header } from "../catalogs/support.js";
import { createProject, sitePage } from "../support/project.js";

const SITE = {
  "site/index.html": sitePage('<p tx-tags="a">\n  Hello</p>\n<img\n alt="Cat">'),
  "site/a,b/PAGE.HTM": '<P TX-TAGS="b">Hello</P>\r\n<p>constructor',
};
const hasMsgfmt = process.env.CI === "true" || spawnSync("msgfmt", ["--version"]).status === 0;

test("prints the strings of folders, files and globs, with their lines", async () => {
  const { txdom } = createProject(SITE);
  const result = await txdom("extract site");
  expect(result).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(result.stdout)).toEqual({
    Hello: {
      string: "Hello",
      meta: { tags: ["b", "a"], occurrences: ["site/a%2Cb/PAGE.HTM:1", "site/index.html:3"] },
    },
    constructor: { string: "constructor", meta: { occurrences: ["site/a%2Cb/PAGE.HTM:2"] } },
    Cat: { string: "Cat", meta: { occurrences: ["site/index.html:5"] } },
  });
  expect(await txdom("extract site/**/*.HTM ./site/index.html site/index.html")).toEqual(result);
});

test("an earlier build among the pages is pointed out", async () => {
  const { txdom } = createProject({
    "index.html": "<p>Home",
    "locales/de.json": '{"Home":"Start"}',
  });
  await txdom("build . --catalogs locales --out out");
  const check = "check . --catalogs locales";
  expect((await txdom(check)).stderr).toContain("out/: this looks like an earlier build");
  expect((await txdom(`${check} --exclude out/**`)).stderr).toBe("");
  expect((await txdom(`${check}/de.json`)).stderr).toContain("name the folder");
});

test.each([
  ["a BOM", Buffer.from("\ufeff<p>“é” €"), "“é” €"],
  ["undeclared UTF-8", Buffer.from("<p>“é” €"), "“é” €"],
  ["UTF-16LE", Buffer.from("\ufeff<meta charset=utf-8><p>“é” €", "utf16le"), "“é” €"],
  ["UTF-16BE without a BOM", Buffer.from("<p>“é” €", "utf16le").swap16(), "“é” €"],
  ["windows-1252", Buffer.from("<META CHARSET=ISO-8859-1><p>\x93\xe9\x94 \x80", "latin1"), "“é” €"],
  [
    "a late declaration",
    Buffer.from(`<!--${" ".repeat(2000)}--><meta charset=koi8-r><p>\xc4\xc1`, "latin1"),
    "да",
  ],
  [
    "EUC-KR",
    Buffer.from(
      '<meta http-equiv="Content-Type" content="text/html; charset=EUC-KR"><p>\xc7\xd1',
      "latin1",
    ),
    "한",
  ],
])("reads a page with %s", async (_, bytes, key) => {
  const { stdout, stderr } = await createProject({ "a.html": bytes }).txdom("extract a.html");
  expect([Object.keys(JSON.parse(stdout)), stderr]).toEqual([[key], ""]);
});

test("options come from flags and the configuration file, and flags win", async () => {
  const { txdom } = createProject({
    "a.html": "<h1>Title</h1><p>Pay 5 EUR <var>now</var></p>",
    "txdom.config.mjs": `export default { ignoreTags: ["h1"], placeholder: "{{0}}", tags: ["web"], out: "x",
      variablesParser: (text, variable) => text.replace(/\\d EUR/, variable) };`,
  });
  expect(JSON.parse((await txdom("extract a.html --placeholder {var0}")).stdout)).toEqual({
    "Pay {var1} {var0}": {
      string: "Pay {var1} {var0}",
      meta: { tags: ["web"], occurrences: ["a.html:1"] },
    },
  });
});

describe("into catalogs", () => {
  test("adds keys in each file's own form, and drops only with --prune", async () => {
    const { txdom, json, read, path } = createProject({
      ...SITE,
      "site/pt_BR/index.html": "<p>Olá",
      "l/pt_BR.json": Buffer.from(
        '\ufeff{\r\n\t"Old": "Velho",\r\n\t"Hello": "Olá"\r\n}',
        "utf16le",
      ),
      "elsewhere.json": { data: { Cat: { string: "猫", note: 1 } }, meta: { by: "x" } },
    });
    symlinkSync(path("elsewhere.json"), path("l/ja.json"));
    expect((await txdom("extract site --catalogs l --locales pt-br,de")).stdout).toContain(
      "l/pt_BR.json: 2 new, 1 unused",
    );
    expect(read("l/pt_BR.json")).toBe(
      '{\r\n\t"Old": "Velho",\r\n\t"Hello": "Olá",\r\n\t"constructor": "",\r\n\t"Cat": ""\r\n}\r\n',
    );
    expect(json("l/de.json")).toEqual({ Hello: "", constructor: "", Cat: "" });
    expect(json("l/ja.json")).toMatchObject({
      data: { Cat: { string: "猫", note: 1 }, Hello: { string: "" } },
      meta: { by: "x" },
    });
    expect(lstatSync(path("l/ja.json")).isSymbolicLink()).toBe(true);
    await txdom("extract site --catalogs l --prune");
    expect(json("l/pt_BR.json")).toEqual({ Hello: "Olá", constructor: "", Cat: "" });
  });

  test.each(["source", "hashed"])(
    "PO files keep what translators need, with %s keys",
    async (key) => {
      const html = (title) => `<p tx-context="menu" tx-comment="A verb" tx-charlimit="9">Open</p>
      <p tx-key="title">${title}</p><p>Open</p><p>__proto__</p><pre>a\\"\nb</pre><p>Back</p>`;
      const { txdom, read, write, run, path } = createProject({
        "site/index.html": html("Open"),
        "l/de.po": Buffer.from(
          header("ISO-8859-1") +
            '# Mine\n#: old.html:1\nmsgctxt "menu"\nmsgid "Open"\nmsgstr "\xd6ffnen"\n\n' +
            '#, fuzzy\nmsgid "Open"\nmsgstr "Auf"\n\nmsgctxt "tx-key:title"\nmsgid "Open"\nmsgstr "Titel"\n\n#~ msgid "Back"\n#~ msgstr "Her"\n',
          "latin1",
        ),
      });
      const shown = async () => {
        await txdom(`extract site --catalogs l --locales ja --key ${key}`);
        await txdom(`build site --catalogs l --out out --key ${key}`);
        return read("out/de/index.html")
          .match(/(?<=<p( .*?)?>)[^<]+(?=<\/p>)/g)
          .join();
      };
      expect(await shown()).toBe("Öffnen,Titel,Open,__proto__,Her");
      expect(readFileSync(path("l/de.po"), "latin1")).toContain(
        '# Mine\n#. A verb\n#. At most 9 characters\n#: site/index.html:1\nmsgctxt "menu"\nmsgid "Open"\nmsgstr "Öffnen"',
      );
      write("site/index.html", html("New title"));
      expect(await shown()).toBe("Öffnen,New title,Open,__proto__,Her");
      expect(read("l/de.po")).toContain(
        '#, fuzzy\n#| msgid "Open"\nmsgctxt "tx-key:title"\nmsgid "New title"\nmsgstr "Titel"',
      );
      for (const file of hasMsgfmt ? ["l/de.po", "l/ja.po"] : []) {
        expect(await run("msgfmt", ["--check", "-o", "mo", file])).toEqual({
          status: 0,
          stdout: "",
          stderr: "",
        });
      }
    },
  );

  test.each([
    ["l/fr.json", '{\n"a": "b"\n"c": "d"}', /l\/fr.json:3: this is not valid JSON: comma expected/],
    ["l/fr.json", '{"a": "b",\n"a": "c"}', /l\/fr.json:2: the key "a" is there twice/],
    ["l/fr.json", "[]", /l\/fr.json:1: a catalog must be an object/],
    ["l/fr.json", Buffer.from('{\n"a": "\xe9"}', "latin1"), /l\/fr.json:2: this line is not UTF-8/],
    [
      "l/fr.po",
      'msgid "a"\nmsgstr "say "b""',
      /l\/fr.po:2: expected a keyword and a quoted string/,
    ],
    ["l/fr.po", 'msgid "a"\nmsgid "b"\nmsgstr ""', /l\/fr.po:2: expected msgid_plural or msgstr/],
    [
      "l/fr.po",
      'msgid "a"\nmsgstr "1"\n\nmsgid ""\n"a"\nmsgstr "2"',
      /l\/fr.po:4: this msgid is there twice/,
    ],
    ["l/DE.po", "", /l\/DE.po and l\/de.json are both for de/],
  ])("a broken %s stops it before anything is written: %j", async (file, content, message) => {
    const { txdom, snapshot } = createProject({ ...SITE, "l/de.json": {}, [file]: content });
    const before = snapshot("l");
    expect(await txdom("extract site --catalogs l")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
    expect(snapshot("l")).toEqual(before);
  });

  test("a page that cannot be read forbids --prune", async () => {
    const { txdom, json } = createProject({
      ...SITE,
      "site/deep.html": "<b>".repeat(2000),
      "l/de.json": { Old: "Alt" },
    });
    const { status, stderr } = await txdom("extract site --catalogs l --prune");
    expect(stderr).toMatch(/site\/deep.html: .* limit of 1,024 elements\n.*--prune is refused/);
    expect([status, json("l/de.json")]).toEqual([2, { Old: "Alt" }]);
  });
});

test.each([
  ["extract nowhere", {}, "nowhere: there is no such file or folder"],
  ["extract *.htm", {}, "*.htm: there is no HTML page"],
  ["extract site --catalogs l --locales ../x", {}, '"../x" is not a locale'],
  ["extract site --nope", {}, "unknown option '--nope'"],
  ["build site --pseudo", {}, "--out is needed"],
  ["check site --catalogs l --min-coverage lots", {}, "a number from 0 to 100"],
  ["extract site", { "txdom.config.mjs": "export default {" }, "txdom.config.mjs: Unexpected end"],
  [
    "extract site",
    { "txdom.config.mjs": "export default { compat: 1 }" },
    "txdom.config.mjs: options.compat must be a boolean",
  ],
  [
    "extract site",
    { "txdom.config.mjs": "export default { secret: 'x' }" },
    "secret: There is no such option",
  ],
])("%s %j is a mistake without a stack trace", async (line, files, message) => {
  const { status, stdout, stderr } = await createProject({ ...SITE, ...files }).txdom(line);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
