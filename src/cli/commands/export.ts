import type { Command } from "commander";
import { Option } from "commander";
import { defineCommand, excludeOption } from "../define.js";
import { setConfigRules } from "../invocation.js";
import type { PageFlags } from "../source-pages.js";
import { list } from "../values.js";

const FORMATS = ["xliff", "xliff2", "csv"] as const;

export interface ExportFlags extends PageFlags {
  catalogs?: string;
  format: (typeof FORMATS)[number];
  to?: string;
  all?: boolean;
  plurals?: boolean;
}

export function defineExport(program: Command): void {
  const command = defineCommand<ExportFlags>(program, {
    usage: "export [site...]",
    description: "write what needs translating as XLIFF or CSV, one file for each locale",
    examples: [
      "txdom export site --catalogs locales --to agency",
      "txdom export site --catalogs locales --to review --format csv --locales de --all",
    ],
    load: () => import("../actions/export.js"),
  })
    .addOption(excludeOption())
    .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
    .option("--to <folder>", "where the files go")
    .addOption(
      new Option("--format <format>", "XLIFF 1.2, XLIFF 2.0 or CSV")
        .choices(FORMATS)
        .default("xliff"),
    )
    .option("--locales <codes>", "only these, which need no catalog yet", list)
    .option("--all", "include the finished translations")
    .option("--plurals", "give a string with a number one unit for each plural form");
  setConfigRules(command, { typedOnly: ["format", "to", "all", "plurals"] });
}
