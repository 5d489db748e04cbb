import { findCatalogs, readLookups } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { checkSite } from "../../site/check.js";
import { loadSettings } from "../../site/config.js";
import type { CheckFlags } from "../commands/check.js";
import type { Invocation } from "../invocation.js";
import { sourcePages } from "../source-pages.js";
import { Exit, print, printJSON, printTable, reporter, say } from "../terminal.js";
import { required } from "../values.js";

export async function run({ inputs, flags, options }: Invocation<CheckFlags>): Promise<void> {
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
