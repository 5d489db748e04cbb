// A catalog's order does not tell which of two unused entries is the newer. So an entry whose
// translation was carried over names the key that took it, until it is pruned or used again.

import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { fingerprint } from "../catalogs/fingerprint.js";
import type { MemoryEntry } from "./memory-entry.js";

/** Notes that `key` has taken the place of `former`. */
export function markSuccessor(catalog: EditableCatalog, former: string, key: string): void {
  catalog.put(former, { ...catalog.entry(former), successor: fingerprint(key) });
}

/** A string that is back on the site is newer than those that had taken its place. */
export function markReturned(catalog: EditableCatalog, isUsed: (key: string) => boolean): void {
  const returned = catalog.keys().filter((key) => isUsed(key) && catalog.entry(key).successor);
  if (!returned.length) return;
  const unused = new Map(catalog.unusedKeys(isUsed).map((key) => [fingerprint(key), key]));
  for (const key of returned) {
    const line = lineFrom(key, (each) => unused.get(catalog.entry(each).successor ?? ""));
    catalog.put(key, { ...catalog.entry(key), successor: undefined });
    if (line.length > 1) markSuccessor(catalog, line[line.length - 1], key);
  }
}

/** Puts each entry's newest version ahead of it, where that is among `entries` too. */
export function newestFirst(
  entries: MemoryEntry[],
  at: number,
  successorOf: (entry: MemoryEntry) => MemoryEntry | undefined,
): MemoryEntry[] {
  if (entries.length < 2 || !entries.some(({ variants }) => variants[at]?.successor))
    return entries;
  const found = new Set(entries);
  const newestOf = (entry: MemoryEntry): MemoryEntry[] =>
    lineFrom(entry, successorOf)
      .filter((each) => found.has(each))
      .reverse();
  return [...new Set(entries.flatMap(newestOf))];
}

/** A merge of two branches can close a line into a circle, which ends it too. */
function lineFrom<T>(first: T, next: (each: T) => T | undefined): T[] {
  const line = new Set([first]);
  for (const each of line) line.add(next(each) ?? each);
  return [...line];
}
