import { statSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { languageTag } from "../../core/locale/tag.js";
import { fileStamp } from "../../files/stamp.js";
import { findCatalogs, readLookup } from "../../translations/catalogs/folder.js";
import type { CatalogSource, Places } from "../http/catalog-store.js";
import { reportFailure } from "../http/options.js";
import type { MiddlewareOptions } from "./options.js";

export function folderSource(folder: string, options: MiddlewareOptions): CatalogSource {
  const wanted = options.locales?.map(languageTag);
  const list = (): Places =>
    new Map(
      [...findCatalogs(folder, () => {})].filter(([locale]) => wanted?.includes(locale) ?? true),
    );
  // A mistyped folder should stop the server at its start.
  const places = list();
  for (const locale of wanted ?? []) {
    if (!places.has(locale) && locale !== languageTag(options.sourceLocale ?? "en"))
      reportFailure(options, `${folder} has no catalog for ${locale}`);
  }
  // A refresh lets the request that began it go first.
  return {
    places,
    list: () => setImmediate().then(list),
    async load(path, known) {
      if (known) await setImmediate();
      const stats = statSync(path);
      const stamp = fileStamp(stats);
      // An editor that saves in place empties the file first.
      if (known && (known.stamp === stamp || !stats.size)) return known;
      return { lookUp: readLookup(path, options.key), stamp };
    },
  };
}
