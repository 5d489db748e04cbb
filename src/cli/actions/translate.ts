import { constants } from "node:os";
import { readExtraStrings } from "../../catalogs/extra-strings.js";
import type { CatalogPaths } from "../../catalogs/folder.js";
import { checkLocale, withNewCatalogs } from "../../catalogs/folder.js";
import { LocaleError } from "../../engines/engine.js";
import { readGlossaryFile } from "../../engines/glossary-file.js";
import type { SiteJob } from "../../engines/locale-run.js";
import { LocaleRun, mainLocaleOf } from "../../engines/locale-run.js";
import { InputError } from "../../files/input-error.js";
import { baseOf } from "../../locale/negotiate.js";
import { loadSettings } from "../../site/config.js";
import { readSiteStrings } from "../../site/site-strings.js";
import { chooseEngine } from "../choose-engine.js";
import type { TranslateFlags } from "../commands/translate.js";
import type { Invocation } from "../invocation.js";
import { sourcePages } from "../source-pages.js";
import { Exit, reporter, say, showProgress } from "../terminal.js";
import type { Reports } from "../translate-report.js";
import { printAsJSON, printPlan, printResults, tellOfPreformatted } from "../translate-report.js";
import { readWithBases, updateCatalogs } from "../update-catalogs.js";
import { required } from "../values.js";

/** A log has no line to redraw, so it gets a new one this often. */
const LOG_EVERY_MS = 10_000;

export async function run({ inputs, flags, options }: Invocation<TranslateFlags>): Promise<void> {
  const settings = await loadSettings(options);
  const folder = required(flags.catalogs, "--catalogs");
  // A dry run opens no engine, and without a name it counts as for any that is no language model.
  const engine = await chooseEngine(
    flags.dryRun ? { engine: "apertium", ...flags } : flags,
    options,
  );
  const { glossary = {}, sourceLocale } = flags;
  const entries = typeof glossary === "string" ? readGlossaryFile(glossary) : glossary;
  const paths = withNewCatalogs(folder, flags.locales ?? [], flags.format, reporter.warn);
  const locales = chooseLocales(paths, options.flags.locales as string[] | undefined, folder);
  const catalogs = readWithBases(paths, locales, settings);

  const pages = sourcePages(inputs, flags, paths.keys());
  const extra = readExtraStrings(folder);
  updateCatalogs([...catalogs.values()], pages, settings, extra);
  const { strings } = readSiteStrings(pages, settings, reporter, extra);
  const site: SiteJob = {
    strings,
    sourceLocale: sourceLocale ? checkLocale(sourceLocale) : mainLocaleOf(strings.values()),
    isSourceFixed: !!sourceLocale,
    engine,
    glossary: entries,
    includesPreformatted: !!flags.preformatted,
  };

  const reports: Reports = new Map();
  const interruption = flags.dryRun ? undefined : watchForInterruption();
  for (const [locale, catalog] of catalogs) {
    if (!locales.includes(locale)) continue;
    const base = catalogs.get(baseOf(locale, [...catalogs.keys()]) ?? "");
    const localeRun = new LocaleRun({ locale, catalog, base }, site);
    const mayGoOn = !interruption || (await fill(localeRun, locale, interruption));
    reports.set(locale, localeRun.report);
    if (!mayGoOn) break;
  }

  if ([...reports.values()].some(({ failed }) => failed.length)) process.exitCode ??= Exit.Findings;
  if (flags.json) printAsJSON(reports, strings);
  else if (flags.dryRun) printPlan(reports);
  else printResults(reports, strings);
  tellOfPreformatted(reports);
}

/** Typed locales narrow the run. Those of the configuration only add to the folder's. */
function chooseLocales(paths: CatalogPaths, typed: string[] | undefined, folder: string): string[] {
  const locales = typed?.map(checkLocale) ?? [...paths.keys()];
  if (locales.length) return locales;
  throw new InputError(`${folder}: there is no catalog yet; start some with --locales de,fr`);
}

/** Tells whether the next locale is worth trying. */
async function fill(localeRun: LocaleRun, locale: string, signal: AbortSignal): Promise<boolean> {
  let loggedAt = Date.now();
  try {
    await localeRun.fill(signal, (done, total) => {
      const progress = `${locale}: ${done} of ${total} strings`;
      showProgress(progress);
      if (process.stderr.isTTY || Date.now() - loggedAt < LOG_EVERY_MS) return;
      loggedAt = Date.now();
      say(progress);
    });
    return true;
  } catch (error) {
    if (error instanceof InputError) reporter.fail(`${locale}: ${error.message}`);
    else if (!signal.aborted) throw error;
    if (error instanceof LocaleError) return true;
    if (localeRun.report.drafted) say("The drafts so far are saved; run it again to go on.");
    return false;
  }
}

/** The first signal ends the run in good order, and a second one at once. */
function watchForInterruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(name, () => {
      process.exitCode = 128 + constants.signals[name];
      controller.abort();
    });
  }
  return controller.signal;
}
