import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { lettersOf } from "../matching/plain-text.js";
import type { SiteString } from "../strings/site-string.js";

/** What dropping the unused keys would do to one catalog's texts. */
export interface Loss {
  path: string;
  /** These texts would be nowhere afterwards. Those that were carried over do not count. */
  lost: number;
  kept: number;
}

/** The catalogs must be up to date with `strings`. The keys in `spared` are not dropped. */
export function countLosses(
  catalogs: readonly EditableCatalog[],
  strings: ReadonlyMap<string, SiteString>,
  spared: ReadonlySet<string> = new Set(),
): Loss[] {
  let letters: Set<string> | undefined;
  // Strings that merge into one name no successor, and nor do those that 1.1 converted.
  const isStillSaid = (source: string): boolean => {
    letters ??= new Set(Array.from(strings.values(), ({ string }) => lettersOf(string)));
    return letters.has(lettersOf(source));
  };
  return catalogs.map((catalog) => {
    const lost = catalog
      .unusedKeys((key) => strings.has(key) || spared.has(key))
      .filter((key) => {
        const { text, successor } = catalog.entry(key);
        return text && !successor && !isStillSaid(catalog.sourceOf(key) ?? key);
      });
    const kept = [...strings.keys(), ...spared].filter((key) => catalog.entry(key).text);
    return { path: catalog.path, lost: lost.length, kept: kept.length };
  });
}
