import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Command, Option } from "commander";
import { InputError, messageOf } from "../files/input-error.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { OptionSource } from "../site/config.js";
import { CONFIG_NAME, loadConfig } from "../site/config.js";

/** What a command is asked to do, by its arguments and by the configuration file. */
export interface Invocation<Flags> {
  /** The files, folders or globs that it works on. */
  inputs: string[];
  /** The commands' own options. */
  flags: Flags;
  /** The library's options. */
  options: OptionSource;
}

/** Merges the flags that were typed over the configuration file. */
export async function resolveInvocation<Flags>(command: Command): Promise<Invocation<Flags>> {
  const { config: named, ...typed } = command.opts();
  const configPath =
    (named as string | undefined) ?? (existsSync(CONFIG_NAME) ? CONFIG_NAME : undefined);
  if (configPath && !existsSync(configPath))
    throw new InputError(`${configPath}: there is no such file`);
  const known = command.parent?.commands.flatMap(({ options }) => options) ?? [];
  const configured: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(await loadConfig(configPath))) {
    if (Object.hasOwn(OPTION_TYPES, name) || value === undefined) continue;
    const option = known.find((candidate) => candidate.attributeName() === name);
    try {
      if (!option) throw new Error("There is no such option.");
      configured[name] = readConfigured(option, value, dirname(configPath ?? "."));
    } catch (error) {
      throw new InputError(`${configPath}: ${name}: ${messageOf(error)}`);
    }
  }
  return {
    inputs: command.args,
    flags: { ...configured, ...typed } as Flags,
    options: { configPath, flags: typed },
  };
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
