import { join } from "node:path";
import { buildSite } from "../../build/build.js";
import { findSearchIndex, MKDOCS_INDEX } from "../../survey/search-index.js";
import type { BuildFlags } from "../commands/build.js";
import type { Invocation } from "../invocation.js";
import { countOf, print, reporter } from "../terminal.js";
import { required } from "../values.js";

export async function run({
  inputs: [site],
  flags,
  options,
}: Invocation<BuildFlags>): Promise<void> {
  const out = required(flags.out, "--out");
  const built = await buildSite(site, { ...flags, out }, options, reporter);
  for (const { locale, folder, translated, total } of built.locales) {
    const percent = total ? Math.floor((100 * translated) / total) : 100;
    const place = flags.live ? `${out} (${locale})` : join(out, folder);
    print(`${place}: ${countOf(built.pages, "page")}, ${percent}% translated`);
  }
  // Programs get the same output from a rebuild as from a fresh build.
  if (built.reused && process.stdout.isTTY)
    print(`Kept ${countOf(built.reused, "unchanged page")} of the last build.`);
  if (built.removed) print(`Removed ${countOf(built.removed, "file")} of an earlier build.`);
  if (flags.live)
    print("Visitors' browsers translate the pages. Search engines see only the source language.");
  tellOfSearch(built.files, out, flags);
}

function tellOfSearch(files: string[], out: string, { live, localeAssets }: BuildFlags): void {
  const index = findSearchIndex(files);
  if (!index || (index.file === MKDOCS_INDEX && localeAssets && !live)) return;
  if (index.command && !live)
    print("For the site's search to find the translations, run:", `  ${index.command(out)}`);
  else print(`The site's search finds only words of the source language (${index.file}).`);
}
