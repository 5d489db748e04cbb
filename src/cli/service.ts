import type { Command } from "commander";
import { InvalidArgumentError } from "commander";
import type { ResourceId } from "../transifex/api/resource-id.js";
import { parseResourceId } from "../transifex/api/resource-id.js";
import type { ProjectOptions } from "../transifex/cds/project.js";
import { numberFrom, webUrl } from "./values.js";

export const DEFAULT_TIMEOUT = 120;

export interface ServiceFlags extends Omit<ProjectOptions, "token"> {
  resource?: ResourceId;
  apiHost?: string;
  timeout?: number;
}

export function addServiceOptions(command: Command): Command {
  return command
    .option("--resource <id>", "of a file-based project: o:ORG:p:PROJECT:r:SLUG", resourceId)
    .option("--api-host <url>", "the API to use with --resource", webUrl)
    .option("--cds-host <url>", "the Content Delivery Service to use without it", webUrl)
    .option(
      "--timeout <seconds>",
      `how long to wait for each job or download (default: ${DEFAULT_TIMEOUT})`,
      numberFrom(0.1, 86_400),
    );
}

function resourceId(value: string): ResourceId {
  const id = parseResourceId(value);
  if (id) return id;
  throw new InvalidArgumentError("It must be an id such as o:acme:p:website:r:pages.");
}
