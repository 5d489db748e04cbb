import type { Command } from "commander";
import { defineCommand, excludeOption } from "../define.js";
import type { ServiceFlags } from "../service.js";
import { addServiceOptions } from "../service.js";
import type { PageFlags } from "../source-pages.js";
import { list } from "../values.js";

export interface PushFlags extends PageFlags, ServiceFlags {
  catalogs?: string;
  tags?: string[];
  dryRun?: boolean;
  purge?: boolean;
}

export function definePush(program: Command): void {
  const command = defineCommand<PushFlags>(program, {
    usage: "push <site...>",
    description: "send the strings to Transifex",
    examples: ["TRANSIFEX_TOKEN=… TRANSIFEX_SECRET=… txdom push site --dry-run"],
    load: () => import("../actions/push.js"),
  })
    .addOption(excludeOption())
    .option("--dry-run", "show what would change")
    .option("--purge", "delete the project's strings, and their translations, that the site lacks")
    .option("--tags <names>", "add these to every string", list)
    .option("--locales <codes>", "the site's folders that are translated already", list);
  addServiceOptions(command);
}
