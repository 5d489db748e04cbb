import { expect, test } from "vitest";
import { createSettings } from "../../src/core/segment/options.ts";
import { addressFrom, findSubPath } from "../../src/generators/survey/sub-path.ts";
import { surveySite } from "../../src/generators/survey/survey.ts";
import { createProject, sitePage } from "../support/project.js";

function survey(body, more = {}) {
  const files = { "docs/a.html": sitePage(body), ...more };
  const listing = { files: Object.keys(files), pages: ["docs/a.html"] };
  return surveySite(createProject(files).path("."), listing, createSettings(), 1);
}

const APP = '<script type="module" src="/app.js"></script>';

test.each([
  ["<script>(self.__next_f=self.__next_f||[]).push([0])</script>", "Next.js"],
  ['<script id="__NEXT_DATA__" type="application/json">{}</script>', "Next.js"],
  ["<script>window.__VP_HASH_MAP__={}</script>", "VitePress"],
  ["<div><script>{ __sveltekit_1x = {} }</script></div>", "SvelteKit"],
  [`<div id="__docusaurus"></div>${APP}`, "Docusaurus"],
  [`<main><astro-island ssr></astro-island></main>${APP}`, undefined],
  [`<app-root ng-server-context="ssg"></app-root>${APP}`, "Angular"],
  [`<div><!--lit-part x=--><p>a</p><!--/lit-part--></div>${APP}`, "Lit"],
  [`<div><!--$--><p>a</p><!--/$--></div>${APP}`, "React"],
  [`<div><!--[--><p>a</p><!--]--></div>${APP}`, "Vue or Svelte"],
  [`<pre>self.__next_f &lt;!--$--&gt; &lt;astro-island&gt;</pre>${APP}`, undefined],
  ['<script type="application/json">"self.__next_f"</script>', undefined],
  ["<div><!--[--><p>No script</p><!--]--></div>", undefined],
  [`<!--[if IE]>old<![endif]--><!-- -->${APP}`, undefined],
])("%s is hydrated by %s", (body, framework) => {
  expect(survey(body).hydrator?.value).toBe(framework);
});

test.each([
  ['<script type="application/json">{"a":"..\\/data.json"}</script>', "../data.json"],
  ['<script src="../fetch.js"></script>', "b.png"],
  ['<div data-background="b.png"></div>', "b.png"],
  [`<img onmouseover="src='b.png'">`, "b.png"],
  ['<script src="../import.js"></script>', undefined],
  ['<script>fetch("/data.json"); fetch("missing.json"); location = "a.html"</script>', undefined],
  ['<img src="b.png" data-src="b.png">', undefined],
])("in %s, a script's relative URL is %s", (body, url) => {
  const assets = {
    "data.json": "",
    "docs/b.png": "",
    "docs/c.js": "",
    "fetch.js": "fetch(`b.png?v=1`)",
    "import.js": 'import("./c.js")',
  };
  expect(survey(body, assets).scriptUrl?.value).toBe(url);
});

test.each([
  [["/docs/", "/docs/guide/", "/"], "/docs/"],
  [["/en/v2/a.css", "/en/v2/guide#x"], "/en/v2/"],
  [["/guide/", "/a.css", "/old/guide/"], undefined],
  [["/blog/", "/shop"], undefined],
  [["//docs/guide/", "https://x.example/docs/guide/", "docs/guide/"], undefined],
])("%j show the sub-path %s", (urls, path) => {
  expect(findSubPath(urls, new Set(["index.html", "guide/index.html", "a.css"]))).toBe(path);
});

test.each([
  ["https://x.example", "index.html", "https://x.example/"],
  ["https://x.example/docs", "index.html", "https://x.example/docs/"],
  ["https://x.example/docs/a%20b", "a b.html", "https://x.example/docs/"],
  ["https://x.example/other.html", "index.html", undefined],
  ["https://x.example/other/", "a.html", undefined],
  ["http://localhost:3000/", "index.html", undefined],
  ["/a.html", "a.html", undefined],
])("the canonical link %s of %s gives the address %s", (url, page, address) => {
  expect(addressFrom(url, page)).toBe(address);
});
