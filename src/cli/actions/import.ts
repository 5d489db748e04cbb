import { existsSync } from "node:fs";
import { EditableCatalog } from "../../catalogs/editable-catalog.js";
import { readExtraStrings } from "../../catalogs/extra-strings.js";
import { checkLocale, readCatalog, withNewCatalogs } from "../../catalogs/folder.js";
import { localeOfFile } from "../../exchange/file-locale.js";
import { importUnits } from "../../exchange/importer.js";
import type { Change, Outcome } from "../../exchange/outcome.js";
import { findReturned, readReturned } from "../../exchange/read-returned.js";
import { StringFinder } from "../../exchange/string-finder.js";
import type { ReturnedUnit } from "../../exchange/unit.js";
import { InputError } from "../../files/input-error.js";
import { append } from "../../memory/lists.js";
import { CONFIG_NAME, loadSettings } from "../../site/config.js";
import { readSiteStrings } from "../../site/site-strings.js";
import type { ImportFlags } from "../commands/import.js";
import type { Invocation } from "../invocation.js";
import { sourcePages } from "../source-pages.js";
import { Exit, print, reporter, say } from "../terminal.js";
import { required } from "../values.js";

/** The units of one file that are for one locale. */
interface Batch {
  path: string;
  locale: string;
  units: ReturnedUnit[];
}

const LABELS = ["translated", "draft", "outdated", "unchanged", "refused", "conflict", "gone"];

export async function run({ inputs, flags, options }: Invocation<ImportFlags>): Promise<void> {
  const settings = await loadSettings(options);
  const { site } = flags;
  if (!site)
    throw new InputError(`name the site's folder with --site, or set site in ${CONFIG_NAME}`);
  const folder = required(flags.catalogs, "--catalogs");
  const known = [...withNewCatalogs(folder, flags.locales ?? [], undefined, reporter.warn).keys()];
  // Every file is read first, so that a broken one stops all before anything is written.
  const batches = findReturned(inputs).flatMap((path) => readBatches(path, known, flags));
  const locales = batches.map(({ locale }) => locale);
  const paths = withNewCatalogs(folder, locales, flags.format, () => {});
  const pages = sourcePages([site], flags, paths.keys());
  const { strings } = readSiteStrings(pages, settings, reporter, readExtraStrings(folder));
  const finder = new StringFinder(strings.values());

  const changed: EditableCatalog[] = [];
  const summaries: string[] = [];
  for (const [locale, catalogPath] of paths) {
    if (!locales.includes(locale)) continue;
    const catalog = readCatalog(catalogPath, settings.key);
    const destination = existsSync(catalogPath) ? catalogPath : `${catalogPath} (new)`;
    for (const { path, units } of batches.filter((batch) => batch.locale === locale)) {
      const outcomes = importUnits(units, { catalog, finder, locale, overwrite: flags.overwrite });
      for (const outcome of outcomes)
        report(outcome, `${path}:${outcome.line}`, { ...flags, locale });
      summaries.push(`${path} → ${destination}: ${summarize(outcomes)}`);
      const isChanged = outcomes.some(({ kind }) => kind === "taken");
      if (isChanged && !changed.includes(catalog)) changed.push(catalog);
    }
  }
  if (!flags.dryRun) save(changed);
  print(...summaries);
  if (flags.dryRun) say("This was a dry run, so nothing was written.");
}

function readBatches(path: string, known: string[], flags: ImportFlags): Batch[] {
  const byDeclared = new Map<string | undefined, ReturnedUnit[]>();
  const units = readReturned(path, flags.encoding);
  // A row that was added by hand has no locale of its own.
  const usual = units.find(({ locale }) => locale)?.locale;
  for (const unit of units) {
    const declared = flags.locale ?? unit.locale ?? usual;
    byDeclared.set(declared, append(byDeclared.get(declared), unit));
  }
  if (!units.length) say(`${path}: it has no units`);
  return [...byDeclared].map(([declared, ofLocale]) => ({
    path,
    locale: flags.locale
      ? checkLocale(flags.locale)
      : localeOfFile(path, declared, known, { isAlone: byDeclared.size === 1 }),
    units: ofLocale,
  }));
}

function report(
  outcome: Outcome,
  place: string,
  { dryRun, overwrite, locale }: ImportFlags & { locale: string },
): void {
  if (outcome.kind === "unchanged") return;
  if (outcome.kind === "gone") return reporter.warn(`${place}: ${outcome.message}`);
  if (outcome.kind !== "taken") {
    process.exitCode ??= Exit.Findings;
    return say(`${place}: ${outcome.kind}: ${outcome.message}`);
  }
  if (dryRun || (overwrite && outcome.before.state === "translated")) printChange(outcome, place);
  if (outcome.hasSourceChanged) {
    reporter.warn(`${place}: the source has changed since the export, so this needs a review`);
  } else {
    const excess = outcome.string.checkLength(outcome.after.text, locale);
    if (excess) reporter.warn(`${place}: ${excess}`);
  }
}

function printChange({ string, before, after }: Change, place: string): void {
  print(`${place}: ${string.string}`);
  if (before.text) print(`  - ${before.text} (${before.state})`);
  print(`  + ${after.text} (${after.state})`);
}

function summarize(outcomes: Outcome[]): string {
  const labels = outcomes.map(labelOf);
  return LABELS.map((label) => [labels.filter((each) => each === label).length, label] as const)
    .filter(([count, label]) => count || label === "translated")
    .map(([count, label]) => `${count} ${label}`)
    .join(", ");
}

function labelOf(outcome: Outcome): string {
  if (outcome.kind !== "taken") return outcome.kind;
  return outcome.hasSourceChanged ? "outdated" : outcome.after.state;
}

function save(catalogs: EditableCatalog[]): void {
  EditableCatalog.saveAll(catalogs).forEach((keys, at) => {
    for (const key of keys) {
      process.exitCode ??= Exit.Findings;
      say(`${catalogs[at].path}: conflict: "${key}" was changed during the import, and stays so`);
    }
  });
}
