import { describe, expect, test } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { header } from "../catalogs/support.js";
import { programPath } from "../support/programs.js";
import { createProject, ROOT } from "../support/project.js";

test("extract tells what it carried over, and which strings merged", async () => {
  const { txdom, json } = createProject({
    "site/a.html": '<p>Close<p><svg></svg> Close<p>Go <a href="/">on</a><p>We open at nine now',
    "l/de.json": {
      Close: "Schließen",
      "<<0>> Close": "<<0>> Zu",
      'Go <a href="<<0>>">on</a>': '<a href="<<0>>">Weiter</a>',
      "We open at nine": "Wir öffnen um neun",
    },
  });
  expect(await txdom("extract site --catalogs l --lean --prune")).toEqual({
    status: 0,
    stdout: "l/de.json: 2 new, 3 pruned; carried over: 1 converted, 1 outdated, to review\n",
    stderr:
      'warning: l/de.json: strings merge into "Close", and their translations differ: it keeps "Schließen", not "Zu" of "<<0>> Close"\n',
  });
  expect(json("l/de.json")).toEqual({
    Close: "Schließen",
    "Go <a>on</a>": "<a>Weiter</a>",
    "We open at nine now": "",
  });
});

test("a reworded script string inherits, though the editor has added its key and left the old one", async () => {
  const [old, now] = ["Link was copied", "Address was copied"];
  const { txdom, json } = createProject({
    "site/index.html": "<p>Home",
    "l/extra-strings.json": { [old]: { string: old }, [now]: { string: now } },
    "l/de.json": { [old]: "Link kopiert", [now]: "" },
  });
  await txdom("extract site --catalogs l");
  expect(json("l/de.states.json").entries).toEqual({
    Home: {},
    [old]: {},
    [now]: { outdated: "Link kopiert", previousSource: old },
  });
});

test("strings that scripts write survive --prune, and check counts them", async () => {
  const { txdom, json } = createProject({
    "site/a.html": "<p>One",
    "l/de.json": { One: "Eins", "<<0>> results": "Treffer", Old: "Alt" },
    "l/extra-strings.json": `{\n"Copied!": { "string": "Copied!" },\n"<<0>> results": { "string": "<<0>> results" }\n}`,
  });
  await txdom("extract site --catalogs l --prune");
  expect(json("l/de.json")).toEqual({ One: "Eins", "<<0>> results": "Treffer", "Copied!": "" });
  const { stdout, stderr } = await txdom("check site --catalogs l --json");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    locales: [{ locale: "de", total: 3, translated: 1, missing: 1, refused: 1 }],
    problems: [{ path: "l/extra-strings.json", line: 3, reason: "missing-variable" }],
  });
});

describe.skipIf(!programPath("msgfmt"))("with gettext", () => {
  const LONG = 'A long sentence with "quotes", a back\\slash and <b>markup</b>, '.repeat(3).trim();
  const files = {
    "site/a.html": `<p>One</p><p tx-context="c" tx-comment="A note">Two</p><p>Three</p>
      <p tx-context="c">Four</p><p>${LONG}</p><pre>Two\n\tlines</pre><p><var>5</var> files</p>`,
    "site/my page.html": "<p>One</p><p>We deliver on every weekday</p>",
    "l/de.po": `${header("UTF-8", '"Plural-Forms: nplurals=2; plural=n != 1;\\n"\n')}#   Mine
msgid "We deliver every weekday"
msgstr "Wir liefern werktags"

msgid "<<0>> file"
msgid_plural "<<0>> files"
msgstr[0] "<<0>> Datei"
msgstr[1] "<<0>> Dateien"
`,
  };
  const extract = "extract site --catalogs l";

  test.each([
    ["msgcat", "l/de.po"],
    ["msgcat", "--width=30 --sort-output l/de.po"],
    ["msgcat", "--no-wrap --indent --to-code=ISO-8859-1 l/de.po"],
    ["msgmerge", "--quiet --previous l/de.po l/de.po"],
  ])("extract leaves alone what %s %s wrote", async (program, line) => {
    const { txdom, run, read, write } = createProject(files);
    const CLEAN = { status: 0, stdout: "", stderr: "" };
    await txdom(extract);
    expect(await run("msgfmt", ["--check", "-o", "mo", "l/de.po"])).toEqual(CLEAN);
    expect(await run(program, ["-o", "new.po", ...line.split(" ")])).toEqual(CLEAN);
    expect(read("new.po")).toMatch(/#, fuzzy\n#\| msgid +(""\n#\| )?"We deliver every/);
    write("l/de.po", read("new.po"));
    expect((await txdom(extract)).stdout).toBe("l/de.po: 0 new, 1 unused\n");
    expect(read("l/de.po")).toBe(read("new.po"));
  });
});

test("killed at any step, extract leaves a catalog and its states in agreement", async () => {
  const entriesOf = ({ path }) => {
    const catalog = new EditableCatalog(path("l/de.json"));
    return catalog.keys().map((key) => [key, catalog.entry(key), catalog.sourceOf(key)]);
  };
  function create() {
    const project = createProject({
      "site/a.html": '<p tx-key="pay">Pay later<p>A <i>cup</i><p>We open at nine now',
    });
    const catalog = new EditableCatalog(project.path("l/de.json"));
    catalog.describe("pay", { string: "Pay now", meta: {} });
    catalog.set("pay", "Jetzt zahlen");
    catalog.setDraft("A <b>cup</b>", "Eine <b>Tasse</b>");
    catalog.set("We open at nine", "Wir öffnen um neun");
    catalog.save();
    return project;
  }
  const line = "extract site --catalogs l --prune";
  const clean = create();
  const before = entriesOf(clean);
  await clean.txdom(line);
  const after = entriesOf(clean);
  expect(after.map(([, { state }]) => state)).toEqual(["outdated", "draft", "outdated"]);

  let step = 1;
  for (; ; step++) {
    const project = create();
    const NODE_OPTIONS = `--require "${ROOT}/test/support/fault.cjs"`;
    const { status } = await project.txdom(line, { FAULT: `kill ${step}`, NODE_OPTIONS });
    if (status === 0) break;
    expect([before, after]).toContainEqual(entriesOf(project));
    await project.txdom(line);
    expect(project.snapshot("l")).toEqual(clean.snapshot("l"));
  }
  expect(step).toBe(7);
});

test("--prune is refused for a part of the configured site", async () => {
  const de = { One: "Eins", Two: "Zwei" };
  const { txdom, json } = createProject({
    "txdom.config.mjs": 'export default { site: "site", catalogs: "l" };',
    "site/a.html": "<p>One",
    "site/b.html": "<p>Two",
    "l/de.json": de,
  });
  const { status, stderr } = await txdom("extract site/a.html --prune");
  expect([status, json("l/de.json")]).toEqual([2, de]);
  expect(stderr).toContain("leaves out 1 page of site, such as site/b.html");
  expect((await txdom("extract ./site --prune")).status).toBe(0);
});
