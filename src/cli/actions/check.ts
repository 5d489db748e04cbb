import { join } from "node:path";
import type { EditableCatalog } from "../../catalogs/editable-catalog.js";
import type { State } from "../../catalogs/entry.js";
import {
  EXTRA_STRINGS,
  lineOfExtraString,
  readExtraStrings,
} from "../../catalogs/extra-strings.js";
import { isPO } from "../../catalogs/catalog-file.js";
import type { Lookup } from "../../keys/lookup.js";
import { findCatalogs, lookupOf, readCatalog, readLookup } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { baseOf } from "../../locale/negotiate.js";
import type { Checked, Coverage, Problem } from "../../site/check.js";
import { checkSite } from "../../site/check.js";
import { loadSettings } from "../../site/config.js";
import type { CheckFlags } from "../commands/check.js";
import type { Invocation } from "../invocation.js";
import { sourcePages } from "../source-pages.js";
import { Exit, print, printJSON, printTable, reporter, say } from "../terminal.js";
import { required } from "../values.js";

interface Opened {
  catalog: EditableCatalog;
  lookUp: Lookup;
}

export async function run({ inputs, flags, options }: Invocation<CheckFlags>): Promise<void> {
  const settings = await loadSettings(options);
  const { minCoverage = 0, json, reviewedOnly } = flags;
  const folder = required(flags.catalogs, "--catalogs");
  const paths = findCatalogs(folder, reporter.warn);
  if (!paths.size) throw new InputError(`${folder}: there is no catalog such as de.json or de.po`);
  const opened = new Map<string, Opened>();
  for (const [locale, path] of paths) {
    const catalog = readCatalog(path, settings.key);
    // As a build reads it, so that a JSON value that is no text is refused here too.
    const isRaw = !isPO(path) && !reviewedOnly;
    const lookUp = isRaw ? readLookup(path) : lookupOf(catalog, { reviewedOnly });
    opened.set(locale, { catalog, lookUp });
  }
  const { locales, problems, strings } = checkSite(
    sourcePages(inputs, flags, paths.keys()),
    [...opened.keys()].map((locale) => withFallback(locale, opened)),
    settings,
    reporter,
    {
      path: join(folder, EXTRA_STRINGS),
      strings: readExtraStrings(folder),
      lineOf: (key) => lineOfExtraString(folder, key),
    },
  );
  for (const { catalog } of opened.values()) warnOfChangedSources(catalog, strings);
  const short = locales.filter(({ translated, total }) => 100 * translated < minCoverage * total);
  if (problems.length || short.length) process.exitCode ??= Exit.Findings;

  if (json) printJSON({ ok: !process.exitCode, locales, problems });
  else printFindings(locales, problems);
  for (const { locale, coverage } of short)
    say(`${locale} is at ${coverage}%, below --min-coverage ${minCoverage}`);
}

/** A string has the state of the text that shows, and else that of the first text there is. */
function withFallback(locale: string, all: Map<string, Opened>): Checked {
  const base = baseOf(locale, [...all.keys()]);
  const chain = [locale, base].flatMap((each) => (each && all.get(each)) || []);
  const showing = (key: string): Opened | undefined => chain.find(({ lookUp }) => lookUp(key));
  const stateOf = (key: string): State => {
    const opened = showing(key) ?? chain.find(({ catalog }) => catalog.entry(key).text);
    return opened?.catalog.entry(key).state ?? "missing";
  };
  return { locale, lookUp: (key) => showing(key)?.lookUp(key), stateOf };
}

/** Until `extract` has seen the change, the old translation shows. */
function warnOfChangedSources(catalog: EditableCatalog, strings: Map<string, string>): void {
  for (const [key, string] of strings) {
    const source = catalog.sourceOf(key);
    if (source === undefined || source === string || key === string || !catalog.get(key)) continue;
    reporter.warn(
      `${catalog.path}: the text of "${key}" has changed since it was translated; run txdom extract`,
    );
  }
}

function printFindings(locales: Coverage[], problems: Problem[]): void {
  printTable([
    ["Locale", "Translated", "Draft", "Outdated", "Missing", "Refused", "Coverage"],
    ...locales.map(({ locale, states, refused, coverage }) => [
      locale,
      states.translated,
      states.draft,
      states.outdated,
      states.missing,
      refused,
      `${coverage.toFixed(1)}%`,
    ]),
  ]);
  if (problems.length) print("");
  for (const { path, line, locale, reason, message, key } of problems)
    print(`${path}:${line}: ${locale}: ${reason}: ${message}`, `  ${key}`);
}
