import { existsSync } from "node:fs";
import { findCatalogs } from "../catalogs/folder.js";
import type { Warn } from "../files/input-error.js";
import { InputError } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";
import type { OptionSource } from "../site/config.js";
import { isInside, listSite, realPathOf } from "../site/listing.js";
import type { Reporter } from "../site/read-page.js";
import { BuildCache } from "./build-cache.js";
import { fingerprintOf } from "./fingerprint.js";
import type { BuildJob } from "./job.js";
import { loadBuildSettings } from "./job.js";
import { Pipeline } from "./pipeline.js";
import type { Features } from "./plan.js";
import { createPlan } from "./plan.js";
import type { Target, Written } from "./record.js";
import { readRecord, updateRecord } from "./record.js";
import type { Sources } from "./site-files.js";
import type { BuiltLocale } from "./summary.js";
import { sumUp } from "./summary.js";
import { Threads } from "./threads.js";

export interface BuildOptions extends Features, Target {
  catalogs?: string;
  /** Those that the configuration names. It is the catalogs that are built. */
  locales?: readonly string[];
  pseudo?: boolean;
  reviewedOnly?: boolean;
  exclude?: readonly string[];
  clean?: boolean;
  /** `false` builds every page, and keeps nothing for the next build. */
  cache?: boolean;
  threads?: number;
}

export interface BuiltSite {
  /** Every file of the source site. */
  files: string[];
  pages: number;
  /** How many of them needed no work. */
  reused: number;
  locales: BuiltLocale[];
  /** How many files `clean` removed. */
  removed: number;
}

export async function buildSite(
  site: string,
  flags: BuildOptions,
  options: OptionSource,
  reporter: Reporter,
): Promise<BuiltSite> {
  const { out, reviewedOnly, shard } = flags;
  const { warn } = reporter;
  const settings = await loadBuildSettings(options, flags);
  const { sources, pages, locales } = findSources(site, flags, warn);
  const { files } = sources;
  const plan = createPlan(site, { files, pages }, locales, flags, settings);
  const job: BuildJob = { site, out, options, reviewedOnly, plan };
  const earlier = readEarlier(flags, warn);

  const fingerprint = flags.cache === false ? undefined : fingerprintOf(job, settings);
  const cache = new BuildCache(flags, fingerprint);
  const threads = new Threads(job, settings, flags.threads);
  const pipeline = new Pipeline({ job, settings, sources, shard, cache, threads, reporter });
  const { built, reused } = await pipeline.buildPages().finally(() => threads.close());
  pipeline.writeSiteFiles(built);
  const sums = sumUp(built, job, settings, reporter);
  pipeline.warnOfSite(built);

  // The earlier copies of a page that failed are better than none.
  const clean = flags.clean && [...built.values()].every(({ facts }) => facts);
  if (flags.clean && !clean) warn("--clean removed nothing, as not every page could be built");
  const removed = updateRecord({ out, shard, clean }, earlier, cache.written, warn);
  pipeline.saveCache(built);
  return { files, pages: built.size, reused, locales: sums, removed };
}

function findSources(
  site: string,
  {
    out,
    catalogs: catalogFolder,
    locales: named = [],
    pseudo,
    exclude,
    reviewedOnly,
  }: BuildOptions,
  warn: Warn,
): { sources: Sources; pages: string[]; locales: string[] } {
  const skipped = realPathOf(out);
  for (const input of catalogFolder ? [site, catalogFolder] : [site]) {
    if (isInside(realPathOf(input), skipped))
      throw new InputError(`--out ${out} may not be or hold ${input}`);
  }
  const catalogs = catalogFolder ? findCatalogs(catalogFolder, warn) : new Map<string, string>();
  const locales = [...catalogs.keys(), ...(pseudo ? [PSEUDO_LOCALE] : [])];
  if (!locales.length)
    throw new InputError(
      "there is no locale to build: give --catalogs with a catalog such as de.json, or --pseudo",
    );
  for (const locale of catalogFolder ? named : []) {
    if (!locales.includes(languageTag(locale)))
      warn(`${locale} is not built, as it has no catalog in ${catalogFolder}; run txdom extract`);
  }
  const { files, pages } = listSite(site, { exclude, locales, skipped, warn });
  if (!pages.length) throw new InputError(`${site}: there is no HTML page to translate`);
  return { sources: { site, files, catalogFolder, catalogs, reviewedOnly }, pages, locales };
}

function readEarlier(flags: BuildOptions, warn: Warn): Written {
  const { out, clean } = flags;
  const record = readRecord(flags);
  if (!record && clean && existsSync(out))
    warn(`--clean removes nothing this time: there is no record of a build into ${out}`);
  return record ?? new Map<string, string>();
}
