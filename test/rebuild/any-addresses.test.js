import { rmSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { sitePage } from "../support/project.js";
import { createBuilder } from "./builder.js";

const PAGES = ["shop/index.html", "shop/tea.html", "shop/a b/cup.html", "shop.html", "news.html"];
const OWN_PAGES = ["de/news.html", "de/only.html", "fr/shop/tea.html", "fr/shop/only.html"];
const ASSETS = ["i.png", "shop/i.png", "shop/s.css", "LICENSE"];
const VARIANTS = ["de/i.png", "i.fr.png", "shop/i.de.png"];
const TARGETS = ["index.html", ...PAGES, ...OWN_PAGES, ...ASSETS];
const STRINGS = ["One", "Two words", "Three more words"];
const LOCALES = ["de", "fr", "it"];
const ENTRIES = [
  ["/shop/", "/laden/"],
  ["/shop/tea.html", "/thé/"],
  ["/shop/a b/", "/x/y/z/"],
  ["/news", "/shop/neu"],
  ["/shop.html", "/news.html"],
  ["/index.html", "/start/"],
];
const oneOf = (values) => fc.constantFrom(...values);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });

const links = fc.array(
  fc.record({
    target: oneOf(TARGETS),
    style: oneOf(["relative", "root", "whole"]),
    isShort: fc.boolean(),
  }),
  { maxLength: 6, size: "max" },
);
const pages = fc.record({ links, strings: fc.subarray(STRINGS), hasCanonical: fc.boolean() });
const catalogs = fc.tuple(...LOCALES.map(() => fc.subarray(STRINGS)));

const sites = fc.record({
  root: oneOf(["/", "/docs/"]),
  files: fc.subarray([...OWN_PAGES, ...VARIANTS]),
  pages: fc.tuple(...["index.html", ...PAGES, ...OWN_PAGES].map(() => pages)),
  catalogs,
  later: fc.subarray(STRINGS),
  flags: fc.record({
    picker: fc.boolean(),
    localeAssets: fc.boolean(),
    cleanUrls: fc.boolean(),
    exclude: maybe(fc.constant(["shop/a b/**"])),
    publishCoverage: maybe(oneOf([50, 80])),
    paths: maybe(fc.dictionary(oneOf(LOCALES), fc.subarray(ENTRIES).map(Object.fromEntries))),
    domains: maybe(
      fc
        .subarray([
          ["de", "https://example.de"],
          ["fr", "https://example.fr/site/"],
        ])
        .map(Object.fromEntries),
    ),
  }),
});

function htmlOf(file, { links, strings, hasCanonical }, baseUrl) {
  const { pathname } = new URL(baseUrl);
  const up = "../".repeat(file.split("/").length - 1) || "./";
  const tags = links.map(({ target, style, isShort }) => {
    const path = isShort ? target.replace(/(index)?\.html$/, "") : target;
    const url = { relative: up, root: pathname, whole: baseUrl }[style] + encodeURI(path);
    if (target.endsWith(".png")) return `<div><img src="${url}"></div>`;
    if (target.endsWith(".css")) return `<style>@import "${url}";</style>`;
    return `<div><a href="${url}"></a></div>`;
  });
  const head = hasCanonical ? `<link rel="canonical" href="${baseUrl}${encodeURI(file)}">` : "";
  return sitePage(strings.map((text) => `<p>${text}</p>`).join("") + tags.join(""), head);
}

/** Reads the output as its hosts would serve it, with no code of the product's. */
function hostsOf(files, baseUrl, domains = {}) {
  const addresses = Object.values(domains).map((url) => url.replace(/\/?$/, "/"));
  const roots = [baseUrl, ...addresses].map((url) => ({
    url,
    folder: addresses.length ? `${new URL(url).host}/` : "",
  }));
  return {
    urlOf(file) {
      const { url, folder } = roots.find((root) => file.startsWith(root.folder));
      return url + encodeURI(file.slice(folder.length));
    },
    fileAt(address) {
      const root = roots.find(({ url }) => address.startsWith(url));
      const path = root && root.folder + decodeURI(address.slice(root.url.length));
      const names = [path, `${path}.html`, `${path?.replace(/(?<=[^/])$/, "/")}index.html`];
      return root && names.find((name) => name in files);
    },
  };
}

const all = (text, pattern) => [...text.matchAll(pattern)].map(([, value]) => value);
const alternatesIn = (html) => all(html, /rel="alternate" hreflang="[^"]*" href="([^"]*)"/g);

function checkOutput(files, { baseUrl, domains }, counts) {
  const { urlOf, fileAt } = hostsOf(files, baseUrl, domains);
  for (const [file, text] of Object.entries(files)) {
    for (const url of all(text, /(?:href="|src="|@import "|url=|<loc>)([^"<?]*)/g)) {
      const { href } = new URL(url, urlOf(file));
      expect(fileAt(href), `${file} links to ${url}`).toBeDefined();
      counts.links++;
    }
    const alternates = alternatesIn(text);
    if (alternates.length) expect(alternates.map(fileAt), file).toContain(file);
    for (const url of alternates) {
      expect(alternatesIn(files[fileAt(url)]), `${file} names ${url}`).toEqual(alternates);
      counts.pairs++;
    }
    for (const url of [...alternates, ...all(text, /<loc>([^<]*)/g)])
      expect(files[fileAt(url)], `${file} offers ${url}`).not.toMatch(/noindex|refresh/);
    if (text.includes("noindex")) counts.unready++;
  }
}

test("with any addresses, no link dies, hreflang pairs agree, and every way to build gives the same", async () => {
  const counts = { links: 0, pairs: 0, unready: 0, refused: 0, reused: 0 };
  const property = fc.property(sites, async (given) => {
    const baseUrl = `https://example.com${given.root}`;
    const flags = { ...given.flags, baseUrl, clean: true };
    const site = createBuilder({});
    const present = new Set(["index.html", ...PAGES, ...ASSETS, ...given.files]);
    for (const file of present) site.write(`site/${file}`, file);
    ["index.html", ...PAGES, ...OWN_PAGES].forEach((file, at) => {
      // Every link of the source is alive, so any dead one in the output is the build's doing.
      const page = given.pages[at];
      const links = page.links.filter(({ target }) => present.has(target));
      if (present.has(file)) site.write(`site/${file}`, htmlOf(file, { ...page, links }, baseUrl));
    });
    const translate = (locale, strings) =>
      site.write(`l/${locale}.json`, Object.fromEntries(strings.map((text) => [text, `${text}!`])));
    LOCALES.forEach((locale, at) => translate(locale, given.catalogs[at]));
    try {
      await site.build(flags);
    } catch (error) {
      expect(error.message).toMatch(/^paths: |are both the/);
      return void counts.refused++;
    }
    checkOutput(site.snapshot("out"), flags, counts);

    translate("de", given.later);
    counts.reused += (await site.build(flags)).reused;
    await site.build({ ...flags, out: "fresh", cache: false });
    const fresh = site.snapshot("fresh");
    expect(site.snapshot("out")).toEqual(fresh);
    checkOutput(fresh, flags, counts);

    for (const index of [1, 2])
      await site.build({ ...flags, out: `part${index}`, shard: { index, count: 2 }, cache: false });
    expect({ ...site.snapshot("part1"), ...site.snapshot("part2") }).toEqual(fresh);
    rmSync(site.path("."), { recursive: true });
  });
  const numRuns = 30;
  await fc.assert(property, { seed: 7, numRuns, endOnFailure: true });
  expect(counts.refused).toBeLessThan(numRuns / 2);
  for (const name of ["links", "pairs", "unready", "reused"])
    expect(counts[name], name).toBeGreaterThan(numRuns);
});
