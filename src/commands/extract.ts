import type { Warn } from "../core/input-error.js";
import type { StringsJSON } from "../core/segment/strings.js";
import { required } from "../project/options.js";
import type { Project } from "../project/project.js";
import type { ReadOptions, SiteStrings } from "../project/read-site.js";
import { countOf, type RunResult } from "../project/reporter.js";
import type { Summary } from "../translations/carry/carry-over.js";
import { EditableCatalog } from "../translations/catalogs/editable-catalog.js";
import {
  addExtraStrings,
  EXTRA_STRINGS,
  mendExtraStrings,
  readExtraStrings,
  recordCrawl,
} from "../translations/catalogs/extra-strings.js";
import type { Disagreement } from "../translations/catalogs/merge/entries.js";
import { SiteString, stringsJSONOf } from "../translations/strings/site-string.js";
import { Crawl } from "./crawl/crawl.js";
import { planPrune } from "./deletion.js";
import { mayInherit, updateCatalogs } from "./update-catalogs.js";

/** A merge that an earlier run has told of loses nothing yet, so only this many are told again. */
const MAX_REMINDERS = 5;
const MAX_KEY_LENGTH = 120;

export interface ExtractResult extends RunResult {
  catalogs: {
    locale: string;
    path: string;
    /** The keys that are new in the catalog. */
    added: number;
    /** The keys that it keeps, though the site no longer has them. */
    unused: number;
    pruned: number;
    /** The translations that were fitted to new markup, and show as before. */
    converted: number;
    /** The translations that were attached to changed words, for a person to review. */
    outdated: number;
    /** With `check`, these are the files that `extract` would write. */
    behind?: string[];
    /** This is there if a merge was mended. It lists the keys that both sides translated differently. */
    disagreements?: Disagreement[];
  }[];
  /** This is there with `crawl`. */
  crawl?: {
    /** The pages that were opened. */
    pages: string[];
    /** The strings that scripts wrote. */
    found: string[];
    /** The keys that are new in `extra-strings.json`. */
    added: string[];
    /** The texts that were left out, as they will differ for a visitor. */
    changing: string[];
  };
}

interface Opened {
  catalogs: EditableCatalog[];
  site: SiteStrings;
}

/** The site's strings, for a project with no catalogs. */
export function extractStrings(project: Project): StringsJSON {
  const { check, prune, crawl, format, catalogs } = project.options;
  if (check || prune || crawl || format) required(catalogs, "--catalogs");
  return stringsJSONOf(project.read(() => false).strings);
}

/** Starts or updates the catalogs. With `check` it writes nothing, and is `ok` only if it had nothing to write. */
export function extract(project: Project): ExtractResult {
  return update(project, open(project));
}

/** Does the same, but first adds the strings that the site's scripts write in a browser. */
export async function extractWithCrawl(project: Project): Promise<ExtractResult> {
  const crawl = await Crawl.prepare(project);
  const opened = open(project, crawl.onPage);
  const { pages, strings, changing } = await crawl.run(opened.site);
  const { folder } = project.catalogs;
  // An entry that is there already may have its owner's comment or limit.
  const known = readExtraStrings(folder);
  const fresh = Object.entries(strings).filter(([key]) => !(key in known));
  for (const [key, source] of fresh) {
    if (opened.site.strings.has(key)) continue;
    opened.site.strings.set(key, SiteString.withoutPage(key, source, project.settings.spelling));
  }
  if (!project.options.check) {
    if (fresh.length) addExtraStrings(folder, Object.fromEntries(fresh));
    recordCrawl(folder);
  }
  const result = update(project, opened);
  const found = Object.values(strings).map(({ string }) => string);
  const added = fresh.map(([key]) => key);
  const isBehind = project.options.check && added.length > 0;
  return { ...result, ok: result.ok && !isBehind, crawl: { pages, found, added, changing } };
}

function open(project: Project, onPage?: ReadOptions["onPage"]): Opened {
  const { settings, reporter } = project;
  const { check } = project.options;
  const locales = project.catalogs.requireLocales();
  const catalogs = locales.map((locale) => project.catalogs.open(locale, { mendsMerge: true }));
  for (const key of check ? [] : mendExtraStrings(project.catalogs.folder))
    reporter.warn(
      `${EXTRA_STRINGS}: both sides of the merge changed "${shortened(key)}"; it keeps ours`,
    );
  const filled = catalogs.filter((catalog) => !catalog.isBlank());
  const willCheck = (string: SiteString): boolean =>
    filled.some((each) => mayInherit(string, each, settings));
  return { catalogs, site: project.read(willCheck, onPage) };
}

function update(project: Project, { catalogs, site }: Opened): ExtractResult {
  const { reporter } = project;
  const { check = false, prune = false } = project.options;
  const locales = project.catalogs.requireLocales();
  const summaries = updateCatalogs(project, catalogs, site.strings);
  const isUsed = prune
    ? planPrune(project, catalogs, site)
    : (key: string) => site.strings.has(key);
  const results = catalogs.map((catalog, at) => {
    const { path } = catalog;
    const { added, converted, outdated } = summaries[at];
    const gone = catalog.unusedKeys(isUsed);
    if (prune) for (const key of gone) catalog.remove(key);
    warnOfLosses(summaries[at], prune, (message) => reporter.warn(`${path}: ${message}`));
    const { disagreements } = catalog;
    for (const { key, kept, other } of disagreements ?? []) {
      reporter.warn(
        `${path}: the sides of the merge disagree on "${shortened(key)}": it keeps "${kept}", not "${other}"`,
      );
    }
    const [unused, pruned] = prune ? [0, gone.length] : [gone.length, 0];
    const counts = { added, unused, pruned, converted, outdated };
    return {
      locale: locales[at],
      path,
      ...counts,
      ...(check && { behind: catalog.unsavedFiles() }),
      ...(disagreements && { disagreements }),
    };
  });
  if (!check) EditableCatalog.saveAll(catalogs);
  const isBehind = results.some(({ behind }) => behind?.length);
  return reporter.conclude({ catalogs: results }, !isBehind);
}

function warnOfLosses({ merges, reworded, converted }: Summary, prune: boolean, warn: Warn): void {
  const told = prune || converted ? merges : merges.slice(0, MAX_REMINDERS);
  for (const { key, kept, others } of told) {
    const listed = others
      .map((other) => `"${other.text}" of "${shortened(other.key)}"`)
      .join(", nor ");
    warn(
      `strings merge into "${key}", and their translations differ: it keeps "${kept}", not ${listed}`,
    );
  }
  if (told.length < merges.length)
    warn(
      `the same holds for ${countOf(merges.length - told.length, "more string")}, which --prune lists`,
    );
  for (const { key, attribute } of reworded)
    warn(`the new ${attribute} in "${key}" is still to be translated`);
}

/** An attribute's translation comes from the key of a whole paragraph. */
function shortened(key: string): string {
  return key.length > MAX_KEY_LENGTH ? `${key.slice(0, MAX_KEY_LENGTH)}…` : key;
}
