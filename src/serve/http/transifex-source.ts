import { type Catalog, createLookup } from "../../core/keys/lookup.js";
import { languageTag } from "../../core/locale/tag.js";
import { contentUrl, fetchLanguages, headersOf, type ProjectLanguage } from "../../core/net/cds.js";
import { download, readObject } from "../../core/net/download.js";
import type { CatalogSource } from "./catalog-store.js";
import type { ServingOptions } from "./options.js";

export function transifexSource(options: ServingOptions): CatalogSource {
  let languages: ProjectLanguage[] = [];
  return {
    async list() {
      try {
        languages = await fetchLanguages(options);
      } catch (error) {
        // With the `locales` option, the list only gives the service's spellings, so it may fail.
        if (!options.locales) throw error;
      }
      const codes = options.locales ?? languages.map(({ code }) => code);
      return new Map(
        codes.map((code) => [languageTag(code), contentUrl(options, code, languages)]),
      );
    },
    async load(url, known) {
      const headers = headersOf(options.token);
      if (typeof known?.stamp === "string") headers["If-None-Match"] = known.stamp;
      const response = await download(url, headers);
      if (known && response.status === 304) return known;
      const lookUp = createLookup((await readObject(response)) as Catalog);
      return { lookUp, stamp: response.headers.get("etag") };
    },
  };
}
