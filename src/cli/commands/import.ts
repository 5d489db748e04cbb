import type { Command } from "commander";
import type { Format } from "../../catalogs/folder.js";
import { defineCommand, excludeOption } from "../define.js";
import { setConfigRules } from "../invocation.js";
import type { PageFlags } from "../source-pages.js";

export interface ImportFlags extends PageFlags {
  site?: string;
  catalogs?: string;
  /** From the configuration: of a catalog that is new. */
  format?: Format;
  locale?: string;
  encoding?: string;
  overwrite?: boolean;
  dryRun?: boolean;
}

export function defineImport(program: Command): void {
  const command = defineCommand<ImportFlags>(program, {
    usage: "import <files...>",
    description: "take translated XLIFF or CSV files, or folders of them, into the catalogs",
    examples: [
      "txdom import agency/de.xlf --site site --catalogs locales --dry-run",
      "txdom import review --site site --catalogs locales",
    ],
    load: () => import("../actions/import.js"),
  })
    .option("--site <folder>", "the pages that each translation is checked against")
    .addOption(excludeOption())
    .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
    .option("--locale <code>", "the files' locale, whatever they say")
    .option("--encoding <name>", "of files that are neither UTF-8 nor UTF-16")
    .option("--overwrite", "replace translations that people made after the export")
    .option("--dry-run", "show the changes, and write nothing");
  setConfigRules(command, { typedOnly: ["locale", "encoding", "overwrite"] });
}
