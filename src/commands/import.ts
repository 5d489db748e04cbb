import { existsSync } from "node:fs";
import { InputError } from "../core/input-error.js";
import { append } from "../core/lists.js";
import { chooseLocale } from "../core/locale/negotiate.js";
import { CONFIG_NAME } from "../project/options.js";
import type { Project } from "../project/project.js";
import { EditableCatalog } from "../translations/catalogs/editable-catalog.js";
import { shownText } from "../translations/catalogs/entry.js";
import { checkLocale } from "../translations/catalogs/folder.js";
import { localeOfFile } from "../translations/exchange/file-locale.js";
import { importUnits } from "../translations/exchange/importer.js";
import type { Outcome } from "../translations/exchange/outcome.js";
import { findReturned, readReturned } from "../translations/exchange/read-returned.js";
import { type Remark, remarksIn } from "../translations/exchange/remarks.js";
import { describeStrayText } from "../translations/exchange/stray-text.js";
import { StringFinder } from "../translations/exchange/string-finder.js";
import type { ReturnedUnit } from "../translations/exchange/unit.js";

/** The units of one file that are for one locale. */
interface Batch {
  path: string;
  locale: string;
  units: ReturnedUnit[];
}

export interface ImportResult {
  files: {
    path: string;
    locale: string;
    catalog: string;
    isNew: boolean;
    outcomes: Outcome[];
    remarks: Remark[];
  }[];
  /** The entries that another program changed during the import, and that keep its text. */
  conflicts: { catalog: string; key: string }[];
}

/** Takes translated files, or folders of them, into the catalogs. */
export function importFiles(given: Project, inputs: string[]): ImportResult {
  const { site, dryRun, overwrite } = given.options;
  if (!site)
    throw new InputError(`name the site's folder with --site, or set site in ${CONFIG_NAME}`);
  // Every file is read first, so that a broken one stops all before anything is written.
  const batches = findReturned(inputs).flatMap((path) => readBatches(path, given));
  const project = given.withLocales(batches.map(({ locale }) => locale));
  const { strings } = project.read();
  const finder = new StringFinder(strings.values());

  const changed = new Set<EditableCatalog>();
  const files = project.catalogs.locales
    .flatMap((locale) => batches.filter((batch) => batch.locale === locale))
    .map(({ path, locale, units }) => {
      const catalog = project.catalogs.open(locale);
      catalog.followOrder(strings.keys());
      for (const warning of describeStrayText(path, units, finder)) given.reporter.warn(warning);
      const checker = project.checker(locale);
      const outcomes = importUnits(units, { catalog, finder, locale, checker, overwrite });
      for (const outcome of outcomes.filter((each) => each.kind === "taken")) {
        const { string, after, hasSourceChanged } = outcome;
        changed.add(catalog);
        if (!hasSourceChanged)
          outcome.findings = checker.findings(string, shownText(after), after.dismissed);
      }
      const [isNew, remarks] = [!existsSync(catalog.path), remarksIn(units, finder)];
      return { path, locale, catalog: catalog.path, isNew, outcomes, remarks };
    });
  const saved = dryRun ? [] : [...changed];
  const conflicts = EditableCatalog.saveAll(saved).flatMap((keys, at) =>
    keys.map((key) => ({ catalog: saved[at].path, key })),
  );
  return { files, conflicts };
}

function readBatches(path: string, project: Project): Batch[] {
  const { options, catalogs, reporter, sourceLocale } = project;
  const byDeclared = new Map<string | undefined, ReturnedUnit[]>();
  const locales = [...(options.locale ? [checkLocale(options.locale)] : []), ...catalogs.locales];
  const all = readReturned(path, { encoding: options.encoding, sourceLocale, locales });
  const units = options.locale ? chooseLanguage(all, options.locale, path) : all;
  // A row that was added by hand has no locale of its own.
  const usual = units.find(({ locale }) => locale)?.locale;
  for (const unit of units) {
    const declared = options.locale ?? unit.locale ?? usual;
    byDeclared.set(declared, append(byDeclared.get(declared), unit));
  }
  const lack = /\.tmx$/i.test(path) ? ` with a text in ${sourceLocale}` : "";
  if (!units.length) reporter.note(`${path}: it has no units${lack}`);
  return [...byDeclared].map(([declared, ofLocale]) => ({
    path,
    locale: options.locale
      ? checkLocale(options.locale)
      : localeOfFile(path, declared, catalogs.locales, { isAlone: byDeclared.size === 1 }),
    units: ofLocale,
  }));
}

/** Another tool's file may hold many languages, of which `--locale` picks one. */
function chooseLanguage(units: ReturnedUnit[], locale: string, path: string): ReturnedUnit[] {
  const offered = [...new Set(units.flatMap((unit) => (unit.foreign && unit.locale) || []))];
  if (offered.length < 2) return units;
  const chosen = chooseLocale([locale], offered);
  if (!chosen) throw new InputError(`${path}: it has ${offered.join(", ")}, but not ${locale}`);
  return units.filter((unit) => unit.locale === chosen);
}
