import { sourceKey } from "../core/keys/source-key.js";
import type { Settings } from "../core/segment/options.js";
import type { Project } from "../project/project.js";
import { readSite } from "../project/read-site.js";
import { Reporter } from "../project/reporter.js";
import { carryOver, type Summary } from "../translations/carry/carry-over.js";
import type { EditableCatalog } from "../translations/catalogs/editable-catalog.js";
import type { SiteString } from "../translations/strings/site-string.js";

type Strings = Map<string, SiteString>;

/** Adds the new strings to the catalogs, and carries translations over to them. It saves nothing. */
export function updateCatalogs(
  project: Project,
  catalogs: EditableCatalog[],
  strings: Strings,
): Summary[] {
  for (const catalog of catalogs) catalog.followOrder(strings.keys());
  const former = readFormerStrings(project, catalogs, strings);
  return carryOver(catalogs, strings, project.settings, former);
}

/**
 * Reads the site for a command that works on some locales, and updates their catalogs as `extract`
 * would. An edited string would otherwise be translated anew, in place of what it inherits.
 */
export function readForLocales(
  project: Project,
  read = (): { strings: Strings } => project.read(),
): { locales: string[]; strings: Strings } {
  const chosen = project.typedLocales;
  const locales = project.catalogs
    .requireLocales()
    .filter((each) => chosen?.includes(each) ?? true);
  const chains = locales.flatMap((locale) => project.catalogs.chain(locale));
  const { strings } = read();
  updateCatalogs(project, [...new Set(chains.filter((catalog) => !!catalog))], strings);
  return { locales, strings };
}

/** Whether carry-over may give this catalog a text for the string. */
export function mayInherit(
  string: SiteString,
  catalog: EditableCatalog,
  settings: Settings,
): boolean {
  const { key } = string;
  if (catalog.entry(key).state !== "translated") return true;
  return hasOwnKey(string, settings) && catalog.sourceOf(key) !== string.string;
}

function hasOwnKey({ key, string, meta }: SiteString, settings: Settings): boolean {
  return (settings.key ?? sourceKey)(string, meta.context) !== key;
}

/**
 * A JSON catalog from before there were state files does not tell what a hashed key or a `tx-key`
 * stood for. On the move to lean keys the pages tell it, when they are read with the default keys.
 */
function readFormerStrings(
  project: Project,
  catalogs: EditableCatalog[],
  strings: Strings,
): Strings | undefined {
  const { settings } = project;
  const isOpaque = (key: string): boolean => {
    const string = strings.get(key);
    return string ? hasOwnKey(string, settings) : (settings.key ?? sourceKey)(key) !== key;
  };
  const lacksSources = (catalog: EditableCatalog): boolean =>
    catalog.keys().some((key) => !catalog.sourceOf(key) && catalog.get(key) && isOpaque(key));
  if (!settings.lean || !catalogs.some(lacksSources)) return undefined;
  // The first reading has told of the pages' faults, so nobody listens to this one.
  return readSite(project.pages, project.with({ lean: false }).settings, new Reporter()).strings;
}
