import { join, relative, sep } from "node:path";
import { escapePath } from "tinyglobby";
import { append } from "../../core/lists.js";
import { Routes } from "../../hosts/urls/routes.js";
import { required } from "../../project/options.js";
import type { Project } from "../../project/project.js";
import { type ReadOptions, readSite } from "../../project/read-site.js";
import { countOf, type RunResult } from "../../project/reporter.js";
import { Edition } from "../../translations/alignment/edition.js";
import type { Evidence } from "../../translations/alignment/page-pairs.js";
import { alignEditions, type AlignedPage } from "../../translations/alignment/pair-pages.js";
import { type PageSketch, sketchPage } from "../../translations/alignment/passage.js";
import { type Proposal, Proposer, rank } from "../../translations/alignment/proposals.js";
import type { EditableCatalog } from "../../translations/catalogs/editable-catalog.js";
import { checkLocale } from "../../translations/catalogs/folder.js";
import { updateCatalogs } from "../update-catalogs.js";
import { findCopyPages } from "./copy-pages.js";

/**
 * What became of a string. It is "kept" if the catalog's own text stays, "untranslated" if the copy
 * has it in the source language, and "unmatched" if the copy has nothing for it.
 */
export const FATES = ["adopted", "doubtful", "kept", "untranslated", "unmatched"] as const;

type Fate = (typeof FATES)[number];

export type Tally = Record<Fate, number>;

export interface AdoptedPage extends Tally {
  page: string;
  copy: string;
  pairedBy: Evidence;
  /** The copy's texts that belong to no string of the page. */
  leftOver: { line: number; text: string }[];
}

export interface AdoptedString {
  key: string;
  source: string;
  text: string;
  /** Where the copy has the text. */
  place: string;
  /** Why it is outdated, and no translation. */
  doubt?: string;
  /** The string's other translations in the copy. */
  others: { text: string; count: number; place: string }[];
}

export interface AdoptResult extends RunResult {
  locale: string;
  catalog: string;
  /** Each string of the site counts once here, and once on each page that has it. */
  total: Tally;
  pages: AdoptedPage[];
  pagesWithoutCopy: string[];
  copiesWithoutPage: string[];
  /** The strings whose entries change. */
  strings: AdoptedString[];
}

/** Fills a locale's catalog from the translated pages in `folder`. */
export function adopt(given: Project, folder: string): AdoptResult {
  const locale = checkLocale(required(given.options.locale, "--locale"));
  const { reporter, settings, options } = given;
  const { files, inSite } = findCopyPages(given.withLocales([locale]), folder, locale);
  if (inSite.length) {
    reporter.warn(
      `other commands take ${countOf(inSite.length, "translated page")} for source pages, such as ${join(given.site, inSite[0])}; move them out of the site, or add them to exclude`,
    );
  }
  const exclude = [...(options.exclude ?? []), ...inSite.map(escapePath)];
  const project = given.withLocales([locale]).with({ exclude });
  const catalog = project.catalogs.open(locale);

  const [pages, copies] = [new Map<string, PageSketch>(), new Map<string, PageSketch>()];
  const { strings } = project.read(undefined, sketchInto(pages, project.site));
  const paths = files.map((file) => join(folder, file));
  const copy = readSite(paths, settings, reporter, { onPage: sketchInto(copies, folder) });
  const { baseUrl, domains } = options;
  const aligned = alignEditions(
    new Edition(pages, project.sourceLocale, { baseUrl }),
    new Edition(copies, locale, { baseUrl, domains, paths: options.paths }),
  );

  const proposer = new Proposer(strings, copy.strings, project.checker(locale));
  const proposals = new Map<string, Proposal[]>();
  const fates = new Map<string, Fate>();
  for (const page of aligned) {
    for (const pair of page.pairs) {
      const { key } = pair.source;
      const proposal = proposer.propose(pair, page);
      if (proposal) proposals.set(key, append(proposals.get(key), proposal));
      else fates.set(key, "untranslated");
    }
  }

  updateCatalogs(project, [catalog], strings);
  const changes: AdoptedString[] = [];
  for (const [key, { string: source }] of strings) {
    const found = proposals.get(key);
    if (!found) continue;
    const [best, ...rest] = rank(found);
    const { text, place, doubt } = best;
    const isTaken = store(catalog, key, best);
    fates.set(key, !isTaken ? "kept" : doubt ? "doubtful" : "adopted");
    const others = rest.map(({ text, count, place }) => ({ text, count, place }));
    if (isTaken) changes.push({ key, source, text, place, doubt, others });
  }
  for (const key of options.dryRun ? [] : project.catalogs.save(catalog))
    reporter.warn(`${catalog.path}: "${key}" was changed meanwhile, and stays so`);

  const { locale: hidden } = new Routes({ locales: [locale] }).locate(
    `${relative(project.site, folder)}/`,
  );
  if (hidden)
    reporter.note(
      `${folder}: its pages hide those that the build translates, so move it out of the site`,
    );

  const unpaired = (all: Map<string, PageSketch>, side: "source" | "copy"): string[] => {
    const paired = new Set(aligned.map((page) => page[side]));
    return [...all.values()].filter((each) => !paired.has(each)).map(({ path }) => path);
  };
  return reporter.conclude({
    locale,
    catalog: catalog.path,
    total: tally(strings.keys(), fates),
    pages: aligned
      .map((page) => summarize(page, fates))
      .sort((one, other) => (one.page < other.page ? -1 : 1)),
    pagesWithoutCopy: unpaired(pages, "source"),
    copiesWithoutPage: unpaired(copies, "copy"),
    strings: changes,
  });
}

function sketchInto(sketches: Map<string, PageSketch>, folder: string): ReadOptions["onPage"] {
  return (path, template) =>
    sketches.set(relative(folder, path).replaceAll(sep, "/"), sketchPage(path, template));
}

/** Returns false if the catalog's own text stays. */
function store(catalog: EditableCatalog, key: string, { text, doubt }: Proposal): boolean {
  const before = catalog.entry(key);
  // A text that an edit of the source has outdated is a person's too, and the copy is as old as it is.
  if (before.state === "translated" || (before.state === "outdated" && before.previousSource))
    return false;
  if (!doubt) catalog.set(key, text);
  // A draft goes on showing, and the editor offers the doubtful text beside it.
  else if (before.state === "draft")
    catalog.put(key, { ...before, previousText: before.previousText ?? text });
  else catalog.put(key, { state: "outdated", text });
  return true;
}

function summarize(
  { source, copy, by, pairs }: AlignedPage,
  fates: Map<string, Fate>,
): AdoptedPage {
  const paired = new Set(pairs.map((pair) => pair.copy));
  return {
    page: source.path,
    copy: copy.path,
    pairedBy: by,
    ...tally(new Set(source.passages.map(({ key }) => key)), fates),
    leftOver: copy.passages
      .filter((passage) => !paired.has(passage))
      .map(({ line, string }) => ({ line, text: string })),
  };
}

function tally(keys: Iterable<string>, fates: Map<string, Fate>): Tally {
  const counts = { adopted: 0, doubtful: 0, kept: 0, untranslated: 0, unmatched: 0 };
  for (const key of keys) counts[fates.get(key) ?? "unmatched"]++;
  return counts;
}
