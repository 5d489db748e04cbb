import { describe, expect, test } from "vitest";
import { BUILD, build } from "../support/built-site.js";
import { createProject, sitePage } from "../support/project.js";

const SCRIPT = '<script src="/app.js"></script>';
const EXTRAS = { "l/extra-strings.json": { Copied: { string: "Copied" } } };
const CATALOG = { "l/de.json": { Hello: "Hallo", Bye: "Tschüss", Copied: "Kopiert" } };
const SITE = { "site/index.html": sitePage(`<p>Hello</p>${SCRIPT}`), ...CATALOG };

const config = (options) => ({ "txdom.config.mjs": `export default ${JSON.stringify(options)}` });
const dataOf = (html) => JSON.parse(/<script [^>]*data-txdom>(.*?)<\/script>/.exec(html)[1]);
const routed = (base, text = "Hello") =>
  sitePage(`<div id="__nuxt"><p>${text}</p></div><script src="${base}app.js"></script>`);

describe("the runtime of a copy", () => {
  test("is left out of a site whose scripts write nothing", async () => {
    const { snapshot } = await build(SITE);
    expect(Object.keys(snapshot("out")).sort()).toEqual(["de/index.html", "index.html"]);
    expect(snapshot("out")["de/index.html"]).not.toContain("txdom");
  });

  test("has only the scripts' strings, and only the copies with a script load it", async () => {
    const { read } = await build({ ...SITE, ...EXTRAS, "site/plain.html": sitePage("<p>Bye</p>") });
    expect(dataOf(read("out/de/index.html"))).toEqual({
      locale: "de",
      strings: { Copied: "Kopiert" },
    });
    expect(read("out/de/index.html")).toContain('src="/txdom/runtime.js?v=');
    expect(read("out/txdom/runtime.js")).not.toContain("Hallo");
    expect(read("out/de/plain.html") + read("out/index.html")).not.toContain("txdom");
  });

  test("follows the catalog in a rebuild, and no translation can end its script", async () => {
    const { read, write, txdom } = await build({ ...SITE, ...EXTRAS });
    write("l/de.json", { Hello: "Hallo", Copied: "</script><!--$&" });
    await txdom(BUILD);
    expect(dataOf(read("out/de/index.html")).strings).toEqual({ Copied: "</script><!--$&" });
  });

  test("is written by the first shard for a page of any shard", async () => {
    const pages = ["a", "b", "c"].map((name) => [`site/${name}.html`, sitePage("<p>Bye</p>")]);
    for (const count of [2, 3]) {
      const files = { ...SITE, ...EXTRAS, ...Object.fromEntries(pages) };
      const { snapshot } = await build(files, `--shard 1/${count}`);
      expect(Object.keys(snapshot("out"))).toContain("txdom/runtime.js");
    }
  });

  test("joins the picker's script in a policy of hashes", async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'sha256-own'">`;
    const files = { ...SITE, ...EXTRAS, "site/index.html": sitePage(SCRIPT, policy) };
    const html = (await build(files, "--picker")).read("out/de/index.html");
    const hashes = Array.from(html.matchAll(/integrity="(.*?)"/g), ([, hash]) => hash);
    expect(hashes).toHaveLength(2);
    for (const hash of hashes) expect(/content="(script-src.*?)"/.exec(html)[1]).toContain(hash);
  });

  test("is left out, with a warning, if the owner's function cannot run in a browser", async () => {
    const { read, stderr } = await build({
      ...SITE,
      ...EXTRAS,
      "txdom.config.mjs": 'const prefix = ""; export default { key: (text) => prefix + text }',
    });
    expect(stderr).toMatch(/scripts write stays in the source language.*prefix is not defined/);
    expect(read("out/de/index.html")).toContain("Hallo");
  });

  test("keeps an island's source, with its links in the locale", async () => {
    const island = '<astro-island ssr><p><a href="/">Bye</a></p></astro-island>';
    const files = { ...SITE, "site/index.html": sitePage(`<p>Hello</p>${island}${SCRIPT}`) };
    const { read, stderr } = await build(files, "--lean");
    expect(stderr).toBe("");
    expect(read("out/de/index.html")).toContain(
      '<p>Hallo</p><astro-island ssr><!--txdom--><p><a href="/de/">Tschüss</a></p>' +
        '<template><p><a href="/de/">Bye</a></p></template><!--/txdom--></astro-island>',
    );
    expect(dataOf(read("out/de/index.html")).strings).toEqual({ Bye: "Tschüss" });
  });
});

describe("a site with a router", () => {
  const ROUTED = {
    "site/index.html": routed("/"),
    "site-de/index.html": routed("/de/"),
    ...CATALOG,
  };
  const baseUrl = "https://example.com";
  const domains = { de: "https://example.de" };
  const localeSites = { de: "site-de" };

  test.each([true, false])("gets whole sites on its hosts, with live: %s", async (live) => {
    const { read, stderr } = await build({ ...ROUTED, ...config({ live, baseUrl, domains }) });
    expect(stderr).toBe("");
    const html = read("out/example.de/index.html");
    expect(html).toContain('<!--txdom--><div id="__nuxt"><p>Hallo</p></div><template>');
    expect(html).toContain('hreflang="en" href="https://example.com/"');
    expect(read("out/example.de/sitemap.xml")).toContain("<loc>https://example.de/</loc>");
    expect(read("out/example.com/index.html")).not.toContain("txdom");
  });

  test("takes a locale's pages and assets from its own output, also in a rebuild", async () => {
    const files = { ...ROUTED, "site-de/app.js": "one", ...config({ baseUrl, localeSites }) };
    const { read, write, txdom } = await build(files);
    expect(read("out/de/index.html")).toContain('<script src="/de/app.js">');
    expect(read("out/sitemap.xml")).toContain("<loc>https://example.com/de/</loc>");
    write("site-de/index.html", routed("/", "Bye"));
    write("site-de/app.js", "other");
    const { stderr } = await txdom(BUILD);
    expect(read("out/de/index.html")).toContain("Tschüss");
    expect(read("out/de/app.js")).toBe("other");
    expect(stderr).toContain("run the generator with /de/ as its base path");
    expect(stderr).toContain('lacks its string "Bye"');
  });

  test.each([
    [{ localeSites }, { "l/fr.json": {} }, "has no address for fr"],
    [{ localeSites }, { "site/new.html": routed("/") }, "there is no site-de/new.html"],
    [{ localeSites: { de: "site/de" } }, {}, "must be apart from site"],
    [{ localeSites: { de: "absent" } }, {}, "absent: there is no such folder"],
    [{ localeSites: { de: 1 } }, {}, "de: It must be a path"],
    [{ localeSites, domains, baseUrl }, {}, "it has a host in domains"],
    [{ localeSites, paths: { de: { "/": "/start/" } } }, {}, "paths cannot rename"],
  ])("refuses %j with %j", async (options, files, message) => {
    const { txdom } = createProject({ ...ROUTED, ...files, ...config(options) });
    const { status, stderr } = await txdom(BUILD);
    expect(stderr).toContain(message);
    expect(status).not.toBe(0);
  });
});
