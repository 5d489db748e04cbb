import { readFileSync, statSync } from "node:fs";
import type { StringsJSON } from "../../core/segment/strings.js";
import type { Entry } from "./entry.js";

export const MAX_CATALOG_SIZE = 128 * 2 ** 20;

export interface Place {
  path: string;
  line: number;
}

/** What a catalog is told of a string. */
export type SourceString = StringsJSON[string] & { places?: readonly Place[] };

/** Transifex stores occurrences joined by commas, so a path may hold none. */
export function occurrencesOf({ meta, places }: SourceString): string[] | undefined {
  if (!places?.length) return meta.occurrences;
  return places.map(({ path, line }) => `${path.replaceAll(",", "%2C")}:${line}`);
}

export type KeyMaker = (string: string, context?: string) => string;

export type FileWrite = [path: string, content: string | Buffer];

/** How one format stores entries. The rules for changing them are `EditableCatalog`'s. */
export interface CatalogFile {
  keys(): string[];
  has(key: string): boolean;
  get(key: string): Entry;
  put(key: string, entry: Entry): void;
  /** The source string, where the file has one besides the key. */
  sourceOf(key: string): string | undefined;
  /** The other key that the same entry answers to, as a plural's singular does. */
  twinOf(key: string): string | undefined;
  /** Adds the key if it is new, and notes what the format can tell of its source. */
  describe(key: string, source: SourceString): void;
  /** Gives `key` what the translator has added to another entry besides its text. */
  copyRemarks(from: string, key: string): void;
  remove(key: string): void;
  /** Takes the entries of `taken` from another branch's version, or drops them where that has none. */
  merge(theirs: this, base: this | undefined, taken: ReadonlySet<string>): void;
  /** Throws if writing the file back would lose a part of it. */
  checkWritable(): void;
  /** Gives each of its files whole. New keys go beside their neighbours in `siteOrder`. */
  contents(siteOrder: readonly string[]): FileWrite[];
  /** Lists the writes that store the changes. The catalog is whole and consistent after each of them. */
  writes(siteOrder: readonly string[]): FileWrite[];
  /** The caller calls this once it has made the writes. */
  markSaved(): void;
}

/** A file that does not exist yet is empty. */
export function readBytes(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return Buffer.alloc(0);
  if (stats.size > MAX_CATALOG_SIZE)
    throw new Error("the catalog is larger than the limit of 128 MiB");
  return readFileSync(path);
}

export function isPO(path: string): boolean {
  return /\.po$/i.test(path);
}

export function lineEndOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}
