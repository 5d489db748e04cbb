import type { Command } from "commander";
import { Option } from "commander";
import { defineCommand, excludeOption } from "../define.js";
import type { PageFlags } from "../source-pages.js";
import { numberFrom, webUrl } from "../values.js";

export interface BuildFlags extends PageFlags {
  catalogs?: string;
  pseudo?: boolean;
  baseUrl?: string;
  threads?: number;
}

export function defineBuild(program: Command): void {
  defineCommand<BuildFlags>(program, {
    usage: "build [site]",
    description: "copy a site, and write each locale to a folder in the copy",
    examples: [
      "txdom build site --catalogs locales --out out --base-url https://example.com",
      "txdom build site --pseudo --out out",
    ],
    load: () => import("../actions/build.js"),
  })
    .addOption(excludeOption())
    .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
    .option("--out <folder>", "where to write")
    .option("--pseudo", "add a pseudo-translated locale")
    .option(
      "--base-url <url>",
      "the site's address, for hreflang, canonical links and a sitemap",
      webUrl,
    )
    .addOption(
      new Option("--missing-policy <policy>", "what shows for a missing translation").choices([
        "source",
        "pseudo",
      ]),
    )
    .option("--threads <count>", "default: one for each core, on a large site", numberFrom(1, 256));
}
