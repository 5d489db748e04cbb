import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import parseRobots from "robots-parser";
import { about } from "../../../core/input-error.js";
import { remember } from "../../../core/remember.js";
import { decodePage } from "../../../files/decode.js";
import { canonicalOf, metaContents, type Outline } from "../../../hosts/html/outline.js";
import { NOWHERE, Routes } from "../../../hosts/urls/routes.js";

const CRAWLER = /^(robots|googlebot|bingbot)$/;
const NO_INDEX = /(^|,|\s)(?<!:\s*)(noindex|none)\b/i;
const ERROR_PAGE = /^(404|500|_not-found)(\/index)?\.html?$/i;
/** Without a URL, a refresh only loads the page again. */
const REDIRECT = /^[\d.]*[\s;,]+[^\s;,]/;

/** What a build must know to tell search engines of a page's locales. */
export interface Indexing {
  /** The text of its robots.txt, which counts only at the root of a host. */
  robots: string;
}

export function indexingOf(site: string, baseUrl: string | undefined): Indexing | undefined {
  if (!baseUrl || baseUrl.startsWith("/")) return undefined;
  const { root } = new Routes({ baseUrl });
  return { robots: root.pathname === "/" ? readRobots(join(site, "robots.txt")) : "" };
}

export function isErrorPage(page: string): boolean {
  return ERROR_PAGE.test(page);
}

/** The address that the canonical link of `file` names, or else its own. */
export function canonicalUrl(file: string, outline: Outline, routes: Routes): URL | null {
  const own = routes.urlOf(file);
  const canonical = canonicalOf(outline);
  return canonical ? URL.parse(canonical, URL.parse(outline.base ?? "", own)?.href) : new URL(own);
}

/** Where search engines should find `file`, if anywhere. One whose canonical is another is a duplicate. */
export function indexedUrl(
  file: string,
  outline: Outline,
  routes: Routes,
  isPage: (file: string) => boolean,
  { robots }: Indexing,
): URL | undefined {
  if (!outline.head || isErrorPage(routes.locate(file).page)) return undefined;
  if (metaContents(outline, CRAWLER).some((content) => NO_INDEX.test(content))) return undefined;
  if (metaContents(outline, /^refresh$/).some((content) => REDIRECT.test(content)))
    return undefined;
  const given = canonicalUrl(file, outline, routes);
  const url = given && routes.published(given);
  if (!url || (canonicalOf(outline) && routes.pageAt(url, isPage) !== file)) return undefined;
  url.hash = "";
  return mayCrawl(robots, url) ? url : undefined;
}

/** Where search engines should find a locale's copy of `page`, which they find at `source`. */
export function indexedCopy(
  source: URL,
  page: string,
  locale: string,
  routes: Routes,
  { robots }: Indexing,
): string | undefined {
  const root = routes.rootOf(locale);
  const copy = new URL(root.host === source.host ? source : root.href + source.search);
  copy.pathname = root.pathname + routes.localizePage(routes.pathAt(source) ?? "", page, locale);
  return mayCrawl(robots, copy) ? copy.href : undefined;
}

const rulesOf = remember((robots) => parseRobots(`${NOWHERE}robots.txt`, robots));

/** Whether the rules for all crawlers (RFC 9309) let them read `url`. */
export function mayCrawl(robots: string, { pathname, search }: URL): boolean {
  return !rulesOf(robots).isDisallowed(NOWHERE + pathname.slice(1) + search);
}

function readRobots(path: string): string {
  return existsSync(path) ? about(path, () => decodePage(readFileSync(path), () => {})) : "";
}
