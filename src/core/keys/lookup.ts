import { expectArgument, isRecord } from "../expect.js";

type Entry = string | { readonly string?: string | null } | null | undefined;

/** Translations by key: flat, as strings JSON, or as the Content Delivery Service replies. */
export type Catalog =
  | Readonly<Record<string, Entry>>
  | { readonly data: Readonly<Record<string, Entry>>; readonly meta?: unknown };

/** `tx.cache.get` of `@transifex/native` returns a string, but is declared to return this. */
type MisdeclaredString = Record<string, string>;

/** A catalog, or a function from a key to its translation. */
export type Translations =
  Catalog | ((key: string) => string | null | undefined | MisdeclaredString);

export type Lookup = (key: string) => unknown;

/** The part of a catalog that is keyed by string. */
export function entriesOf(catalog: Record<string, unknown>): Record<string, unknown> {
  const { data } = catalog;
  // The entry of a page's own key "data" has a text under `string`, where a reply has an entry.
  return isRecord(data) && (data.string === undefined || isRecord(data.string)) ? data : catalog;
}

export function textOfEntry(entry: unknown): unknown {
  return entry && typeof entry === "object" && "string" in entry ? entry.string : entry;
}

export function createLookup(translations: Translations): Lookup {
  if (typeof translations === "function") return translations;
  expectArgument(isRecord(translations), "translations", "a function or a catalog object");
  const entries = entriesOf(translations);
  return (key) => (Object.hasOwn(entries, key) ? textOfEntry(entries[key]) : undefined);
}

/** Asks each catalog in turn. */
export function chainLookups(lookups: Lookup[]): Translations {
  return (key) => lookups.reduce<unknown>((found, lookUp) => found || lookUp(key), "") as string;
}
