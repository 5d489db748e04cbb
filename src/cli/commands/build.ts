import type { Command } from "commander";
import { Option } from "commander";
import type { Features } from "../../build/plan.js";
import type { Shard } from "../../build/shard.js";
import { defineCommand, excludeOption } from "../define.js";
import type { PageFlags } from "../source-pages.js";
import { numberFrom, shardOf, siteAddress } from "../values.js";

export interface BuildFlags extends PageFlags, Features {
  catalogs?: string;
  pseudo?: boolean;
  reviewedOnly?: boolean;
  clean?: boolean;
  cache?: boolean;
  shard?: Shard;
  threads?: number;
}

export function defineBuild(program: Command): void {
  defineCommand<BuildFlags>(program, {
    usage: "build [site]",
    description: "copy a site, and write each locale to a folder in the copy",
    examples: [
      "txdom build --clean",
      "txdom build site --catalogs locales --out out --picker --base-url https://example.com",
      "txdom build site --catalogs locales --out out --picker --live",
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
      "the site's address, for hreflang, canonical links and a sitemap; or only its path, such as /docs/",
      siteAddress,
    )
    .option("--picker", "add a language picker to each page")
    .option("--no-picker", "add none, whatever the configuration says")
    .option("--redirect", "send visitors to their language when they arrive on a source page")
    .option("--locale-assets", "copy the assets into each locale, for scripts with relative URLs")
    .option(
      "--live",
      "translate in the browser, for pages that hydrate; search engines see only the source language",
    )
    .option("--no-live", "write a folder for each locale, whatever the configuration says")
    .option("--reviewed-only", "leave out drafts")
    .option("--clean", "remove what an earlier build wrote and this one did not")
    .addOption(
      new Option("--missing-policy <policy>", "what shows for a missing translation").choices([
        "source",
        "pseudo",
      ]),
    )
    .option("--no-cache", "build every page, and keep nothing for the next build")
    .option("--shard <part>", "build one of several parts, such as 2/5, for parallel jobs", shardOf)
    .option("--threads <count>", "default: one for each core, on a large site", numberFrom(1, 256));
}
