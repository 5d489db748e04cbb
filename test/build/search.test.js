import { runInNewContext } from "node:vm";
import { gunzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { PAGEFIND } from "../../src/generators/profiles/pagefind.ts";
import { createBuilder } from "../rebuild/builder.js";
import { sitePage } from "../support/project.js";

const GERMAN = {
  Tea: "Tee",
  Brewing: "Aufgießen &lt;img&gt;",
  "Warm the cups.": "Wärme die Tassen.",
  Coffee: "Kaffee",
};
const DOMAINS = { baseUrl: "https://tea.example", domains: { de: "https://tee.example" } };

describe("Sphinx's index", () => {
  const index = {
    docnames: ["guide/tea", "gone"],
    titles: ["Tea", "Gone"],
    terms: { warm: [0, 1], cup: 0 },
    titleterms: { tea: 0, gone: 1 },
    alltitles: { Tea: [[0, null]], Brewing: [[0, "brewing"]], Gone: [[1, "gone"]] },
    objects: { kept: [] },
  };
  const site = (more) =>
    createBuilder({
      "site/guide/tea.html": sitePage(
        '<nav>Coffee</nav><div role="main"><section id="tea"><h1>Tea<a class="headerlink" href="#tea">¶</a></h1><section id="brewing"><h2>Brewing</h2><p>Warm the cups.</p><p>constructor</p></section></section></div>',
      ),
      "site/searchindex.js": `Search.setIndex(${JSON.stringify(index)})`,
      "l/de.json": GERMAN,
      ...more,
    });

  /** Runs the index as the search page does, with a stemmer that drops a last "n". */
  function load(code) {
    class Stemmer {
      stemWord = (word) => word.replace(/n$/, "");
    }
    const setIndex = (given) => JSON.parse(JSON.stringify(given));
    return runInNewContext(code, { Stemmer, Search: { setIndex } });
  }

  test("has the translated words, stemmed as a query will be", async () => {
    const { build, read } = site();
    const paths = { de: { "/guide/tea.html": "/anleitung/tee.html" } };
    const { untranslated } = await build({ lean: true, localeAssets: true, paths });
    expect(load(read("out/de/searchindex.js"))).toEqual({
      docnames: ["anleitung/tee", "gone"],
      titles: ["Tee", "Gone"],
      terms: { warm: [1], wärme: [0], die: [0], tasse: [0], constructor: [0] },
      titleterms: { gone: [1], tee: [0], aufgieße: [0], img: [0] },
      alltitles: { Tee: [[0, null]], "Aufgießen img": [[0, "brewing"]], Gone: [[1, "gone"]] },
      objects: { kept: [] },
    });
    expect(untranslated).toEqual([]);
  });

  test("has the words of a script without spaces", async () => {
    const { build, read } = site({ "l/ja.json": { "Warm the cups.": "茶碗を温める。" } });
    await build({ localeAssets: true });
    expect(load(read("out/ja/searchindex.js")).terms).toHaveProperty("茶碗", [0]);
  });

  test.each([
    [{}, {}, /--locale-assets/],
    [
      { "site/searchindex.js": "Search.setIndex({docnames:[]})" },
      { localeAssets: true },
      /version/,
    ],
  ])("is named where it stays (%j)", async (files, options, remedy) => {
    const { untranslated } = await site(files).build(options);
    expect(untranslated).toMatchObject([{ kind: "search", remedy: expect.stringMatching(remedy) }]);
  });
});

test.each(["domains", "localeSites"])(
  "VitePress's index has the translated sections, with %s",
  async (way) => {
    const index = {
      documentIds: { 0: "/docs/tea.html#tea", 1: "/docs/tea.html#how", 2: "/docs/gone.html#x" },
      fieldIds: { title: 0, titles: 1, text: 2 },
      fieldLength: { 0: [1, 1, 1], 1: [1, 1, 3], 2: [1, 1, 2] },
      storedFields: { 0: {}, 1: {}, 2: { title: `It's "gone"`, titles: [] } },
      index: [["warm", { 2: { 1: 1, 2: 4 } }]],
      serializationVersion: 2,
    };
    const fileOf = (hash) => `assets/chunks/@localSearchIndexroot.${hash}.js`;
    const page = sitePage(
      '<main><h1 id="tea">Tea</h1><h2 id="how">Coffee <a class="header-anchor" href="#how">#</a></h2><p>Warm the cups.</p></main>',
    );
    const code = `const e='${JSON.stringify(index).replace(/['\\]/g, "\\$&")}';export{e as default};`;
    const { build, rebuild, read, path } = createBuilder({
      "site/tea.html": page,
      [`site/${fileOf("a-B_1")}`]: code,
      "site-de/tea.html": page,
      [`site-de/${fileOf("other")}`]: code,
      "l/de.json": { ...GERMAN, Tea: "Tee &amp; &lt;img&gt;" },
    });
    const [options, file] = {
      domains: [DOMAINS, `tee.example/${fileOf("a-B_1")}`],
      localeSites: [{ localeSites: { de: path("site-de") } }, `de/${fileOf("other")}`],
    }[way];
    expect((await build({ lean: true, ...options })).untranslated).toEqual([]);
    expect((await rebuild({ lean: true, ...options })).touched).toEqual([]);
    const module = read(`out/${file}`);
    const made = JSON.parse(JSON.parse(/^export default (.*);\n$/.exec(module)[1]));
    expect(made.storedFields).toEqual({
      0: { title: "Tee &amp; img", titles: [] },
      1: { title: "Kaffee", titles: ["Tee &amp; img"] },
      2: { title: `It's "gone"`, titles: [] },
    });
    expect(Object.fromEntries(made.index)).toMatchObject({
      tassen: { 2: { 1: 1 } },
      tee: { 0: { 0: 1 }, 1: { 1: 1 } },
    });
    expect(Object.fromEntries(made.index).warm).toEqual({ 2: { 2: 4 } });
  },
);

test("VitePress's stylesheet gets its label, which does not pass for a translated index", async () => {
  const css = ':root{--vp-code-copy-copied-text-content: "Copied"}';
  const { build, read } = createBuilder({
    "site/index.html": sitePage("<h1>Tea</h1>"),
    "site/assets/style.a1.css": css,
    "site/assets/chunks/@localSearchIndexroot.a1.js": "export default 'of another version';",
    "l/de.json": { ...GERMAN, Copied: '"Kopiert"' },
  });
  const { untranslated } = await build(DOMAINS);
  expect(read("out/tee.example/assets/style.a1.css")).toBe(
    `${css}\n:lang(de){--vp-code-copy-copied-text-content:"\\22 Kopiert\\22 "}\n`,
  );
  expect(untranslated).toMatchObject([{ kind: "search" }]);
});

describe("Pagefind", () => {
  const site = () =>
    createBuilder({
      "site/index.html": sitePage("<h1>Tea</h1><p>Warm the cups.</p>"),
      "site/b.html": sitePage("<h1>Coffee</h1>"),
      "site/c/index.html": sitePage("<h1>Brewing</h1>"),
      "site/de/only.html": sitePage("<h1>Allein</h1>").replace('"en"', '"de"'),
      "site/pagefind/pagefind-entry.json": {},
      "site/pagefind/fragment/en_old.pf_fragment": "",
      "site/pagefind/own.css": "",
      "l/de.json": GERMAN,
    });

  /** The text of each page in an index, by its address. */
  function indexed({ bytesIn }, folder) {
    const fragments = Object.values(bytesIn(`${folder}/pagefind/fragment`)).map((bytes) =>
      JSON.parse(/\{.*/s.exec(gunzipSync(Buffer.from(bytes, "latin1")))[0]),
    );
    return Object.fromEntries(fragments.map(({ url, content }) => [url, content]));
  }

  test("indexes every locale, alike in a rebuild and in shards", async () => {
    const builder = site();
    const { build, rebuild, bytesIn, write } = builder;
    expect((await build()).untranslated).toEqual([]);
    expect(indexed(builder, "out")).toMatchObject({
      "/": "Tea. Warm the cups.",
      "/de/": "Tee. Wärme die Tassen.",
      "/de/only.html": "Allein.",
    });
    expect(builder.list("out/pagefind")).toContain("own.css");
    expect((await rebuild()).touched).toEqual([]);

    write("l/de.json", { ...GERMAN, Coffee: "Mokka" });
    await build({ clean: true });
    await build({ out: "fresh" });
    for (const index of [1, 2]) await build({ out: "parts", shard: { index, count: 2 } });
    expect(indexed(builder, "fresh")["/de/b.html"]).toBe("Mokka.");
    expect(bytesIn("out")).toEqual(bytesIn("fresh"));
    expect(bytesIn("parts")).toEqual(bytesIn("fresh"));
  });

  test("indexes each host by itself", async () => {
    const builder = site();
    await builder.build(DOMAINS);
    expect(indexed(builder, "out/tee.example")["/b.html"]).toBe("Kaffee.");
    expect(indexed(builder, "out/tea.example")["/b.html"]).toBe("Coffee.");
  });

  test.each([
    ["does not load", () => Promise.reject(new Error("it is absent")), /as it is absent/],
    ["fails", async () => () => Promise.reject(new Error("no binary")), /failed \(no binary\)/],
  ])("leaves the source's index where it %s, and the build says so", async (_, load, cause) => {
    const spy = vi.spyOn(PAGEFIND.indexer, "load").mockImplementation(load);
    onTestFinished(() => spy.mockRestore());
    const { build, list, path } = site();
    const [{ remedy }] = (await build()).untranslated;
    expect(remedy).toMatch(cause);
    expect(remedy).toContain(`npx pagefind --site ${path("out")}`);
    expect(list("out/pagefind")).toEqual(list("site/pagefind"));
  });
});
