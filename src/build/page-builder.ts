import { join } from "node:path";
import type { CatalogPaths } from "../catalogs/folder.js";
import { readLookups } from "../catalogs/folder.js";
import { messageOf } from "../files/input-error.js";
import type { Template } from "../html/template.js";
import { languageTag } from "../locale/tag.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";
import type { Language } from "../plan/translate.js";
import type { Settings } from "../segment/options.js";
import type { OptionSource } from "../site/config.js";
import { readPage } from "../site/read-page.js";
import { Addresses } from "../urls/addresses.js";
import { prepareLinks } from "../urls/links.js";
import type { Alternates } from "./head.js";
import { prepareHead } from "./head.js";
import { Output } from "./output.js";

/** All that a thread needs to build any of the pages. */
export interface BuildJob {
  site: string;
  out: string;
  baseUrl: string | undefined;
  options: OptionSource;
  catalogs: CatalogPaths;
  /** The output folder of each locale. */
  folders: Map<string, string>;
  pages: string[];
  /** The files that the owner wrote in those folders. */
  owned: Set<string>;
  /** Shared by the threads: how many pages have been taken. */
  taken: Int32Array;
}

/** How one thread's pages went. */
export interface Tally {
  /** By locale, the strings that were translated and all strings, counted on each page. */
  counts: Map<string, [translated: number, total: number]>;
  warnings: [page: number, message: string][];
  failures: [page: number, message: string][];
  /** The numbers of the pages that are only fragments. */
  fragments: number[];
}

export class PageBuilder {
  readonly #tally: Tally = { counts: new Map(), warnings: [], failures: [], fragments: [] };
  readonly #job: BuildJob;
  readonly #settings: Settings;
  readonly #languages: Language[];
  readonly #addresses: Addresses;
  readonly #output: Output;
  readonly #refused = new Set<string>();

  constructor(job: BuildJob, settings: Settings) {
    const lookups = readLookups(job.catalogs, settings.key);
    this.#job = job;
    this.#settings = settings;
    this.#languages = [...job.folders.keys()].map((locale) => ({
      locale,
      lookUp: lookups.get(locale),
    }));
    const pages = new Set(job.pages);
    this.#addresses = new Addresses((file) => pages.has(file), job.baseUrl);
    this.#output = new Output(job.out);
  }

  /** Builds pages until no thread has any left to take. */
  run(onProgress?: (taken: number) => void): Tally {
    const { pages, taken } = this.#job;
    for (let at; (at = Atomics.add(taken, 0, 1)) < pages.length;) {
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
    const { site, pages, folders, owned, baseUrl } = this.#job;
    const { counts, warnings, fragments } = this.#tally;
    const page = pages[at];
    const path = join(site, page);
    let read;
    try {
      read = readPage(path, this.#settings, (message) => warnings.push([at, message]));
    } catch (error) {
      this.#output.copy(page, path);
      throw error;
    }
    const { bytes, template } = read;
    if (!template.documentElement) fragments.push(at);
    const alternates =
      baseUrl && template.documentElement ? this.#alternatesOf(page, template) : undefined;
    const write = prepareHead(template, alternates);
    this.#output.write(page, alternates ? write() : bytes);

    const planLinks = prepareLinks(template.root, this.#addresses.relocator(page));
    for (const language of this.#languages) {
      const { locale } = language;
      const folder = folders.get(locale)!;
      if (owned.has(`${folder}/${page}`)) continue;
      const { translated, errors } = template.plan(language)!;
      planLinks(folder);
      this.#output.write(`${folder}/${page}`, write());

      const [before, total] = counts.get(locale) ?? [0, 0];
      counts.set(locale, [before + translated, total + template.groups.size]);
      for (const error of errors) {
        const { key, reason, message } = error;
        if (this.#refused.size === this.#refused.add(`${locale} ${key}`).size) continue;
        const line = template.lineOf(template.groups.get(key)![0]);
        warnings.push([
          at,
          `${path}:${line}: refused the ${locale} translation of "${key}" (${reason}): ${message}`,
        ]);
        this.#settings.onError?.(error);
      }
    }
  }

  #alternatesOf(page: string, { sourceLocale }: Template): Alternates {
    const source = this.#addresses.urlOf(page, "");
    const alternates: Alternates = new Map([[languageTag(sourceLocale || "en"), source]]);
    this.#job.folders.forEach((folder, locale) => {
      if (locale !== PSEUDO_LOCALE && !alternates.has(locale))
        alternates.set(locale, this.#addresses.urlOf(page, folder));
    });
    return alternates.set("x-default", source);
  }
}
