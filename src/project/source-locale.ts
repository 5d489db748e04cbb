import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { isSameLanguage } from "../core/locale/negotiate.js";
import { languageTag } from "../core/locale/tag.js";
import { decodePage } from "../files/decode.js";
import { isLocale } from "../translations/catalogs/folder.js";
import type { OwnedPage } from "./listing.js";

/** A licence in a comment may come before the `<html>` tag. */
const START_BYTES = 16 * 1024;
const HTML_LANG = /<html(?=\s)[^>]*?\slang\s*=\s*["']?\s*([^\s"'>]*)/i;

/** The language of a site. It is plain data, so it can be sent to a thread. */
export interface SourceLanguage {
  locale: string;
  /** The owner named it, so it holds whatever a page says. */
  isFixed: boolean;
}

/** The language of a page whose `lang` this is. */
export function localeOfPage(lang: string | undefined, source: SourceLanguage): string {
  return source.isFixed || !lang?.trim() ? source.locale : languageTag(lang);
}

/** The `lang` that most of the pages have. In a tie, the earlier page decides. */
export function commonLangOf(paths: Iterable<string>): string | undefined {
  const counts = new Map<string, number>();
  for (const path of paths) {
    const lang = peekAtLang(path);
    if (lang) counts.set(lang, (counts.get(lang) ?? 0) + 1);
  }
  return [...counts].sort(([, one], [, other]) => other - one).at(0)?.[0];
}

/** The site's top folders that are named after the language of their pages, as `pt-br/` may be. */
export function findLanguageFolders(site: string, pages: readonly string[]): string[] {
  const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  const langs = new Map<string, string | undefined>();
  for (const page of pages) {
    const [, folder, language] = /^(([a-z]{2})(?:[-_][^/]+)?)\//i.exec(page) ?? [];
    // A page that is not translated yet may be in another language, but a home page seldom is.
    const isTelling = !langs.has(folder) || page === `${folder}/index.html`;
    if (folder && isTelling && isLocale(folder) && names.of(language))
      langs.set(folder, peekAtLang(join(site, page)));
  }
  // Without a `lang`, one such name alone may as well be a department's, as "it" and "hr" are.
  const areMany = langs.size > (langs.has("en") ? 1 : 2);
  return [...langs]
    .filter(([folder, lang]) => (lang ? isSameLanguage(lang, folder) : areMany))
    .map(([folder]) => folder);
}

/** The pages in a locale's folder that say that they are in the source language, as in `it/` for IT. */
export function findMisplaced(site: string, owned: OwnedPage[], source: string): OwnedPage[] {
  return owned.filter(({ file, locale }) => {
    const lang = !isSameLanguage(locale, source) && peekAtLang(join(site, file));
    return lang && isSameLanguage(lang, source);
  });
}

/** Reads only the start of a page. Whoever parses it tells what is wrong with it. */
function peekAtLang(path: string): string | undefined {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const buffer = Buffer.allocUnsafe(START_BYTES);
    const start = decodePage(buffer.subarray(0, readSync(file, buffer)), () => {});
    const tag = languageTag(HTML_LANG.exec(start.replace(/<!--[^]*?-->/g, ""))?.[1] ?? "");
    return isLocale(tag) ? tag : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
