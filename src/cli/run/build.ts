import { join } from "node:path";
import { buildSite } from "../../commands/build/build.js";
import { resultOf } from "../../commands/build/result.js";
import { countOf } from "../../project/reporter.js";
import { describeProgress } from "../../translations/progress.js";
import type { Invocation } from "../invocation.js";

export async function run({ project, terminal }: Invocation): Promise<void> {
  const built = await buildSite(project);
  const { hasCopies } = built.mode;
  const result = resultOf(built, project);
  // The configuration's `json` was released for `check` and `translate` only.
  if (project.optionSource.typed?.json) return terminal.printJSON(result);
  const { out, pages, locales, removed, untranslated } = result;
  for (const { locale, folder, ...percentages } of locales) {
    const place = hasCopies ? join(out, folder) : `${out} (${locale})`;
    terminal.print(`${place}: ${countOf(pages, "page")}, ${describeProgress(percentages)}`);
  }
  // Programs get the same output from a rebuild as from a fresh build.
  if (built.reused && process.stdout.isTTY)
    terminal.print(`Kept ${countOf(built.reused, "unchanged page")} of the last build.`);
  if (removed) terminal.print(`Removed ${countOf(removed, "file")} of an earlier build.`);
  if (!hasCopies)
    terminal.print(
      "Visitors' browsers translate the pages. Search engines see only the source language.",
    );
  if (untranslated.length) terminal.print("", "Still in the source language:");
  for (const { path, line, message, remedy } of untranslated)
    terminal.print(`- ${path}${line ? `:${line}` : ""}: ${message}`, remedy.replace(/^/gm, "  "));
}
