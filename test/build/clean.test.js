import { existsSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { BUILD, build } from "../support/built-site.js";

const SITE = {
  "site/index.html": "<p>Home",
  "site/old/page.html": "<p>Old",
  "site/old/a.css": "a {}",
  "l/de.json": {},
  "l/fr.json": {},
};

test("--clean removes what earlier builds wrote, and nothing else", async () => {
  const { txdom, path, write, list } = await build(SITE, "--picker");
  write("out/CNAME", "x.example");
  write("out/fr/mine.html", "mine");
  rmSync(path("site/old"), { recursive: true });
  await txdom(BUILD);
  expect(list("out")).toContain("de/old/page.html");

  rmSync(path("l/fr.json"));
  const { stdout, stderr } = await txdom(`${BUILD} --clean`);
  expect([stdout, stderr]).toEqual([expect.stringContaining("Removed 6 files"), ""]);
  expect(list("out")).toEqual(["CNAME", "de/index.html", "fr/mine.html", "index.html"]);
  expect(["old", "de/old", "txdom"].filter((name) => existsSync(path(`out/${name}`)))).toEqual([]);
});

test("a file that has been edited, or lies behind a link, is no longer the build's", async () => {
  const { txdom, path, write, read } = await build(SITE);
  write("out/old/a.css", "b {}");
  renameSync(path("out/fr"), path("kept"));
  symlinkSync(path("kept"), path("out/fr"));
  for (const input of ["site/old", "l/fr.json"]) rmSync(path(input), { recursive: true });
  expect((await txdom(`${BUILD} --clean`)).stderr).toMatch(/a.css: not removed, as it has changed/);
  expect([read("out/old/a.css"), read("kept/index.html")]).toEqual(["b {}", "<p>Home"]);
});

test("without a record, or after a failure, nothing is removed", async () => {
  const { txdom, path, write, list } = await build(SITE);
  const before = list("out");
  write("site/old/page.html", "<div>".repeat(2000));
  expect((await txdom(`${BUILD} --clean`)).stderr).toContain("--clean removed nothing");
  rmSync(path("site/old"), { recursive: true });
  write(".txdom/out.files.json", "{");
  expect((await txdom(`${BUILD} --clean`)).stderr).toContain("there is no record");
  expect(list("out")).toEqual(before);
});
