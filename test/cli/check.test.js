import { expect, test } from "vitest";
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
    stdout: `Locale  Translated  Draft  Outdated  Missing  Refused  Coverage
de               2      0         0        0        1     66.6%
ja               1      0         0        2        0     33.3%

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
