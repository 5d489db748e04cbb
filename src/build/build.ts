import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { findCatalogs } from "../catalogs/folder.js";
import { InputError } from "../files/input-error.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";
import type { Settings } from "../segment/options.js";
import type { OptionSource } from "../site/config.js";
import { isInside, listSite, realPathOf } from "../site/listing.js";
import type { Reporter } from "../site/read-page.js";
import { warnOfSite } from "./notices.js";
import { Output } from "./output.js";
import type { BuildJob, Tally } from "./page-builder.js";
import { loadBuildSettings, PageBuilder } from "./page-builder.js";
import type { Write } from "./page-renderer.js";
import type { Features } from "./plan.js";
import { createPlan } from "./plan.js";
import type { Written } from "./record.js";
import { readRecord, updateRecord } from "./record.js";
import type { Sources } from "./site-files.js";
import { copiesOf, writeSiteFiles } from "./site-files.js";

/** Bytes of output that pay for one more thread, which must load and warm up the code. */
const WORK_PER_THREAD = 16 * 2 ** 20;
/** And more of them for each byte of the catalogs, which each thread reads and holds. */
const WORK_PER_CATALOG_BYTE = 0.25;

export interface BuildOptions extends Features {
  out: string;
  catalogs?: string;
  pseudo?: boolean;
  reviewedOnly?: boolean;
  exclude?: readonly string[];
  clean?: boolean;
  threads?: number;
}

export interface BuiltLocale {
  locale: string;
  folder: string;
  translated: number;
  total: number;
}

export interface BuiltSite {
  /** Every file of the source site. */
  files: string[];
  pages: number;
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
  const { out, catalogs: catalogFolder, pseudo, exclude, reviewedOnly } = flags;
  const { warn } = reporter;
  const settings = await loadBuildSettings(options, flags);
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
  const { files, pages } = listSite(site, { exclude, locales, skipped, warn });
  if (!pages.length) throw new InputError(`${site}: there is no HTML page to translate`);

  const sources: Sources = { site, files, catalogFolder, catalogs, reviewedOnly };
  const plan = createPlan(site, { files, pages }, locales, flags, settings);
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const job: BuildJob = { site, out, options, catalogs, reviewedOnly, plan, taken };
  const earlier = readEarlier(flags, reporter);
  const output = new Output(out);
  const tallies = await buildPages(job, flags.threads, settings, reporter, () => {
    for (const [to, from] of copiesOf(plan, sources)) output.copy(to, join(site, from));
  });

  const factsByPage = new Map(tallies.flatMap(({ facts }) => [...facts]));
  const facts = pages.map((_, at) => factsByPage.get(at));
  const known = facts.filter((fact) => fact !== undefined);
  const write: Write = (file, content) => output.write(file, content);
  writeSiteFiles(plan, sources, known, settings, write, warn);
  const built = sumUp(job, tallies, reporter);
  warnOfSite(plan, sources, facts, settings, warn);

  // The earlier copies of a page that failed are better than none.
  const clean = flags.clean && known.length === pages.length;
  if (flags.clean && !clean) warn("--clean removed nothing, as not every page could be built");
  const written = new Map([output, ...tallies].flatMap(({ written }) => [...written]));
  const removed = updateRecord(out, earlier, written, { clean }, warn);
  return { files, pages: pages.length, locales: built, removed };
}

function readEarlier({ out, clean }: BuildOptions, reporter: Reporter): Written {
  const record = readRecord(out);
  if (!record && clean && existsSync(out))
    reporter.warn(`--clean removes nothing this time: there is no record of a build into ${out}`);
  return record ?? new Map<string, string>();
}

/** `copyFiles` runs once the catalogs have proved readable, while the other threads start. */
async function buildPages(
  job: BuildJob,
  threads: number | undefined,
  settings: Settings,
  reporter: Reporter,
  copyFiles: () => void,
): Promise<Tally[]> {
  const workers = Array.from(
    { length: (threads ?? countThreads(job)) - 1 },
    () => new Worker(new URL("./build-worker.js", import.meta.url), { workerData: job }),
  );
  const results = Promise.all(
    workers.map(async (worker) => ((await once(worker, "message")) as Tally[])[0]),
  );
  // Where this thread fails too, its own error says it better.
  results.catch(() => {});
  try {
    const builder = new PageBuilder(job, settings);
    copyFiles();
    const own = builder.run((taken) => reporter.progress(taken, job.plan.pages.length));
    return [own, ...(await results)];
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

function countThreads({ site, catalogs, plan: { pages, folders } }: BuildJob): number {
  const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  const most = Math.min(availableParallelism(), pages.length);
  let share = WORK_PER_THREAD;
  for (const path of catalogs.values()) share += sizeOf(path) * WORK_PER_CATALOG_BYTE;
  let work = 0;
  for (let at = 0; at < pages.length && work < most * share; at++) {
    work += sizeOf(join(site, pages[at])) * (folders.size + 1);
  }
  return Math.max(1, Math.min(most, Math.floor(work / share)));
}

function sumUp({ plan }: BuildJob, tallies: Tally[], reporter: Reporter): BuiltLocale[] {
  const inOrder = (kind: "warnings" | "failures"): Set<string> =>
    new Set(
      tallies
        .flatMap((tally) => tally[kind])
        .sort((a, b) => a[0] - b[0])
        .map(([, message]) => message),
    );
  for (const message of inOrder("warnings")) reporter.warn(message);
  for (const message of inOrder("failures")) reporter.fail(message);
  return [...plan.folders].map(([locale, folder]) => {
    const sum = (at: number): number =>
      tallies.reduce((sum, { counts }) => sum + (counts.get(locale)?.[at] ?? 0), 0);
    return { locale, folder, translated: sum(0), total: sum(1) };
  });
}
