import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { wordsOf } from "../codes/model.js";
import type { SiteString } from "../site/site-strings.js";
import { entryOf } from "./site-entries.js";
import type { UnitOptions } from "./to-units.js";
import { faultOf, toUnits } from "./to-units.js";
import type { Unit } from "./unit.js";

export interface ExportOptions extends UnitOptions {
  /** Finished translations go out too. */
  all?: boolean;
  /** The catalog of the base language, whose texts show where a regional one has none. */
  fallback?: EditableCatalog;
}

export interface Selection {
  units: Unit[];
  strings: number;
  /** Of the sources, as an agency would count them. */
  words: number;
}

export function selectUnits(
  strings: Iterable<SiteString>,
  catalog: EditableCatalog,
  options: ExportOptions,
): Selection {
  const selection: Selection = { units: [], strings: 0, words: 0 };
  for (const string of strings) {
    if (!options.all && isFinished(string, catalog, options)) continue;
    selection.strings++;
    for (const unit of toUnits(string, entryOf(catalog, string), options)) {
      selection.units.push(unit);
      selection.words += wordsOf(unit.source).match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
    }
  }
  return selection;
}

function isFinished(
  string: SiteString,
  catalog: EditableCatalog,
  { locale, fallback }: ExportOptions,
): boolean {
  const own = entryOf(catalog, string);
  const entry = own.state === "missing" && fallback ? entryOf(fallback, string) : own;
  return entry.state === "translated" && !faultOf(string, entry, locale);
}
