import type { Command } from "commander";
import { InvalidArgumentError } from "commander";
import type { Format } from "../../catalogs/folder.js";
import { defineCommand, excludeOption, formatOption } from "../define.js";
import type { PageFlags } from "../source-pages.js";
import { list, siteAddress } from "../values.js";

export const DEFAULT_PORT = 4400;

export interface DevFlags extends PageFlags {
  catalogs?: string;
  format?: Format;
  baseUrl?: string;
  port?: number;
  open?: boolean;
}

export function defineDev(program: Command): void {
  defineCommand<DevFlags>(program, {
    usage: "dev [site]",
    description: "serve a site on this machine, with an editor for its translations",
    examples: ["txdom dev --open", "txdom dev site --catalogs locales --locales de --port 8080"],
    load: () => import("../actions/dev.js"),
  })
    .addOption(excludeOption())
    .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
    .option("--locales <codes>", "locales to offer even before they have a catalog", list)
    .addOption(formatOption())
    .option("--base-url <url>", "the site's address, or only its path, such as /docs/", siteAddress)
    .option("--port <number>", `default: the first free one from ${DEFAULT_PORT}`, portNumber)
    .option("--open", "open the editor in the browser");
}

function portNumber(value: string): number {
  if (/^\d+$/.test(value) && Number(value) < 2 ** 16) return Number(value);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}
