import { statSync } from "node:fs";
import { join } from "node:path";
import { isOwnFunction } from "../cache/own-functions.js";
import type { Warn } from "../files/input-error.js";
import type { Language } from "../plan/translate.js";
import type { Settings } from "../segment/options.js";
import type { Reporter } from "../site/read-page.js";
import { sample } from "../survey/survey.js";
import type { BuildCache } from "./build-cache.js";
import { CatalogTables } from "./catalog-tables.js";
import type { BuildJob } from "./job.js";
import { Languages } from "./languages.js";
import type { SiteTranslations } from "./mkdocs-search.js";
import { SAMPLE_SIZE, warnOfSite } from "./notices.js";
import { Output } from "./output.js";
import type { BuiltPage, PageOrder } from "./page-builder.js";
import type { Write } from "./page-renderer.js";
import type { Shard } from "./shard.js";
import { isInShard, prepareForeignFacts, writesSiteFiles } from "./shard.js";
import type { Sources } from "./site-files.js";
import { copiesOf, writeSiteFiles } from "./site-files.js";
import { findStalePages, mergePages } from "./stale-pages.js";
import type { Threads } from "./threads.js";

interface Setup {
  job: BuildJob;
  settings: Settings;
  sources: Sources;
  shard: Shard | undefined;
  cache: BuildCache;
  threads: Threads;
  reporter: Reporter;
}

/** This build's pages, in the plan's order. */
type Pages = Map<string, BuiltPage>;

type Step = Pick<BuiltPage, "files" | "warnings">;

/** The stages of a build. Each does only what its shard owns and the cache does not hold. */
export class Pipeline {
  readonly #setup: Setup;
  readonly #tables: CatalogTables;
  readonly #output: Output;
  /** The stamp of each file that is copied. */
  readonly #copies: string[] = [];

  constructor(setup: Setup) {
    const { job, settings, sources, cache } = setup;
    this.#setup = setup;
    this.#tables = new CatalogTables(sources.catalogs, job, settings, cache);
    this.#output = new Output(job.out);
  }

  /** Also copies the other files. Nothing is written until the catalogs have proved readable. */
  async buildPages(): Promise<{ built: Pages; reused: number }> {
    const { job, settings, shard, cache, threads, reporter } = this.#setup;
    const pages = job.plan.pages.filter((page) => isInShard(page, shard));
    const changes = await this.#tables.findChanges(threads);
    const { kept, orders } = findStalePages(pages, changes, job, settings, cache);
    const sized = orders.map((order) => ({ order, bytes: this.#weigh(order) }));
    // The largest first, so that no thread is left with one at the end.
    const queue = sized.sort((a, b) => b.bytes - a.bytes).map(({ order }) => order);
    const results = await threads.run("pages", queue, {
      bytes: sized.reduce((sum, { bytes }) => sum + bytes, 0),
      tables: queue.length ? this.#tables.all() : undefined,
      meanwhile: () => this.#copyFiles(),
      onProgress: (taken) => reporter.progress(taken, queue.length),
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
    return { built, reused: pages.length - queue.length };
  }

  writeSiteFiles(built: Pages): void {
    const { job, settings, sources, shard, cache } = this.#setup;
    const { site, plan } = job;
    if (!writesSiteFiles(shard)) return;
    const foreignFacts = prepareForeignFacts(site, plan, settings);
    const facts = plan.pages.flatMap(
      (page) => (built.has(page) ? built.get(page)?.facts : foreignFacts(page)) ?? [],
    );
    const translations: SiteTranslations = {
      locales: [...plan.folders.keys()],
      derive: (page, inputs, compute) => {
        const languages = (): Language[] =>
          new Languages(this.#tables.all()).of(translations.locales);
        // A page's files change with its translations, except where the owner wrote one of them.
        const isWhole = ![...plan.folders.values()].some((top) => plan.owned.has(`${top}/${page}`));
        const files = isWhole && built.get(page)?.files;
        return cache.remember(`page ${page}`, files && [inputs, files], () => compute(languages()));
      },
    };
    // Only a live site's are costly, as they hold the whole catalogs.
    const inputs = plan.live ? [plan.pages, sources.files, this.#tables.stamps] : undefined;
    this.#step("site files", inputs, (write, warn) =>
      writeSiteFiles(plan, sources, facts, translations, settings, write, warn),
    );
  }

  warnOfSite(built: Pages): void {
    const { job, settings, sources } = this.#setup;
    const { plan } = job;
    const facts = plan.pages.map((page) => built.get(page)?.facts);
    const sampled = [...sample(plan.pages, SAMPLE_SIZE)].map((page) => built.get(page));
    const hasGaps = ([locale]: [string, string]): boolean =>
      sampled.some((page) => {
        const coverage = page?.coverage[locale];
        return !coverage || coverage.translated < coverage.total;
      });
    // A catalog that translates the whole sample is not read again for the style of its keys.
    const catalogs = new Map([...sources.catalogs].filter(hasGaps));
    const digests = sampled.map((page) => page?.inputs?.digest);
    const isKnown = digests.every(Boolean) && !isOwnFunction(settings.key);
    const hydrators = facts.map((fact) => fact?.hydrator);
    const inputs = [sources.files, sources.catalogFolder, hydrators, digests, this.#copies];
    const known = isKnown ? [inputs, [...catalogs], this.#tables.stamps] : undefined;
    this.#step("notices", known, (_, warn) =>
      warnOfSite(plan, { ...sources, catalogs }, facts, settings, warn),
    );
  }

  saveCache(built: Pages): void {
    const { job, cache } = this.#setup;
    const { stamps, read } = this.#tables;
    cache.save({ listed: job.plan.pages, pages: [...built], tables: stamps }, read);
  }

  #weigh({ page, locales }: PageOrder): number {
    const stats = statSync(join(this.#setup.job.site, page), { throwIfNoEntry: false });
    return (stats?.size ?? 0) * (locales.length + 1);
  }

  #copyFiles(): void {
    const { job, sources, shard, cache } = this.#setup;
    this.#output.makeRoot();
    for (const [to, from] of copiesOf(job.plan, sources)) {
      // A kept page may have a file of the same name, which would replace the copy.
      if (!isInShard(from, shard) || cache.written.has(to)) continue;
      const path = join(job.site, from);
      const note = cache.notes.ofInput(`file ${from}`, [path]);
      let stamp = note.finding;
      if (!stamp || !cache.reuse([[to, stamp]])) {
        stamp = this.#output.copy(to, path);
        cache.add([[to, stamp]]);
      }
      note.keep(stamp);
      this.#copies.push(stamp);
    }
  }

  /** Does `work`, unless the last build did it for the same `inputs`. Without those, it always does. */
  #step(name: string, inputs: unknown, work: (write: Write, warn: Warn) => void): void {
    const { cache, reporter } = this.#setup;
    const run = (): Step => {
      const step: Step = { files: [], warnings: [] };
      const write: Write = (file, content) =>
        step.files.push([file, this.#output.write(file, content)]);
      work(write, (message) => step.warnings.push(message));
      cache.add(step.files);
      return step;
    };
    const { warnings } = cache.remember(name, inputs, run, ({ files }) => cache.reuse(files));
    for (const message of warnings) reporter.warn(message);
  }
}
