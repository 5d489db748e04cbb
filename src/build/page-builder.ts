import { createHash } from "node:crypto";
import { join } from "node:path";
import type { CallLog } from "../cache/own-functions.js";
import { watchCalls } from "../cache/own-functions.js";
import type { Stamp } from "../cache/stamp.js";
import type { IdList } from "../cache/text-id.js";
import { idOf, listIds } from "../cache/text-id.js";
import { messageOf } from "../files/input-error.js";
import type { Template } from "../html/template.js";
import type { Report } from "../plan/translate.js";
import type { Settings, TranslationError } from "../segment/options.js";
import { readPage } from "../site/read-page.js";
import type { BuildJob } from "./job.js";
import type { Tables } from "./languages.js";
import { Languages } from "./languages.js";
import { Output } from "./output.js";
import type { PageFacts } from "./page-renderer.js";
import { PageRenderer } from "./page-renderer.js";

/** A page to build, in all of the plan's locales or in some. */
export interface PageOrder {
  page: string;
  locales: string[];
}

/** How a page's strings fared in one locale. */
export interface Coverage {
  translated: number;
  total: number;
  refusals: [line: number, error: TranslationError][];
}

/** What a page's files were made from, beside the plan and the settings. */
export interface PageInputs {
  digest: string;
  keys: IdList;
  /** The files of which its links asked whether they are pages. */
  neighbours: IdList;
  calls: CallLog | undefined;
}

/** All that a build needs to know of a page. It is plain JSON, for the cache. */
export interface BuiltPage {
  files: [file: string, stamp: Stamp][];
  warnings: string[];
  coverage: Record<string, Coverage>;
  /** These two are absent if it failed. */
  facts?: PageFacts;
  inputs?: PageInputs;
  failure?: string;
}

export function digestOfPage(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("base64");
}

/** Gives a function that builds one page and writes its files. */
export function preparePages(
  { site, out, plan }: BuildJob,
  ownSettings: Settings,
  tables: Tables,
): (order: PageOrder) => BuiltPage {
  const output = new Output(out);
  const languages = new Languages(tables);
  const pages = new Set(plan.pages);

  function build({ page, locales }: PageOrder, built: BuiltPage): void {
    const path = join(site, page);
    const [settings, callsMade] = watchCalls(ownSettings);
    const neighbours = new Set<string>();
    const isPage = (file: string): boolean => {
      neighbours.add(file);
      return pages.has(file);
    };
    languages.asked.clear();
    let read;
    try {
      read = readPage(path, settings, (message) => built.warnings.push(message));
    } catch (error) {
      built.files.push([page, output.copy(page, path)]);
      throw error;
    }
    const renderer = new PageRenderer(plan, languages.of(locales), settings, isPage);
    const { facts, reports } = renderer.render(
      page,
      read,
      (file, content) => built.files.push([file, output.write(file, content)]),
      (message) => built.warnings.push(`${path}: ${message}`),
    );
    for (const [locale, report] of reports)
      built.coverage[locale] = coverageOf(report, read.template);
    built.facts = facts;
    built.inputs = {
      digest: digestOfPage(read.bytes),
      keys: listIds([...languages.asked.values()].map(({ low }) => low)),
      neighbours: listIds([...neighbours].map((file) => idOf(file).low)),
      calls: callsMade(),
    };
  }

  return (order) => {
    const built: BuiltPage = { files: [], warnings: [], coverage: {} };
    try {
      build(order, built);
    } catch (error) {
      built.failure = messageOf(error);
    }
    return built;
  };
}

function coverageOf({ translated, errors }: Report, template: Template): Coverage {
  const refusals = errors.flatMap((error): Coverage["refusals"] => {
    const [segment] = template.groups.get(error.key) ?? [];
    return segment ? [[template.lineOf(segment), error]] : [];
  });
  return { translated, total: template.groups.size, refusals };
}
