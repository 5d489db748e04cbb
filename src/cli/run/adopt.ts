import { adopt, type AdoptResult, FATES } from "../../commands/adopt/adopt.js";
import { countOf } from "../../project/reporter.js";
import { Exit } from "../exit.js";
import type { Invocation } from "../invocation.js";
import type { Terminal } from "../terminal.js";

const MAX_TEXT_LENGTH = 70;

export function run({ project, terminal, inputs }: Invocation): Exit {
  const { json, dryRun } = project.options;
  const result = adopt(project, inputs[0]);
  if (json) terminal.printJSON(result);
  else {
    printDetails(result, terminal, !!dryRun);
    printSummary(result, terminal);
  }
  if (dryRun) terminal.say("This was a dry run, so nothing was written.");
  return result.pages.length ? Exit.Success : Exit.Findings;
}

function printDetails({ strings, pages }: AdoptResult, terminal: Terminal, dryRun: boolean): void {
  for (const { source, text, place, doubt, others } of strings) {
    if (doubt) terminal.print(`${place}: doubtful for ${quote(source)}: ${doubt}`);
    else if (dryRun) terminal.print(`${place}: ${quote(source)} → ${quote(text)}`);
    for (const other of others)
      terminal.print(
        `${other.place}: ${quote(source)} gets ${quote(text)}, not ${quote(other.text)}`,
      );
  }
  for (const { copy, leftOver } of dryRun ? pages : []) {
    for (const { line, text } of leftOver)
      terminal.print(`${copy}:${line}: left over: ${quote(text)}`);
  }
}

function printSummary(result: AdoptResult, terminal: Terminal): void {
  const { pages, total, catalog, pagesWithoutCopy, copiesWithoutPage } = result;
  if (pages.length) {
    terminal.printTable([
      ["", ...FATES, "left over"],
      ...pages.map((each) => [
        each.pairedBy === "path" ? each.page : `${each.page} ← ${each.copy} (by ${each.pairedBy})`,
        ...FATES.map((fate) => each[fate]),
        each.leftOver.length,
      ]),
    ]);
  }
  for (const page of pagesWithoutCopy) terminal.print(`${page}: no translated page was found`);
  for (const copy of copiesWithoutPage) terminal.print(`${copy}: no source page was found`);
  const counts = FATES.filter((fate) => total[fate] || fate === "adopted");
  terminal.print(`${catalog}: ${counts.map((fate) => `${total[fate]} ${fate}`).join(", ")}`);
  if (total.doubtful) {
    terminal.say(
      `To review the ${countOf(total.doubtful, "doubtful text")}, run "txdom dev" and look under Outdated.`,
    );
  }
}

function quote(text: string): string {
  const line = text.replace(/\s+/g, " ");
  return `"${line.length > MAX_TEXT_LENGTH ? `${line.slice(0, MAX_TEXT_LENGTH)}…` : line}"`;
}
