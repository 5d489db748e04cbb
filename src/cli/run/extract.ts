import {
  extract,
  type ExtractResult,
  extractStrings,
  extractWithCrawl,
} from "../../commands/extract.js";
import { countOf } from "../../project/reporter.js";
import { EXTRA_STRINGS } from "../../translations/catalogs/extra-strings.js";
import { Exit } from "../exit.js";
import type { Invocation } from "../invocation.js";

const MAX_LISTED = 8;

export async function run({ project, terminal }: Invocation): Promise<Exit | void> {
  const { catalogs, crawl, prune = false } = project.options;
  if (!catalogs) return terminal.printJSON(extractStrings(project));
  const result = crawl ? await extractWithCrawl(project) : extract(project);
  // The configuration's `json` was released for `check` and `translate` only.
  if (project.optionSource.typed?.json) terminal.printJSON(result);
  else {
    if (result.crawl) for (const line of linesForCrawl(result.crawl)) terminal.print(line);
    for (const catalog of result.catalogs) terminal.print(lineFor(catalog, prune));
    const behind = result.catalogs.flatMap((catalog) => catalog.behind ?? []);
    if (behind.length)
      terminal.print(
        `Behind the site: ${behind.join(", ")}. Run this without --check, and commit.`,
      );
  }
  return result.ok ? Exit.Success : Exit.Findings;
}

function linesForCrawl({
  pages,
  found,
  added,
  changing,
}: Required<ExtractResult>["crawl"]): string[] {
  const summary = `Crawled ${countOf(pages.length, "page")}: scripts write ${countOf(found.length, "string")}, ${added.length} of them new for ${EXTRA_STRINGS}.`;
  if (!changing.length) return [summary];
  return [
    summary,
    `Left out ${countOf(changing.length, "text")} with a part that changes. To translate one, put that part in a <var> or mark it with variablesParser:`,
    ...changing.slice(0, MAX_LISTED).map((text) => `  ${text}`),
    ...(changing.length > MAX_LISTED ? ["  … (--json lists them all)"] : []),
  ];
}

function lineFor(catalog: ExtractResult["catalogs"][number], prune: boolean): string {
  const { path, added, unused, pruned, converted, outdated, disagreements, behind } = catalog;
  const carried = [
    converted && `${converted} converted`,
    outdated && `${outdated} outdated, to review`,
  ].filter(Boolean);
  const parts = [
    disagreements && (behind ? "it has a merge to mend" : "merged both sides"),
    `${added} new, ${prune ? `${pruned} pruned` : `${unused} unused`}`,
    carried.length && `carried over: ${carried.join(", ")}`,
  ];
  return `${path}: ${parts.filter(Boolean).join("; ")}`;
}
