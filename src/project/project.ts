import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, type Warn } from "../core/input-error.js";
import { isSameLanguage } from "../core/locale/negotiate.js";
import { languageTag } from "../core/locale/tag.js";
import { PSEUDO_LOCALE } from "../core/message/pseudo.js";
import type { Settings } from "../core/segment/options.js";
import { readExtraStrings } from "../translations/catalogs/extra-strings.js";
import { checkLocale } from "../translations/catalogs/folder.js";
import { Checker } from "../translations/checks/checker.js";
import type { GlossaryEntries } from "../translations/checks/glossary-entries.js";
import { CatalogSet } from "./catalog-set.js";
import { openGlossary } from "./glossary-file.js";
import type { Selection, SiteListing } from "./listing.js";
import { findPages, isPageFile, listSite, realPathOf, sample } from "./listing.js";
import type { MergedOptions, OptionSource, OptionValues } from "./options.js";
import { CONFIG_NAME, loadConfig, mergeOptions, required, settingsOf } from "./options.js";
import { type ReadOptions, readSite, type SiteStrings } from "./read-site.js";
import { type Reporter } from "./reporter.js";
import { findLinked } from "./resources/linked.js";
import {
  commonLangOf,
  findLanguageFolders,
  findMisplaced,
  type SourceLanguage,
} from "./source-locale.js";

/** So many pages, spread over the site, tell its language. */
const LANGUAGE_SAMPLE = 200;
/** So many pages tell the language of a locale's folder. */
const FOLDER_SAMPLE = 20;

/** `inputs` are files, folders or globs that stand in for the configured site. */
export async function openProject(
  source: OptionSource,
  reporter: Reporter,
  inputs: readonly string[] = [],
): Promise<Project> {
  return new Project(
    mergeOptions(await loadConfig(source), source.typed),
    source,
    reporter,
    inputs,
  );
}

/** What every command works on. It finds each thing when that is first asked for, and keeps it. */
export class Project {
  readonly settings: Settings;
  readonly #inputs: readonly string[];
  readonly #checkers = new Map<string, Checker>();
  #catalogs: CatalogSet | undefined;
  #glossary: GlossaryEntries | undefined;
  #listing: SiteListing | undefined;
  #pages: string[] | undefined;
  #lang: { value: string | undefined } | undefined;

  constructor(
    readonly options: MergedOptions,
    readonly optionSource: OptionSource,
    readonly reporter: Reporter,
    inputs: readonly string[] = [],
  ) {
    this.settings = { ...settingsOf(options, optionSource.configPath), warn: reporter.warn };
    this.#inputs = inputs;
  }

  /** The same project, read anew and with some other options. */
  with(changes: OptionValues): Project {
    const options = { ...this.options, ...changes };
    return new Project(options, this.optionSource, this.reporter, this.#inputs);
  }

  /** The same project, with catalogs for these locales too. */
  withLocales(locales: string[]): Project {
    return this.with({ locales: [...(this.options.locales ?? []), ...locales] });
  }

  /** The site's folder. */
  get site(): string {
    const site = this.#inputs.at(0) ?? this.options.site;
    if (site) return site;
    throw new InputError(
      `name the site's folder, or set site in ${CONFIG_NAME}, which "txdom init" writes`,
    );
  }

  get catalogs(): CatalogSet {
    const { catalogs, locales = [], format } = this.options;
    this.#catalogs ??= new CatalogSet(required(catalogs, "--catalogs"), {
      locales,
      format,
      makeKey: this.settings.key,
      warn: this.reporter.warn,
    });
    return this.#catalogs;
  }

  /** The locales that were typed, if any. Those of the configuration never narrow a run. */
  get typedLocales(): string[] | undefined {
    return this.optionSource.typed?.locales?.map(checkLocale);
  }

  /** The site's files, and among them its pages in the source language. */
  get listing(): SiteListing {
    if (!this.#listing) {
      this.#listing = this.list(this.reporter.warn);
      this.#warnOfLanguageFolders(this.#listing);
      this.#warnOfMisplacedPages(this.#listing);
    }
    return this.#listing;
  }

  /** The listing as it is now, for a program that runs while the site changes. */
  list(warn: Warn): SiteListing {
    return listSite(this.site, this.#selection(warn));
  }

  /** The paths of the pages to read: not those of a build, nor those that the owner translated. */
  get pages(): string[] {
    this.#pages ??= this.findPages(this.#sources);
    return this.#pages;
  }

  /** The `lang` of most of the pages. */
  get lang(): string | undefined {
    this.#lang ??= { value: commonLangOf(sample(this.pages, LANGUAGE_SAMPLE)) };
    return this.#lang.value;
  }

  get sourceLocale(): string {
    const { sourceLocale } = this.options;
    return sourceLocale ? checkLocale(sourceLocale) : (this.lang ?? "en");
  }

  get source(): SourceLanguage {
    return { locale: this.sourceLocale, isFixed: !!this.options.sourceLocale };
  }

  /** The glossary, with its translations under the locales of the catalogs that they serve. */
  get glossary(): GlossaryEntries {
    const { glossary = {} } = this.options;
    this.#glossary ??= openGlossary(glossary, this.catalogs.locales, this.reporter.warn);
    return this.#glossary;
  }

  /** Finds what is wrong with translations into a locale. */
  checker(locale: string): Checker {
    let checker = this.#checkers.get(locale);
    if (!checker) {
      const { locale: sourceLocale, isFixed: isSourceFixed } = this.source;
      const glossary = this.#glossaryForChecks();
      const { skipChecks } = this.options;
      checker = new Checker({ locale, sourceLocale, isSourceFixed, glossary, skipChecks });
      this.#checkers.set(locale, checker);
    }
    return checker;
  }

  /** Parses the pages, and gives their strings and then those of no page. */
  read(willCheck?: ReadOptions["willCheck"], onPage?: ReadOptions["onPage"]): SiteStrings {
    const { catalogs, tags } = this.options;
    const extra = catalogs ? readExtraStrings(catalogs) : {};
    const options = { extra, tags, willCheck, onPage, linked: this.linked };
    return readSite(this.pages, this.settings, this.reporter, options);
  }

  /** The paths of the feeds and manifests, if they are to be translated. */
  get linked(): string[] | undefined {
    if (!this.options.feeds) return undefined;
    return this.#listFolders().flatMap(([folder, { assets }]) =>
      findLinked(folder, assets).map((file) => join(folder, file)),
    );
  }

  /** Pages were named, in place of the configured site. */
  get hasInputs(): boolean {
    return this.#inputs.length > 0;
  }

  /** The paths of the links that lead nowhere, and may stand for pages. */
  get deadLinks(): string[] {
    return this.#listFolders().flatMap(([folder, { deadLinks }]) =>
      deadLinks.map((link) => join(folder, link)),
    );
  }

  /** The paths of the pages that count as translated by their folder, but are in the source language. */
  findMisplacedPages(): string[] {
    return this.#listFolders().flatMap(([folder, { owned }]) =>
      findMisplaced(folder, owned, this.sourceLocale).map(({ file }) => join(folder, file)),
    );
  }

  findPages(inputs: readonly string[]): string[] {
    return findPages(inputs, this.options.exclude, (folder) =>
      this.#listFolder(folder, this.reporter.warn),
    );
  }

  get #sources(): readonly string[] {
    return this.hasInputs ? this.#inputs : [this.site];
  }

  #listFolder(folder: string, warn: Warn): SiteListing {
    const isSite = resolve(folder) === resolve(this.site);
    return isSite ? this.listing : listSite(folder, this.#selection(warn));
  }

  /** Finding the pages has given the warnings of these folders already. */
  #listFolders(): [folder: string, SiteListing][] {
    return this.#sources
      .filter((input) => statSync(input, { throwIfNoEntry: false })?.isDirectory())
      .map((folder) => [folder, this.#listFolder(folder, () => {})]);
  }

  #warnOfMisplacedPages({ owned, pages }: SiteListing): void {
    const { site } = this;
    if (!owned.length || !pages.length) return;
    for (const locale of new Set(owned.map((each) => each.locale))) {
      const files = owned.flatMap((each) => (each.locale === locale ? each.file : []));
      const sampled = [...sample(files, FOLDER_SAMPLE)].map((file) => ({ file, locale }));
      const first = findMisplaced(site, sampled, this.sourceLocale).at(0);
      if (!first) continue;
      this.reporter.warn(
        `${join(site, first.file.split("/")[0])} counts as translated into ${locale}, so no locale gets a copy of its pages, but ${first.file} says that it is in ${this.sourceLocale}; rename the folder, or correct the lang of its pages`,
      );
    }
  }

  /** Only drafting needs a configured glossary, so a run in CI that lacks its file goes on without it. */
  #glossaryForChecks(): GlossaryEntries {
    try {
      return this.glossary;
    } catch (error) {
      const isAskedFor = this.options.strict || this.optionSource.typed?.glossary;
      if (isAskedFor || !(error instanceof InputError)) throw error;
      this.reporter.warn(`${error.message}; the glossary is not checked`);
      return {};
    }
  }

  #selection(warn: Warn): Selection {
    const { catalogs, locales = [], exclude, out, pseudo } = this.options;
    const known = catalogs ? this.catalogs.locales : locales.map(languageTag);
    const skipped = out && realPathOf(out);
    return { exclude, locales: pseudo ? [...known, PSEUDO_LOCALE] : known, skipped, warn };
  }

  /** The pages of a site that is multilingual already would all be taken for source pages. */
  #warnOfLanguageFolders({ files, pages }: SiteListing): void {
    const { site } = this;
    const taken = findLanguageFolders(site, pages);
    if (!taken.length) return;
    const atTop = commonLangOf(
      pages
        .filter((page) => !page.includes("/"))
        .slice(0, 1)
        .map((page) => join(site, page)),
    );
    const source = this.options.sourceLocale ?? atTop ?? "en";
    const own = taken.find((folder) => isSameLanguage(folder, source));
    if (own && findLanguageFolders(site, files.filter(isPageFile)).length < 2) return;
    const others = taken.filter((folder) => folder !== own);
    const advice = own
      ? `name ${join(site, own)} as the site`
      : `add ${others.join(",")} to --locales, or leave the pages out with --exclude`;
    this.reporter.warn(
      `${site} has a folder for each language, and the pages in ${taken.join(", ")} are all taken for source pages; ${advice}`,
    );
  }
}
