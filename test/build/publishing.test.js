import { describe, expect, test } from "vitest";
import { fingerprint } from "../../src/translations/catalogs/fingerprint.ts";
import { BUILD, build } from "../support/built-site.js";
import { createProject, sitePage } from "../support/project.js";

describe("drafts", () => {
  const catalogsIn = (folder) => ({
    "site/index.html": sitePage("<p>One</p><p>Two</p>"),
    [`${folder}/de.json`]: { One: "Eins", Two: "Zwei" },
    [`${folder}/de.states.json`]: { version: 1, entries: { Two: { draft: fingerprint("Zwei") } } },
    [`${folder}/extra-strings.json`]: {},
  });

  test.each(["", " --live"])("show unless --reviewed-only%s", async (mode) => {
    const { txdom, snapshot } = await build(catalogsIn("l"), mode.trim());
    const published = () => Object.values(snapshot("out")).join();
    expect(published()).toContain("Zwei");
    expect((await txdom(`${BUILD}${mode} --reviewed-only --clean`)).stdout).toContain("50%");
    expect(published()).toContain("Eins");
    expect(published()).not.toContain("Zwei");
  });

  test("what txdom keeps beside the catalogs is never published", async () => {
    const { txdom, list } = createProject({ ...catalogsIn("site/l"), "site/us.states.json": [] });
    const { stderr } = await txdom("build site --catalogs site/l --out out --reviewed-only");
    expect(list("out")).toEqual(["de/index.html", "index.html", "l/de.json", "us.states.json"]);
    expect(stderr).toContain("copied with their drafts");
  });
});

describe("the build names what a site needs", () => {
  const site = (body, more) => ({ "site/index.html": sitePage(body), "l/de.json": {}, ...more });

  test.each([
    ["--live", site("<script>self.__next_f.push([0])</script>")],
    ["--locale-assets", site('<script>fetch("data/a.json")</script>', { "site/data/a.json": [] })],
    ["--base-url /docs/", site('<a href="/docs/a/"></a>', { "site/a/index.html": "<p>" })],
    ["--base-url https://x.example/", site('<link rel=canonical href="https://x.example/">')],
    ["--lean", site('<p>See <a href="/">it</a>', { "l/de.json": { "See <a>it</a>": "" } })],
  ])("%s", async (flag, files) => {
    const { txdom, stderr } = await build(files, "--publish-coverage 0");
    expect(stderr).toMatch(/^warning: .*\n$/);
    expect(stderr).toContain(flag);
    expect((await txdom(`${BUILD} ${flag} --clean --publish-coverage 0`)).stderr).toBe("");
  });
});

test("--locale-assets gives each locale the assets, but not the host's files", async () => {
  const { list, read } = await build(
    {
      "site/index.html": sitePage('<img src="a.png"><script src="/b.js"></script>'),
      "site/a.png": "source",
      "site/b.js": "",
      "site/de/a.png": "German",
      "site/robots.txt": "",
      "site/.well-known/security.txt": "",
      "l/de.json": {},
    },
    "--locale-assets",
  );
  expect(list("out/de")).toEqual(["a.png", "b.js", "index.html"]);
  expect(read("out/de/a.png")).toBe("German");
  expect(read("out/de/index.html")).toContain('<img src="a.png"><script src="/b.js">');
});

describe("a site with the patterns of MkDocs", () => {
  const config = { base: "..", translations: { copy: "Copy", "search.config.lang": "en" } };
  const files = (indexConfig) => ({
    "site/tea/index.html": sitePage(
      `<nav><a href="./">Tea</a></nav><article><p>Hot</p><h2 id="how">How<a class="headerlink" href="#how">¶</a></h2><p>Pour</p><p><code>&lt;b&gt;</code></p></article><script id="__config" type="application/json">${JSON.stringify(config)}</script>`,
    ),
    "site/assets/lunr/min/lunr.de.min.js": "",
    "site/search/search_index.json": {
      config: { lang: ["en"], ...indexConfig },
      docs: [
        { location: "tea/", title: "Tea", text: "Hot" },
        { location: "tea/#how", title: "How", text: "Pour" },
        { location: "elsewhere/", title: "Other", text: "Kept" },
      ],
    },
    "l/de.json": {
      Tea: "Tee",
      Hot: "Heiß",
      How: "Wie",
      Pour: "Gießen",
      Copy: "&lt;/script&gt;",
      en: "x",
    },
    "l/eo.json": {},
  });

  test.each([
    [{ indexing: "full" }, "Heiß Wie Gießen b"],
    [{ pipeline: [] }, "Heiß"],
  ])("gets a search index in each locale (%j)", async (indexConfig, pageText) => {
    const { json } = await build(files(indexConfig), "--lean --locale-assets");
    expect(json("out/de/search/search_index.json")).toEqual({
      config: { lang: ["en", "de"], ...indexConfig },
      docs: [
        { location: "tea/", title: "Tee", text: pageText },
        { location: "tea/#how", title: "Wie", text: "Gießen b" },
        { location: "elsewhere/", title: "Other", text: "Kept" },
      ],
    });
    expect(json("out/eo/search/search_index.json").config.lang).toEqual(["en"]);
  });

  test("has its theme's labels translated, as text", async () => {
    const { read } = await build(files(), "--lean");
    const configIn = (page) => JSON.parse(/json">(.*?)<\/script>/.exec(read(page))[1]);
    expect(configIn("out/de/tea/index.html")).toEqual({
      base: "..",
      translations: { copy: "</script>", "search.config.lang": "en" },
    });
    expect(configIn("out/eo/tea/index.html")).toEqual(config);
  });
});

test("Starlight's search gets the labels that are translated, with their blanks", async () => {
  const { read } = await build({
    "site/index.html": sitePage(`<site-search data-translations='{"placeholder":"Find"}'>`),
    "l/de.json": { "<<0>> results for <<1>>": "<<1>>: <<0>> Treffer" },
  });
  const [, json] = /data-translations='(.*?)'/.exec(read("out/de/index.html"));
  expect(JSON.parse(json.replaceAll("&quot;", '"'))).toEqual({
    placeholder: "Find",
    many_results: "[SEARCH_TERM]: [COUNT] Treffer",
  });
});
