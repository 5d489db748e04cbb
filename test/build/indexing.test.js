import { expect, test } from "vitest";
import { mayCrawl } from "../../src/commands/build/site/indexing.ts";
import { build } from "../support/built-site.js";
import { sitePage } from "../support/project.js";

const ROOT = "https://x.example";
const withHead = (head) => sitePage("<p>Hello</p>", head);
const canonical = (href) => withHead(`<link rel="canonical" href="${href}">`);
const inSitemap = (xml) => xml.match(/(?<=<loc>https:\/\/x.example).*(?=<\/loc>)/g);
const alternatesIn = (html) =>
  Array.from(html.matchAll(/hreflang="(.*?)" href="(.*?)"/g), ([, locale, href]) =>
    `${locale} ${href}`.replace(ROOT, ""),
  );

test("only pages that are meant to be indexed are offered to search engines", async () => {
  const hidden = {
    "noindex.html": withHead('<meta name="robots" content="nofollow,noindex">'),
    "none.html": withHead('<META NAME="Googlebot" CONTENT="NONE">'),
    "duplicate.html": canonical("/index.html"),
    "syndicated.html": canonical("https://other.example/syndicated.html"),
    "moved.html": withHead('<meta http-equiv="refresh" content="0; /">'),
    "404.html": withHead(""),
    "404/index.html": withHead(""),
    "private/a.html": withHead(""),
  };
  const { read } = await build(
    {
      ...Object.fromEntries(Object.entries(hidden).map(([page, html]) => [`site/${page}`, html])),
      "site/index.html": withHead('<meta name="robots" content="max-image-preview: none">'),
      "site/news.html": withHead('<meta http-equiv="refresh" content="60">'),
      "site/robots.txt": "\ufeffUser-agent: *\r\nDisallow: /private/\r\n",
      "l/de.json": {},
    },
    `--base-url ${ROOT}`,
  );
  expect(inSitemap(read("out/sitemap.xml"))).toEqual(["/", "/de/", "/news.html", "/de/news.html"]);
  for (const [page, html] of Object.entries(hidden)) {
    expect(read(`out/${page}`)).toBe(html);
    expect(alternatesIn(read(`out/de/${page}`)), page).toEqual([]);
  }
});

test.each([
  ["https://www.x.example", ROOT, true],
  [`${ROOT}/old`, `${ROOT}/new`, true],
  ["http://x.example", ROOT, false],
])(
  "canonical links at %s, with --base-url %s, get a warning: %s",
  async (at, baseUrl, isWarned) => {
    const pages = { "site/a.html": canonical(`${at}/a.html`), "site/b.html": canonical(`${at}/b`) };
    const { stderr } = await build(
      { ...pages, "l/de.json": {} },
      `--base-url ${baseUrl} --publish-coverage 0`,
    );
    const warning = `a.html (and 1 more): the canonical link ${at}/a.html is outside --base-url ${baseUrl}/`;
    expect(stderr).toEqual(isWarned ? expect.stringContaining(warning) : "");
  },
);

test("the sitemap, the alternates and the canonical link spell a page alike", async () => {
  const own = '<link rel="alternate" hreflang="x-default" href="/choose.html">';
  const { read } = await build(
    {
      "site/a.html": canonical(`${ROOT}/a`),
      "site/b/index.html": withHead(`<link rel="canonical" href="index.html">${own}`),
      "l/de.json": {},
    },
    `--base-url ${ROOT}`,
  );
  expect(inSitemap(read("out/sitemap.xml"))).toEqual([
    ...["/a", "/de/a"],
    ...["/b/index.html", "/de/b/index.html"],
  ]);
  expect(read("out/de/a.html")).toContain(`rel="canonical" href="${ROOT}/de/a"`);
  expect(alternatesIn(read("out/de/a.html"))).toEqual(["en /a", "de /de/a", "x-default /a"]);
  expect(alternatesIn(read("out/de/b/index.html"))).toEqual([
    "x-default /choose.html",
    "en /b/index.html",
    "de /de/b/index.html",
  ]);
});

test("a page that the owner translated speaks for itself", async () => {
  const { read } = await build(
    {
      "site/a.html": withHead(""),
      "site/b.html": withHead(""),
      "site/de/a.html": withHead('<meta name="robots" content="noindex">'),
      "site/de/b.html": canonical("/de/b"),
      "l/de.json": {},
    },
    `--base-url ${ROOT}`,
  );
  expect(inSitemap(read("out/sitemap.xml"))).toEqual(["/a.html", "/b.html", "/de/b"]);
  expect(alternatesIn(read("out/a.html"))).toEqual(["en /a.html", "x-default /a.html"]);
  expect(alternatesIn(read("out/b.html"))).toContain("de /de/b");
});

test("locale metadata follows the locale, and the source keeps its own", async () => {
  const meta = (own, other, language) =>
    `<meta property="og:locale" content="${own}"><meta property="og:locale:alternate" content="${other}"><meta http-equiv="Content-Language" content="${language}">`;
  const { read } = await build({
    "site/index.html": withHead(meta("en_GB", "pt_BR", "en-GB")),
    "site/bare.html": withHead(meta("en", "fr", "en")),
    "l/pt-BR.json": {},
    "l/de.json": {},
  });
  expect(read("out/index.html")).toContain(meta("en_GB", "pt_BR", "en-GB"));
  expect(read("out/pt-BR/index.html")).toContain(meta("pt_BR", "en_GB", "pt-BR"));
  expect(read("out/de/index.html")).toContain(meta("de_DE", "pt_BR", "de"));
  expect(read("out/de/bare.html")).toContain(meta("de", "fr", "de"));
});

test("JSON-LD describes the copy, while people and companies keep their addresses", async () => {
  const data = (at, language, image) => [
    {
      "@type": "Article",
      "@id": `${at}/a/#article`,
      url: `${at}/a/`,
      inLanguage: language,
      image,
      mainEntityOfPage: { "@id": `${at}/a/` },
      author: { "@id": `${ROOT}/#defined-elsewhere` },
      publisher: { "@type": "Organization", "@id": `${ROOT}/#us`, url: `${ROOT}/` },
      citation: { "@type": "Article", url: "https://other.example/a/" },
    },
    { "@type": "ListItem", item: `${at}/`, subjectOf: { "@id": `${at}/a/#article` } },
  ];
  const script = JSON.stringify(data(ROOT, "en", "i.png"));
  const { read } = await build(
    {
      "site/index.html": withHead(""),
      "site/a/index.html": withHead(`<script type="application/ld+json">${script}</script>`),
      "l/de.json": {},
      "l/fr.json": {},
    },
    `--base-url ${ROOT}`,
  );
  expect(read("out/a/index.html")).toContain(script);
  for (const locale of ["de", "fr"]) {
    const [, json] = /json">(.*?)<\/script>/.exec(read(`out/${locale}/a/index.html`));
    expect(JSON.parse(json)).toEqual(data(`${ROOT}/${locale}`, locale, "../../a/i.png"));
  }
});

test.each([
  ["User-agent: *\nDisallow:", "/a", true],
  ["User-agent: other\nDisallow: /", "/a", true],
  ["User-agent: *\nUser-agent: other\nDisallow: /a # why", "/ab", false],
  ["User-agent: *\nAllow: /x\nUser-agent: other\nDisallow: /", "/a", true],
  ["user-agent: *\ndisallow: /a\nallow: /a/b", "/a/b/c", true],
  ["User-agent: *\nDisallow: /a\nAllow: /a", "/a", true],
  ["User-agent: *\nDisallow: /*/print*.html$", "/a/print-1.html", false],
  ["User-agent: *\nDisallow: /$", "/a", true],
  ["User-agent: *\nDisallow: /é", "/é", false],
])("robots.txt %j on %s", (text, path, allowed) => {
  expect(mayCrawl(text, new URL(path, ROOT))).toBe(allowed);
});
