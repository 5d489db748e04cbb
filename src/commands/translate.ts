import { InputError } from "../core/input-error.js";
import type { Project } from "../project/project.js";
import type { Reporter, RunResult } from "../project/reporter.js";
import { localeOfPage } from "../project/source-locale.js";
import type { CheckName } from "../translations/checks/finding.js";
import { type Engine, LocaleError } from "../translations/engines/engine.js";
import { LocaleRun, type SiteJob } from "../translations/engines/locale-run.js";
import { chooseEngine } from "./choose-engine.js";
import { createTimeLeft } from "./time-left.js";
import { readForLocales } from "./update-catalogs.js";

export interface TranslateResult extends RunResult {
  locales: {
    locale: string;
    /** The strings that needed a draft, and the characters that are sent for them at the first try. */
    strings: number;
    characters: number;
    drafted: number;
    retried: number;
    failed: number;
    /** The new drafts that were kept, but have a finding for `check` to list. */
    doubtful: number;
    /** The strings that were left out, as they are likely to be code. */
    preformatted: number;
  }[];
  problems: {
    locale: string;
    /** A string that scripts write has no place. */
    path?: string;
    line?: number;
    reason: "failed" | "too-long";
    /** The check whose serious finding made it fail. */
    check?: CheckName;
    key: string;
    message: string;
  }[];
}

/** Drafts what is missing or outdated. After `signal`, it saves the drafts that it has, and ends. */
export async function translate(
  project: Project,
  signal = new AbortController().signal,
): Promise<TranslateResult> {
  const { options, reporter, catalogs } = project;
  const { dryRun } = options;
  // A dry run opens no engine, and without a name it counts as for any that is no language model.
  const engine = chooseEngine(dryRun ? { engine: "apertium", ...options } : options, reporter);
  const { locales, strings } = readForLocales(project);
  if (!dryRun) project.catalogs.warnIfUnlocked();
  const site = siteJobOf(project, engine, strings);

  const result: Pick<TranslateResult, "locales" | "problems"> = { locales: [], problems: [] };
  for (const locale of locales) {
    const [catalog, base] = catalogs.chain(locale);
    const run = new LocaleRun({ locale, catalog, base, checker: project.checker(locale) }, site);
    const mayGoOn = dryRun || (await fill(run, locale, reporter, signal));
    const { failed, tooLong, ...counts } = run.report;
    result.locales.push({ locale, ...counts, failed: failed.length });
    for (const [reason, problems] of [
      ["failed", failed],
      ["too-long", tooLong],
    ] as const) {
      for (const problem of problems) {
        const { key, message } = problem;
        const place = strings.get(key)?.places.at(0);
        result.problems.push({
          locale,
          ...place,
          reason,
          ...problem,
          message: reporter.redact(message),
        });
      }
    }
    if (!mayGoOn) break;
  }
  return reporter.conclude(result, !signal.aborted && !result.locales.some(({ failed }) => failed));
}

export function siteJobOf(
  { source, options, glossary }: Project,
  engine: Engine,
  strings: SiteJob["strings"],
): SiteJob {
  return {
    strings,
    sourceLocale: source.locale,
    localeOf: ({ lang }) => localeOfPage(lang, source),
    engine,
    glossary,
    includesPreformatted: !!options.preformatted,
    redo: !!options.redo,
  };
}

/** Tells whether the next locale is worth trying. */
async function fill(
  run: LocaleRun,
  locale: string,
  reporter: Reporter,
  signal: AbortSignal,
): Promise<boolean> {
  const timeLeft = createTimeLeft();
  try {
    await run.fill(signal, (done, total) =>
      reporter.progress(`${locale}: ${done} of ${total} strings${timeLeft(done, total)}`, {
        isSlow: true,
      }),
    );
    return true;
  } catch (error) {
    if (error instanceof InputError) reporter.fail(`${locale}: ${error.message}`);
    else if (!signal.aborted) throw error;
    if (error instanceof LocaleError) return true;
    if (run.report.drafted) reporter.note("The drafts so far are saved; run it again to go on.");
    return false;
  }
}
