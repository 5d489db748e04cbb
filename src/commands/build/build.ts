// A build first fixes an `OutputSpec`: the pages, the locales and their routes. `Pipeline` then reads
// the catalogs into tables (`catalogs/`), finds the pages that the last build does not cover
// (`cache/`), and shares those among `threads/`. Each page is parsed once and written in every locale
// (`pages/`). It gives back plain facts, such as its addresses and its entries in a search index, from
// which the files of the whole site (`site/`) and the warnings are made. The facts are cached, so
// when one German string changes, only the German copies of the pages that have it are written again.

import { existsSync } from "node:fs";
import { InputError, type Warn } from "../../core/input-error.js";
import { PSEUDO_LOCALE } from "../../core/message/pseudo.js";
import type { Settings } from "../../core/segment/options.js";
import { Routes } from "../../hosts/urls/routes.js";
import { isInside, realPathOf } from "../../project/listing.js";
import { required, sourceForThreads } from "../../project/options.js";
import type { Project } from "../../project/project.js";
import { BuildCache } from "./cache/build-cache.js";
import { fingerprintOf } from "./cache/fingerprint.js";
import { type BuildJob, settingsForBuild } from "./job.js";
import { chooseMode, type OutputMode } from "./mode.js";
import { checkOutputIsFree, warnOfKeptFiles } from "./output/foreign-files.js";
import { clearWay, readRecord, updateRecord, type Written } from "./output/record.js";
import { type Target, workFileOf } from "./output/work-files.js";
import { createSpec, type OutputSpec } from "./output-spec.js";
import { Pipeline } from "./pipeline.js";
import { findReadyLocales } from "./ready-locales.js";
import { warnOfHiddenChanges } from "./site/hidden-pages.js";
import { warnOfGuardedStrings } from "./site/host-files.js";
import { findReindexing } from "./site/reindexing.js";
import type { Sources } from "./sources.js";
import { type BuiltLocale, sumUp } from "./summary.js";
import { Threads } from "./threads/threads.js";
import { findUntranslated, type Untranslated } from "./untranslated.js";
import { warnOfOldCopies } from "./warnings.js";

export interface BuiltSite {
  mode: OutputMode;
  pages: number;
  /** How many of them needed no work. */
  reused: number;
  locales: BuiltLocale[];
  untranslated: Untranslated[];
  /** How many files `clean` removed. */
  removed: number;
}

export async function buildSite(project: Project): Promise<BuiltSite> {
  const { site, reporter } = project;
  const flags = { ...project.options, out: required(project.options.out, "--out") };
  const { out, reviewedOnly, shard } = flags;
  const { warn } = reporter;
  const { sources, locales } = findSources(project, out);
  const mode = chooseMode(project, locales);
  const settings = settingsForBuild(project.settings, mode);
  const options = sourceForThreads(project.optionSource);
  const { spec, leftOut } = specOfReady(project, mode, sources, locales, settings, out);
  const job: BuildJob = { site, out, shard, options, reviewedOnly, spec };
  if (!flags.force) checkOutputIsFree(job);
  const earlier = readEarlier(flags, warn);
  const routes = new Routes(spec.routes);
  const cleared = flags.clean ? clearWay(out, earlier, placesOf(sources.files, spec), routes) : 0;

  const fingerprint = flags.cache === false ? undefined : fingerprintOf(job, settings);
  const cache = new BuildCache(flags, fingerprint);
  const threads = new Threads(job, settings, options ? flags.threads : 1);
  const reindexing = await findReindexing(spec, sources.files);
  const pipeline = new Pipeline({
    job,
    settings,
    sources,
    shard,
    cache,
    threads,
    reporter,
    reindexing,
  });
  const { built, reused } = await pipeline.buildPages().finally(() => threads.close());
  pipeline.writeSiteFiles(built);
  const untranslated = findUntranslated(project, spec, built, await pipeline.indexPages());
  const sums = sumUp(built, job, settings, reporter, pipeline.statusesOfExtras());
  pipeline.warnOfSite(built);
  warnOfGuardedStrings(spec, sources, warn);

  if (!flags.clean) warnOfOldCopies(job, earlier.keys(), leftOut, warn);

  // The earlier copies of a page that failed are better than none.
  const clean = flags.clean && [...built.values()].every(({ facts }) => facts);
  if (flags.clean && !clean) warn("--clean removed nothing, as not every page could be built");
  warnOfKeptFiles(job, warn);
  warnOfHiddenChanges(job, flags.cache !== false, warn);
  const removed = cleared + updateRecord({ out, shard, clean }, earlier, cache.written, warn);
  pipeline.saveCache(built);
  const pages = [...built.keys()].filter((page) => !spec.lonePages.has(page)).length;
  return { mode, pages, reused, locales: sums, removed, untranslated };
}

/** The spec for those of `locales` that reach `publishCoverage`. */
function specOfReady(
  project: Project,
  mode: OutputMode,
  sources: Sources,
  locales: string[],
  settings: Settings,
  out: string,
): { spec: OutputSpec; leftOut: string[] } {
  const { cache, shard, publishCoverage } = project.options;
  const whole = createSpec(project, mode, locales, settings);
  const memo = cache === false ? undefined : workFileOf({ out, shard }, "ready");
  const ready = findReadyLocales(whole, sources, settings, memo);
  const leftOut = locales.filter((locale) => !ready.includes(locale));
  for (const locale of leftOut)
    project.reporter.warn(
      `${locale} is left out, as none of its pages has ${publishCoverage}% of its words translated; to look at it, build with --publish-coverage 0`,
    );
  return { spec: leftOut.length ? createSpec(project, mode, ready, settings) : whole, leftOut };
}

/** `paths` and `domains` put the site's files in other places than below a locale's folder. */
function placesOf(files: string[], spec: OutputSpec): string[] {
  const routes = new Routes(spec.routes);
  const moved = spec.locales.filter((locale) => !routes.isPlain(locale));
  const locales = spec.routes.domains ? spec.locales : moved;
  return files.flatMap((file) => [
    routes.outputOf(file),
    ...locales.flatMap((locale) => [routes.placeOf(file, locale), routes.fileOf(file, locale)]),
  ]);
}

function findSources(project: Project, out: string): { sources: Sources; locales: string[] } {
  const { site, reporter } = project;
  const { catalogs: catalogFolder, pseudo, reviewedOnly } = project.options;
  const skipped = realPathOf(out);
  for (const input of catalogFolder ? [site, catalogFolder] : [site]) {
    if (isInside(realPathOf(input), skipped))
      throw new InputError(`--out ${out} may not be or hold ${input}`);
  }
  const catalogs = catalogFolder ? project.catalogs.existing : new Map<string, string>();
  const typed = project.typedLocales;
  const unknown = typed?.find((locale) => !catalogs.has(locale));
  if (unknown) throw new InputError(`--locales ${unknown}: it has no catalog; run txdom extract`);
  const chosen = [...catalogs.keys()].filter((locale) => typed?.includes(locale) ?? true);
  const locales = [...chosen, ...(pseudo ? [PSEUDO_LOCALE] : [])];
  if (!locales.length)
    throw new InputError(
      "there is no locale to build: give --catalogs with a catalog such as de.json, or --pseudo",
    );
  for (const locale of catalogFolder && !typed ? project.catalogs.locales : []) {
    if (!locales.includes(locale))
      reporter.warn(
        `${locale} is not built, as it has no catalog in ${catalogFolder}; run txdom extract`,
      );
  }
  const { files, pages } = project.listing;
  if (!pages.length) throw new InputError(`${site}: there is no HTML page to translate`);
  return { sources: { site, files, catalogFolder, catalogs, reviewedOnly }, locales };
}

function readEarlier(flags: Target & { clean?: boolean }, warn: Warn): Written {
  const { out, clean } = flags;
  const record = readRecord(flags);
  if (!record && clean && existsSync(out))
    warn(`--clean removes nothing this time: there is no record of a build into ${out}`);
  return record ?? new Map<string, string>();
}
