import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { CompiledPage } from "../../src/hosts/html/compiled/compiled-page.ts";
import { compileHTML } from "../../src/server.ts";
import { body, reworder, runs, translator } from "../support/generate.js";
import { createBuilder } from "./builder.js";

const HEAD = `<title>Our site</title><meta charset="iso-8859-1"><link rel="canonical" href="/">
<meta property="og:locale" content="en_US"><link rel="stylesheet" href="a.css">
<link rel="alternate" type="application/rss+xml" title="News" href="feed.xml">`;
const FOOT = `<footer><p>Choose <span data-tx-picker></span> here</p><meta itemprop="inLanguage" content="en">
<p style="background: url(a.png)">See <a href="/x.html">the rest</a></p><script>go()</script></footer>
<site-search data-translations='{"placeholder":"Search"}'></site-search>`;
const FEED = `<rss version="2.0"><channel><title>News</title></channel></rss>`;

const pageWith = (markup) =>
  `<!doctype html><html lang="en"><head>${HEAD}</head><body>${markup}${FOOT}</body></html>`.replace(
    /\r|😀|é/gu,
    "",
  );

const flags = fc.record(
  {
    lean: fc.constant(true),
    picker: fc.constant(true),
    redirect: fc.constant(true),
    pseudo: fc.constant(true),
    publishCoverage: fc.constant(60),
    paths: fc.constant({ de: { "/x.html": "/tief/y.html" } }),
    domains: fc.constant({ fr: "https://example.fr/" }),
  },
  { requiredKeys: [] },
);

test("a build writes the same files from compiled pages as from their trees", async () => {
  const compile = vi.spyOn(CompiledPage, "of");
  let compilations = 0;
  const lookups = fc.tuple(reworder, reworder, reworder, translator);
  const property = fc.property(
    body,
    body,
    lookups,
    flags,
    async (one, other, translators, given) => {
      const pages = { "site/index.html": pageWith(one), "site/x.html": pageWith(other) };
      const keys = Object.values(pages).flatMap((html) =>
        Object.keys(compileHTML(html, { lean: given.lean }).getStringsJSON()),
      );
      const catalogs = ["de", "ar", "fr", "ja"].map((locale, at) => [
        `l/${locale}.json`,
        Object.fromEntries(
          [...keys, "News", "Search"].map((key) => [key, translators[at](key) ?? ""]),
        ),
      ]);
      const { build, bytesIn } = createBuilder({
        ...pages,
        ...Object.fromEntries(catalogs),
        "site/feed.xml": FEED,
        "l/extra-strings.json": { "Our site": { string: "Our site" } },
      });
      const options = { ...given, baseUrl: "https://example.com/" };
      compile.mockReset();
      const compiled = await build({ ...options, out: "compiled" });
      compilations += compile.mock.calls.length;
      compile.mockReturnValue(undefined);
      const fromTrees = await build({ ...options, out: "trees" });
      expect(bytesIn("compiled")).toEqual(bytesIn("trees"));
      const sumsOf = ({ locales }) => locales.map((locale) => ({ ...locale, folder: undefined }));
      expect(sumsOf(compiled)).toEqual(sumsOf(fromTrees));
    },
  );
  await fc.assert(property, runs(25));
  expect(compilations).toBeGreaterThan(25);
});
