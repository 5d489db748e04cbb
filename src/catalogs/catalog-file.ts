import { readFileSync, statSync } from "node:fs";
import type { StringsJSON } from "../segment/strings.js";
import type { Entry } from "./entry.js";

const MAX_CATALOG_SIZE = 128 * 2 ** 20;

export type SourceString = StringsJSON[string];

export type KeyMaker = (string: string, context?: string) => string;

export type Write = [path: string, content: string | Buffer];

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
  /** What stores the changes. The catalog is whole and consistent after each of these. */
  writes(): Write[];
  /** The writes were made. */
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
