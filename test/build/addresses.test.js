import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/project/options.ts";
import { createBuilder } from "../rebuild/builder.js";
import { sitePage } from "../support/project.js";

const baseUrl = "https://example.com";
const domains = { de: "https://example.de/" };
const paths = { de: { "/shop/": "/laden/", "/shop/tea.html": "/grüner-tee/" } };

const LINKS =
  '<a href="shop/"></a><a href="/shop/tea?a#b"></a><a href="https://example.com/shop/cups.html"></a>';
const FILES = {
  "site/index.html": sitePage(`<p>One</p>${LINKS}<a href="terms.html"></a><img src="shop/i.png">`),
  "site/shop/index.html": sitePage(
    "<p>One</p>",
    '<link rel="canonical" href="https://example.com/shop/">',
  ),
  "site/shop/tea.html": sitePage('<p>One</p><img src="i.png"><a href="cups.html"></a>'),
  "site/shop/cups.html": sitePage("<p>One</p>"),
  "site/shop/i.png": "picture",
  "site/terms.html": sitePage("<p>Terms</p>"),
  "l/de.json": { One: "Eins" },
  "l/fr.json": { One: "Un" },
};

async function build(flags, files) {
  const site = createBuilder({ ...FILES, ...files });
  const built = await site.build({ exclude: ["terms.html"], ...flags });
  const urlsIn = (file, pattern = /<(?:a|img) (?:href|src)="([^"]*)"/g) =>
    [...site.read(`out/${file}`).matchAll(pattern)].map(([, url]) => url);
  return { ...site, ...built, urlsIn };
}

const TEA = "gr%C3%BCner-tee/";

test("links, assets, canonical links and the sitemap follow translated addresses", async () => {
  const { urlsIn, read } = await build({ paths, baseUrl });
  expect(urlsIn("de/index.html")).toEqual([
    "laden/",
    `/de/${TEA}?a#b`,
    "https://example.com/de/laden/cups.html",
    "../terms.html",
    "../shop/i.png",
  ]);
  expect(urlsIn("de/grüner-tee/index.html")).toEqual(["../../shop/i.png", "../laden/cups.html"]);
  expect(urlsIn("fr/index.html").slice(0, 2)).toEqual(["shop/", "/fr/shop/tea?a#b"]);
  expect(read("out/de/laden/index.html")).toContain(`"canonical" href="${baseUrl}/de/laden/"`);
  expect(read("out/shop/index.html")).toContain(`hreflang="de" href="${baseUrl}/de/laden/"`);
  expect(urlsIn("sitemap.xml", /\/de\/([^<]*)/g)).toEqual(["", "laden/cups.html", "laden/", TEA]);
  expect(read("out/de/shop/tea.html")).toContain(`content="0; url=../../de/${TEA}"`);
});

test("two pages may swap their addresses", async () => {
  const swap = { "/shop/tea.html": "/shop/cups.html", "/shop/cups.html": "/shop/tea.html" };
  const { urlsIn } = await build({ paths: { de: swap } });
  expect(urlsIn("de/shop/cups.html")).toEqual(["../../shop/i.png", "./tea.html"]);
});

test("a new depth gets a warning, where scripts use relative URLs", async () => {
  const files = { "site/a.html": sitePage('<script>fetch("a.json")</script>'), "site/a.json": [] };
  const { messages } = await build(
    { paths: { de: { "/a": "/b/a" } }, localeAssets: true, baseUrl },
    files,
  );
  expect(messages).toEqual([expect.stringContaining("a.html: paths moves it to another depth")]);
});

test("each host is a whole site", async () => {
  const { list, urlsIn, locales } = await build({ baseUrl, domains, picker: true });
  expect(locales.map(({ folder }) => folder)).toEqual(["example.de", "example.com/fr"]);
  expect(list("out/example.de")).toEqual(
    expect.arrayContaining(["index.html", "shop/i.png", "sitemap.xml", "txdom/picker.css"]),
  );
  expect(urlsIn("example.de/index.html")).toEqual([
    ...["shop/", "/shop/tea?a#b", "https://example.de/shop/cups.html"],
    ...["https://example.com/terms.html", "shop/i.png"],
    ...["https://example.com/", "./", "https://example.com/fr/"],
  ]);
  for (const host of ["example.com", "example.de"])
    expect(new Set(urlsIn(`${host}/sitemap.xml`, /<loc>https:..([^/]*)/g))).toEqual(
      new Set([host]),
    );
});

test.each(["de/laden/cups.html", "de/shop/cups.html"])(
  "the owner's %s takes the translated address, and names the other versions",
  async (file) => {
    const own = sitePage('<p>Tassen</p><img src="../../shop/i.png"><a href="/de/"></a>');
    const { read, urlsIn } = await build({ baseUrl, domains, paths }, { [`site/${file}`]: own });
    const page = "example.de/laden/cups.html";
    expect(read(`out/${page}`)).toContain("Tassen");
    expect(urlsIn(page)).toEqual(["../../shop/i.png", "/"]);
    const alternates = /hreflang="([^>]*)/g;
    expect(urlsIn(page, alternates)).toEqual(urlsIn("example.com/shop/cups.html", alternates));
    expect(read("out/example.de/sitemap.xml")).toContain(page);
  },
);

test.each([
  [{ paths: { de: { "/shoq/": "/laden/" } } }, '"/shoq/" of de matches no page'],
  [{ paths: { de: { "/shop/tea.html": "/shop/Cups.html" } } }, "would both be at /shop/Cups.html"],
  [{ paths: { de: { "/shop/": "/" } } }, "would both be at /index.html"],
  [{ paths: { de: { "/shop/tea.html": "/shop/i.png/" } } }, "would both be at /shop/i.png"],
  [{ paths: { de: { "/shop/": "/de/laden/" } } }, 'which the build adds; write "/laden/"'],
  [{ paths: { it: {} } }, "it is none of the locales (de, fr)"],
  [{ domains }, "set baseUrl"],
  [{ baseUrl, domains: { de: `${baseUrl}/de/` } }, "de and baseUrl are both on example.com"],
])("%j is refused before anything is written", async (flags, message) => {
  const site = createBuilder(FILES);
  await expect(site.build(flags)).rejects.toThrow(message);
  expect(existsSync(site.path("out"))).toBe(false);
});

test.each([
  [{ paths: { "/shop/": "/laden/" } }, "It must be an object such as"],
  [{ paths: { de: { "/shop/": "/../x/" } } }, "addresses from the site's root"],
  [{ paths: { de: { "/shop/": "/%2e%2e/x/" } } }, "addresses from the site's root"],
  [{ paths: { de: { "/shop/": "/a.html" } } }, "is a folder"],
  [{ domains: { de: "example.de" } }, "It must be a URL"],
])("the configuration %j is refused", (config, message) =>
  expect(loadConfig({ config })).rejects.toThrow(message),
);

test("a locale has its own pictures and documents, in either place", async () => {
  const { urlsIn } = await build(
    {},
    {
      "site/index.html": sitePage(
        '<img src="shop/i.png"><a href="/a.pdf#2"></a><a href="a.js"></a>',
      ),
      ...Object.fromEntries(
        ["de/shop/i.png", "a.pdf", "a.fr.pdf", "a.js", "a.fr.js"].map((file) => [
          `site/${file}`,
          "x",
        ]),
      ),
      "l/de-AT.json": {},
    },
  );
  expect(urlsIn("de/index.html")).toEqual(["shop/i.png", "/a.pdf#2", "../a.js"]);
  expect(urlsIn("de-AT/index.html")[0]).toBe("../de/shop/i.png");
  expect(urlsIn("fr/index.html")).toEqual(["../shop/i.png", "/a.fr.pdf#2", "../a.js"]);
});

test("the picker of a page in one locale leads to the nearest page above it", async () => {
  const own = sitePage("<p>Nur hier</p>");
  const { urlsIn, pages } = await build(
    { picker: true, paths },
    { "site/de/laden/nur.html": own, "site/fr/terms.html": own },
  );
  expect(urlsIn("de/laden/nur.html")).toEqual(
    ["shop/", "de/laden/nur.html", "fr/shop/"].map((path) => `../../${path}`),
  );
  expect(urlsIn("terms.html")).toEqual(["./terms.html", "./de/", "./fr/terms.html"]);
  expect(pages).toBe(4);
});

test("addresses can be spelled as the host spells them, with codes that Google reads", async () => {
  const flags = { baseUrl, cleanUrls: true, lowerCaseLocales: true };
  const { urlsIn } = await build(flags, { "l/pt-BR.json": {}, "l/es-419.json": {} });
  expect(urlsIn("pt-br/shop/cups.html", /hreflang="((?:pt-BR|es)" [^>]*)"/g)).toEqual([
    `pt-BR" href="${baseUrl}/pt-br/shop/cups`,
    `es" href="${baseUrl}/es-419/shop/cups`,
  ]);
});
