// A percentage counts strings. This file names what a build knows to be in the source language for
// another reason, so that "100% translated" hides nothing.

import { join } from "node:path";
import { findSearchIndex, formatOf } from "../../generators/profiles.js";
import { Routes } from "../../hosts/urls/routes.js";
import type { Project } from "../../project/project.js";
import { countOf } from "../../project/reporter.js";
import { findLinked, openLinked } from "../../project/resources/linked.js";
import { wasCrawled } from "../../translations/catalogs/extra-strings.js";
import type { OutputSpec } from "./output-spec.js";
import type { BuiltPage } from "./pages/page-builder.js";
import type { PageGaps } from "./pages/page-gaps.js";
import type { OpenResources } from "./resources.js";
import { localesWithAssets } from "./site/copies.js";
import type { Reindexing } from "./site/reindexing.js";

const GIVE_PAGES = "Give each locale pages of its own, with domains or localeSites.";

/** Something that will show in the source language, whatever the catalogs hold. */
export interface Untranslated {
  kind: "search" | "feed" | "form-label" | "form-address" | "dates" | "scripts";
  /** The first file that has it. */
  path: string;
  line?: number;
  message: string;
  /** How to mend it. */
  remedy: string;
}

/** What a build did about the site's search. */
export interface SearchWork {
  resources: OpenResources;
  reindexing: Reindexing | undefined;
}

export function findUntranslated(
  project: Project,
  spec: OutputSpec,
  built: Map<string, BuiltPage>,
  search: SearchWork,
): Untranslated[] {
  if (!spec.locales.length) return [];
  return [
    ...inSearch(project, spec, search),
    ...inLinked(project, spec),
    ...inPages(project, spec, built),
  ];
}

function inSearch(
  { site, listing, options: { out = "" } }: Project,
  spec: OutputSpec,
  { resources, reindexing }: SearchWork,
): Untranslated[] {
  const index = findSearchIndex(listing.files);
  if (!index || (reindexing && !reindexing.fault)) return [];
  const { file, indexer, isResource } = index;
  const indexes = [...resources].filter(([name]) => formatOf(name) === formatOf(file));
  const translated = new Set(indexes.flatMap(([, { locales }]) => locales));
  if (isResource && translated.size === spec.locales.length) return [];
  const hasAssets = (locale: string): boolean =>
    localesWithAssets(spec).includes(locale) || spec.localeSites.has(locale);

  const routes = new Routes(spec.routes);
  const folders = [undefined, ...routes.hosts.keys()].map((host) => routes.hostFolderOf(host));
  const command = folders.map((each) => indexer?.command(file, join(out, each))).join(" && ");
  let remedy = "Make the index anew from the built pages, with the program that made it.";
  if (!spec.mode.hasCopies) remedy = GIVE_PAGES;
  else if (reindexing)
    remedy = `After each build, run: ${command}\nThe build could not, as ${reindexing.fault}`;
  else if (isResource && !spec.locales.every(hasAssets))
    remedy = "Build with --locale-assets, which gives each locale an index.";
  else if (isResource) remedy = "This version of the index is not known. Update its generator.";
  const message = "The site's search finds only words of the source language.";
  return [{ kind: "search", path: join(site, file), message, remedy }];
}

function inLinked({ site, listing }: Project, spec: OutputSpec): Untranslated[] {
  const { linked, mode, routes } = spec;
  const paths = [...(linked ?? findLinked(site, listing.assets))].map((file) => join(site, file));
  const about = (some: string[], message: string, remedy: string): Untranslated[] =>
    some.length
      ? [{ kind: "feed", path: some[0], message: message + others(some, "file"), remedy }]
      : [];
  const stays = "This feed or manifest is not translated.";
  if (!mode.hasCopies) return about(paths, stays, GIVE_PAGES);
  if (!linked)
    return about(paths, stays, "Set feeds: true in the configuration, and run txdom extract.");
  const faulty = paths.filter((path) => !openLinked(path, () => {}));
  // A feed's addresses are absolute, so they are known as the site's only by its host.
  const hasHost = /^https?:/i.test(routes.baseUrl ?? "");
  const astray = hasHost ? [] : paths.filter((path) => !/manifest(\.json)?$/i.test(path));
  return [
    ...about(faulty, stays, "Correct the fault that the warning names."),
    ...about(
      astray,
      "This feed leads to the source pages.",
      "Give the site's address in --base-url.",
    ),
  ];
}

function inPages(
  { site, settings, options: { catalogs } }: Project,
  { mode }: OutputSpec,
  built: Map<string, BuiltPage>,
): Untranslated[] {
  function about(
    gap: keyof PageGaps,
    kind: Untranslated["kind"],
    message: string,
    remedy: string,
  ): Untranslated[] {
    const found = [...built].filter(([, { gaps }]) => gaps?.[gap]);
    if (!found.length) return [];
    const [[page, { gaps }]] = found;
    const place = { path: join(site, page), line: gaps?.[gap] };
    return [{ kind, ...place, message: message + others(found, "page"), remedy }];
  }
  const ofForms = [
    ...about(
      "sentLabel",
      "form-label",
      "The form sends this button's label, so the label is not translated.",
      'Use <button name="…" value="…"> instead.',
    ),
    ...about(
      "returnAddress",
      "form-address",
      "This hidden field leads to a source page.",
      'Add tx-attrs="value" to it, and translate the address.',
    ),
  ];
  const ofScripts = about(
    "script",
    "scripts",
    "Scripts may write text here that is in no catalog.",
    "Run: npx txdom extract --crawl",
  );
  const ofDates = about(
    "date",
    "dates",
    "This date keeps the form of the source language.",
    "Set dates: true in the configuration.",
  );
  const ofTimes = about(
    "wordsInTime",
    "dates",
    "This <time> says something other than the date in its datetime, so it is not translated.",
    "Leave only that date in it, without markup, or make it a <span>.",
  );
  // A browser can show one label and send another, and where it translates, no address changes.
  return [
    ...(mode.hasCatalogs ? [] : ofForms),
    ...(settings.dates ? ofTimes : ofDates),
    ...(catalogs && !wasCrawled(catalogs) ? ofScripts : []),
  ];
}

function others({ length }: unknown[], noun: string): string {
  return length > 1 ? ` The same holds for ${countOf(length - 1, `more ${noun}`)}.` : "";
}
