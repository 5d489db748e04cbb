// The site may have changed since `extract` last ran, so a catalog may lack a string, or hold a text
// for what its key stood for before.

import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { Entry } from "../catalogs/entry.js";
import { shownText } from "../catalogs/entry.js";
import type { SiteString } from "../site/site-strings.js";

export function entryOf(catalog: EditableCatalog, { key, string }: SiteString): Entry {
  const entry = catalog.entry(key);
  const known = catalog.sourceOf(key) ?? string;
  if (known === string || !shownText(entry)) return entry;
  return { state: "outdated", text: entry.text, previousSource: known };
}

export function putEntry(catalog: EditableCatalog, site: SiteString, entry: Entry): void {
  const { key, string, meta, places } = site;
  if (!catalog.has(key) || (catalog.sourceOf(key) ?? key) !== string) {
    const occurrences = places.map(({ path, line }) => `${path.replaceAll(",", "%2C")}:${line}`);
    catalog.describe(key, { string, meta: { ...meta, occurrences } });
  }
  catalog.put(key, entry);
}
