import type { Command } from "commander";
import type { Wishes } from "../../init/proposal.js";
import { defineCommand, excludeOption, formatOption } from "../define.js";
import { setConfigRules } from "../invocation.js";
import { list, siteAddress } from "../values.js";

export function defineInit(program: Command): void {
  const command = defineCommand<Wishes>(program, {
    usage: "init <site>",
    description: "look at a site, and write a configuration for it",
    examples: [
      "txdom init site --locales de,ar",
      "txdom init public --locales pt-BR --format po --base-url https://example.com",
    ],
    load: () => import("../actions/init.js"),
  })
    .option("--locales <codes>", "the languages to translate into", list)
    .option("--catalogs <folder>", "where the translations are kept (default: locales)")
    .option("--out <folder>", "where the translated site goes (default: out)")
    .addOption(formatOption())
    .addOption(excludeOption())
    .option("--base-url <url>", "the site's address (default: what its pages say)", siteAddress);
  setConfigRules(command, { writesFile: true });
}
