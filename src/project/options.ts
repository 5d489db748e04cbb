import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { isRecord, pickFields } from "../core/expect.js";
import { InputError, messageOf } from "../core/input-error.js";
import { hashedKey } from "../core/keys/hashed-key.js";
import { sourceKey } from "../core/keys/source-key.js";
import { createSettings, OPTION_TYPES, type Settings } from "../core/segment/options.js";
import { type Option, OPTIONS } from "./option-table.js";

export const CONFIG_NAME = "txdom.config.mjs";

type Table = typeof OPTIONS;
export type OptionName = keyof Table;
type NameWith<Field> = {
  [Name in OptionName]: Table[Name] extends Field ? Name : never;
}[OptionName];

/**
 * What `txdom.config.mjs` exports by default. Each key is a flag in camel case, and docs/reference/options.md
 * describes them all. Paths start from the file's folder.
 */
export type Config = {
  [Name in Exclude<OptionName, NameWith<{ isForOneRun: true }>>]?: Table[Name]["type"]["given"];
};

/** Options that have been checked. */
export type OptionValues = { [Name in OptionName]?: ReturnType<Table[Name]["type"]["read"]> };

/** The defaults, the configuration and the flags together. */
export type MergedOptions = OptionValues &
  Required<Pick<OptionValues, NameWith<{ default: unknown }>>>;

/** Where a project's options come from. */
export interface OptionSource {
  configPath?: string;
  /** A program gives this in place of a file. */
  config?: Config;
  typed?: OptionValues;
}

const TABLE: Partial<Record<string, Option>> = OPTIONS;

const KEY_MAKERS = new Map<unknown, unknown>([
  ["source", sourceKey],
  ["hashed", hashedKey],
]);

/** One configuration serves all commands, so each of them checks every value in it. */
export async function loadConfig({ configPath, config = {} }: OptionSource): Promise<OptionValues> {
  const given = configPath ? await importConfig(configPath) : config;
  if (!isRecord(given)) {
    const subject = configPath ? `${configPath}: its default export` : "the configuration";
    throw new InputError(`${subject} must be an object of options`);
  }
  const values: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    try {
      const option = Object.hasOwn(TABLE, name) ? TABLE[name] : undefined;
      if (!option) throw new Error("There is no such option.");
      if (option.isForOneRun) throw new Error("It is for one run, so type it as a flag.");
      values[name] = option.type.read(value, dirname(configPath ?? "."));
    } catch (error) {
      throw errorIn(configPath, `${name}: ${messageOf(error)}`);
    }
  }
  return values;
}

async function importConfig(path: string): Promise<unknown> {
  if (!existsSync(path)) throw errorIn(path, "there is no such file");
  try {
    return ((await import(pathToFileURL(path).href)) as { default: unknown }).default;
  } catch (error) {
    throw errorIn(path, messageOf(error));
  }
}

export function mergeOptions(configured: OptionValues, typed: OptionValues = {}): MergedOptions {
  const merged: Record<string, unknown> = { ...configured };
  // A typed engine's key and strings must not go to the server that is configured for another.
  if (typed.engine && configured.engine && typed.engine !== configured.engine) {
    delete merged.engineUrl;
    delete merged.model;
  }
  for (const [name, value] of Object.entries(typed).filter(([, value]) => value !== undefined))
    merged[name] = TABLE[name]?.adds ? [...new Set([value, merged[name] ?? []].flat())] : value;
  for (const [name, option] of Object.entries<Option>(OPTIONS)) {
    if (option.default !== undefined) merged[name] ??= option.default;
  }
  return merged as MergedOptions;
}

/** The library's share of the options. An error names `configPath`. */
export function settingsOf(options: OptionValues, configPath?: string): Settings {
  const key = KEY_MAKERS.get(options.key) ?? options.key;
  try {
    return createSettings(pickFields({ ...options, key }, OPTION_TYPES));
  } catch (error) {
    throw errorIn(configPath, messageOf(error));
  }
}

/** A thread cannot be sent functions, so it reads the configuration itself. */
export async function loadSettings(source: OptionSource): Promise<Settings> {
  return settingsOf(mergeOptions(await loadConfig(source), source.typed), source.configPath);
}

/** What a thread needs for `loadSettings`, unless a program gave functions that it would have to run. */
export function sourceForThreads(source: OptionSource): OptionSource | undefined {
  const config = { ...pickFields(source.config ?? {}, OPTION_TYPES), onError: undefined };
  const hasFunction = Object.values<unknown>(config).some((value) => typeof value === "function");
  return hasFunction ? undefined : { ...source, config };
}

export function required<T>(value: T | undefined, name: string): T {
  if (!value) throw new InputError(`${name} is needed`);
  return value;
}

function errorIn(path: string | undefined, message: string): InputError {
  return new InputError(path ? `${path}: ${message}` : message);
}
