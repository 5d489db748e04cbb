import type { LocaleReport, Problem } from "../engines/locale-run.js";
import type { SiteString } from "../site/site-strings.js";
import { countOf, print, printJSON, printTable, say } from "./terminal.js";

/** For each locale. `--json` has them all. */
const MAX_LISTED = 20;

export type Reports = Map<string, LocaleReport>;
type Strings = Map<string, SiteString>;

export function printPlan(reports: Reports): void {
  const rows = [...reports].map(([locale, { strings, characters }]) => ({
    locale,
    strings,
    characters,
  }));
  const sum = (column: "strings" | "characters"): number =>
    rows.reduce((total, row) => total + row[column], 0);
  printTable([
    ["Locale", "Strings", "Characters"],
    ...rows.map(({ locale, strings, characters }) => [locale, strings, characters]),
    ...(rows.length > 1 ? [["Total", sum("strings"), sum("characters")]] : []),
  ]);
}

export function printResults(reports: Reports, strings: Strings): void {
  printTable([
    ["Locale", "Needed", "Drafted", "Failed"],
    ...[...reports].map(([locale, report]) => [
      locale,
      report.strings,
      report.drafted,
      report.failed.length,
    ]),
  ]);
  for (const [locale, report] of reports) {
    const problems = problemsOf(report, strings);
    if (problems.length) print("");
    for (const { path, line, reason, message, key } of problems.slice(0, MAX_LISTED))
      print(`${path ? `${path}:${line}: ` : ""}${locale}: ${reason}: ${message}`, `  ${key}`);
    if (problems.length > MAX_LISTED)
      print(`${locale}: and ${problems.length - MAX_LISTED} more, which --json lists`);
  }
}

export function printAsJSON(reports: Reports, strings: Strings): void {
  printJSON({
    ok: !process.exitCode,
    locales: [...reports].map(([locale, report]) => ({
      locale,
      strings: report.strings,
      characters: report.characters,
      drafted: report.drafted,
      retried: report.retried,
      failed: report.failed.length,
      preformatted: report.preformatted,
    })),
    problems: [...reports].flatMap(([locale, report]) =>
      problemsOf(report, strings).map((problem) => ({ locale, ...problem })),
    ),
  });
}

export function tellOfPreformatted(reports: Reports): void {
  const most = Math.max(0, ...[...reports.values()].map(({ preformatted }) => preformatted));
  if (!most) return;
  say(
    `Left out as code: ${countOf(most, "string")} in <pre>. ` +
      'Draft such text with --preformatted, or drop it with ignoreTags: ["pre"].',
  );
}

interface PlacedProblem extends Problem {
  reason: "failed" | "too-long";
  /** An extra string has no place. */
  path?: string;
  line?: number;
}

function problemsOf({ failed, tooLong }: LocaleReport, strings: Strings): PlacedProblem[] {
  const place = (problems: Problem[], reason: PlacedProblem["reason"]): PlacedProblem[] =>
    problems.map((problem) => ({ ...strings.get(problem.key)?.places.at(0), reason, ...problem }));
  return [...place(failed, "failed"), ...place(tooLong, "too-long")];
}
