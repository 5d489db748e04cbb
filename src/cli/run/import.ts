import { importFiles } from "../../commands/import.js";
import { countOf } from "../../project/reporter.js";
import type { Outcome } from "../../translations/exchange/outcome.js";
import { Exit } from "../exit.js";
import type { Invocation } from "../invocation.js";

const LABELS = [
  "translated",
  "draft",
  "outdated",
  "unchanged",
  "refused",
  "conflict",
  "gone",
  "unmatched",
];

export function run(invocation: Invocation): Exit {
  const { project, terminal, inputs } = invocation;
  const { files, conflicts } = importFiles(project, inputs);
  for (const { path, outcomes } of files) {
    for (const outcome of outcomes) report(outcome, `${path}:${outcome.line}`, invocation);
  }
  for (const { catalog, key } of conflicts)
    terminal.say(`${catalog}: conflict: "${key}" was changed during the import, and stays so`);
  for (const { path, catalog, isNew, outcomes, remarks } of files) {
    for (const { line, source, text } of remarks)
      terminal.print(`${path}:${line}: remark on "${source}": ${text}`);
    const remarked = remarks.length ? `, ${countOf(remarks.length, "remark")}` : "";
    terminal.print(
      `${path} → ${catalog}${isNew ? " (new)" : ""}: ${summarize(outcomes)}${remarked}`,
    );
  }
  if (project.options.dryRun) terminal.say("This was a dry run, so nothing was written.");
  const isLeftOut = ({ kind }: Outcome): boolean => kind === "refused" || kind === "conflict";
  const hasFindings = conflicts.length || files.some(({ outcomes }) => outcomes.some(isLeftOut));
  return hasFindings ? Exit.Findings : Exit.Success;
}

function report(outcome: Outcome, place: string, { project, terminal }: Invocation): void {
  const { dryRun, overwrite } = project.options;
  const { warn } = project.reporter;
  // Most of a translation memory may be for other texts, which is no cause for a warning.
  if (outcome.kind === "unmatched" && !dryRun) return;
  if (!("message" in outcome) && outcome.kind !== "taken") return;
  if (outcome.kind === "gone") return warn(`${place}: ${outcome.message}`);
  if (outcome.kind !== "taken")
    return terminal.say(`${place}: ${outcome.kind}: ${outcome.message}`);
  const { string, before, after } = outcome;
  if (dryRun || (overwrite && before.state === "translated")) {
    terminal.print(`${place}: ${string.string}`);
    if (before.text) terminal.print(`  - ${before.text} (${before.state})`);
    terminal.print(`  + ${after.text} (${after.state})`);
  }
  if (outcome.hasSourceChanged)
    warn(
      `${place}: ${outcome.reason ?? "the source has changed since the export"}, so this needs a review`,
    );
  for (const { message } of outcome.findings ?? []) warn(`${place}: ${message}`);
}

function summarize(outcomes: Outcome[]): string {
  const labels = outcomes.map(labelOf);
  return LABELS.map((label) => [labels.filter((each) => each === label).length, label] as const)
    .filter(([count, label]) => count || label === "translated")
    .map(([count, label]) => `${count} ${label}`)
    .join(", ");
}

function labelOf(outcome: Outcome): string {
  if (outcome.kind !== "taken") return outcome.kind;
  return outcome.hasSourceChanged ? "outdated" : outcome.after.state;
}
