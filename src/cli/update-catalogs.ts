import { carryOver } from "../carry/carry-over.js";
import { readForCatalogs, readFormerStrings } from "../carry/read-site.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { CatalogPaths } from "../catalogs/folder.js";
import { readCatalog } from "../catalogs/folder.js";
import { baseOf } from "../locale/negotiate.js";
import type { Settings } from "../segment/options.js";
import type { StringsJSON } from "../segment/strings.js";
import { reporter } from "./terminal.js";

/** The catalogs of these locales, and of those that they fall back on. */
export function readWithBases(
  paths: CatalogPaths,
  locales: string[],
  settings: Settings,
): Map<string, EditableCatalog> {
  return new Map(
    [...paths]
      .filter(([tag]) => locales.some((locale) => locale === tag || baseOf(locale, [tag])))
      .map(([tag, path]) => [tag, readCatalog(path, settings.key)]),
  );
}

/**
 * As `extract` does, but saves nothing. An edited string would otherwise be translated anew, in
 * place of what it inherits.
 */
export function updateCatalogs(
  catalogs: EditableCatalog[],
  pages: string[],
  settings: Settings,
  extra: StringsJSON,
): void {
  // The caller reads the pages again, and their faults are told then.
  const quiet = { ...reporter, warn() {}, fail() {} };
  const { strings } = readForCatalogs(pages, catalogs, settings, quiet, extra);
  carryOver(catalogs, strings, settings, readFormerStrings(pages, catalogs, strings, settings));
}
