import type { Command } from "commander";
import type { PushOptions } from "../../transifex/service.js";
import { defineCommand, excludeOption } from "../define.js";
import type { ServiceFlags } from "../service.js";
import { addServiceOptions } from "../service.js";
import type { PageFlags } from "../source-pages.js";
import { list } from "../values.js";

export interface PushFlags extends PageFlags, ServiceFlags, PushOptions {
  catalogs?: string;
  tags?: string[];
  translations?: boolean;
}

export function definePush(program: Command): void {
  const command = defineCommand<PushFlags>(program, {
    usage: "push [site...]",
    description: "send the strings to Transifex",
    examples: [
      "TRANSIFEX_TOKEN=… TRANSIFEX_SECRET=… txdom push site --dry-run",
      "TX_TOKEN=… txdom push site --resource o:acme:p:website:r:pages",
    ],
    load: () => import("../actions/push.js"),
  })
    .addOption(excludeOption())
    .option("--dry-run", "show what would change")
    .option("--purge", "delete the project's strings, and their translations, that the site lacks")
    .option("--no-keep-translations", "drop the translations of a key whose string has changed")
    .option("--translations", "with --resource, also upload what people translated here")
    .option("--catalogs <folder>", "where those are, and the strings that no page has")
    .option("--tags <names>", "add these to every string", list)
    .option("--locales <codes>", "the site's folders that are translated already", list);
  addServiceOptions(command);
}
