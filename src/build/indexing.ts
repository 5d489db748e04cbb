import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodePage } from "../files/decode.js";
import { about } from "../files/input-error.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";
import type { Settings } from "../segment/options.js";
import { isPageFile } from "../site/listing.js";
import type { Outline } from "../survey/outline.js";
import { canonicalOf, metaContents, outlineOf } from "../survey/outline.js";
import { readQuietly } from "../survey/survey.js";
import { Addresses } from "../urls/addresses.js";
import { pathBelow } from "../urls/relocator.js";
import type { CrawlRule } from "./robots.js";
import { mayCrawl, readCrawlRules } from "./robots.js";

const CRAWLER = /^(robots|googlebot|bingbot)$/;
const NO_INDEX = /(^|,|\s)(?<!:\s*)(noindex|none)\b/i;
const ERROR_PAGE = /^(404|500|_not-found)(\/index)?\.html?$/i;
/** Without a URL, a refresh only loads the page again. */
const REDIRECT = /^[\d.]*[\s;,]+[^\s;,]/;

/** What a build must know to tell search engines of a page's locales. */
export interface Indexing {
  rootUrl: string;
  crawlRules: CrawlRule[];
  /** The address of each page that the owner translated and that is meant to be indexed. */
  ownedUrls: Map<string, string>;
}

interface Site {
  baseUrl?: string;
  folders: Map<string, string>;
  owned: Set<string>;
}

export function planIndexing(
  site: string,
  { baseUrl, owned }: Site,
  settings: Settings,
): Indexing | undefined {
  if (!baseUrl || baseUrl.startsWith("/")) return undefined;
  const addresses = new Addresses((file) => owned.has(file), baseUrl);
  const crawlRules = addresses.root.pathname === "/" ? readRobots(join(site, "robots.txt")) : [];
  const ownedUrls = new Map<string, string>();
  for (const file of [...owned].filter(isPageFile)) {
    if (ERROR_PAGE.test(file.slice(file.indexOf("/") + 1))) continue;
    const template = readQuietly(join(site, file), settings);
    const url = template && indexedUrl(file, outlineOf(template.root), addresses, crawlRules);
    if (url) ownedUrls.set(file, url.href);
  }
  return { rootUrl: addresses.root.href, crawlRules, ownedUrls };
}

/** Where search engines should find a page, by folder: "" is the source's. Empty if nowhere. */
export function indexedUrls(
  page: string,
  outline: Outline,
  addresses: Addresses,
  { folders, owned }: Site,
  { crawlRules, ownedUrls }: Indexing,
): Map<string, string> {
  const source = indexedUrl(page, outline, addresses, crawlRules);
  if (!source) return new Map();
  const urls = new Map([["", source.href]]);
  for (const [locale, folder] of folders) {
    if (locale === PSEUDO_LOCALE) continue;
    const copy = new URL(source);
    copy.pathname = `${addresses.root.pathname}${folder}/${pathBelow(addresses.root, source)}`;
    const file = `${folder}/${page}`;
    const url = owned.has(file) ? ownedUrls.get(file) : mayCrawl(crawlRules, copy) && copy.href;
    if (url) urls.set(folder, url);
  }
  return urls;
}

export function isErrorPage(page: string): boolean {
  return ERROR_PAGE.test(page);
}

/** In the spelling of its canonical link. A page whose link names another is a duplicate. */
function indexedUrl(
  page: string,
  outline: Outline,
  addresses: Addresses,
  crawlRules: CrawlRule[],
): URL | undefined {
  if (!outline.head || isErrorPage(page)) return undefined;
  if (metaContents(outline, CRAWLER).some((content) => NO_INDEX.test(content))) return undefined;
  if (metaContents(outline, /^refresh$/).some((content) => REDIRECT.test(content)))
    return undefined;
  const own = addresses.urlOf(page, "");
  const canonical = canonicalOf(outline);
  const base = URL.parse(outline.base ?? "", own)?.href;
  const url = canonical ? URL.parse(canonical, base) : new URL(own);
  if (!url || (canonical && addresses.pageAt(url.href, page) !== page)) return undefined;
  url.hash = "";
  return mayCrawl(crawlRules, url) ? url : undefined;
}

function readRobots(path: string): CrawlRule[] {
  if (!existsSync(path)) return [];
  return about(path, () => readCrawlRules(decodePage(readFileSync(path), () => {})));
}
