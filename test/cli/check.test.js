import { expect, test } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { createProject } from "../support/project.js";

const SITE = {
  "site/a.html": '<p>One</p>\n<p>Two <var>2</var></p>\n<p tx-charlimit="4">Go</p>',
  "site/b.html": "<p>One",
};

test("prints coverage, then each problem with its place", async () => {
  const de = { One: "Eins", "Two <<0>>": "Zwei", Go: "<b>Weiter</b>" };
  const { txdom } = createProject({
    ...SITE,
    "l/de.json": de,
    "l/ja.json": { Go: "<b>進む😀😀</b>" },
  });
  expect(await txdom("check site --catalogs l")).toEqual({
    status: 1,
    stderr: "",
    stdout: `Locale  Translated  Draft  Outdated  Missing  Refused  Coverage  Reviewed  Findings
de               2      0         0        0        1     66.6%     66.6%         1
ja               1      0         0        2        0     33.3%     33.3%         0

Words   Translated  Draft  Outdated  Missing  Refused
de               2      0         0        0        1
ja               1      0         0        2        0

site/a.html:2: de: missing-variable: <<0>> is missing
  Two <<0>>
site/a.html:3: de: too-long: it shows 6 characters, and the limit is 4
  Go
`,
  });
  const { ok, locales, problems } = JSON.parse(
    (await txdom("check site --catalogs l --json")).stdout,
  );
  expect([ok, locales[1].coverage, problems[0].line, problems[0].reason]).toEqual([
    false,
    33.3,
    2,
    "missing-variable",
  ]);
});

test("fails below --min-coverage, where a regional catalog counts its base", async () => {
  const { txdom } = createProject({
    ...SITE,
    "l/de.json": { One: "Eins" },
    "l/de_AT.json": { Go: "Los" },
  });
  expect((await txdom("check site --catalogs l --min-coverage 33")).status).toBe(0);
  expect(await txdom("check site --catalogs l --min-coverage 50")).toMatchObject({
    status: 1,
    stderr: "de is at 33.3%, below --min-coverage 50\n",
  });
});

test("a translation cannot drive the terminal", async () => {
  const { txdom } = createProject({ ...SITE, "l/de.json": { One: "<a\x1bc>" } });
  expect((await txdom("check site --catalogs l")).stdout).toContain("<a\\x1bc> is not closed");
});

test("counts each state, and drafts as untranslated with --reviewed-only", async () => {
  const { txdom, path } = createProject({ "site/a.html": "<p>A<p>B<p>C<p>D<p>E" });
  for (const name of ["de.json", "fr.po"]) {
    const catalog = new EditableCatalog(path(`l/${name}`));
    catalog.set("A", "a");
    catalog.setDraft("B", "b");
    catalog.setDraft("C", "c");
    catalog.put("D", { state: "outdated", text: "d" });
    catalog.save();
  }
  const states = { translated: 1, draft: 2, outdated: 1, missing: 1 };
  const check = async (flags) => {
    const { status, stdout, stderr } = await txdom(`check site --catalogs l --json ${flags}`);
    return { status, stderr, locales: JSON.parse(stdout).locales };
  };
  const both = (counts) => ["de", "fr"].map((locale) => ({ locale, states, ...counts }));
  expect(await check("--min-coverage 60")).toMatchObject({
    status: 0,
    stderr: "",
    locales: both({ translated: 3, missing: 2, coverage: 60 }),
  });
  expect(await check("--min-coverage 60 --reviewed-only")).toMatchObject({
    status: 1,
    locales: both({ translated: 1, missing: 4, coverage: 20 }),
  });
});

test("says when the keys are in the other style, or a tx-key's text has changed", async () => {
  const { txdom } = createProject({
    "site/a.html": '<p>Go <a href="/">on</a><p tx-key="pay">Pay later',
    "l/de.json": { "Go <a>on</a>": "<a>Weiter</a>", pay: "Jetzt zahlen" },
    "l/de.states.json": { entries: { pay: { source: "Pay now" } } },
  });
  expect((await txdom("check site --catalogs l")).stderr).toMatch(/de.json: its keys are lean/);
  expect((await txdom("check site --catalogs l --lean")).stderr).toBe(
    'warning: l/de.json: "pay" shows a translation of its earlier text; run txdom extract\n',
  );
});

test("advises a button where a form sends the label, and still passes", async () => {
  const { txdom } = createProject({
    "site/a.html":
      '<input type="submit" value="Go">\n<input type="submit" name="do" value="Delete">',
    "l/de.json": { Delete: "Löschen" },
  });
  const { status, stdout } = await txdom("check site --catalogs l");
  expect([status, stdout.match(/.*advice.*\n.*/g)]).toEqual([
    0,
    [expect.stringMatching(/^site\/a.html:2: advice: .*<button .*\n {2}Delete$/)],
  ]);
});

test("points to extract where a catalog is absent, or behind an edit", async () => {
  const { txdom } = createProject({
    "txdom.config.mjs": 'export default { site: "site", catalogs: "l", locales: ["de", "fr"] };',
    "site/a.html": "<p>We open at nine now",
    "l/de.json": { "We open at nine": "Wir öffnen um neun" },
  });
  const { status, stderr } = await txdom("check");
  expect(status).toBe(0);
  expect(stderr).toMatch(/de.json: it lacks 1 string of the site.*\n.*l: fr has no catalog.*\n$/);
});
