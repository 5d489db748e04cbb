import { PSEUDO_LOCALE } from "../../../core/message/pseudo.js";
import type { Language, LookupResult, Report } from "../../../core/plan/translate.js";
import type { Settings } from "../../../core/segment/options.js";
import { hydratorOf } from "../../../generators/survey/hydration.js";
import { Routes } from "../../../hosts/urls/routes.js";
import { feedTitlesOf } from "../../../project/resources/linked.js";
import { localeOfPage } from "../../../project/source-locale.js";
import type { Write } from "../output/output.js";
import { type OutputSpec, ownedFileOf } from "../output-spec.js";
import { type ByResource, prepareEmbedded, prepareExcerpts } from "../resources.js";
import { checkTwin } from "../runtime/locale-sites.js";
import { needsRuntime, PageRuntime } from "../runtime/page-runtime.js";
import { canonicalUrl, indexedCopy, indexedUrl } from "../site/indexing.js";
import { alternatesOf, type IndexedUrls } from "./alternates.js";
import { type Alternates, prepareHead, prepareUnlistedHead } from "./head.js";
import { writeLivePage, writePageStrings } from "./live-page.js";
import { prepareLocaleMeta } from "./locale-meta.js";
import { movedPage } from "./moved-page.js";
import type { OpenPage } from "./open-page.js";
import { choicesOfLonePage, writeOwnPage } from "./own-page.js";
import { prepareCopyUrls } from "./page-links.js";
import { type Choices, preparePicker } from "./picker.js";
import { prepareWordMeter } from "./word-coverage.js";

/** What the files of the whole site need to know of a page. It is plain JSON. */
export interface PageFacts {
  /** The addresses that belong in the sitemap. */
  listed: string[];
  /** The addresses of its owned pages that belong there, by file. */
  ownedUrls: Record<string, string | undefined>;
  /** The locales in which it is below `publishCoverage`. */
  unready?: string[];
  /** Its canonical link, if that leads out of the site. */
  foreignCanonical?: string;
  /** The framework that hydrates it. */
  hydrator?: string;
  /** Its copies may load the runtime. */
  hasRuntime?: boolean;
  /** What the site's resources quote of it, by locale. */
  excerpts: Record<string, ByResource | undefined>;
}

/** How a page fares in the locales that are being built. */
export interface Readiness {
  checked: Map<string, LookupResult>;
  unready: string[];
}

/** A source page, with all else that its files are made from. */
export interface SourcePage extends OpenPage {
  owned: OpenPage[];
  /** The same page in the output that was made for a locale's base path. */
  twins?: Map<string, OpenPage>;
  queries: ByResource | undefined;
  /** It is absent without `publishCoverage`. */
  readiness?: Readiness;
}

/** Makes all the files of one page. It reads no file and keeps nothing from page to page. */
export class PageRenderer {
  readonly routes: Routes;
  readonly #spec: OutputSpec;
  readonly #settings: Settings;
  readonly #isPage: (file: string) => boolean;

  constructor(spec: OutputSpec, settings: Settings, isPage: (file: string) => boolean) {
    this.#spec = spec;
    this.#settings = settings;
    this.#isPage = isPage;
    this.routes = new Routes(spec.routes);
  }

  /** Gives a report for each locale, but for those in which the page is owned. */
  render(open: SourcePage, languages: Language[], write: Write): Map<string, Report> {
    const { mode, script } = this.#spec;
    const source = localeOfPage(open.template.sourceLocale, this.#spec.source);
    return !mode.hasCopies && script
      ? writeLivePage(open, source, languages, script, this.routes, write)
      : this.#writeCopies(open, source, languages, write);
  }

  /** Checks the page in `languages`, since its copies name only those that are ready. */
  readinessOf(
    { page, template, compiled }: OpenPage,
    languages: Language[],
  ): Readiness | undefined {
    const { publishCoverage, mode } = this.#spec;
    if (!publishCoverage || !mode.hasCopies) return undefined;
    const meter = prepareWordMeter(template, this.#settings);
    const readiness: Readiness = { checked: new Map(), unready: [] };
    for (const language of languages.filter(({ locale }) => !this.#ownedFile(page, locale))) {
      const checked = (compiled ?? template).check(language);
      readiness.checked.set(language.locale, checked);
      if ((meter(checked.report) ?? 100) < publishCoverage) readiness.unready.push(language.locale);
    }
    return readiness;
  }

  /** Writes a page that exists in one locale only. */
  renderLone(open: OpenPage, write: Write): void {
    const { routes } = this;
    const choices = choicesOfLonePage(open.page, this.#spec, routes, this.#isPage);
    const [name] = routes.split(open.page);
    const content = writeOwnPage(open, name, choices, undefined, this.#spec, routes);
    write(routes.outputOf(open.page), content);
  }

  /** Call it before `render`, which leaves a language planned. */
  factsOf(source: SourcePage, languages: Language[]): PageFacts {
    const { page, template, outline, owned, queries } = source;
    const { routes } = this;
    const listed = [...this.#indexedUrls(source)]
      .filter(([locale]) => !locale || !this.#ownedFile(page, locale))
      .map(([, url]) => url);
    const facts: PageFacts = { listed, ownedUrls: {}, hydrator: hydratorOf(outline), excerpts: {} };
    if (needsRuntime(source, this.#spec)) facts.hasRuntime = true;
    if (source.readiness) facts.unready = source.readiness.unready;
    for (const open of owned) facts.ownedUrls[open.page] = this.ownedUrl(open, page);
    const canonical = this.#spec.indexing && canonicalUrl(page, outline, routes);
    if (canonical && routes.pathAt(canonical) === undefined)
      facts.foreignCanonical = canonical.href;
    if (!queries) return facts;
    const readExcerpts = prepareExcerpts(template, queries);
    for (const language of languages) {
      template.plan(language);
      facts.excerpts[language.locale] = readExcerpts();
    }
    template.plan();
    return facts;
  }

  /** Where search engines should find an owned page, if anywhere. `source` is the page that it replaces. */
  ownedUrl({ page, outline }: OpenPage, source?: string): string | undefined {
    const { indexing, owned } = this.#spec;
    const { routes } = this;
    const url = indexing && indexedUrl(page, outline, routes, (one) => owned.has(one), indexing);
    const [name, locale] = routes.split(page);
    const hasMoved = url && source && routes.nameOf(source, locale) !== name;
    return hasMoved ? routes.urlOf(source, locale) : url?.href;
  }

  #ownedFile(page: string, locale: string): string | undefined {
    return ownedFileOf(this.#spec, this.routes, page, locale);
  }

  /** Where search engines should find the page in each locale, and first its source. */
  #indexedUrls({ page, outline, owned, readiness }: SourcePage): IndexedUrls {
    const { indexing, locales } = this.#spec;
    const { routes } = this;
    const source = indexing && indexedUrl(page, outline, routes, this.#isPage, indexing);
    if (!source) return new Map();
    const urls: IndexedUrls = new Map([[undefined, source.href]]);
    for (const locale of locales.filter((locale) => locale !== PSEUDO_LOCALE)) {
      if (readiness?.unready.includes(locale)) continue;
      const file = this.#ownedFile(page, locale);
      const open = owned.find((one) => one.page === file);
      const url = file
        ? open && this.ownedUrl(open, page)
        : indexedCopy(source, page, locale, routes, indexing);
      if (url) urls.set(locale, url);
    }
    return urls;
  }

  #writeCopies(
    open: SourcePage,
    source: string,
    languages: Language[],
    write: Write,
  ): Map<string, Report> {
    const { page, outline, readiness } = open;
    const spec = this.#spec;
    const { routes } = this;
    const urls = this.#indexedUrls(open);
    const alternates = alternatesOf(outline, source, urls);
    const pathIn: Choices["pathIn"] = (locale) => routes.pathOf(page, locale);
    const choices = { source, pathIn, areVersions: true };
    const writeCopy = this.#prepareCopy(open, choices, alternates, readiness, write);
    const withRuntime = new PageRuntime(open, source, spec, routes, this.#settings).forSource();
    write(
      routes.fileOf(page),
      writeOwnPage(open, page, choices, alternates, spec, routes, withRuntime),
    );

    const reports = new Map<string, Report>();
    for (const language of languages) {
      const { locale } = language;
      const name = routes.nameOf(page, locale);
      const untranslated = routes.placeOf(page, locale);
      if (name !== page && !spec.retaken.has(untranslated))
        write(untranslated, movedPage(page, locale, routes));
      if (this.#ownedFile(page, locale)) continue;
      const twin = open.twins?.get(locale);
      if (twin) checkTwin(twin, open, locale, routes);
      const writeIn = twin
        ? this.#prepareCopy(
            twin,
            choices,
            alternatesOf(twin.outline, source, urls),
            readiness,
            write,
            true,
          )
        : writeCopy;
      reports.set(locale, writeIn(language));
    }

    for (const owned of open.owned) {
      const [, locale] = routes.split(owned.page);
      // A search engine heeds a pair of pages only if each names the other.
      const links = urls.has(locale) ? alternatesOf(owned.outline, source, urls) : undefined;
      const name = routes.nameOf(page, locale);
      write(routes.placeOf(name, locale), writeOwnPage(owned, name, choices, links, spec, routes));
    }
    return reports;
  }

  /** Gives a function that writes the page in a language. A twin's links lead into its locale already. */
  #prepareCopy(
    open: OpenPage,
    choices: Choices,
    alternates: Alternates | undefined,
    readiness: Readiness | undefined,
    write: Write,
    isTwin = false,
  ): (language: Language) => Report {
    const { page, template, outline } = open;
    const spec = this.#spec;
    const { routes } = this;
    const planner = open.compiled ?? template;
    // The head is read before anything is planned in it.
    const writeHead = prepareHead(planner, outline, alternates);
    const writeUnlisted = readiness?.unready.length && prepareUnlistedHead(planner, outline);
    const writeIn = preparePicker(open, choices, writeHead, spec, routes);
    const writeUnready = writeUnlisted && preparePicker(open, choices, writeUnlisted, spec, routes);
    const planUrls = isTwin ? () => () => {} : prepareCopyUrls(open, spec, routes, this.#isPage);
    const planMeta = prepareLocaleMeta(outline);
    const feedTitles = spec.linked ? feedTitlesOf(template) : [];
    const planEmbedded = prepareEmbedded(outline, this.#settings, feedTitles);
    const runtime = new PageRuntime(open, choices.source, spec, routes, this.#settings);
    return (language) => {
      const { locale } = language;
      const name = routes.nameOf(page, locale);
      const withRuntime = runtime.forCopy(language, name, planUrls);
      const report = planner.plan(language, isTwin ? undefined : readiness?.checked.get(locale));
      const undoUrls = planUrls(locale);
      planMeta(locale);
      planEmbedded(language);
      const writeCopy = writeUnready && readiness.unready.includes(locale) ? writeUnready : writeIn;
      write(routes.placeOf(name, locale), writeCopy(name, locale, withRuntime));
      undoUrls();
      if (spec.mode.hasCatalogs)
        writePageStrings(open, language, report, (file, json) =>
          write(routes.placeOf(file, locale), json),
        );
      return report;
    };
  }
}
