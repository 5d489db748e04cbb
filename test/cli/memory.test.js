import { expect, it } from "vitest";
import { createProject, sitePage } from "../support/project.js";

const PAGE = sitePage(`<p>Run <code>ls</code>, or read <a href="/n" title="News">the news</a></p>
<p><var>3</var> cups</p><p tx-context="verb">Open</p><p>Untranslated</p>`);
const CATALOG = {
  'Run <<0>>, or read <a href="<<1>>" title="News">the news</a>':
    'Lies <a href="<<1>>" title="Neues">die News</a> <em>oder</em> starte <<0>>',
  "<<0>> cups": "{0, plural, one {# Tasse} other {# Tassen}}",
  "Open::verb": "Öffnen",
};

async function exportMemory() {
  const project = createProject({ "site/a.html": PAGE, "locales/de.json": CATALOG });
  await project.txdom("export site --catalogs locales --format tmx --to tm");
  return project;
}

it("writes the finished translations as TMX, and reads them back whole", async () => {
  const project = await exportMemory();
  const memory = project.read("tm/de.tmx");
  expect(memory).toContain(
    'Run <ph x="1">&lt;code&gt;ls&lt;/code&gt;</ph>, or read <bpt i="1" x="2">',
  );
  expect(memory).not.toContain("Untranslated");
  const { status } = await project.txdom("import tm --site site --catalogs new");
  expect([status, project.json("new/de.json")]).toEqual([0, CATALOG]);
  await project.txdom("export site --catalogs locales --format tmx --to tm");
  expect(project.list("tm")).toEqual(["de.tmx"]);
});

it("picks one language of a memory, and writes nothing if another file is broken", async () => {
  const variants = { en: "Tea", de: "Tee", "fr-FR": "Thé" };
  const unit = Object.entries(variants).map(
    ([lang, text]) => `<tuv lang="${lang}"><seg>${text}</seg></tuv>`,
  );
  const project = createProject({
    "site/a.html": sitePage("<p>Tea</p>"),
    "in/all.tmx": `<tmx><body><tu>${unit.join("")}</tu></body></tmx>`,
    "in/de.po": 'msgid "Tea"\nmsgstr "Te',
  });
  const run = (line) => project.txdom(`import ${line} --site site --catalogs locales`);
  expect((await run("in")).stderr).toContain("in/de.po:2");
  expect((await run("in/all.tmx --locale es")).stderr).toContain("it has de, fr-FR, but not es");
  expect(project.list(".")).toHaveLength(3);
  await run("in/all.tmx --locale fr");
  expect(project.json("locales/fr.json")).toEqual({ Tea: "Thé" });
  expect(project.list("locales").filter((name) => !name.startsWith("fr."))).toEqual([]);
});
