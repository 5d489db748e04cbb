import type { Catalog } from "../keys/lookup.js";
import { createLookup } from "../keys/lookup.js";
import { languageTag } from "../locale/tag.js";
import { download, readObject } from "../net/download.js";
import type { ProjectLanguage } from "../transifex/cds/project.js";
import { contentUrl, fetchLanguages, headersOf } from "../transifex/cds/project.js";
import type { CatalogSource } from "./catalog-store.js";
import type { ServingOptions } from "./options.js";

export function transifexSource(options: ServingOptions): CatalogSource {
  let languages: ProjectLanguage[] = [];
  return {
    async list() {
      try {
        languages = await fetchLanguages(options);
      } catch (error) {
        // With the owner's list, only the service's spelling of each code is lacking.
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
