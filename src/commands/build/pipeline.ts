import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../../core/segment/options.js";
import { combineSurveys } from "../../generators/survey/survey.js";
import { isPageFile, sample } from "../../project/listing.js";
import { readSite } from "../../project/read-site.js";
import type { Reporter } from "../../project/reporter.js";
import type { Shard } from "../../project/value-types.js";
import { readExtraStrings } from "../../translations/catalogs/extra-strings.js";
import type { BuildCache, BuildState } from "./cache/build-cache.js";
import { findStalePages, mergePages } from "./cache/stale-pages.js";
import { CatalogTables } from "./catalogs/catalog-tables.js";
import { Languages } from "./catalogs/languages.js";
import type { BuildJob } from "./job.js";
import { SAMPLE_SIZE } from "./mode.js";
import { Output, type Write } from "./output/output.js";
import type { BuiltPage, PageRequest } from "./pages/page-builder.js";
import { type PageFacts, PageRenderer } from "./pages/page-renderer.js";
import { statusesOfExtras, type StringStatuses } from "./progress.js";
import { type OpenResources, openResources, queriesOf } from "./resources.js";
import { isInShard, peekAtPage, peekNeedsRuntime } from "./shard.js";
import { copiesOf, type Copy } from "./site/copies.js";
import { hostFilesOf } from "./site/host-files.js";
import { writeLiveCatalogs } from "./site/live-catalogs.js";
import { type Reindexing, withOtherPages, writeIndexes } from "./site/reindexing.js";
import { writeSiteFiles } from "./site/site-files.js";
import type { Sources } from "./sources.js";
import type { Threads } from "./threads/threads.js";
import type { SearchWork } from "./untranslated.js";
import { warnOfKeyStyle, warnOfSite, warnOfUnready } from "./warnings.js";

interface Setup {
  job: BuildJob;
  settings: Settings;
  sources: Sources;
  shard: Shard | undefined;
  cache: BuildCache;
  threads: Threads;
  reporter: Reporter;
  reindexing: Reindexing | undefined;
}

/** This build's pages, in the site's order. */
type Pages = Map<string, BuiltPage>;

/** The stages of a build. Each does only what its shard owns and the cache does not hold. */
export class Pipeline {
  readonly #setup: Setup;
  readonly #tables: CatalogTables;
  readonly #output: Output;
  readonly #resources: OpenResources;
  /** The pages of this shard, and the few of them that are surveyed. */
  readonly #pages: string[];
  readonly #sampled: Set<string>;
  #live: BuildState["live"];
  #search: BuildState["search"];

  constructor(setup: Setup) {
    const { job, settings, sources, shard, cache } = setup;
    const { site, spec } = job;
    this.#setup = setup;
    this.#tables = new CatalogTables(sources.catalogs, job, settings, cache);
    this.#output = new Output(job);
    this.#resources = openResources(site, sources.files, spec);
    this.#pages = spec.pages.filter((page) => isInShard(page, shard));
    this.#sampled = sample(this.#pages, SAMPLE_SIZE);
  }

  /** Also copies the other files. Nothing is written until the catalogs have proved readable. */
  async buildPages(): Promise<{ built: Pages; reused: number }> {
    const { job, shard, cache, threads, reporter } = this.#setup;
    const { lonePages } = job.spec;
    const pages = [...this.#pages, ...[...lonePages].filter((page) => isInShard(page, shard))];
    const wanted = pages.map((page) => this.#requestOf(page));
    // A first build has all pages to do, so its threads can load while the catalogs are read.
    if (!cache.earlier)
      threads.startFor(
        wanted.length,
        wanted.reduce((sum, request) => sum + this.#weigh(request), 0),
      );
    const changes = await this.#tables.findChanges(threads);
    const { kept, requests } = findStalePages(wanted, changes, job, cache);
    const sized = requests.map((request) => ({ request, bytes: this.#weigh(request) }));
    // The largest pages go first, so that no thread is left with one at the end.
    const queue = sized.sort((a, b) => b.bytes - a.bytes).map(({ request }) => request);
    const results = await threads.run("pages", queue, {
      bytes: sized.reduce((sum, { bytes }) => sum + bytes, 0),
      tables: queue.length ? this.#tables.all() : undefined,
      meanwhile: () => this.#copyFiles(),
      onProgress: (taken) => reporter.progress(`${taken} of ${queue.length} pages`),
    });
    results.forEach((fresh, at) => {
      const { page } = queue[at];
      const part = kept.get(page);
      cache.add(fresh.files);
      kept.set(page, part ? mergePages(part, fresh) : fresh);
    });
    const built: Pages = new Map();
    for (const page of pages) {
      const result = kept.get(page);
      if (result) built.set(page, result);
    }
    return {
      built,
      reused: this.#pages.length - queue.filter(({ page }) => !lonePages.has(page)).length,
    };
  }

  /** What belongs to no one page, such as the sitemap, is the first shard's. */
  writeSiteFiles(built: Pages): void {
    const { job, settings, sources, shard, cache, reporter } = this.#setup;
    const { site, spec } = job;
    if (shard && shard.index > 1) return;
    if (spec.mode.hasCatalogs) this.#writeLiveCatalogs();
    const resources = this.#resources;
    // Whether a page of another shard is in the sitemap depends on its translations.
    const measures = !!(shard && spec.indexing && spec.publishCoverage);
    const languages =
      resources.size || spec.linked?.size || measures
        ? new Languages(this.#tables.all()).of(spec.locales)
        : [];
    const pages = new Set(spec.pages);
    const renderer = new PageRenderer(spec, settings, (file) => pages.has(file));
    const facts = factsOf(spec.pages, (page) => {
      if (built.has(page)) return built.get(page)?.facts;
      const { queries, owned: files } = this.#requestOf(page);
      const open =
        (queries ?? spec.indexing) && peekAtPage(site, page, settings, measures || !!queries);
      const owned = files.flatMap((file) => (open && peekAtPage(site, file, settings)) ?? []);
      const readiness = open && measures ? renderer.readinessOf(open, languages) : undefined;
      return open && renderer.factsOf({ ...open, owned, queries, readiness }, languages);
    });
    const sourceOf = new Map(
      [...spec.ownedPages].flatMap(([page, all]) => all.map((file) => [file, page])),
    );
    const urls = [...facts.values()].flatMap(({ listed }) => listed);
    for (const file of spec.indexing ? [...spec.owned].filter(isPageFile) : []) {
      const source = built.get(file)?.facts ?? facts.get(sourceOf.get(file) ?? "");
      const orphan = !source && peekAtPage(site, file, settings);
      const url = orphan ? renderer.ownedUrl(orphan, sourceOf.get(file)) : source?.ownedUrls[file];
      if (url) urls.push(url);
    }
    const write: Write = (file, content) => cache.add([[file, this.#output.write(file, content)]]);
    const hasRuntime = spec.pages.some((page) =>
      built.has(page)
        ? built.get(page)?.facts?.hasRuntime
        : peekNeedsRuntime(site, page, spec, settings),
    );
    const contents = { facts, urls, hasRuntime, resources, languages };
    writeSiteFiles(spec, sources, contents, settings, write, reporter.warn);
  }

  /** Has an installed program, such as Pagefind, index the built pages. That is the first shard's work. */
  async indexPages(): Promise<SearchWork> {
    const { job, settings, sources, shard, cache, reindexing } = this.#setup;
    const work = { resources: this.#resources, reindexing };
    if (!reindexing?.indexPages || (shard && shard.index > 1)) return work;
    const { out, site, spec } = job;
    // A shard's checksums say nothing of the other shards' pages.
    const inputs = [...cache.written].filter(([file]) => isPageFile(file)).sort();
    const digest = shard ? "" : createHash("sha256").update(inputs.join()).digest("base64");
    this.#search = cache.earlier?.search;
    if (digest && this.#search?.digest === digest && cache.reuse(this.#search.files)) return work;

    const files: BuiltPage["files"] = [];
    const write: Write = (file, content) => files.push([file, this.#output.write(file, content)]);
    const copied = this.#listCopies().map(
      ([to, from, , folder = site]) => [to, join(folder, from)] as const,
    );
    const own = inputs.map(([file]) => [file, join(out, file)] as const);
    const others = [...spec.pages, ...spec.lonePages].filter((page) => !isInShard(page, shard));
    const requests = others.map((page) => this.#requestOf(page));
    await withOtherPages(job, settings, this.#tables.all(), requests, (rest) =>
      writeIndexes(reindexing, job, sources.files, new Map([...copied, ...own, ...rest]), write),
    );
    cache.add(files);
    this.#search = reindexing.fault ? undefined : { digest, files };
    return work;
  }

  /** The strings that belong to no page count too, in the first shard. */
  statusesOfExtras(): StringStatuses[] {
    const { job, settings, sources, shard, reporter } = this.#setup;
    if (!sources.catalogFolder || (shard && shard.index > 1)) return [];
    const extra = readExtraStrings(sources.catalogFolder);
    const linked = [...(job.spec.linked ?? [])].map((file) => join(job.site, file));
    const strings = [...readSite([], settings, reporter, { extra, linked }).strings.values()];
    if (!strings.length) return [];
    return [statusesOfExtras(strings, job.spec.locales, new Languages(this.#tables.all()))];
  }

  warnOfSite(built: Pages): void {
    const { job, settings, sources, reporter } = this.#setup;
    const sampled = [...this.#sampled].flatMap((page) => built.get(page) ?? []);
    const surveys = sampled.flatMap(({ survey }) => survey ?? []);
    const survey = combineSurveys(job.site, sources.files, surveys);
    // A catalog that translates the whole sample is not read again for the style of its keys.
    const hasGaps = ([locale]: [string, string]): boolean =>
      sampled.some(({ coverage: { [locale]: own } }) => !own || own.translated < own.total);
    const catalogs = [...sources.catalogs].filter(hasGaps).map(([, path]) => path);
    warnOfKeyStyle(catalogs, survey.keys, settings, reporter.warn);
    const facts = factsOf(this.#pages, (page) => built.get(page)?.facts);
    warnOfUnready(job, built, reporter.warn);
    warnOfSite(job.spec, sources, survey, facts, reporter.warn);
  }

  saveCache(built: Pages): void {
    const { job, cache } = this.#setup;
    const { checksums, read } = this.#tables;
    cache.save(
      {
        listed: job.spec.pages,
        pages: [...built],
        tables: checksums,
        live: this.#live,
        search: this.#search,
      },
      read,
    );
  }

  #requestOf(page: string): PageRequest {
    const { spec } = this.#setup.job;
    const locales = spec.lonePages.has(page) ? [] : spec.locales;
    const owned = (spec.readsOwned && spec.ownedPages.get(page)) || [];
    const queries = queriesOf(page, this.#resources);
    const twins = locales.length ? [...spec.localeSites] : [];
    return { page, locales, owned, twins, queries, isSampled: this.#sampled.has(page) };
  }

  #weigh({ page, locales }: PageRequest): number {
    const stats = statSync(join(this.#setup.job.site, page), { throwIfNoEntry: false });
    return (stats?.size ?? 0) * (locales.length + 1);
  }

  #listCopies(): Copy[] {
    const { job, sources, reindexing } = this.#setup;
    const copies = copiesOf(job.spec, sources, this.#resources);
    return copies.filter(([, from]) => !reindexing?.replaces(from));
  }

  #copyFiles(): void {
    const { job, sources, shard, cache, reporter } = this.#setup;
    this.#output.makeRoot();
    const copies = this.#listCopies();
    // The rules of the host belong to no one page, so the first shard writes them.
    const isFirst = !shard || shard.index === 1;
    const rules = hostFilesOf(job.spec, sources, copies, isFirst ? reporter.warn : () => {});
    for (const [file, content] of isFirst ? rules : [])
      cache.add([[file, this.#output.write(file, content)]]);
    for (const [to, from, , folder] of copies) {
      // A kept page may have a file of the same name, which would replace the copy.
      if (!isInShard(from, shard) || cache.written.has(to) || rules.has(to)) continue;
      const path = join(folder ?? job.site, from);
      const entry = cache.stats.ofInput(`file ${folder ? path : from}`, [path]);
      let checksum = entry.checksum;
      if (!checksum || !cache.reuse([[to, checksum]])) {
        checksum = this.#output.copy(to, path);
        cache.add([[to, checksum]]);
      }
      entry.keep(checksum);
    }
  }

  /** These files hold the whole catalogs, so they are worth keeping from the last build. */
  #writeLiveCatalogs(): void {
    const { job, settings, sources, cache } = this.#setup;
    const inputs = JSON.stringify([job.spec.pages, this.#tables.checksums]);
    const digest = createHash("sha256").update(inputs).digest("base64");
    this.#live = cache.earlier?.live;
    if (this.#live?.digest === digest && cache.reuse(this.#live.files)) return;
    const files: BuiltPage["files"] = [];
    writeLiveCatalogs(job.spec, sources.catalogs, settings, sources, (file, content) =>
      files.push([file, this.#output.write(file, content)]),
    );
    cache.add(files);
    this.#live = { digest, files };
  }
}

function factsOf(
  pages: string[],
  read: (page: string) => PageFacts | undefined,
): Map<string, PageFacts> {
  const all = pages.map((page) => [page, read(page)] as const);
  return new Map(all.flatMap(([page, facts]) => (facts ? [[page, facts] as const] : [])));
}
