import type { StringsJSON } from "../segment/strings.js";

/** A catalog that was read from a file, and can be changed and written in the form that it had. */
export interface CatalogFile {
  keys(): string[];
  has(key: string): boolean;
  /** The translation. A fuzzy one counts as none. */
  get(key: string): unknown;
  set(key: string, translation: string): void;
  /** Adds the key if it is new, and notes what the format can tell a translator of it. */
  describe(key: string, source: StringsJSON[string]): void;
  remove(key: string): void;
  toText(): string;
}

export function lineEndOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}
