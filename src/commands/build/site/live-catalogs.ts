import type { PartsIndex } from "../../../browser/page-scripts/live-files.js";
import {
  filterBits,
  indexFile,
  pageId,
  PAGES_FILE,
  partFile,
  partOf,
} from "../../../browser/page-scripts/live-files.js";
import { textOfEntry } from "../../../core/keys/lookup.js";
import type { Settings } from "../../../core/segment/options.js";
import { Routes } from "../../../hosts/urls/routes.js";
import type { CatalogPaths, LookupOptions } from "../../../translations/catalogs/folder.js";
import { chainOf, readShown } from "../../../translations/catalogs/folder.js";
import type { Write } from "../output/output.js";
import type { OutputSpec } from "../output-spec.js";
import { OWN_FOLDER } from "../pages/site-root.js";

const STRINGS_PER_PART = 8;
/** Hosts limit the number of a site's files. */
const MAX_PARTS = 256;

/** Writes what the live script needs for strings that are not in the page that it started on. */
export function writeLiveCatalogs(
  { pages, locales, mode, routes: table }: OutputSpec,
  catalogs: CatalogPaths,
  settings: Settings,
  options: LookupOptions,
  write: Write,
): void {
  const routes = new Routes(table);
  // Where each locale has its own pages, its files are beside those.
  const writeJSON = (file: string, value: unknown, locale?: string): void =>
    write(
      routes.placeOf(`${OWN_FOLDER}/${file}`, mode.hasCopies ? locale : undefined),
      JSON.stringify(value),
    );
  const ids = pages.map(pageId).sort();
  for (const locale of mode.hasCopies ? locales : [undefined]) writeJSON(PAGES_FILE, ids, locale);
  for (const locale of locales.filter((locale) => catalogs.has(locale))) {
    // The locale's own catalog is read last, so that its texts win.
    const paths = chainOf(locale, catalogs.keys()).flatMap((tag) => catalogs.get(tag) ?? []);
    const texts = new Map(
      paths.reverse().flatMap((path) => textsOf(readShown(path, settings.key, options))),
    );
    const parts = splitIntoParts(texts);
    parts.forEach((part, at) => writeJSON(partFile(locale, at), Object.fromEntries(part), locale));
    const index: PartsIndex = { parts: parts.length, filter: filterOf([...texts.keys()]) };
    writeJSON(indexFile(locale), index, locale);
  }
}

function textsOf(entries: Record<string, unknown>): [key: string, text: string][] {
  return Object.entries(entries).flatMap(([key, entry]) => {
    const text = textOfEntry(entry);
    return text && typeof text === "string" ? [[key, text]] : [];
  });
}

/** The number of parts is a power of two, so that a new string seldom moves the others. */
function splitIntoParts(texts: Map<string, string>): [string, string][][] {
  let count = 1;
  while (count < MAX_PARTS && count * STRINGS_PER_PART < texts.size) count *= 2;
  const parts = Array.from({ length: count }, (): [string, string][] => []);
  for (const entry of texts) parts[partOf(entry[0], count)].push(entry);
  return parts;
}

/** A Bloom filter of the keys. With one byte for each, it lets about one in fifty other strings through. */
function filterOf(keys: string[]): string {
  const bytes = Buffer.alloc(Math.max(keys.length, 32));
  for (const key of keys) {
    for (const bit of filterBits(key, bytes.length)) bytes[bit >> 3] |= 1 << (bit & 7);
  }
  return bytes.toString("base64");
}
