import { once } from "node:events";
import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { CatalogPaths } from "../catalogs/folder.js";
import { findCatalogs } from "../catalogs/folder.js";
import { InputError } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";
import type { OptionSource } from "../site/config.js";
import { loadSettings } from "../site/config.js";
import { isInside, listSite, realPathOf } from "../site/listing.js";
import type { Reporter } from "../site/read-page.js";
import { Addresses } from "../urls/addresses.js";
import { Output } from "./output.js";
import type { BuildJob, Tally } from "./page-builder.js";
import { PageBuilder } from "./page-builder.js";
import { writeSitemap } from "./sitemap.js";

/** Bytes of output that pay for one more thread, which must load and warm up the code. */
const WORK_PER_THREAD = 16 * 2 ** 20;
/** And more of them for each byte of the catalogs, which each thread reads and holds. */
const WORK_PER_CATALOG_BYTE = 0.25;

export interface BuildOptions {
  out: string;
  catalogs?: string;
  pseudo?: boolean;
  baseUrl?: string;
  exclude?: readonly string[];
  threads?: number;
}

export interface BuiltLocale {
  folder: string;
  translated: number;
  total: number;
}

export async function buildSite(
  site: string,
  { out, catalogs, pseudo, baseUrl, exclude, threads }: BuildOptions,
  options: OptionSource,
  reporter: Reporter,
): Promise<{ pages: number; locales: BuiltLocale[] }> {
  const settings = await loadSettings(options);
  const skipped = realPathOf(out);
  for (const input of catalogs ? [site, catalogs] : [site]) {
    if (isInside(realPathOf(input), skipped))
      throw new InputError(`--out ${out} may not be or hold ${input}`);
  }
  const paths: CatalogPaths = catalogs ? findCatalogs(catalogs, reporter.warn) : new Map();
  const locales = [...paths.keys(), ...(pseudo ? [PSEUDO_LOCALE] : [])];
  if (!locales.length)
    throw new InputError(
      "there is no locale to build: give --catalogs with a catalog such as de.json, or --pseudo",
    );
  const { files, pages } = listSite(site, { exclude, locales, skipped, warn: reporter.warn });
  if (!pages.length) throw new InputError(`${site}: there is no HTML page to translate`);

  const job: BuildJob = {
    ...{ site, out, baseUrl, options, pages, catalogs: paths },
    ...findFolders(locales, files),
    taken: new Int32Array(new SharedArrayBuffer(4)),
  };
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
    const output = new Output(out);
    const translatable = new Set(pages);
    for (const file of files) if (!translatable.has(file)) output.copy(file, join(site, file));
    const tallies = [
      builder.run((taken) => reporter.progress(taken, pages.length)),
      ...(await results),
    ];
    if (baseUrl) listPages(job, files, tallies, output, reporter);
    return { pages: pages.length, locales: sumUp(job, tallies, reporter) };
  } finally {
    for (const worker of workers) void worker.terminate();
  }
}

/** A locale's folder is its BCP 47 tag, unless the owner has one that is spelled another way. */
function findFolders(locales: string[], files: string[]): Pick<BuildJob, "folders" | "owned"> {
  const folders = new Map(locales.map((locale) => [locale, locale]));
  const owned = new Set<string>();
  for (const file of files) {
    const [top, below] = file.split("/", 2);
    if (!below || !folders.has(languageTag(top))) continue;
    folders.set(languageTag(top), top);
    owned.add(file);
  }
  return { folders, owned };
}

function countThreads({ site, pages, folders, catalogs }: BuildJob): number {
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

function listPages(
  { pages, folders, baseUrl, owned }: BuildJob,
  files: string[],
  tallies: Tally[],
  output: Output,
  reporter: Reporter,
): void {
  const addresses = new Addresses(() => false, baseUrl);
  const unlisted = new Set(
    tallies.flatMap(({ fragments, failures }) => [...fragments, ...failures.map(([page]) => page)]),
  );
  const places = ["", ...folders.values()].filter((folder) => folder !== PSEUDO_LOCALE);
  function* urls(): Generator<string> {
    for (const [at, page] of pages.entries()) {
      if (unlisted.has(at) || page === "404.html") continue;
      for (const folder of places)
        if (!owned.has(`${folder}/${page}`)) yield addresses.urlOf(page, folder);
    }
    for (const file of owned) if (/\.html?$/i.test(file)) yield addresses.urlOf(file, "");
  }
  const name = files.includes("sitemap.xml") ? "sitemap-locales" : "sitemap";
  if (name !== "sitemap")
    reporter.warn(`the site has its own sitemap.xml, so the locales are listed in ${name}.xml`);
  writeSitemap(output, name, addresses.urlOf("", ""), urls());
}

function sumUp({ folders }: BuildJob, tallies: Tally[], reporter: Reporter): BuiltLocale[] {
  const inOrder = (kind: "warnings" | "failures"): string[] =>
    tallies
      .flatMap((tally) => tally[kind])
      .sort((a, b) => a[0] - b[0])
      .map(([, message]) => message);
  for (const message of inOrder("warnings")) reporter.warn(message);
  for (const message of new Set(inOrder("failures"))) reporter.fail(message);
  return [...folders].map(([locale, folder]) => {
    const sum = (at: number): number =>
      tallies.reduce((sum, { counts }) => sum + (counts.get(locale)?.[at] ?? 0), 0);
    return { folder, translated: sum(0), total: sum(1) };
  });
}
