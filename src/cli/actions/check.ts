import { join } from "node:path";
import { isPO } from "../../catalogs/catalog-file.js";
import type { EditableCatalog } from "../../catalogs/editable-catalog.js";
import type { State } from "../../catalogs/entry.js";
import {
  EXTRA_STRINGS,
  lineOfExtraString,
  readExtraStrings,
} from "../../catalogs/extra-strings.js";
import { findCatalogs, lookupOf, readCatalog, readLookup } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import type { Lookup } from "../../keys/lookup.js";
import { baseOf } from "../../locale/negotiate.js";
import { languageTag } from "../../locale/tag.js";
import type { Advice, Checked, Coverage, Problem } from "../../site/check.js";
import { checkSite } from "../../site/check.js";
import { loadSettings } from "../../site/config.js";
import { otherStyleNotice } from "../../site/key-style.js";
import type { CheckFlags } from "../commands/check.js";
import type { Invocation } from "../invocation.js";
import { sourcePages } from "../source-pages.js";
import { countOf, Exit, print, printJSON, printTable, reporter, say } from "../terminal.js";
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
  const { locales, problems, advice, strings } = checkSite(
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
  for (const { catalog } of opened.values()) warnIfBehind(catalog, strings, !!settings.lean);
  for (const locale of flags.locales ?? []) {
    if (!paths.has(languageTag(locale)))
      reporter.warn(`${folder}: ${locale} has no catalog, so it is not checked; run txdom extract`);
  }
  const short = locales.filter(({ translated, total }) => 100 * translated < minCoverage * total);
  if (problems.length || short.length) process.exitCode ??= Exit.Findings;

  if (json) printJSON({ ok: !process.exitCode, locales, problems, advice });
  else printFindings(locales, problems, advice);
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

/** Tells of what `extract` would put right. */
function warnIfBehind(
  catalog: EditableCatalog,
  strings: Map<string, string>,
  isLean: boolean,
): void {
  const warn = (message: string): void => reporter.warn(`${catalog.path}: ${message}`);
  const absent = [...strings.keys()].filter((key) => !catalog.has(key));
  const texts = absent.length ? catalog.keys().map((key) => [key, catalog.get(key)] as const) : [];
  const notice = otherStyleNotice(texts, absent, isLean);
  if (notice) return warn(notice);
  const unused = absent.length ? catalog.unusedKeys((key) => strings.has(key)) : [];
  if (unused.some((key) => catalog.get(key)))
    warn(
      `it lacks ${countOf(absent.length, "string")} of the site; txdom extract carries translations over to those that were edited`,
    );
  for (const [key, string] of strings) {
    const source = catalog.sourceOf(key) ?? string;
    if (source !== string && key !== string && catalog.get(key))
      warn(`"${key}" shows a translation of its earlier text; run txdom extract`);
  }
}

function printFindings(locales: Coverage[], problems: Problem[], advice: Advice[]): void {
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
  if (problems.length || advice.length) print("");
  for (const { path, line, locale, reason, message, key } of problems)
    print(`${path}:${line}: ${locale}: ${reason}: ${message}`, `  ${key}`);
  for (const { path, line, message, key } of advice)
    print(`${path}:${line}: advice: ${message}`, `  ${key}`);
}
