import { existsSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { BUILD, build } from "../support/built-site.js";
import { createProject, ROOT } from "../support/project.js";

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
  const { stdout, stderr } = await txdom(`${BUILD} --clean --publish-coverage 0`);
  expect([stdout, stderr]).toEqual([expect.stringContaining("Removed 7 files"), ""]);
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

test.each(["src", "site/guide"])("a page in %s that no build wrote is not lost", async (out) => {
  const { txdom, read } = createProject({ ...SITE, [`${out}/index.html`]: "<p>By hand" });
  const line = `build site --catalogs l --out ${out}`;
  expect(await txdom(line)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("holds index.html, which no build wrote; name another folder"),
  });
  expect(read(`${out}/index.html`)).toBe("<p>By hand");
  const [, copy] = /it is kept as (\S+)/.exec((await txdom(`${line} --force`)).stderr);
  expect([readFileSync(copy, "utf8"), read(`${out}/index.html`)]).toEqual([
    "<p>By hand",
    "<p>Home",
  ]);
});

test("a foreign file in a build's output is kept aside, and the build's own are not", async () => {
  const { txdom, path, write, list, read } = await build(SITE);
  write("out/a.txt", "mine");
  write("site/a.txt", "the site's");
  write("site/index.html", "<p>New");
  expect((await txdom(BUILD)).stderr).toContain("out/a.txt was replaced");
  expect([list(".txdom/out.kept"), read(".txdom/out.kept/a.txt")]).toEqual([["a.txt"], "mine"]);

  rmSync(path(".txdom"), { recursive: true });
  write("site/index.html", "<p>Newer");
  expect([(await txdom(BUILD)).status, read("out/index.html")]).toEqual([0, "<p>Newer"]);
});

test.each([2, 3])("--clean removes what a build wrote that died in step %s", async (step) => {
  const { txdom, path, write, list } = await build(SITE);
  const before = list("out");
  write("site/new.html", "<p>New");
  const NODE_OPTIONS = `--require "${ROOT}/test/support/fault.cjs"`;
  // The second step writes half of the first new file, and the third is the journal's next line.
  expect((await txdom(BUILD, { NODE_OPTIONS, FAULT: `kill ${step}` })).status).toBe(null);
  expect(list("out").length).toBeGreaterThan(before.length);
  rmSync(path("site/new.html"));
  await txdom(`${BUILD} --clean`);
  expect(list("out")).toEqual(before);
});

test("--clean makes way where a file becomes a folder, or a folder a file", async () => {
  const { txdom, path, write, list } = await build({ ...SITE, "site/about": "About" });
  for (const input of ["site/old", "site/about"]) rmSync(path(input), { recursive: true });
  write("site/old", "Old");
  write("site/about/index.html", "<p>About");
  expect((await txdom(BUILD)).stderr).toMatch(/stands where the site has a .*--clean/);
  expect(await txdom(`${BUILD} --clean --publish-coverage 0`)).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(list("out").filter((file) => !/^(de|fr)\//.test(file))).toEqual([
    "about/index.html",
    "index.html",
    "old",
  ]);
});
