import type { Command } from "commander";
import { Option } from "commander";
import type { Format } from "../../catalogs/folder.js";
import { defineCommand, formatOption } from "../define.js";
import type { ServiceFlags } from "../service.js";
import { addServiceOptions } from "../service.js";
import { list } from "../values.js";

export interface PullFlags extends ServiceFlags {
  catalogs?: string;
  locales?: string[];
  format?: Format;
  fresh?: boolean;
}

export function definePull(program: Command): void {
  const command = defineCommand<PullFlags>(program, {
    usage: "pull",
    description: "download the translations into catalogs",
    examples: [
      "TRANSIFEX_TOKEN=… txdom pull --catalogs locales",
      "TX_TOKEN=… txdom pull --catalogs locales --resource o:acme:p:website:r:pages",
    ],
    load: () => import("../actions/pull.js"),
  })
    .option("--catalogs <folder>", "where to write")
    .option("--locales <codes>", "only these", list)
    .addOption(formatOption())
    .option("--fresh", "empty a Native project's cache first; needs TRANSIFEX_SECRET")
    .option("--filter-tags <names>", "only strings with all of these tags", list)
    .addOption(
      new Option("--filter-status <status>", "only translations that have come this far").choices([
        "translated",
        "reviewed",
        "proofread",
        "finalized",
      ]),
    );
  addServiceOptions(command);
}
