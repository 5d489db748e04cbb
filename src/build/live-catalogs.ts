import type { CatalogPaths, LookupOptions } from "../catalogs/folder.js";
import { readShown } from "../catalogs/folder.js";
import { textOfEntry } from "../keys/lookup.js";
import { baseOf } from "../locale/negotiate.js";
import type { PartsIndex } from "../page-scripts/live-files.js";
import {
  filterBits,
  indexFile,
  pageId,
  PAGES_FILE,
  partFile,
  partOf,
} from "../page-scripts/live-files.js";
import type { Settings } from "../segment/options.js";
import type { Write } from "./page-renderer.js";
import { OWN_FOLDER } from "./site-root.js";

const STRINGS_PER_PART = 8;
/** Hosts limit the number of a site's files. */
const MAX_PARTS = 256;

/** Writes what the live script needs for strings that are not in the page that it started on. */
export function writeLiveCatalogs(
  pages: string[],
  catalogs: CatalogPaths,
  settings: Settings,
  options: LookupOptions,
  write: Write,
): void {
  const writeJSON = (file: string, value: unknown): void =>
    write(`${OWN_FOLDER}/${file}`, JSON.stringify(value));
  writeJSON(PAGES_FILE, pages.map(pageId).sort());
  for (const [locale, path] of catalogs) {
    const basePath = catalogs.get(baseOf(locale, [...catalogs.keys()]) ?? "");
    const texts = new Map(
      [basePath, path].flatMap((file) =>
        file ? textsOf(readShown(file, settings.key, options)) : [],
      ),
    );
    const parts = splitIntoParts(texts);
    parts.forEach((part, at) => writeJSON(partFile(locale, at), Object.fromEntries(part)));
    const index: PartsIndex = { parts: parts.length, filter: filterOf([...texts.keys()]) };
    writeJSON(indexFile(locale), index);
  }
}

function textsOf(entries: Record<string, unknown>): [key: string, text: string][] {
  return Object.entries(entries).flatMap(([key, entry]) => {
    const text = textOfEntry(entry);
    return text && typeof text === "string" ? [[key, text]] : [];
  });
}

/** Their number is a power of two, so that a new string seldom moves the others. */
function splitIntoParts(texts: Map<string, string>): [string, string][][] {
  let count = 1;
  while (count < MAX_PARTS && count * STRINGS_PER_PART < texts.size) count *= 2;
  const parts = Array.from({ length: count }, (): [string, string][] => []);
  for (const entry of texts) parts[partOf(entry[0], count)].push(entry);
  return parts;
}

/** One byte for each key lets about one in fifty other strings through. */
function filterOf(keys: string[]): string {
  const bytes = Buffer.alloc(Math.max(keys.length, 32));
  for (const key of keys) {
    for (const bit of filterBits(key, bytes.length)) bytes[bit >> 3] |= 1 << (bit & 7);
  }
  return bytes.toString("base64");
}
