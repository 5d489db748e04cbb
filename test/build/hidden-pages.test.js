import { utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject, sitePage } from "../support/project.js";

const WARNING = "site/es/a.html hides site/a.html, which has changed since";

function createSite() {
  const project = createProject({
    "site/a.html": sitePage("<p>Price: 5 euros</p>"),
    "site/es/a.html": sitePage("<p>Precio: 5 euros</p>"),
    "locales/es.json": {},
  });
  const warns = async () =>
    (await project.txdom("build site --catalogs locales --out out")).stderr.includes(WARNING);
  const makeOld = (file) => utimesSync(project.path(file), 1e9, 1e9);
  return { ...project, warns, makeOld };
}

test("an owner's page is named from the change of its source until it is updated", async () => {
  const { write, warns, makeOld } = createSite();
  expect(await warns()).toBe(false);
  makeOld("site/es/a.html");
  expect(await warns()).toBe(false);
  write("site/a.html", sitePage("<p>Price: 9 euros</p>"));
  expect([await warns(), await warns()]).toEqual([true, true]);
  write("site/es/a.html", sitePage("<p>Precio: 9 euros</p>"));
  expect(await warns()).toBe(false);
});

test("a first build goes by the files' times", async () => {
  const { warns, makeOld } = createSite();
  makeOld("site/es/a.html");
  expect([await warns(), await warns()]).toEqual([true, true]);
});
