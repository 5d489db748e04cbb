import type { Catalog, Lookup } from "../keys/lookup.js";
import { chainLookups, createLookup } from "../keys/lookup.js";
import { download, readObject } from "../net/download.js";
import type { ProjectLanguage } from "../transifex/cds/project.js";
import { contentUrl, headersOf } from "../transifex/cds/project.js";
import type { LocalizeOptions } from "./options.js";
import type { Loader } from "./page.js";

export function warnOfFailure(what: string, error: unknown): void {
  console.warn(`tx-native-dom: could not load ${what}: ${(error as Error).message}`);
}

/** Only a catalog that failed is fetched again. */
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
      return [createLookup((await readObject(response)) as Catalog)];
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
