import type { Command } from "commander";
import { InputError, messageOf } from "../files/input-error.js";
import type { ProjectOptions } from "../transifex/cds/project.js";
import { numberFrom, required, webUrl } from "./values.js";

export const DEFAULT_TIMEOUT = 120;

export interface ServiceFlags extends Omit<ProjectOptions, "token"> {
  timeout?: number;
}

export function addServiceOptions(command: Command): Command {
  return command
    .option("--cds-host <url>", "the Content Delivery Service to use", webUrl)
    .option(
      "--timeout <seconds>",
      `how long to wait for it (default: ${DEFAULT_TIMEOUT})`,
      numberFrom(0.1, 86_400),
    );
}

export function credential(name: "TRANSIFEX_TOKEN" | "TRANSIFEX_SECRET"): string {
  const value = required(process.env[name]?.trim(), `the environment variable ${name}`);
  // fetch would quote a value that no header can hold.
  if (/[^!-~]/.test(value)) throw new InputError(`${name} holds a space or a special character`);
  return value;
}

export async function attempt<T>(what: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const message = messageOf(error);
    const advice = /^HTTP 40[13]/.test(message)
      ? "; check TRANSIFEX_TOKEN and TRANSIFEX_SECRET"
      : "";
    throw new InputError(`could not ${what}: ${message}${advice}`);
  }
}
