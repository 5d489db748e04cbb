import { type Command, InvalidArgumentError, Option as Flag } from "commander";
import { messageOf } from "../core/input-error.js";
import { KEY_OPTIONS, type Option, OPTIONS } from "../project/option-table.js";
import { CONFIG_NAME, type OptionName, type OptionValues } from "../project/options.js";
import type { CommandDefinition } from "./command-list.js";

const SHARED = Object.keys(KEY_OPTIONS) as OptionName[];

/** Gives a command its flags, and returns a function that tells which were typed. */
export function addFlags(command: Command, { options }: CommandDefinition): () => OptionValues {
  const names = new Map<string, OptionName>();
  const add = (name: OptionName, description?: string): Flag[] =>
    flagsOf(name, description).map((flag) => {
      names.set(flag.attributeName(), name);
      command.addOption(flag);
      return flag;
    });
  for (const entry of options) {
    if (typeof entry === "string") add(entry);
    else add(...entry);
  }
  command.option("--config <file>", `a module with these options (default: ${CONFIG_NAME})`);

  const shared = SHARED.flatMap((name) => add(name));
  for (const flag of shared)
    flag.helpGroup("Which strings a page yields (use the same in the browser):").hideHelp();
  command.option("--help-all", "also show the flags that all commands share, such as --lean");
  command.on("option:help-all", () => {
    for (const flag of shared) flag.hideHelp(false);
    command.help();
  });

  return () =>
    Object.fromEntries(
      [...names]
        .filter(([attribute]) => command.getOptionValueSource(attribute) === "cli")
        .map(([attribute, name]) => [name, command.getOptionValue(attribute) as unknown]),
    );
}

/** An option's flag, and its `--no-` flag if it has one. What is on by default has only that. */
export function flagsOf(name: OptionName, description?: string): Flag[] {
  const option: Option = OPTIONS[name];
  const { argument, choices, parse } = option.type;
  const word = option.flag ?? name.replace(/[A-Z]/g, "-$&").toLowerCase();
  const flag = new Flag(`--${word} ${argument ?? ""}`.trim(), description ?? option.description);
  if (option.default !== undefined) flag.default(option.default);
  if (choices) flag.choices(choices);
  else if (parse) {
    flag.argParser((text, earlier) => {
      try {
        return parse(text, earlier as never);
      } catch (error) {
        throw new InvalidArgumentError(messageOf(error));
      }
    });
  }
  const negations = option.negation ? [new Flag(`--no-${word}`, option.negation)] : [];
  return option.default === true ? negations : [flag, ...negations];
}
