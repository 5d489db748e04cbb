import { namesFile } from "./file-types.js";
import { decodePath, encodePath, filesServing } from "./page-files.js";
import { type LocaleContents, Relocator } from "./relocator.js";
import { ANY_LOCALE, type Routes } from "./routes.js";

/** What a built locale has beside its pages. */
export interface BuiltContents {
  locale?: string;
  /** It has a copy of the assets. */
  ownAssets?: boolean;
  /** The files of the site that it has in place of others. */
  variants?: ReadonlyMap<string, string>;
  linked?: LocaleContents["linked"];
}

/** Each host has its own sitemap and `CNAME`, so no other gets a copy of the source's. */
export const FOR_ONE_HOST = /^(sitemap[^/]*\.xml(\.gz)?|CNAME)$/;

/** Gives a relocator for a locale's copy of a page of a built site. */
export function relocatorOfPage(
  routes: Routes,
  page: string,
  isPage: (file: string) => boolean,
  { locale = ANY_LOCALE, ownAssets = false, variants, linked }: BuiltContents = {},
): Relocator {
  const contents: LocaleContents = {
    locale,
    linked,
    hasPage(path) {
      const found = filesServing(path).find(isPage);
      return !!found && routes.localizePage(path, found, locale);
    },
    hasCopy: routes.hosts.has(locale)
      ? (path, _query, purpose) =>
          purpose === "asset" || (purpose === "link" && namesFile(path) && !FOR_ONE_HOST.test(path))
      : (_path, _query, purpose) => ownAssets && purpose === "asset",
    variantOf: (path) => {
      const file = variants?.get(decodePath(path));
      return file && encodePath(file);
    },
  };
  const copy = routes.keepName(encodePath(routes.nameOf(page, locale)), locale);
  return Relocator.at(routes, contents, encodePath(page), routes.rootOf(locale).href + copy);
}

/**
 * Gives a relocator for a file of the site that is published in its own language, as `name` below its
 * locale's home. Its URLs lead to what they did, wherever that is now.
 */
export function relocatorOfFile(routes: Routes, file: string, name: string): Relocator {
  const [, locale] = routes.split(file);
  const copy = encodePath(locale ? `${routes.folderOf(locale)}/${name}` : name);
  const path = encodePath(file);
  const contents: LocaleContents = {
    locale,
    hasPage: () => false,
    hasCopy: (_path, _query, purpose) => purpose === "asset" && routes.hosts.has(locale ?? ""),
    variantOf: (target) =>
      copy !== path && filesServing(target).includes(file)
        ? routes.pathOf(decodePath(copy))
        : undefined,
  };
  const { href } = routes.published(new URL(routes.root.href + copy));
  return Relocator.at(routes, contents, path, href);
}
