import { constants } from "node:os";
import { translate, type TranslateResult } from "../../commands/translate.js";
import { countOf } from "../../project/reporter.js";
import { Exit } from "../exit.js";
import type { Invocation } from "../invocation.js";
import type { Terminal } from "../terminal.js";

/** So many problems are printed for each locale. `--json` has them all. */
const MAX_LISTED = 20;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export async function run({ project, terminal }: Invocation): Promise<number> {
  const { json, dryRun } = project.options;
  const controller = new AbortController();
  let exitCode: number | undefined;
  // The first signal ends the run in good order, and a second one at once.
  const stop = (name: NodeJS.Signals): void => {
    exitCode = 128 + constants.signals[name];
    controller.abort();
  };
  if (!dryRun) for (const name of SIGNALS) process.once(name, stop);
  const result = await translate(project, controller.signal).finally(() => {
    for (const name of SIGNALS) process.off(name, stop);
  });

  if (json) terminal.printJSON(result);
  else if (dryRun) printPlan(result, terminal);
  else printResult(result, terminal);
  const doubtful = result.locales.reduce((sum, each) => sum + each.doubtful, 0);
  if (doubtful && !json)
    terminal.print("", `txdom check has findings for ${doubtful} of the new drafts.`);
  const most = Math.max(0, ...result.locales.map(({ preformatted }) => preformatted));
  if (most)
    terminal.say(
      `Left out as code: ${countOf(most, "string")} in <pre>. ` +
        'Draft such text with --preformatted, or drop it with ignoreTags: ["pre"].',
    );
  return exitCode ?? (result.ok ? Exit.Success : Exit.Findings);
}

function printPlan({ locales }: TranslateResult, terminal: Terminal): void {
  const sum = (column: "strings" | "characters"): number =>
    locales.reduce((total, row) => total + row[column], 0);
  terminal.printTable([
    ["Locale", "Strings", "Characters"],
    ...locales.map(({ locale, strings, characters }) => [locale, strings, characters]),
    ...(locales.length > 1 ? [["Total", sum("strings"), sum("characters")]] : []),
  ]);
}

function printResult({ locales, problems }: TranslateResult, terminal: Terminal): void {
  terminal.printTable([
    ["Locale", "Needed", "Drafted", "Failed"],
    ...locales.map(({ locale, strings, drafted, failed }) => [locale, strings, drafted, failed]),
  ]);
  for (const { locale } of locales) {
    const own = problems.filter((problem) => problem.locale === locale);
    if (own.length) terminal.print("");
    for (const { path, line, reason, check, message, key } of own.slice(0, MAX_LISTED))
      terminal.print(
        `${path ? `${path}:${line}: ` : ""}${locale}: ${reason}: ${check ? `${check}: ` : ""}${message}`,
        `  ${key}`,
      );
    if (own.length > MAX_LISTED)
      terminal.print(`${locale}: and ${own.length - MAX_LISTED} more, which --json lists`);
  }
}
