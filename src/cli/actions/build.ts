import { join } from "node:path";
import { buildSite } from "../../build/build.js";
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
  const { pages, locales } = await buildSite(site, { ...flags, out }, options, reporter);
  for (const { folder, translated, total } of locales) {
    const percent = total ? Math.floor((100 * translated) / total) : 100;
    print(`${join(out, folder)}: ${countOf(pages, "page")}, ${percent}% translated`);
  }
}
