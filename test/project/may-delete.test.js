import { rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { toGlob } from "../../src/files/glob.ts";
import { SECRET, startCDS, TOKEN } from "../support/cds.js";
import { createProject } from "../support/project.js";

const PRUNE = "extract site --catalogs l --prune";
const ANIMALS = "Cat Dog Owl Fox Eel Bee Ant Elk".split(" ");
const page = (texts) => `<html lang="en"><p>${texts.join("<p>")}`;
const catalogOf = (texts) => Object.fromEntries(texts.map((text) => [text, `${text}!`]));

const createZoo = () =>
  createProject({
    "site/index.html": page(ANIMALS.slice(0, 6)),
    "site/it/help.html": page(ANIMALS.slice(6)),
    "l/de.json": catalogOf(ANIMALS),
  });

test.each([
  ["is empty", ({ write }) => write("site/it/help.html", "\n")],
  [
    "leads nowhere",
    ({ path }) => {
      rmSync(path("site/it"), { recursive: true });
      symlinkSync(path("absent"), path("site/it"));
    },
  ],
  [
    "only 404.html",
    ({ path, write }) => {
      rmSync(path("site"), { recursive: true });
      write("site/404.html", page(["Not found"]));
    },
  ],
  ["6 of the 8 translations", ({ write }) => write("site/index.html", page(["Build failed"]))],
])("a prune and a purge need --force, where the refusal says %s", async (cause, damage) => {
  const project = createZoo();
  const cds = await startCDS();
  const env = { TRANSIFEX_TOKEN: TOKEN, TRANSIFEX_SECRET: SECRET };
  damage(project);
  const before = project.snapshot("l");
  for (const line of [PRUNE, `push site --catalogs l --purge --cds-host ${cds.url}`]) {
    const refusal = { status: 2, stderr: expect.stringMatching(`refused.*${cause}.*--force`) };
    expect(await project.txdom(line, env)).toMatchObject(refusal);
  }
  expect([project.snapshot("l"), cds.pushes]).toEqual([before, []]);
  expect((await project.txdom(`${PRUNE} --force`)).status).toBe(0);
  expect(Object.values(project.json("l/de.json")).filter(Boolean).length).toBeLessThan(8);
});

test("a few strings are pruned unasked, beside dead links that stand for no page", async () => {
  const { txdom, path, write, json } = createZoo();
  for (const link of ["site/jquery.js", "site/old"]) symlinkSync(path("absent"), path(link));
  write("site/index.html", page(["Cat"]));
  expect((await txdom(`${PRUNE} --exclude old`)).status).toBe(0);
  expect(json("l/de.json")).toEqual(catalogOf(["Cat", "Ant", "Elk"]));
});

test.each([0, 1])("translations that were carried %s runs ago are not lost", async (runs) => {
  const texts = ANIMALS.map((name) => `Feed the <a class="x" href="/">${name}</a> daily`);
  const { txdom, json } = createProject({
    "site/index.html": page(texts),
    "l/de.json": catalogOf(texts.map((text) => text.replace('"/"', '"<<0>>"'))),
  });
  if (runs) await txdom("extract site --catalogs l --lean");
  expect((await txdom(`${PRUNE} --lean`)).status).toBe(0);
  expect(json("l/de.json")).toEqual(
    catalogOf(ANIMALS.map((name) => `Feed the <a>${name}</a> daily`)),
  );
});

test("a new locale that has a folder's name prunes nothing of that folder", async () => {
  const { txdom, json } = createZoo();
  const { status, stderr } = await txdom(`${PRUNE} --locales it`);
  expect(stderr).toMatch(/^warning: site\/it counts as translated into it.*rename the folder.*\n$/);
  expect([status, json("l/de.json")]).toEqual([0, catalogOf(ANIMALS)]);
});

test("a backslash separates folders on Windows, and elsewhere gets a warning", async () => {
  expect([toGlob("it\\**", "\\"), toGlob("it\\**", "/")]).toEqual(["it/**", "it\\**"]);
  const { stderr } = await createZoo().txdom("extract site --exclude it\\**");
  expect(stderr).toContain('matches nothing; write "/" between folders');
});
