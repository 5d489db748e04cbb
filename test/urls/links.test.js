import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Template } from "../../src/hosts/html/template.ts";
import { createLanguage } from "../../src/core/plan/translate.ts";
import { createSettings } from "../../src/core/segment/options.ts";
import { linksOf, prepareLinks } from "../../src/hosts/urls/links.ts";
import { relocatorOfPage } from "../../src/hosts/urls/built-pages.ts";
import { ANY_LOCALE, Routes } from "../../src/hosts/urls/routes.ts";

const PAGES = new Set(["index.html", "a.html", "b.html", "new/index.html", "docs/c.html"]);
const isPage = (file) => PAGES.has(file);

/** The German copy of `html`, as the page `page` of a site. */
function copyOf(html, { page = "a.html", baseUrl, catalog = {}, ownAssets } = {}) {
  const template = new Template(html, createSettings());
  const planLinks = prepareLinks(
    template.root,
    relocatorOfPage(new Routes({ baseUrl }), page, isPage, { ownAssets }),
  );
  template.plan(createLanguage("de", catalog));
  planLinks("de");
  return template.write();
}

/** In a case, `[x|y]` is x in the source and y in the copy. */
function check(marked, options) {
  const side = (choice) => marked.replace(/\[([^[|]*)\|([^\]]*)]/g, choice);
  expect(copyOf(side("$1"), options)).toBe(side("$2"));
}
const cases = (title, list, options) =>
  describe(title, () => test.each(list)("%s", (marked) => check(marked, options)));

cases("HTML attributes", [
  '<form action="[|/de]/b.html"><button formaction="[|../]send"></button></form>',
  '<q cite="[|/de]/new/"></q><del cite="[|../]why.txt"></del><img longdesc="[|/de]/b">',
  '<a href="b.html" ping="[|../]count  /log [|../]b.html"></a>',
  '<object data="[|/de]/b.html"><param name="movie" value="[|../]m.swf"></object>',
  '<embed src="[|../]m.pdf"><iframe src="[|/de]/b.html"></iframe><iframe data-src="[|/de]/b"></iframe>',
  '<video poster="[|../]p.png"><track src="[|../]t.vtt"></video><input type="image" src="[|../]i.png">',
  '<table background="[|../]t.png"></table><div itemscope itemid="[|../]a.html#it"></div>',
  '<link rel="preload" imagesrcset="[|../]i.png 1x"><link rel="next" href="[|/de]/b.html">',
  '<link rel="alternate" type="application/rss+xml" href="/new/"><link rel="icon" href="/">',
  '<img srcset="[|../]a.png,, [|../]b,c.png 2x (x, y),[|../]d.png,">',
  '<IMG SRC="[ i.png |../i.png]"><img src="[|../%C2%A0][\u00a0|]i.png"><a href="[\\|/de/]b.html"></a>',
  '<img src="{{ logo }}"><img src=""><img src="data:,x"><a href="javascript:go()"></a>',
  '<input value="i.png" data="i.png"><div cite="Knuth" action="save" fill="url(i.png)"></div>',
]);

cases("custom elements", [
  '<x-card action="save" background="red" cite="Knuth" poster="yes" data="1"></x-card>',
  '<x-link href="[|/de]/b.html"></x-link><x-img src="[|../]i.png" srcset="[|../]j.png 2x"></x-img>',
  '<x-player poster="[|../]p.jpg"></x-player><turbo-frame src="[|/de]/b.html"></turbo-frame>',
]);

cases("a refresh", [
  ...["5; ", "0;url=", "0 , URL = ", ".5 "].map(
    (start) => `<meta http-equiv="Refresh" content="${start}[|/de]/new/">`,
  ),
  `<meta http-equiv="refresh" content="0; url='[|/de]/b.html'x">`,
  '<meta http-equiv="refresh" content="30"><meta http-equiv="refresh" content="soon; /b.html">',
  '<meta name="refresh" content="0; /b.html">',
]);

cases("metadata", [
  ...["og:image", "og:image:url", "og:video:secure_url", "og:audio", "twitter:image:src"].map(
    (name) => `<meta property="${name}" content="[|../]i.png">`,
  ),
  '<meta name="msapplication-TileImage" content="[|../]i.png"><meta itemprop="image" content="[|../]i.png">',
  '<meta name="x" property="og:url" content="[|/de]/a.html">',
  '<meta property="og:image:type" content="image/png"><meta name="show-image" content="false">',
  '<meta name="msapplication-config" content="none">',
]);

cases("CSS", [
  `<style>a { x: url("data:image/svg+xml,<g fill='url(%23g)'/>"); content: "url(i.png)" }</style>`,
  "<style>/* url(i.png) */ a { x: url([|../]i\\(1\\).png), url(#own), url() }</style>",
  '<style>a { x: image-set("[|../]i.avif" type("image/avif"), "[|../]i.png" 192dpi, "[|../]j.png") }</style>',
  `<style>a { x: -webkit-image-set(url([|../]i.png) 1x, '[|../]it\\'s.png' 2x) }</style>`,
  '<style>@IMPORT/**/"[|../]a.css" supports(content: "x"); @import url("[|../]b.css");</style>',
  '<style>@namespace x url(ns); @font-face { src: local("F"), url([|../]f.woff?#x) format("woff") }</style>',
  '<style>a::after { content: "😀"; x: \\75rl("[|../]i.png?\\3c /style>") }</style>',
  "<style>\r\na { x: url([|../]i.png) }\r\n</style>",
  '<i style="background: url(&quot;[|../]i.png&quot;)"></i>',
  '<i style="--mine: url([|../]i.png); --theirs: url(i.png); x: url([|../]j.png)"></i><style>i { x: var( --mine) }</style>',
]);

cases("SVG", [
  '<svg><path fill="url([|../]paint.svg#g) red" stroke="url(#own)" clip-path="url([|../]c.svg#c)"/></svg>',
  '<svg><use xlink:href="[|../]s.svg#i"/><use href="#i"/><image href="[|../]b.html"/></svg>',
  '<svg><a xlink:href="[|/de]/b.html"></a><style>a { fill: url([|../]p.svg#g) }</style></svg>',
  '<svg><image><animate attributeName="href" values="[|../]a.png;[|../]b.png"/><set attributeName="x" to="1"/></image></svg>',
]);

cases("nested documents", [
  '<noscript><style>a { x: url([|../]i.png) }</style><i style="x: url([|../]i.png)"></i></noscript>',
  '<noscript><meta http-equiv="refresh" content="0; [|/de]/new/"></noscript>',
  '<noframes><a href="[|/de]/b.html">b</a></noframes>',
  '<iframe srcdoc="&lt;img src=&quot;[|../]i.png&quot;&gt;&lt;a href=&quot;[|/de]/b.html&quot;&gt;"></iframe>',
  '<iframe srcdoc="&lt;base href=&quot;[|../]img/&quot;&gt;&lt;img src=i.png&gt;"></iframe>',
  '<template shadowrootmode="open"><img src="[|../]i.png"></template>',
  '<script type="importmap">{"imports": {"a": "[.|..]/a.js", "[.|..]/b.js": "/b.js", "c/": "[.|..]/c/"}}</script>',
  '<script type="application/json">{"a": "./a.js"}</script>',
]);

cases("a base", [
  '<base target="_blank"><base href="/assets/"><base href="/x/"><img src="i.png">',
  '<template><base href="/assets/"></template><img src="[|../]i.png">',
  '<base href="/"><form action=""></form><iframe src=""></iframe><a href="[|de/]"></a>',
  '<base href="/b.html?q"><a href="[|de/b.html?q]#x"></a><svg><use href="#x"/></svg>',
  '<base href=""><a href="#x"></a><img src="[|../]i.png">',
]);

cases(
  "under an address",
  [
    '<a href="https://x.example/site/[|de/]b.html"></a><a href="//x.example/site/[|de/]b"></a>',
    '<a href="http://x.example/site/[|de/]"></a><a href="/site[|/de/]"></a>',
    '<a href="/b.html"></a><a href="/sites/"></a><a href="ftp://x.example/site/b.html"></a>',
  ],
  { baseUrl: "https://x.example/site" },
);

cases("under a path", ['<a href="/site/[|de/]b.html"></a><a href="/b.html"></a>'], {
  baseUrl: "/site/",
});

cases(
  "where each locale has the assets",
  [
    '<img src="../i.png"><script src="/s.js"></script><i style="x: url(i.png)"></i>',
    '<img src="[../../i.png|../../i.png]"><a href="[|../../docs/]c.html" hreflang="en"></a>',
    '<base href="../"><a href="b.html"></a><img src="i.png"><a href="[|../]api"></a>',
  ],
  { page: "docs/c.html", ownAssets: true },
);

test("a translated URL moves too", () => {
  const html = '<p tx-content="translate_urls"><img src="en.png"></p>';
  expect(copyOf(html, { catalog: { "en.png": "de.png" } })).toContain('src="../de.png"');
});

test("a page's links, and the pages that they lead to", () => {
  const html = '<a href="../new"></a><img src="i.png"><meta http-equiv=refresh content="0; /x">';
  const links = linksOf(new Template(html, createSettings()).root);
  expect(links).toEqual(["../new", "/x"]);
  const routes = new Routes({});
  expect(
    links.map((url) => routes.pageAt(new URL(url, routes.urlOf("docs/c.html")), isPage)),
  ).toEqual(["new/index.html", undefined]);
});

test("any URL leads where it did, or to the same page in the locale", async () => {
  const step = fc.constantFrom("..", ".", "", "docs", "de", "a:b", "b.html", "c.html", "é i.png");
  const urls = fc
    .tuple(
      fc.constantFrom("", "", "./", "/", "\\", "https://x.example/", "//y.example/"),
      fc.array(step, { minLength: 1, maxLength: 4 }),
      fc.constantFrom("", "?a=/..", "#b"),
    )
    .map(([start, steps, end]) => start + steps.join("/") + end);
  const purposes = fc.constantFrom("link", "asset", "fixed");
  const routes = new Routes({ baseUrl: "https://x.example" });
  const property = fc.property(urls, fc.option(urls), purposes, (url, base, purpose) => {
    const outer = relocatorOfPage(routes, "docs/c.html", isPage);
    const inner = base ? outer.withBase(base) : outer;
    const resolve = (page, ...references) =>
      references.reduce((from, next) => URL.parse(next ?? "", from)?.href, page);
    const before = resolve("https://x.example/docs/c.html", base, url);
    fc.pre(!!before && /^[^?#]/.test(url) && !/^([?#]|a:b)/.test(base));
    const after = resolve(
      `https://x.example/${ANY_LOCALE}/docs/c.html`,
      base && outer.relocate(base, "asset"),
      inner.relocate(url, purpose),
    );
    const follows = purpose === "link" && routes.pageAt(new URL(before), isPage);
    expect(after).toBe(follows ? before.replace(".example/", `.example/${ANY_LOCALE}/`) : before);
  });
  await fc.assert(property, { seed: 13, numRuns: 3000 });
});
