import type { Command } from "commander";
import type { Format } from "../../catalogs/folder.js";
import { defineCommand, excludeOption, formatOption } from "../define.js";
import type { PageFlags } from "../source-pages.js";
import { list } from "../values.js";

export interface ExtractFlags extends PageFlags {
  /** The configuration's, also where other pages were typed. */
  site?: string;
  catalogs?: string;
  format?: Format;
  prune?: boolean;
  tags?: string[];
}

export function defineExtract(program: Command): void {
  defineCommand<ExtractFlags>(program, {
    usage: "extract [pages...]",
    description: "print the strings of files, folders or globs, or add them to catalogs",
    examples: [
      'txdom extract index.html "blog/**/*.html" > strings.json',
      "txdom extract site --catalogs locales --locales de,pt-BR --format po",
    ],
    load: () => import("../actions/extract.js"),
  })
    .addOption(excludeOption())
    .option("--catalogs <folder>", "add new keys to each catalog here")
    .option("--locales <codes>", "start catalogs for these", list)
    .addOption(formatOption())
    .option("--prune", "drop the keys, and their translations, that none of these pages has")
    .option("--tags <names>", "add these to every string", list);
}
