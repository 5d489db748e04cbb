import { exportFiles } from "../../commands/export.js";
import { countOf } from "../../project/reporter.js";
import type { Invocation } from "../invocation.js";

export async function run({ project, terminal }: Invocation): Promise<void> {
  if (project.options.exportFormat === "review") {
    const { writeReviewCopy } = await import("../../editor/review-copy/write-copy.js");
    const { folder, pages, strings, locales } = writeReviewCopy(project);
    terminal.print(
      `${folder}: ${countOf(pages, "page")} and ${countOf(strings, "string")}, to review in ${locales.join(", ")}`,
      "Put the folder on any static host, and send its address. The file that comes back is for txdom import.",
    );
    return;
  }
  for (const { path, strings, words } of exportFiles(project))
    terminal.print(`${path}: ${countOf(strings, "string")}, ${countOf(words, "word")}`);
}
