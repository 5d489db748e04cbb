import type { Command } from "commander";
import { InvalidArgumentError, Option } from "commander";
import { messageOf } from "../files/input-error.js";
import { SPELLINGS } from "../message/placeholder.js";
import { compileSelectors } from "../segment/selector.js";
import { CONFIG_NAME, KEY_MAKERS } from "../site/config.js";
import { list } from "./values.js";

function selectors(selector: string, earlier: string[] = []): string[] {
  try {
    compileSelectors([selector]);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  return [...earlier, selector];
}

export function addLibraryOptions(command: Command): Command {
  return command
    .optionsGroup("Which strings a page yields (use the same in the browser):")
    .option("--ignore-tags <names>", "elements to leave alone", list)
    .option("--ignore-class <names>", "classes to leave alone", list)
    .option("--ignore-selector <css>", "elements to leave alone; may be repeated", selectors)
    .option("--parse-attr <names>", "more attributes to translate", list)
    .option("--omit-attr <names>", "attributes to keep out of strings, such as data-*", list)
    .option("--ignore-databind", "keep sentences whole in spite of a framework's marks")
    .addOption(
      new Option("--placeholder <spelling>", "how variables are spelled").choices(SPELLINGS),
    )
    .addOption(
      new Option("--key <kind>", "how keys are made").choices([...KEY_MAKERS.keys()] as string[]),
    )
    .option("--lean", "give keys without attributes and icons, which outlive a restyling")
    .option("--compat", "give the keys of @transifex/dom")
    .option("--config <file>", `a module with these options (default: ${CONFIG_NAME})`);
}
