import type { PlacedFinding } from "../commands/check/findings.js";
import { append } from "../core/lists.js";
import { countOf } from "../project/reporter.js";
import { CHECK_NAMES } from "../translations/checks/finding.js";
import type { Terminal } from "./terminal.js";

/** About so many findings are shown in full. The groups share them, and each shows at least one. */
const MAX_SHOWN = 30;
/** A group that cannot be shown whole shows at most so many. */
const MAX_EXAMPLES = 5;
const MAX_LENGTH = 160;
const ATTRIBUTES = /(?<=<[a-z][\w-]*)\s(?:"[^"]*"|[^"<>])*(?=>)/gi;

/** Prints the findings by locale and check, with the serious ones first, and then what to do. */
export function printFindings(
  findings: PlacedFinding[],
  listsAll: boolean,
  terminal: Terminal,
): void {
  // A text that is too long has been printed as a problem.
  const listed = findings.filter(({ check }) => listsAll || check !== "too-long");
  const groups = groupsOf(listed);
  const most = listsAll ? Infinity : shareOf(groups);
  for (const group of groups) {
    const [{ locale, check }] = group;
    const serious = group.filter(({ isSerious }) => isSerious).length;
    const counts = countOf(group.length, "finding") + (serious ? `, ${serious} serious` : "");
    terminal.print("", `${locale}: ${check}: ${counts}`);
    const shown = group.length > most ? group.slice(0, Math.min(most, MAX_EXAMPLES)) : group;
    for (const finding of shown) printFinding(finding, terminal);
    if (group.length > most)
      terminal.print(`  and ${group.length - shown.length} more${whereMost(group)}`);
  }
  if (!listed.length) return;
  terminal.print("");
  if (groups.some(({ length }) => length > most))
    terminal.print("To list every finding, add --all or --json.");
  const drafts = listed.filter(({ isDraft }) => isDraft).length;
  if (drafts)
    terminal.print(
      `Drafts have ${countOf(drafts, "finding")}: txdom translate --redo drafts them again.`,
    );
  terminal.print(
    "Mend a translation in txdom dev, or in its catalog.",
    `If one is right as it is, dismiss its finding: txdom check --dismiss ${groups[0][0].id}`,
  );
}

function printFinding(finding: PlacedFinding, terminal: Terminal): void {
  const { path, line, message, id, source, translation, isDraft } = finding;
  terminal.print(
    `  ${path}:${line}: ${message} (${isDraft ? "draft, " : ""}id ${id})`,
    `    ${shorten(source)}`,
  );
  if (translation !== source) terminal.print(`    ${shorten(translation)}`);
}

function groupsOf(findings: PlacedFinding[]): PlacedFinding[][] {
  return [...new Set(findings.map(({ locale }) => locale))].sort().flatMap((locale) => {
    const byCheck = new Map<string, PlacedFinding[]>();
    for (const finding of findings.filter((each) => each.locale === locale))
      byCheck.set(finding.check, append(byCheck.get(finding.check), finding));
    return CHECK_NAMES.map((check) => byCheck.get(check) ?? [])
      .filter(({ length }) => length)
      .map((group) => group.sort(seriousFirst))
      .sort(([one], [other]) => seriousFirst(one, other));
  });
}

function seriousFirst(one: PlacedFinding, other: PlacedFinding): number {
  return Number(other.isSerious) - Number(one.isSerious);
}

/** How many findings a group may show, so that the small groups are shown whole. */
function shareOf(groups: PlacedFinding[][]): number {
  const shownWith = (most: number): number =>
    groups.reduce((sum, { length }) => sum + Math.min(length, most), 0);
  let most = MAX_SHOWN;
  while (most > 1 && shownWith(most) > MAX_SHOWN) most--;
  return most;
}

function whereMost(group: PlacedFinding[]): string {
  const counts = new Map<string, number>();
  for (const { path } of group) counts.set(path, (counts.get(path) ?? 0) + 1);
  const [[path, count]] = [...counts].sort(([, one], [, other]) => other - one);
  if (counts.size === 1) return "";
  return `; they are on ${counts.size} pages${count > 1 ? `, and ${path} has the most, ${count}` : ""}`;
}

/** A string on one line, with no attributes in its tags. */
export function shorten(string: string): string {
  const characters = [...string.replace(ATTRIBUTES, "").replace(/\s+/g, " ")];
  return characters.slice(0, MAX_LENGTH).join("") + (characters.length > MAX_LENGTH ? "…" : "");
}
