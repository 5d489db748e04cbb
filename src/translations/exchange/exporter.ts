import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { SiteString } from "../strings/site-string.js";
import { faultOf, toUnits, type UnitOptions } from "./to-units.js";
import type { Unit } from "./unit.js";

export interface ExportOptions extends UnitOptions {
  /** Finished translations go out too. */
  all?: boolean;
  /** Only finished translations go out, as for a translation memory. */
  isMemory?: boolean;
  /** The catalog of the base language, whose texts show where a regional one has none. */
  fallback?: EditableCatalog;
}

export interface ExportSelection {
  units: Unit[];
  strings: number;
  /** Of the sources. */
  words: number;
}

export function selectUnits(
  strings: Iterable<SiteString>,
  catalog: EditableCatalog,
  options: ExportOptions,
): ExportSelection {
  const selection: ExportSelection = { units: [], strings: 0, words: 0 };
  for (const string of strings) {
    if (options.isMemory && catalog.entryFor(string.key, string).state !== "translated") continue;
    if (!options.isMemory && !options.all && isFinished(string, catalog, options)) continue;
    selection.strings++;
    selection.words += string.wordCount;
    selection.units.push(...toUnits(string, catalog.entryFor(string.key, string), options));
  }
  return selection;
}

function isFinished(string: SiteString, catalog: EditableCatalog, options: ExportOptions): boolean {
  const { fallback } = options;
  const own = catalog.entryFor(string.key, string);
  const entry = own.state === "missing" && fallback ? fallback.entryFor(string.key, string) : own;
  return entry.state === "translated" && !faultOf(string, entry, options);
}
