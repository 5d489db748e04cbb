import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InvalidArgumentError, Option } from "commander";
import type { Command } from "commander";
import type { Format } from "../catalogs/folder.js";
import type { ProjectOptions } from "../transifex/cds/project.js";
import { InputError, messageOf } from "../files/input-error.js";
import { SPELLINGS } from "../message/placeholder.js";
import { OPTION_TYPES } from "../segment/options.js";
import { KEY_MAKERS, loadConfig } from "../site/config.js";
import type { OptionSource } from "../site/config.js";

const CONFIG_NAME = "txdom.config.mjs";

/** The commands' own options, from flags or from the configuration file. */
export interface Flags extends Omit<ProjectOptions, "token"> {
  catalogs?: string;
  out?: string;
  locales?: string[];
  format?: Format;
  prune?: boolean;
  exclude?: string[];
  tags?: string[];
  pseudo?: boolean;
  baseUrl?: string;
  threads?: number;
  minCoverage?: number;
  json?: boolean;
  dryRun?: boolean;
  purge?: boolean;
  timeout?: number;
}

export interface Invocation {
  flags: Flags;
  options: OptionSource;
}

export function list(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...(value.match(/[^\s,]+/g) ?? [])];
}

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function numberFrom(least: number, most: number): (value: string) => number {
  return (value) => {
    const number = Number(value.replace(/%$/, ""));
    if (value && number >= least && number <= most) return number;
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export function webUrl(value: string): string {
  if (/^https?:\/\/[^?#]+$/i.test(value) && URL.canParse(value)) return value;
  throw new InvalidArgumentError("It must be a URL such as https://example.com.");
}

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

/** Merges the flags that were typed over the configuration file. */
export async function resolveInvocation(command: Command): Promise<Invocation> {
  const { config: named, ...typed } = command.opts();
  const configPath =
    (named as string | undefined) ?? (existsSync(CONFIG_NAME) ? CONFIG_NAME : undefined);
  if (configPath && !existsSync(configPath))
    throw new InputError(`${configPath}: there is no such file`);
  const known = command.parent!.commands.flatMap(({ options }) => options);
  const configured: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(await loadConfig(configPath))) {
    if (Object.hasOwn(OPTION_TYPES, name) || value === undefined) continue;
    const option = known.find((candidate) => candidate.attributeName() === name);
    try {
      if (!option) throw new Error("There is no such option.");
      configured[name] = readConfigured(option, value, dirname(configPath!));
    } catch (error) {
      throw new InputError(`${configPath}: ${name}: ${messageOf(error)}`);
    }
  }
  return { flags: { ...configured, ...typed }, options: { configPath, flags: typed } };
}

/** A value from the file goes through the same checks as one that was typed. */
function readConfigured(option: Option, value: unknown, folder: string): unknown {
  if (option.isBoolean()) {
    if (typeof value !== "boolean") throw new Error("It must be true or false.");
    return value;
  }
  const values = [value].flat();
  if (values.some((item) => typeof item !== "string" && typeof item !== "number")) {
    throw new Error(`It must be a value for ${option.flags}.`);
  }
  if (option.flags.endsWith("<folder>"))
    return isAbsolute(`${value}`) ? value : join(folder, `${value}`);
  return values.reduce((earlier, item) => option.parseArg?.(`${item}`, earlier) ?? item, undefined);
}

export function required(value: string | undefined, flag: string): string {
  if (!value) throw new InputError(`${flag} is needed`);
  return value;
}
