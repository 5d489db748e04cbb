import type { Command } from "commander";
import { defineCommand, excludeOption } from "../define.js";
import type { PageFlags } from "../source-pages.js";
import { numberFrom } from "../values.js";

export interface CheckFlags extends PageFlags {
  catalogs?: string;
  minCoverage?: number;
  reviewedOnly?: boolean;
  json?: boolean;
}

export function defineCheck(program: Command): void {
  defineCommand<CheckFlags>(program, {
    usage: "check [site...]",
    description:
      "count each locale's states, and show the translations that are refused or too long",
    examples: ["txdom check site --catalogs locales --min-coverage 95"],
    load: () => import("../actions/check.js"),
  })
    .addOption(excludeOption())
    .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
    .option("--min-coverage <percent>", "fail below this", numberFrom(0, 100))
    .option("--reviewed-only", "count a machine's drafts as untranslated")
    .option("--json", "print JSON");
}
