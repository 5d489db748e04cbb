import { join } from "node:path";
import type { CatalogPaths } from "../catalogs/folder.js";
import { readLookups } from "../catalogs/folder.js";
import type { Warn } from "../files/input-error.js";
import { messageOf } from "../files/input-error.js";
import type { Template } from "../html/template.js";
import type { Report } from "../plan/translate.js";
import type { Settings } from "../segment/options.js";
import type { OptionSource } from "../site/config.js";
import { loadSettings } from "../site/config.js";
import { readPage } from "../site/read-page.js";
import { Output } from "./output.js";
import type { PageFacts } from "./page-renderer.js";
import { PageRenderer } from "./page-renderer.js";
import type { BuildPlan, Features } from "./plan.js";
import { withPortableFunctions } from "./portable-functions.js";
import type { Written } from "./record.js";

/** All that a thread needs to build any of the pages. */
export interface BuildJob {
  site: string;
  out: string;
  options: OptionSource;
  catalogs: CatalogPaths;
  reviewedOnly: boolean | undefined;
  plan: BuildPlan;
  /** Shared by the threads: how many pages have been taken. */
  taken: Int32Array;
}

/** How one thread's pages went. A page is known by its number in the plan. */
export interface Tally {
  /** By locale, the strings that were translated and all strings, counted on each page. */
  counts: Map<string, [translated: number, total: number]>;
  warnings: [page: number, message: string][];
  failures: [page: number, message: string][];
  facts: Map<number, PageFacts>;
  written: Written;
}

export async function loadBuildSettings(
  options: OptionSource,
  { live }: Features,
): Promise<Settings> {
  const settings = await loadSettings(options);
  return live ? withPortableFunctions(settings) : settings;
}

export class PageBuilder {
  readonly #tally: Tally;
  readonly #job: BuildJob;
  readonly #settings: Settings;
  readonly #renderer: PageRenderer;
  readonly #output: Output;
  readonly #refused = new Set<string>();

  constructor(job: BuildJob, settings: Settings) {
    const { catalogs, reviewedOnly, plan } = job;
    const lookups = readLookups(catalogs, settings.key, { reviewedOnly });
    const languages = [...plan.folders.keys()].map((locale) => ({
      locale,
      lookUp: lookups.get(locale),
    }));
    this.#job = job;
    this.#settings = settings;
    this.#renderer = new PageRenderer(plan, languages, settings);
    this.#output = new Output(job.out);
    const { written } = this.#output;
    this.#tally = { counts: new Map(), warnings: [], failures: [], facts: new Map(), written };
  }

  /** Builds pages until no thread has any left to take. */
  run(onProgress?: (taken: number) => void): Tally {
    const { plan, taken } = this.#job;
    const take = (): number => Atomics.add(taken, 0, 1);
    for (let at = take(); at < plan.pages.length; at = take()) {
      try {
        this.#build(at);
      } catch (error) {
        this.#tally.failures.push([at, messageOf(error)]);
      }
      onProgress?.(at + 1);
    }
    return this.#tally;
  }

  #build(at: number): void {
    const page = this.#job.plan.pages[at];
    const path = join(this.#job.site, page);
    const warn: Warn = (message) => this.#tally.warnings.push([at, message]);
    let read;
    try {
      read = readPage(path, this.#settings, warn);
    } catch (error) {
      this.#output.copy(page, path);
      throw error;
    }
    const { facts, reports } = this.#renderer.render(
      page,
      read,
      (file, content) => this.#output.write(file, content),
      (message) => warn(`${path}: ${message}`),
    );
    this.#tally.facts.set(at, facts);
    for (const [locale, report] of reports) this.#count(locale, report, read.template, path, warn);
  }

  #count(locale: string, report: Report, template: Template, path: string, warn: Warn): void {
    const { counts } = this.#tally;
    const [before, total] = counts.get(locale) ?? [0, 0];
    counts.set(locale, [before + report.translated, total + template.groups.size]);
    for (const error of report.errors) {
      const { key, reason, message } = error;
      const [segment] = template.groups.get(key) ?? [];
      if (!segment || this.#refused.has(`${locale} ${key}`)) continue;
      this.#refused.add(`${locale} ${key}`);
      const place = `${path}:${template.lineOf(segment)}`;
      warn(`${place}: refused the ${locale} translation of "${key}" (${reason}): ${message}`);
      this.#settings.onError?.(error);
    }
  }
}
