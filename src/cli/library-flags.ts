import type { Command } from "commander";
import { Option } from "commander";
import { SPELLINGS } from "../message/placeholder.js";
import { CONFIG_NAME, KEY_MAKERS } from "../site/config.js";
import { list } from "./values.js";

export function addLibraryOptions(command: Command): Command {
  return command
    .optionsGroup("Which strings a page yields (use the same in the browser):")
    .option("--ignore-tags <names>", "elements to leave alone", list)
    .option("--ignore-class <names>", "classes to leave alone", list)
    .option("--parse-attr <names>", "more attributes to translate", list)
    .option("--omit-attr <names>", "attributes to keep out of strings, such as data-*", list)
    .option("--ignore-databind", "keep sentences whole in spite of a framework's marks")
    .addOption(
      new Option("--placeholder <spelling>", "how variables are spelled").choices(SPELLINGS),
    )
    .addOption(
      new Option("--key <kind>", "how keys are made").choices([...KEY_MAKERS.keys()] as string[]),
    )
    .option("--compat", "give the keys of @transifex/dom")
    .option("--config <file>", `a module with these options (default: ${CONFIG_NAME})`);
}
