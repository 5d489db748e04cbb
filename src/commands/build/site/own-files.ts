import { join } from "node:path";
import { InputError } from "../../../core/input-error.js";
import { languageTag } from "../../../core/locale/tag.js";
import { namesMedia } from "../../../hosts/urls/file-types.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import { isPageFile, type Listing } from "../../../project/listing.js";
import { chainOf } from "../../../translations/catalogs/folder.js";

/** The files that the owner made for one locale. */
export interface OwnFiles {
  /** All that is in the site's folders for the locales, such as `de/about.html`. */
  owned: Set<string>;
  /** The owned pages that replace the copies of each source page. */
  ownedPages: Map<string, string[]>;
  /** By locale, the pictures, videos and documents that it has in place of the source's. */
  variants: Map<string, Map<string, string>>;
}

const BESIDE = /^(.+)\.([a-z]{2,3}(?:[-_@]\w+)*)(\.\w+)$/i;

/** An owner's page may have its translated name, or that of its source. */
export function findOwnFiles(
  site: string,
  { files, pages }: Listing,
  locales: string[],
  routes: Routes,
): OwnFiles {
  const owned = new Set(files.filter((file) => routes.split(file)[1]));
  const ownedPages = new Map<string, string[]>();
  for (const locale of locales) {
    const own = [...owned].filter((file) => routes.split(file)[1] === locale && isPageFile(file));
    if (!own.length) continue;
    const sources = new Map(pages.map((page) => [page, page]));
    for (const page of pages) sources.set(routes.nameOf(page, locale), page);
    const found = new Map<string, string>();
    for (const file of own.filter((file) => file.startsWith(`${routes.folderOf(locale)}/`))) {
      const page = sources.get(routes.split(file)[0]);
      if (!page) continue;
      const other = found.get(page);
      if (other)
        throw new InputError(
          `${join(site, other)} and ${join(site, file)} are both the ${locale} version of ${page}; remove one`,
        );
      found.set(page, file);
      ownedPages.set(page, [...(ownedPages.get(page) ?? []), file]);
    }
  }
  return { owned, ownedPages, variants: findVariants(files, locales, routes) };
}

/** `de/img/shot.png` wins over `img/shot.de.png`. As with strings, `de-AT` falls back to `de`. */
function findVariants(files: string[], locales: string[], routes: Routes): OwnFiles["variants"] {
  const media = new Set(files.filter(namesMedia));
  const own = new Map(locales.map((locale) => [locale, new Map<string, string>()]));
  for (const file of media) {
    const [name, locale] = routes.split(file);
    const [, stem, code = "", ending] = BESIDE.exec(file) ?? [];
    const beside = own.get(languageTag(code));
    if (locale && media.has(name)) own.get(locale)?.set(name, file);
    else if (beside && media.has(stem + ending) && !beside.has(stem + ending))
      beside.set(stem + ending, file);
  }
  const chained = locales.map((locale) => {
    const chain = chainOf(locale, locales).reverse();
    return [locale, new Map(chain.flatMap((tag) => [...(own.get(tag) ?? [])]))] as const;
  });
  return new Map(chained.filter(([, variants]) => variants.size));
}
