import { existsSync, linkSync, mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createProject, PAGE_START, sitePage } from "../support/project.js";

const BUILD = "build site --catalogs l --out out";
const SITE = {
  "site/index.html": sitePage("<p>Hello</p>"),
  "site/docs/index.html": sitePage(""),
  "site/docs/my page.html": sitePage(""),
  "site/img/a.png": "png",
  "l/de.json": {
    Hello: "Hallo",
    'See <a href="<<0>>">it</a>': '<a href="<<0>>">Das</a> und <a href="<<0>>">das</a>',
  },
};

test("copies the site, and writes only pages for each locale", async () => {
  const { txdom, list, read } = createProject({
    ...SITE,
    "l/pt_br.json": {},
    "site/.env": "KEY=1",
    "site/.git/HEAD": "x",
  });
  expect(await txdom(`${BUILD} --pseudo --exclude docs`)).toEqual({
    status: 0,
    stderr: expect.stringMatching(/^warning: pt-BR is published with 1 page .*\n$/),
    stdout:
      "out/de: 1 page, 100% translated\nout/pt-BR: 1 page, 0% translated\nout/pseudo: 1 page, 100% translated\n",
  });
  expect(list("out")).toEqual([
    "de/index.html",
    "docs/index.html",
    "docs/my page.html",
    "img/a.png",
    "index.html",
    "pseudo/index.html",
    "pt-BR/index.html",
  ]);
  expect(read("out/index.html")).toBe(SITE["site/index.html"]);
  expect(read("out/de/index.html")).toBe(sitePage("<p>Hallo</p>").replace('"en"', '"de"'));
});

describe("URLs in docs/page.html", () => {
  const SAME = [
    '<a href="../index.html?a=1&amp;b#c"></a>',
    '<a href="my%20page.html"></a><a href="./"></a><a href="#top"></a><a href=""></a><a href="?q"></a>',
    '<a href="https://other.example/"></a><a href="//other.example/docs/"></a><a href="mailto:a@b"></a>',
    '<img src="/img/a.png"><a href="/api/x"></a><a href="/de/own.html"></a><use href="#i"></use>',
  ];
  const CHANGED = [
    [
      '<a href="/"></a><a href="/docs?x#y"></a><a href="/docs/page"></a>',
      '<a href="/de/"></a><a href="/de/docs?x#y"></a><a href="/de/docs/page"></a>',
    ],
    [
      '<p>See <a href="/docs/#a">it</a></p>',
      '<p><a href="/de/docs/#a">Das</a> und <a href="/de/docs/#a">das</a></p>',
    ],
    [
      '<a href="../../../index.html"></a><a href="../de/own.html"></a>',
      '<a href="../index.html"></a><a href="../../de/own.html"></a>',
    ],
    [
      '<a href="page.html" hreflang="en"></a><a href="a.pdf?v=1"></a>',
      '<a href="../../docs/page.html" hreflang="en"></a><a href="../../docs/a.pdf?v=1"></a>',
    ],
    [
      '<img srcset="a,1.png 1x,../b.png 2x, data:a,b 3x">',
      '<img srcset="../../docs/a,1.png 1x,../../b.png 2x, data:a,b 3x">',
    ],
    [
      '<video poster=p.png><source src="v.mp4"></video>',
      '<video poster="../../docs/p.png"><source src="../../docs/v.mp4"></video>',
    ],
    ['<i style="background:url(../a.png)"></i>', '<i style="background:url(../../a.png)"></i>'],
    [
      '<style>@import "../a.css"; a>b { x: url( "../b c.png" ); y: url(#f) }</style>',
      '<style>@import "../../a.css"; a>b { x: url( "../../b%20c.png" ); y: url(#f) }</style>',
    ],
    ['<noscript><img src="../a.png"></noscript>', '<noscript><img src="../../a.png"></noscript>'],
    ['<template><img src="../a.png"></template>', '<template><img src="../../a.png"></template>'],
    [
      '<meta http-equiv="refresh" content="5; URL=/docs/">',
      '<meta http-equiv="refresh" content="5; URL=/de/docs/">',
    ],
  ];
  const bodyOf = async (lines, head) => {
    const { txdom, read } = createProject({
      ...SITE,
      "site/de/own.html": "x",
      "site/docs/page.html": sitePage(lines.join("<hr>"), head),
    });
    await txdom(BUILD);
    return read("out/de/docs/page.html")
      .slice(PAGE_START.length, -14)
      .split(/<hr>|<\/head>\n<body>/);
  };

  test("keep pages in the locale, and assets where they are", async () => {
    const column = (at) => [...SAME, ...CHANGED.map((pair) => pair[at])];
    expect(await bodyOf(column(0))).toEqual(["", ...column(1)]);
  });

  test.each([
    ["/", "/", '<a href="de/docs/"></a><a href="de/#x"></a><img src="img/a.png">'],
    ["../", "../../", '<a href="de/docs/"></a><a href="de/#x"></a><img src="img/a.png">'],
    [
      "https://cdn.example/",
      "https://cdn.example/",
      '<a href="docs/"></a><a href="#x"></a><img src="img/a.png">',
    ],
  ])("follow <base href=%s>", async (base, newBase, body) => {
    const links = '<a href="docs/"></a><a href="#x"></a><img src="img/a.png">';
    expect(await bodyOf([links], `<base href="${base}">`)).toEqual([
      `<base href="${newBase}">`,
      body,
    ]);
  });
});

test("a page that the owner wrote for a locale is kept, in the owner's folder", async () => {
  const { txdom, snapshot } = createProject({
    "site/a.html": "<p>A",
    "site/b.html": "<p>B",
    "site/pt_br/a.html": "<p>Meu",
    "l/pt-BR.json": { B: "Be" },
  });
  await txdom(BUILD);
  expect(snapshot("out")).toEqual({
    "a.html": "<p>A",
    "b.html": "<p>B",
    "pt_br/a.html": "<p>Meu",
    "pt_br/b.html": "<p>Be",
  });
});

test("--base-url adds alternates and a sitemap, and canonical links follow", async () => {
  const head =
    '<link rel="canonical" href="https://x.example/a&amp;b/"><link rel="alternate" hreflang="DE" href="old">';
  const { txdom, read } = createProject({
    "site/index.html": sitePage('<a href="/a&amp;b/"></a><a href="/"></a>', head),
    "l/de.json": {},
  });
  await txdom(`${BUILD} --pseudo --base-url https://x.example/a&b`);
  const url = "https://x.example/a&amp;b/";
  const alternates = [
    ["en", url],
    ["de", `${url}de/`],
    ["x-default", url],
  ]
    .map(([locale, href]) => `<link rel="alternate" hreflang="${locale}" href="${href}">`)
    .join("");
  expect(read("out/index.html")).toContain(`href="${url}">${alternates}</head>`);
  expect(read("out/de/index.html")).toContain(
    `href="${url}de/">${alternates}</head>\n<body><a href="/a&amp;b/de/"></a><a href="/">`,
  );
  expect(read("out/sitemap.xml").match(/(?<=<loc>).*(?=<\/loc>)/g)).toEqual([url, `${url}de/`]);
});

test.each([
  [
    "<html><head><meta charset=windows-1252></head><p>\x80 Hello",
    '<html lang="de"><head><meta charset="utf-8"></head><p>€ Hello',
  ],
  [
    '<html><meta http-equiv=content-type content="text/html;charset=latin1"><p>\xe9',
    '<html lang="de"><meta http-equiv=content-type content="text/html; charset=utf-8"><p>é',
  ],
  [
    "<!doctype html><title>Hello</title>",
    '<!doctype html><html lang="de"><meta charset="utf-8"><title>Hallo</title>',
  ],
  ["<!doctype html><p>Hello", '<!doctype html><html lang="de"><meta charset="utf-8"><p>Hallo'],
  ["<li>\xc3\xa9", "\ufeff<li>é"],
])("%j is written as UTF-8, and says so", async (source, expected) => {
  const { txdom, read } = createProject({
    ...SITE,
    "site/index.html": Buffer.from(source, "latin1"),
  });
  await txdom(BUILD);
  expect(read("out/de/index.html")).toBe(expected);
});

test("the bytes are the same each time, on any number of threads, even inside the site", async () => {
  const pages = Array.from({ length: 300 }, (_, at) => [
    `site/${at % 7}/${at}.html`,
    sitePage(`<h1>Hello</h1><p>Pay ${at} EUR`),
  ]);
  const { txdom, snapshot } = createProject({
    ...SITE,
    ...Object.fromEntries(pages),
    "l/fr.json": { "Pay <<0>>": "Payez <<0>>" },
    "txdom.config.mjs":
      "export default { variablesParser: (text, variable) => text.replace(/\\d+ EUR/, variable) };",
  });
  const line = "build site --catalogs l --out site/out --base-url https://x.example";
  const first = [await txdom(`${line} --threads 1`), snapshot("site/out")];
  expect(first[1]["fr/5/299.html"]).toContain("Payez 299 EUR");
  expect([await txdom(`${line} --threads 3 --no-cache`), snapshot("site/out")]).toEqual(first);
});

describe("nothing is lost", () => {
  test.each(["site", ".", "l", "link"])("--out %s is refused", async (out) => {
    const { txdom, path, snapshot } = createProject(SITE);
    symlinkSync(path("site"), path("link"));
    const before = snapshot(".");
    expect((await txdom(`build site --catalogs l --out ${out}`)).stderr).toContain(
      "may not be or hold",
    );
    expect(snapshot(".")).toEqual(before);
  });

  test("a broken catalog stops every thread before anything is written", async () => {
    const { txdom, path } = createProject({ ...SITE, "l/fr.json": "{\n," });
    expect(await txdom(`${BUILD} --threads 2`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: l\/fr.json:2: .*\n$/),
    });
    expect(existsSync(path("out"))).toBe(false);
  });

  test("no link leads a write out of the output folder", async () => {
    const { txdom, path, snapshot, read } = createProject({ ...SITE, "mine/index.html": "mine" });
    mkdirSync(path("out/img"), { recursive: true });
    symlinkSync(path("mine"), path("out/de"));
    symlinkSync(path("mine/index.html"), path("out/index.html"));
    linkSync(path("mine/index.html"), path("out/img/a.png"));
    symlinkSync(path("site"), path("site/docs/loop"));
    const { status, stderr } = await txdom(BUILD);
    expect(stderr).toMatch(
      /loop: skipped, as this link leads in a circle\nerror: out\/de: .*symbolic link/,
    );
    expect([status, snapshot("mine"), read("out/img/a.png")]).toEqual([
      2,
      { "index.html": "mine" },
      "png",
    ]);
  });

  test("a refusal is a warning, and a page past a limit an error; the rest is built", async () => {
    const { txdom, read } = createProject({
      ...SITE,
      "l/fr.json": { Hello: "<p>" },
      "site/deep.html": "<div>".repeat(200_000),
    });
    const { status, stderr } = await txdom(`${BUILD} --publish-coverage 0`, {
      NODE_OPTIONS: "--max-old-space-size=256",
    });
    expect(stderr).toMatch(
      /^warning: site\/index.html:2: refused the fr .*\nerror: site\/deep.html: .*limit of 1,024 elements\n$/,
    );
    expect([status, read("out/de/index.html").includes("Hallo")]).toEqual([2, true]);
  });
});
