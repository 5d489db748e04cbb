import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Warn } from "../../core/input-error.js";
import { textOfEntry } from "../../core/keys/lookup.js";
import type { Settings } from "../../core/segment/options.js";
import type { Survey } from "../../generators/survey/survey.js";
import { Routes } from "../../hosts/urls/routes.js";
import { isInside, isPageFile, realPathOf } from "../../project/listing.js";
import { countOf } from "../../project/reporter.js";
import { readExtraStrings } from "../../translations/catalogs/extra-strings.js";
import { readShown } from "../../translations/catalogs/folder.js";
import { otherStyleNotice } from "../../translations/strings/key-style.js";
import type { BuildJob } from "./job.js";
import type { OutputSpec } from "./output-spec.js";
import type { BuiltPage } from "./pages/page-builder.js";
import type { PageFacts } from "./pages/page-renderer.js";
import { USUAL_COVERAGE } from "./pages/word-coverage.js";
import { localesWithAssets } from "./site/copies.js";
import type { Sources } from "./sources.js";

/** Catalogs nearly always share one style, so after this many entries the others are not read. */
const ENOUGH_ENTRIES = 20_000;

/** Warns where the built site will not work as it stands, and names the option that it needs. */
export function warnOfSite(
  spec: OutputSpec,
  sources: Sources,
  { subPath, scriptUrl, address }: Survey,
  facts: Map<string, PageFacts>,
  warn: Warn,
): void {
  const { site } = sources;
  const { baseUrl } = spec.routes;
  const given = new Routes(spec.routes).root;
  if (subPath && subPath !== given.pathname) {
    const origin = baseUrl && !baseUrl.startsWith("/") ? given.origin : "";
    const harm = spec.mode.hasCatalogs
      ? "the pages cannot load their translations"
      : "they leave the locale";
    warn(
      `the site's links start with ${subPath}, so ${harm} without --base-url ${origin}${subPath}`,
    );
  }
  warnOfPublishedDrafts(sources, warn);
  if (!spec.mode.hasCopies) return;

  /** Names the first page that has a fact, and counts the others. */
  function find(
    fact: "hydrator" | "foreignCanonical",
  ): { pages: string; value?: string } | undefined {
    const found = [...facts].filter(([, all]) => all[fact]);
    if (!found.length) return undefined;
    const [[page, first]] = found;
    const others = found.length > 1 ? ` (and ${found.length - 1} more)` : "";
    return { pages: join(site, page) + others, value: first[fact] };
  }

  const hydrating = find("hydrator");
  if (spec.runtimeFault && hasExtraStrings(sources))
    warn(`what the site's scripts write stays in the source language, as ${spec.runtimeFault}`);
  if (hydrating && !spec.mode.hasCatalogs) {
    warn(
      `${hydrating.pages}: this page hydrates (${hydrating.value}), so its scripts will undo or break a translated copy; build with --live`,
    );
  } else if (
    scriptUrl &&
    localesWithAssets(spec).length < spec.locales.length &&
    !spec.mode.hasCatalogs
  ) {
    warn(
      `${join(site, scriptUrl.page)}: a script uses the relative URL ${scriptUrl.value}, which leads nowhere from a locale's folder; build with --locale-assets`,
    );
  }
  if (scriptUrl) warnOfNewDepths(spec, site, warn);
  const foreign = find("foreignCanonical");
  if (foreign) {
    warn(
      `${foreign.pages}: the canonical link ${foreign.value} is outside --base-url ${given.href}, so the page gets no hreflang and is not in the sitemap; unless it is a copy of another site's page, correct one of the two`,
    );
  }
  if (address && !spec.indexing) {
    warn(
      `canonical links tell search engines that each translation is a duplicate of its source; build with --base-url ${address}`,
    );
  }
}

/** A script reaches the assets by climbing from its page, so `paths` must keep the page at its depth. */
function warnOfNewDepths(spec: OutputSpec, site: string, warn: Warn): void {
  const routes = new Routes(spec.routes);
  for (const locale of spec.locales.filter((locale) => !routes.isPlain(locale))) {
    const page = spec.pages.find(
      (page) => routes.rootFrom(routes.nameOf(page, locale)) !== routes.rootFrom(page),
    );
    if (page)
      warn(
        `${join(site, page)}: paths moves it to another depth in ${locale}, where the relative URLs of the site's scripts lead nowhere; give its address as many folders as the source's`,
      );
  }
}

/** Tells of the pages that are mostly in the source language: what was done, or what to do. */
export function warnOfUnready(
  { site, spec }: BuildJob,
  built: Map<string, BuiltPage>,
  warn: Warn,
): void {
  const { publishCoverage, indexing } = spec;
  const least = publishCoverage ?? USUAL_COVERAGE;
  for (const locale of spec.locales) {
    const measured = [...built].filter(([, { coverage }]) => coverage[locale]?.words !== undefined);
    const below = measured.filter(([, { coverage }]) => (coverage[locale].words ?? 0) < least);
    if (!below.length) continue;
    const pages = `${countOf(below.length, "page")} with under ${least}% of the words translated, such as ${join(site, below[0][0])}`;
    if (publishCoverage === undefined) {
      if (indexing || below.length === measured.length)
        warn(
          `${locale} is published with ${pages}; hold those back with --publish-coverage ${least}`,
        );
    } else if (spec.mode.hasCopies)
      warn(`${locale} has ${pages}; search engines are not offered those`);
  }
}

/** Without `--clean`, a locale that is no longer built stays public, in pages that nothing updates. */
export function warnOfOldCopies(
  { out, spec }: BuildJob,
  earlier: Iterable<string>,
  leftOut: string[],
  warn: Warn,
): void {
  const routes = new Routes(spec.routes);
  const pages = [...earlier].filter((file) => isPageFile(file) && !spec.owned.has(file));
  for (const locale of [...leftOut, ...(spec.mode.hasCopies ? [] : spec.locales)]) {
    const home = routes.homeOf(locale);
    if (pages.some((file) => file.startsWith(`${home}/`) && existsSync(join(out, file))))
      warn(
        `${join(out, home)} still holds the pages of an earlier build; remove them with --clean`,
      );
  }
}

export function warnOfKeyStyle(
  catalogs: string[],
  keys: Set<string>,
  settings: Settings,
  warn: Warn,
): void {
  let read = 0;
  for (const path of catalogs) {
    if (read > ENOUGH_ENTRIES) return;
    const entries = Object.entries(readShown(path, settings.key)).map(([key, entry]) => {
      const text = textOfEntry(entry);
      return [key, typeof text === "string" ? text : ""] as const;
    });
    read += entries.length;
    const notice = otherStyleNotice(entries, keys, settings.lean ?? false);
    if (notice) warn(`${path}: ${notice}`);
  }
}

function hasExtraStrings({ catalogFolder }: Sources): boolean {
  return !!catalogFolder && Object.keys(readExtraStrings(catalogFolder)).length > 0;
}

function warnOfPublishedDrafts({ site, catalogFolder, reviewedOnly }: Sources, warn: Warn): void {
  if (reviewedOnly && catalogFolder && isInside(realPathOf(catalogFolder), realPathOf(site)))
    warn(`${catalogFolder} is part of the site, so its catalogs are copied with their drafts`);
}
