import { buildSite } from "./commands/build/build.js";
import { type BuildResult, resultOf } from "./commands/build/result.js";
import { check as checkProject, type CheckResult } from "./commands/check/check.js";
import type { ExtractResult } from "./commands/extract.js";
import {
  extract as extractToCatalogs,
  extractStrings,
  extractWithCrawl,
} from "./commands/extract.js";
import { translate as translateProject, type TranslateResult } from "./commands/translate.js";
import { isRecord } from "./core/expect.js";
import { InputError } from "./core/input-error.js";
import type { StringsJSON } from "./core/segment/strings.js";
import type { Config } from "./project/options.js";
import { openProject, type Project } from "./project/project.js";
import { Reporter } from "./project/reporter.js";

export type { BuildResult, CheckResult, Config, ExtractResult, TranslateResult };

/** `check` is for one run, so it is no part of a configuration. */
type ExtractOptions = Config & { check?: boolean };

/** Starts or updates the catalogs. Without `catalogs`, it gives the site's strings. */
export function extract(config: ExtractOptions & { catalogs: string }): Promise<ExtractResult>;
export function extract(config: Config & { catalogs?: undefined }): Promise<StringsJSON>;
export function extract(config: ExtractOptions): Promise<ExtractResult | StringsJSON>;
export async function extract(config: ExtractOptions): Promise<ExtractResult | StringsJSON> {
  const check = isRecord(config) && !!config.check;
  const given = isRecord(config) ? { ...config, check: undefined } : config;
  const project = (await open(given)).with({ check });
  const { catalogs, crawl } = project.options;
  if (catalogs) return crawl ? extractWithCrawl(project) : extractToCatalogs(project);
  const strings = extractStrings(project);
  // The strings have no field in which to tell that a page is lacking.
  const { errors } = project.reporter.conclude({});
  if (errors.length) throw new InputError(errors.join("\n"));
  return strings;
}

/** Fills what is missing or outdated in the catalogs with a machine's drafts. */
export async function translate(config: Config): Promise<TranslateResult> {
  return translateProject(await open(config));
}

/** Counts each locale's states, and finds the translations that are wrong. */
export async function check(config: Config): Promise<CheckResult> {
  return checkProject(await open(config));
}

/** Writes the translated site. */
export async function build(config: Config): Promise<BuildResult> {
  const project = await open(config);
  return resultOf(await buildSite(project), project);
}

function open(config: Config): Promise<Project> {
  return openProject({ config }, new Reporter());
}
