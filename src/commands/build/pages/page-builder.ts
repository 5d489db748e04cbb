import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, type Warn } from "../../../core/input-error.js";
import type { Language, Report } from "../../../core/plan/translate.js";
import type { Settings, TranslationError } from "../../../core/segment/options.js";
import { type PageSurvey, surveyPage } from "../../../generators/survey/survey.js";
import { lineOfSegment } from "../../../hosts/html/lines.js";
import type { Template } from "../../../hosts/html/template.js";
import type { Checksum } from "../cache/checksum.js";
import { type IdList, idOf, listIds } from "../cache/text-id.js";
import { Languages, type Tables } from "../catalogs/languages.js";
import type { BuildJob } from "../job.js";
import { Output, type Write } from "../output/output.js";
import { statusesOfPage, type StringStatuses } from "../progress.js";
import { type ByResource, keysOfFeedTitles } from "../resources.js";
import { compilePage } from "./compile-page.js";
import { type OpenPage, openPage } from "./open-page.js";
import { gapsOf, type PageGaps } from "./page-gaps.js";
import { type PageFacts, PageRenderer, type SourcePage } from "./page-renderer.js";
import { prepareWordMeter } from "./word-coverage.js";

/** A page to build, in all of the build's locales or in some. */
export interface PageRequest {
  page: string;
  locales: string[];
  /** The locales in which it was below `publishCoverage`, where only some are built again. */
  unready?: string[];
  /** The files of its owned pages. */
  owned: string[];
  /** The folders that hold the same page for a locale's base path. */
  twins: [locale: string, folder: string][];
  queries: ByResource | undefined;
  /** It is one of the few pages that the build's warnings go by. */
  isSampled: boolean;
}

/** How a page's strings fared in one locale. */
export interface Coverage {
  translated: number;
  total: number;
  /** The percentage of its words that show in the locale, unless it has none. */
  words?: number;
  refusals: [line: number, error: TranslationError][];
}

/** What a page's files were made from, beside the spec and the settings. */
export interface PageInputs {
  digest: string;
  keys: IdList;
  /** The files that its links may lead to. The links change if one of them comes or goes. */
  neighbours: IdList;
}

/** All that a build needs to know of a page. It is plain JSON, for the cache. */
export interface BuiltPage {
  files: [file: string, checksum: Checksum][];
  warnings: string[];
  coverage: Record<string, Coverage>;
  strings?: StringStatuses;
  survey?: PageSurvey;
  gaps?: PageGaps;
  /** `facts` and `inputs` are absent if the page failed. */
  facts?: PageFacts;
  inputs?: PageInputs;
  failure?: string;
}

/** It goes by bytes and not by times, as a site's generator writes every page anew. */
export function digestOfPage(site: string, { page, owned, twins, queries }: PageRequest): string {
  const hash = createHash("sha256").update(JSON.stringify(queries ?? {}));
  const own = [page, ...owned].map((file) => join(site, file));
  for (const path of [...own, ...twins.map(([, folder]) => join(folder, page))]) {
    try {
      hash.update(readFileSync(path)).update("\0");
    } catch {
      // Building the page tells what is wrong with the file.
    }
  }
  return hash.digest("base64");
}

/** Gives a function that builds one page and writes its files. */
export function preparePages(
  { site, out, shard, spec }: BuildJob,
  settings: Settings,
  tables: Tables,
): (request: PageRequest) => BuiltPage {
  const output = new Output({ out, shard });
  const languages = new Languages(tables);
  const pages = new Set(spec.pages);
  const neighbours = new Set<string>();
  function isPage(file: string): boolean {
    neighbours.add(file);
    return pages.has(file);
  }
  const renderer = new PageRenderer(spec, settings, isPage);
  const { routes } = renderer;

  /** A page that is not translated can be copied as it is, so its faults fail no build. */
  function openOwn(file: string, { warnings }: BuiltPage): OpenPage | undefined {
    const warn: Warn = (message) => spec.picker && warnings.push(message);
    try {
      return openPage(site, file, settings, warn);
    } catch (error) {
      warn(`${join(site, file)}: copied without a picker: ${messageOf(error)}`);
      return undefined;
    }
  }

  function open({ page, owned, twins, queries }: PageRequest, built: BuiltPage): SourcePage {
    const warn: Warn = (message) => built.warnings.push(message);
    const copy = (file: string): unknown => {
      const to = routes.fileOf(page, routes.split(file)[1]);
      return built.files.push([to, output.copy(to, join(site, file))]);
    };
    let source: SourcePage;
    try {
      source = { ...openPage(site, page, settings, warn), owned: [], queries };
    } catch (error) {
      [page, ...owned].forEach(copy);
      throw error;
    }
    for (const file of owned) {
      const open = openOwn(file, built);
      if (open) source.owned.push(open);
      else copy(file);
    }
    source.twins = new Map(
      twins.map(([locale, folder]) => [locale, openPage(folder, page, settings, warn)]),
    );
    return source;
  }

  function buildLone(page: string, built: BuiltPage, write: Write): void {
    const open = openOwn(page, built);
    if (open) renderer.renderLone(open, write);
    else write(routes.outputOf(page), readFileSync(join(site, page)));
    const ownedUrls = { [page]: open && renderer.ownedUrl(open) };
    built.facts = { listed: [], ownedUrls, excerpts: {} };
  }

  /** A copy that has become ready, or is no longer, changes the `hreflang` of all the others. */
  function chooseLanguages(source: SourcePage, { locales, unready }: PageRequest): Language[] {
    const wanted = languages.of(locales);
    const readiness = renderer.readinessOf(source, wanted);
    source.readiness = readiness;
    if (!readiness || !unready) return wanted;
    if (unready.filter((locale) => locales.includes(locale)).join() === readiness.unready.join()) {
      readiness.unready = unready;
      return wanted;
    }
    const all = languages.of(spec.locales);
    source.readiness = renderer.readinessOf(source, all);
    return all;
  }

  function buildCopies(request: PageRequest, built: BuiltPage, write: Write): void {
    const source = open(request, built);
    const { page, template, outline } = source;
    source.compiled = compilePage(source, request.locales, spec, settings);
    const wanted = chooseLanguages(source, request);
    if (request.isSampled) built.survey = surveyPage(page, template, outline);
    const facts = renderer.factsOf(source, wanted);
    const reports = renderer.render(source, wanted, write);
    const meter = prepareWordMeter(template, settings);
    for (const [locale, report] of reports)
      built.coverage[locale] = { ...coverageOf(report, template), words: meter(report) };
    const keys = [...template.groups.keys()];
    if (spec.linked) keys.push(...keysOfFeedTitles(template, settings));
    built.strings = statusesOfPage(keys, request.locales, languages, reports);
    built.gaps = gapsOf(source, routes, isPage);
    built.facts = facts;
  }

  function build(request: PageRequest, built: BuiltPage): void {
    neighbours.clear();
    languages.asked.clear();
    // The digest comes first, so that a page which is edited meanwhile is built again next time.
    const digest = digestOfPage(site, request);
    const write: Write = (file, content) => built.files.push([file, output.write(file, content)]);
    if (spec.lonePages.has(request.page)) buildLone(request.page, built, write);
    else buildCopies(request, built, write);
    built.inputs = {
      digest,
      keys: listIds([...languages.asked.values()].map(({ low }) => low)),
      neighbours: listIds([...neighbours].map((file) => idOf(file).low)),
    };
  }

  return (request) => {
    const built: BuiltPage = { files: [], warnings: [], coverage: {} };
    try {
      build(request, built);
    } catch (error) {
      built.failure = messageOf(error);
    }
    return built;
  };
}

function coverageOf({ translated, errors }: Report, template: Template): Coverage {
  const refusals = errors.flatMap((error): Coverage["refusals"] => {
    const [segment] = template.groups.get(error.key) ?? [];
    return segment ? [[lineOfSegment(template, segment), error]] : [];
  });
  return { translated, total: template.groups.size, refusals };
}
