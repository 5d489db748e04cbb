import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createSettings } from "../../src/core/segment/options.ts";
import { CompiledPage } from "../../src/hosts/html/compiled/compiled-page.ts";
import { Template } from "../../src/hosts/html/template.ts";
import { relocatorOfPage } from "../../src/hosts/urls/built-pages.ts";
import { prepareLinks } from "../../src/hosts/urls/links.ts";
import { Routes } from "../../src/hosts/urls/routes.ts";
import segmentation from "../cases/segmentation.json";
import { pageOf } from "../support/emulators.js";
import { body, options, reworder, runs, tagSoup, translator } from "../support/generate.js";
import { realPages } from "../support/real-pages.js";

const LOCALES = ["de", "ar", "fr", "ja"];
const routes = new Routes({ locales: LOCALES });

/** Writes the page in one locale after another, as a build does. */
function writeAll(html, given, lookups, compiles) {
  const settings = createSettings(given);
  const template = new Template(html, { ...settings, warn() {} });
  const planner = compiles ? CompiledPage.of(template, settings) : template;
  const relocator = relocatorOfPage(routes, "index.html", () => true);
  const planLinks = prepareLinks(template.root, relocator);
  const languages = lookups.map((lookUp, at) => ({ locale: LOCALES[at], lookUp }));
  const checks = languages.map((language) => planner.check(language));
  const pages = languages.map((language, at) => {
    const report = planner.plan(language, checks[at]);
    const undo = planLinks(language.locale);
    const text = planner.write();
    undo();
    return { report, text };
  });
  return { pages, onTree: checks.reduce((sum, { accepted }) => sum + accepted.length, 0) };
}

/** Gives how many segments went into holes, and how many there were in all. */
function expectSameBytes(source, given, lookups) {
  const html = source.replaceAll("\r", "");
  const [tree, compiled] = [false, true].map((is) => writeAll(html, given, lookups, is));
  expect(compiled.pages).toEqual(tree.pages);
  return [tree.onTree - compiled.onTree, tree.onTree];
}

const marked = (key) => key.replace(/(^|>)([^<>]+)(?=<|$)/g, "$1$2ü");
const always = LOCALES.map(() => marked);

describe("a compiled page has the same bytes and reports as the tree gives", () => {
  const surroundings = fc.constantFrom(
    "$",
    '<div lang="en">$</div><p lang="en">Own words</p><div lang="en">1. <b>Bold</b><p>Block</p></div>',
    '<p lang="en">Loose <span lang="en">words</span></p><span lang="en"><b>Bold</b></span>$',
    '<main translate="no"><template><p lang="en">Kept</p>$</template></main>',
    '<div><template shadowrootmode="open"><p lang="en">Inside</p>$</template></div>',
    '<p>On <time datetime="2025-03-04">March 4, 2025</time> we met</p><noscript>$</noscript>',
    '$<script type="application/ld+json">{"description":"Read more","inLanguage":"en"}</script>',
    "<style>p { background: url(a.png) }</style><p title='It' tx-key=k>One</p><p tx-key=k>Two</p>$",
  );
  const pages = fc
    .tuple(surroundings, body, body)
    .map(([around, inner, after]) => pageOf(around.replace("$", () => inner) + after));
  const settings = fc.tuple(options, fc.boolean()).map(([given, dates]) => ({ ...given, dates }));
  const lookup = fc.oneof(reworder, reworder, reworder, translator, fc.constant(undefined));
  const lookups = fc.array(lookup, { minLength: 4, maxLength: 4 });

  test.each([
    ["any page", pages, 0.15],
    ["any misnested markup", tagSoup, 0.05],
  ])("for %s", async (_, html, leastShare) => {
    const sums = [0, 0];
    const property = fc.property(html, settings, lookups, (...args) => {
      expectSameBytes(...args).forEach((count, at) => (sums[at] += count));
    });
    await fc.assert(property, runs(300));
    expect(sums[0] / sums[1]).toBeGreaterThan(leastShare);
  });

  test("for each case of segmentation", () => {
    for (const { html, head, options } of segmentation)
      expectSameBytes(pageOf(html, head), options, always);
  });

  for (const { name, html } of realPages) {
    test(`for ${name}`, async () => {
      for (const given of [{}, { lean: true }])
        expectSameBytes(html, given, await fc.sample(lookup, runs(4)));
    });
  }
});

test.each([
  ['Lies <a href="<<0>>">das</a>', 0],
  ['Lies &amp; <a href="<<0>>">{das}</a>', 0],
  ['<a href="<<0>>">Das</a> lesen', 1],
  ['Lies <a href="<<0>>"><b>das</b></a>', 1],
  ['Lies <a href="<<0>>" onclick="x()">das</a>', 1],
])("%s leaves %i segments to the tree", (translation, count) => {
  const settings = createSettings();
  const template = new Template('<p>Read <a href="/x">this</a></p>', settings);
  const { accepted, report } = CompiledPage.of(template, settings).check({
    locale: "de",
    lookUp: () => translation,
  });
  expect([accepted.length, report.translated]).toEqual([count, 1]);
});
