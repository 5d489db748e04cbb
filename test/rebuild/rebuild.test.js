import { cpSync, existsSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { hashedKey } from "../../src/core/keys/hashed-key.ts";
import { createProject, ROOT, sitePage } from "../support/project.js";
import { createBuilder, LARGE_FILE } from "./builder.js";

const FILES = {
  "site/a.html": sitePage('<p>One</p><a href="/c"></a>'),
  "site/b.html": sitePage("<p>Two</p>"),
  "site/s.css": "p {}",
  "l/de.json": { One: "Eins", Two: "Zwei" },
  "l/fr.json": { One: "Un", Two: "<a>Deux" },
};

const ON_TERMINAL = { NODE_OPTIONS: "--import data:text/javascript,process.stdout.isTTY=true" };

describe.each([
  ["small", {}],
  ["large", LARGE_FILE],
])("a %s site", (_, more) => {
  async function built(flags) {
    const site = createBuilder({ ...FILES, ...more });
    // A build does not trust the time of a file that was written a moment ago.
    await sleep(30);
    return { ...site, first: await site.build(flags) };
  }

  test("without a change, nothing is touched and the same is said", async () => {
    const { first, rebuild, write } = await built();
    expect(first.messages).toEqual([expect.stringMatching(/b.html:2: refused the fr/)]);
    expect(await rebuild()).toEqual({ ...first, reused: 2, touched: [] });
    for (const [file, content] of Object.entries(FILES)) write(file, content);
    const onError = vi.fn();
    expect(await rebuild({ onError })).toEqual({ ...first, reused: 2, touched: [] });
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ key: "Two" })]]);
  });

  test.each([
    ["site/b.html", sitePage("<p>One</p>"), 1, ["b.html", "de/b.html", "fr/b.html"]],
    ["site/s.css", "b {}", 2, ["s.css"]],
    ["l/de.json", { One: "Zwei", Two: "Zwei" }, 1, ["de/a.html"]],
    ["l/de.json", { Two: "Zwei", One: "Eins", Unused: "Frei" }, 2, []],
    ["site/c.html", "", 1, ["c.html", "de/a.html", "de/c.html", "fr/a.html", "fr/c.html"]],
    ["out/de/a.html", "edited", 1, ["de/a.html"]],
  ])("a change to %s redoes only what it reaches (%#)", async (file, content, reused, touched) => {
    const { rebuild, write, path } = await built();
    const { mtime = new Date() } = statSync(path(file), { throwIfNoEntry: false }) ?? {};
    write(file, content);
    utimesSync(path(file), mtime, mtime);
    expect(await rebuild()).toMatchObject({ reused, touched });
  });

  test("--clean keeps what was not built again, and removes a page that is gone", async () => {
    const { rebuild, path, list } = await built();
    rmSync(path("site/b.html"));
    expect(await rebuild({ clean: true })).toMatchObject({ reused: 1, removed: 3, touched: [] });
    expect(list("out")).toEqual(expect.arrayContaining(["a.html", "de/a.html", "s.css"]));
  });

  test("a change of state alone shows in a reviewed build", async () => {
    const { rebuild, path, read } = await built({ reviewedOnly: true });
    const catalog = new EditableCatalog(path("l/de.json"));
    catalog.put("One", { state: "draft", text: "Eins" });
    catalog.save();
    expect(await rebuild({ reviewedOnly: true })).toMatchObject({ touched: ["de/a.html"] });
    expect(read("out/de/a.html")).toContain("One");
  });

  test("a broken catalog stops a rebuild too", async () => {
    const { rebuild, write } = await built();
    write("l/de.json", "{");
    await expect(rebuild()).rejects.toThrow(/de.json:1: this is not valid JSON/);
  });
});

test("the cache is outside the output, and the build does without it", async () => {
  const { build, rebuild, list, path, write } = createBuilder(FILES);
  await build({ cache: false });
  expect(existsSync(path(".txdom/out.cache"))).toBe(false);
  const files = list("out");
  expect(await rebuild()).toMatchObject({ reused: 0, touched: [] });
  expect(list("out")).toEqual(files);
  expect(await rebuild({ cache: false })).toMatchObject({ reused: 0, touched: [] });
  rmSync(path(".txdom"), { recursive: true });
  write(".txdom", "a file in its place");
  expect(await rebuild()).toMatchObject({ reused: 0, touched: [] });
});

test.each([
  [{ key: hashedKey }, 2],
  [{ key: (string) => string }, 0],
  [{ missingPolicy: (string) => string }, 0],
  [{ variablesParser: (text) => text }, 0],
])("an own function turns the cache off (%#)", async (flags, reused) => {
  const { build, rebuild } = createBuilder(FILES);
  await build(flags);
  expect(await rebuild(flags)).toMatchObject({ reused, touched: [] });
});

test("a page that the owner translated is built again with its source page only", async () => {
  const flags = { picker: true, baseUrl: "https://x.example" };
  const { build, rebuild, write } = createBuilder({ ...FILES, "site/de/a.html": sitePage("Eins") });
  await build(flags);
  write("site/de/a.html", sitePage("Eins", '<meta name="robots" content="noindex">'));
  const touched = ["a.html", "de/a.html", "fr/a.html", "sitemap.xml"];
  expect(await rebuild(flags)).toMatchObject({ reused: 1, touched });
});

test("a project that is restored elsewhere, as in CI, keeps its cache", async () => {
  const line = "build site --catalogs l --out out";
  const [one, other] = [createProject({ ...FILES, ...LARGE_FILE }), createProject()];
  await one.txdom(line);
  cpSync(one.path("."), other.path("."), { recursive: true });
  expect((await other.txdom(line, ON_TERMINAL)).stdout).toContain(
    "Kept 2 unchanged pages of the last build.",
  );
});

test("another version of txdom builds every page again", async () => {
  const { path, run, json, write } = createProject(FILES);
  for (const file of ["package.json", "dist"])
    cpSync(join(ROOT, file), path(`txdom/${file}`), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  const line = "txdom/dist/txdom.js build site --catalogs l --out out".split(" ");
  const keeps = async () =>
    (await run(process.execPath, line, ON_TERMINAL)).stdout.includes("Kept");
  expect([await keeps(), await keeps()]).toEqual([false, true]);
  write("txdom/package.json", { ...json("txdom/package.json"), version: "99.0.0" });
  expect(await keeps()).toBe(false);
});

test.each(["--live", "--redirect --picker --threads 3"])(
  "a rebuild with %s equals a fresh build",
  async (flags) => {
    const { txdom, write, snapshot } = createProject(FILES);
    const build = (more) => txdom(`build site --catalogs l --clean ${flags} ${more}`);
    await build("--out out");
    for (const [file, content] of [
      ["site/a.html", sitePage("<p>Two</p>")],
      ["l/de.json", { Two: "Zwo", Unused: "Frei" }],
      ["site/c.html", sitePage("<p>One</p>")],
    ]) {
      write(file, content);
      const [again, fresh] = [await build("--out out"), await build("--out fresh --no-cache")];
      expect([again.status, again.stderr]).toEqual([0, fresh.stderr]);
      expect(snapshot("out")).toEqual(snapshot("fresh"));
    }
  },
);
