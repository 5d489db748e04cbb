import { pathToFileURL } from "node:url";
import { isRecord, pickFields } from "../arguments/expect.js";
import { InputError, messageOf } from "../files/input-error.js";
import { hashedKey } from "../keys/hashed-key.js";
import { sourceKey } from "../keys/source-key.js";
import type { Settings } from "../segment/options.js";
import { createSettings, OPTION_TYPES } from "../segment/options.js";

export const CONFIG_NAME = "txdom.config.mjs";

/** Where the options come from. Functions cannot be sent to a thread, so each loads them anew. */
export interface OptionSource {
  configPath: string | undefined;
  flags: Record<string, unknown>;
}

export const KEY_MAKERS = new Map<unknown, unknown>([
  ["source", sourceKey],
  ["hashed", hashedKey],
]);

export async function loadConfig(path: string | undefined): Promise<Record<string, unknown>> {
  if (!path) return {};
  let config: unknown;
  try {
    config = ((await import(pathToFileURL(path).href)) as { default: unknown }).default;
  } catch (error) {
    throw new InputError(`${path}: ${messageOf(error)}`);
  }
  if (!isRecord(config))
    throw new InputError(`${path}: its default export must be an object of options`);
  return config;
}

export async function loadSettings({ configPath, flags }: OptionSource): Promise<Settings> {
  const options = { ...(await loadConfig(configPath)), ...flags };
  options.key = KEY_MAKERS.get(options.key) ?? options.key;
  try {
    return createSettings(pickFields(options, OPTION_TYPES));
  } catch (error) {
    throw new InputError(configPath ? `${configPath}: ${messageOf(error)}` : messageOf(error));
  }
}
