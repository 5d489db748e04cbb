import { check, type CheckResult, isBelow } from "../../commands/check/check.js";
import type { WorkPlan } from "../../commands/check/work-plan.js";
import { countOf } from "../../project/reporter.js";
import type { Status } from "../../translations/progress.js";
import { Exit } from "../exit.js";
import type { Invocation } from "../invocation.js";
import { printFindings, shorten } from "../print-findings.js";
import type { Terminal } from "../terminal.js";

const COLUMNS: Status[] = ["translated", "draft", "outdated", "missing", "refused"];
/** So many pages are listed, unless all are asked for. */
const MAX_PAGES = 25;

export function run({ project, terminal }: Invocation): Exit {
  const { json, minCoverage, dismiss, all = false } = project.options;
  const result = check(project);
  const { locales, findings, pages, repeated = [] } = result;
  if (json) terminal.printJSON(result);
  else {
    printStates(result, terminal);
    printProblems(result, terminal);
    if (pages) printPlan({ pages, repeated }, all, terminal);
    else printFindings(findings, all, terminal);
  }
  if (dismiss) terminal.say(`Dismissed ${countOf(new Set(dismiss).size, "finding")}.`);
  const most = Math.max(...locales.map(({ preformatted }) => preformatted));
  if (most && minCoverage)
    terminal.say(
      `--min-coverage does not ask for ${countOf(most, "string")} in <pre>, which is usually code.`,
    );
  for (const { locale, coverage } of locales.filter((each) => isBelow(each, minCoverage)))
    terminal.say(`${locale} is at ${coverage}%, below --min-coverage ${minCoverage}`);
  return result.ok ? Exit.Success : Exit.Findings;
}

function printStates({ locales, findings }: CheckResult, terminal: Terminal): void {
  const names = COLUMNS.map((status) => status[0].toUpperCase() + status.slice(1));
  terminal.printTable([
    ["Locale", ...names, "Coverage", "Reviewed", "Findings"],
    ...locales.map(({ locale, states, refused, coverage, reviewed }) => [
      locale,
      ...COLUMNS.map((status) => ({ ...states, refused })[status]),
      `${coverage.toFixed(1)}%`,
      `${reviewed.toFixed(1)}%`,
      findings.filter((finding) => finding.locale === locale).length,
    ]),
  ]);
  terminal.print("");
  terminal.printTable([
    ["Words".padEnd("Locale".length), ...names],
    ...locales.map(({ locale, words }) => [locale, ...COLUMNS.map((status) => words[status])]),
  ]);
  for (const { locale, translated } of locales) {
    const { length } = findings.filter(
      (each) => each.locale === locale && each.check === "untranslated",
    );
    if (length > 1 && length >= translated / 10)
      terminal.print(
        "",
        `${locale}: ${length} of the ${translated} strings that count as translated are still in the source language.`,
      );
  }
}

function printProblems({ problems, advice }: CheckResult, terminal: Terminal): void {
  if (problems.length || advice.length) terminal.print("");
  for (const { path, line, locale, reason, message, key } of problems)
    terminal.print(`${path}:${line}: ${locale}: ${reason}: ${message}`, `  ${key}`);
  for (const { path, line, message, key } of advice)
    terminal.print(`${path}:${line}: advice: ${message}`, `  ${key}`);
}

function printPlan({ pages, repeated }: WorkPlan, listsAll: boolean, terminal: Terminal): void {
  const open = pages.filter(({ wordsLeft, draftWords }) => wordsLeft || draftWords);
  if (!open.length) return terminal.print("", "No page has work left.");
  const listed = listsAll ? open : open.slice(0, MAX_PAGES);
  terminal.print("");
  terminal.printTable([
    ["Page", "Words left", "In drafts", "Words", "Only here"],
    ...listed.map(({ path, standsAlone, wordsLeft, draftWords, words, ownWords }) => {
      return [standsAlone ? `${path} *` : path, wordsLeft, draftWords, words, ownWords];
    }),
  ]);
  if (listed.length < open.length)
    terminal.print(`and ${countOf(open.length - listed.length, "more page")}, which --all lists`);
  if (open[0].locales.length > 1)
    terminal.print("The words left and in drafts are summed over the locales.");
  if (listed.some(({ standsAlone }) => standsAlone))
    terminal.print(
      "* No other page has its strings, or hardly any, so --exclude would save that work.",
    );
  if (repeated.length) terminal.print("", "Left to translate, and on the most pages:");
  for (const { source, pages } of repeated) terminal.print(`  ${pages} pages: ${shorten(source)}`);
}
