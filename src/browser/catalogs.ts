import { type Catalog, chainLookups, createLookup, type Lookup } from "../core/keys/lookup.js";
import { contentUrl, headersOf, type ProjectLanguage } from "../core/net/cds.js";
import { download, readObject } from "../core/net/download.js";
import type { LocalizeOptions } from "./options.js";
import type { Loader } from "./page.js";

export function warnOfFailure(what: string, error: unknown): void {
  console.warn(`tx-native-dom: could not load ${what}: ${(error as Error).message}`);
}

/** The loader fetches each catalog once, and tries again only if that failed. */
export function createCatalogLoader(
  options: LocalizeOptions,
  listLanguages: () => Promise<ProjectLanguage[]>,
): Loader {
  const { catalog, token = "" } = options;
  const loading = new Map<string, Promise<Lookup[]>>();

  async function load(locale: string): Promise<Lookup[]> {
    const url =
      catalog?.replaceAll("{locale}", encodeURIComponent(locale)) ??
      contentUrl(options, locale, await listLanguages());
    try {
      const response = await download(url, catalog ? {} : headersOf(token));
      const entries = (await readObject(response)) as Catalog;
      // Only a lean key has a link with no attribute but its number.
      const keys = options.lean ? "" : Object.keys(entries).join();
      if (/<a( n=|>)/.test(keys) && !/<a [^n]/.test(keys))
        console.warn(`tx-native-dom: ${url} has lean keys; add data-lean`);
      return [createLookup(entries)];
    } catch (error) {
      loading.delete(locale);
      warnOfFailure(`the catalog ${url}`, error);
      return [];
    }
  }

  function loadOnce(locale: string): Promise<Lookup[]> {
    const lookups = loading.get(locale) ?? load(locale);
    loading.set(locale, lookups);
    return lookups;
  }

  return async (locales) => {
    const lookups = (await Promise.all(locales.map(loadOnce))).flat();
    return lookups.length ? chainLookups(lookups) : undefined;
  };
}
