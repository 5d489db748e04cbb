import type { Outline } from "../../../hosts/html/outline.js";
import { alternateLocaleOf, type Alternates } from "./head.js";

/** Where search engines should find a page in each locale. The source page has no locale here. */
export type IndexedUrls = Map<string | undefined, string>;

/** The `hreflang` links of a page whose source is in the language `source`. */
export function alternatesOf(outline: Outline, source: string, urls: IndexedUrls): Alternates {
  const alternates: Alternates = new Map();
  for (const [locale, url] of urls) {
    if (locale !== source) alternates.set(locale ?? source, url);
  }
  for (const [locale, url] of [...alternates]) {
    const code = codeForGoogle(locale);
    if (!alternates.has(code)) alternates.set(code, url);
  }
  const fallback = urls.get(undefined);
  // An `x-default` of the owner's is kept, as it is often a page on which to choose a language.
  const hasDefault = outline.links.some((link) => alternateLocaleOf(link) === "x-default");
  if (fallback && !hasDefault) alternates.set("x-default", fallback);
  return alternates;
}

/** Google reads only languages and regions of two letters, so `es-419` and `fil` need a second link. */
function codeForGoogle(locale: string): string {
  return locale.replace(/-\d{3}$/, "").replace(/^fil\b/, "tl");
}
