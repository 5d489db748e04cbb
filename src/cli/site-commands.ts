import { join } from "node:path";
import {
  findCatalogs,
  readCatalog,
  readLookups,
  withNewCatalogs,
  writeCatalogs,
} from "../catalogs/folder.js";
import { InputError } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { buildSite } from "../site/build.js";
import { checkSite } from "../site/check.js";
import { loadSettings } from "../site/config.js";
import { extractStrings } from "../site/extract.js";
import type { Extraction } from "../site/extract.js";
import { findPages } from "../site/listing.js";
import { realPathOf } from "../site/output.js";
import { required } from "./flags.js";
import type { Flags, Invocation } from "./flags.js";
import { countOf, Exit, print, printJSON, printTable, reporter, say } from "./terminal.js";

/** The pages in the source language: not those of a build, nor those that the owner translated. */
export function sourcePages(
  inputs: string[],
  { exclude, out, locales = [] }: Flags,
  known: Iterable<string>,
): string[] {
  return findPages(inputs, {
    exclude,
    locales: [...locales.map(languageTag), ...known],
    skipped: out && realPathOf(out),
    warn: reporter.warn,
  });
}

/** Deleting by an incomplete list would throw away translations that are still in use. */
export function checkMayDelete({ strings, isComplete }: Extraction, flag: string): void {
  if (isComplete && Object.keys(strings).length) return;
  throw new InputError(
    `${flag} is refused, as ${isComplete ? "no string was found" : "not every page could be read"}`,
  );
}

export async function extract(inputs: string[], { flags, options }: Invocation): Promise<void> {
  const settings = await loadSettings(options);
  const { catalogs: folder, locales = [], format, prune, tags } = flags;
  if (!folder) {
    if (prune || format) required(folder, "--catalogs");
    return printJSON(
      extractStrings(sourcePages(inputs, flags, []), settings, reporter, tags).strings,
    );
  }

  const paths = withNewCatalogs(folder, locales, format, reporter.warn);
  if (!paths.size)
    throw new InputError(`${folder}: there is no catalog yet; start some with --locales de,fr`);
  const catalogs = [...paths.values()].map(
    (path) => [path, readCatalog(path, settings.key)] as const,
  );
  const extraction = extractStrings(
    sourcePages(inputs, flags, paths.keys()),
    settings,
    reporter,
    tags,
  );
  const { strings } = extraction;
  if (prune) checkMayDelete(extraction, "--prune");
  const lines = catalogs.map(([path, catalog]) => {
    const added = Object.keys(strings).filter((key) => !catalog.has(key));
    const unused = catalog.keys().filter((key) => !(key in strings));
    for (const key in strings) catalog.describe(key, strings[key]);
    if (prune) for (const key of unused) catalog.remove(key);
    return `${path}: ${added.length} new, ${unused.length} ${prune ? "pruned" : "unused"}`;
  });
  writeCatalogs(catalogs);
  print(...lines);
}

export async function build([site]: string[], { flags, options }: Invocation): Promise<void> {
  const out = required(flags.out, "--out");
  const { pages, locales } = await buildSite(site, { ...flags, out }, options, reporter);
  for (const { folder, translated, total } of locales) {
    const percent = total ? Math.floor((100 * translated) / total) : 100;
    print(`${join(out, folder)}: ${countOf(pages, "page")}, ${percent}% translated`);
  }
}

export async function check(inputs: string[], { flags, options }: Invocation): Promise<void> {
  const settings = await loadSettings(options);
  const { minCoverage = 0, json } = flags;
  const paths = findCatalogs(required(flags.catalogs, "--catalogs"), reporter.warn);
  if (!paths.size)
    throw new InputError(`${flags.catalogs}: there is no catalog such as de.json or de.po`);
  const lookups = readLookups(paths, settings.key);
  const { locales, problems } = checkSite(
    sourcePages(inputs, flags, paths.keys()),
    lookups,
    settings,
    reporter,
  );
  const short = locales.filter(({ translated, total }) => 100 * translated < minCoverage * total);
  if (problems.length || short.length) process.exitCode ??= Exit.Findings;

  if (json) printJSON({ ok: !process.exitCode, locales, problems });
  else {
    printTable([
      ["Locale", "Translated", "Missing", "Refused", "Coverage"],
      ...locales.map((row) => [
        row.locale,
        row.translated,
        row.missing,
        row.refused,
        `${row.coverage.toFixed(1)}%`,
      ]),
    ]);
    if (problems.length) print("");
    for (const { path, line, locale, reason, message, key } of problems) {
      print(`${path}:${line}: ${locale}: ${reason}: ${message}`, `  ${key}`);
    }
  }
  for (const { locale, coverage } of short)
    say(`${locale} is at ${coverage}%, below --min-coverage ${minCoverage}`);
}
