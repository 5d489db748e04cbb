import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Command, Option } from "commander";
import { InputError, messageOf } from "../files/input-error.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { OptionSource } from "../site/config.js";
import { CONFIG_NAME, loadConfig } from "../site/config.js";

/** An argument of one of these names falls back on the configuration's `site`. */
const SITE_ARGUMENTS = new Set(["site", "pages"]);

/** What a command is asked to do, by its arguments and by the configuration file. */
export interface Invocation<Flags> {
  /** The files, folders or globs that it works on. */
  inputs: string[];
  /** The commands' own options. */
  flags: Flags;
  /** The library's options. */
  options: OptionSource;
}

/** Checks a value from the file, whose folder is `folder`, and throws a sentence if it is wrong. */
export type ConfigReader = (value: unknown, folder: string) => unknown;

/** Where a command's configuration is more, or less, than its flags. */
export interface ConfigRules {
  /** For values that are no flag's text, such as functions and objects. */
  readers?: Record<string, ConfigReader>;
  /** Flags that the file does not set, as they mean something else there or are for one run. */
  typedOnly?: string[];
  /** The command writes the file, and does not read it. */
  writesFile?: boolean;
}

const rulesByCommand = new WeakMap<Command, ConfigRules>();

export function setConfigRules(command: Command, rules: ConfigRules): void {
  rulesByCommand.set(command, rules);
}

/** Merges the flags that were typed over the configuration file. */
export async function resolveInvocation<Flags>(command: Command): Promise<Invocation<Flags>> {
  const { config: named, ...given } = command.opts<Record<string, unknown> & { config?: string }>();
  const configPath = named ?? (existsSync(CONFIG_NAME) ? CONFIG_NAME : undefined);
  const isRead = configPath && !rulesByCommand.get(command)?.writesFile;
  if (isRead && !existsSync(configPath))
    throw new InputError(`${configPath}: there is no such file`);
  const configured = isRead ? await readConfig(configPath, command) : {};
  const typed = Object.fromEntries(
    Object.entries(given).filter(([name]) => command.getOptionValueSource(name) !== "default"),
  );
  return {
    inputs: inputsOf(command, configured.site as string | undefined),
    flags: { ...given, ...configured, ...typed } as Flags,
    options: { configPath, flags: typed },
  };
}

function inputsOf(command: Command, site: string | undefined): string[] {
  const takesSite = SITE_ARGUMENTS.has(command.registeredArguments.at(0)?.name() ?? "");
  if (command.args.length || !takesSite) return command.args;
  if (site) return [site];
  throw new InputError(
    `name the site's folder, or set site in ${CONFIG_NAME}, which "txdom init" writes`,
  );
}

/** One file serves all commands, so each checks every value in it. */
async function readConfig(path: string, command: Command): Promise<Record<string, unknown>> {
  const commands = [command, ...(command.parent?.commands ?? [])];
  const configured: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(await loadConfig(path))) {
    if (Object.hasOwn(OPTION_TYPES, name) || value === undefined) continue;
    try {
      const read = readerOf(name, commands)(value, dirname(path));
      if (!isTypedOnly(name, command)) configured[name] = read;
    } catch (error) {
      throw new InputError(`${path}: ${name}: ${messageOf(error)}`);
    }
  }
  return configured;
}

function isTypedOnly(name: string, command: Command): boolean {
  return rulesByCommand.get(command)?.typedOnly?.includes(name) ?? false;
}

function readerOf(name: string, commands: Command[]): ConfigReader {
  if (name === "site") return readPath;
  for (const command of commands) {
    const readers = rulesByCommand.get(command)?.readers ?? {};
    if (Object.hasOwn(readers, name)) return readers[name];
  }
  const option = commands
    .filter((command) => !isTypedOnly(name, command))
    .flatMap(({ options }) => options)
    .find((candidate) => candidate.attributeName() === name);
  if (!option) {
    const isFlag = commands.some((command) => isTypedOnly(name, command));
    throw new Error(
      isFlag ? "It is for one run, so type it as a flag." : "There is no such option.",
    );
  }
  return (value, folder) => readAsFlag(option, value, folder);
}

/** A path in the file starts from the file's folder. */
export function readPath(value: unknown, folder: string): string {
  if (typeof value !== "string" || !value) throw new Error("It must be a path.");
  return isAbsolute(value) ? value : join(folder, value);
}

/** A value from the file goes through the same checks as one that was typed. */
function readAsFlag(option: Option, value: unknown, folder: string): unknown {
  if (option.isBoolean() || option.negate) {
    if (typeof value !== "boolean") throw new Error("It must be true or false.");
    return value;
  }
  const texts = [value].flat().map((item) => {
    if (typeof item === "string" || typeof item === "number") return String(item);
    throw new Error(`It must be a value for ${option.flags}.`);
  });
  if (/<(folder|file)>$/.test(option.flags)) return readPath(texts.join() || ".", folder);
  return texts.reduce<unknown>(
    (earlier, text) => option.parseArg?.(text, earlier) ?? text,
    undefined,
  );
}
