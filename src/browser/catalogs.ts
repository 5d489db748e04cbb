import type { Catalog, Lookup, Translations } from "../keys/lookup.js";
import { chainLookups, createLookup } from "../keys/lookup.js";
import { download, readObject } from "../net/download.js";
import { contentUrl, headersOf } from "../transifex/cds/project.js";
import type { LocalizeOptions } from "./options.js";

export function warnOfFailure(what: string, error: unknown): void {
  console.warn(`tx-native-dom: could not load ${what}: ${(error as Error).message}`);
}

/** Gives the catalogs of some locales as one, or nothing if none loads. Only a failure is fetched again. */
export function createCatalogLoader(
  options: LocalizeOptions,
): (locales: string[]) => Promise<Translations | undefined> {
  const { catalog, token } = options;
  const loading = new Map<string, Promise<Lookup[]>>();

  async function load(locale: string): Promise<Lookup[]> {
    const url =
      catalog?.replaceAll("{locale}", encodeURIComponent(locale)) ?? contentUrl(options, locale);
    try {
      const response = await download(url, catalog ? {} : headersOf(token!));
      return [createLookup((await readObject(response)) as Catalog)];
    } catch (error) {
      loading.delete(locale);
      warnOfFailure(`the catalog ${url}`, error);
      return [];
    }
  }

  return async (locales) => {
    for (const locale of locales) if (!loading.has(locale)) loading.set(locale, load(locale));
    const lookups = (await Promise.all(locales.map((locale) => loading.get(locale)!))).flat();
    return lookups.length ? chainLookups(lookups) : undefined;
  };
}
