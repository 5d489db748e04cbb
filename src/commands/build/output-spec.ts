import { languageTag } from "../../core/locale/tag.js";
import type { Settings } from "../../core/segment/options.js";
import { Routes, type RouteTable } from "../../hosts/urls/routes.js";
import { isSitePage, sample } from "../../project/listing.js";
import type { Project } from "../../project/project.js";
import { findLinked } from "../../project/resources/linked.js";
import type { SourceLanguage } from "../../project/source-locale.js";
import type { OutputMode } from "./mode.js";
import { findLocaleSites } from "./runtime/locale-sites.js";
import { type RuntimeSpec, runtimeSpecOf } from "./runtime/runtime-spec.js";
import { checkRoutes } from "./site/check-routes.js";
import { type Indexing, indexingOf } from "./site/indexing.js";
import { findOwnFiles, type OwnFiles } from "./site/own-files.js";
import { liveScript, type ScriptFile, switchScript } from "./site/scripts.js";

/**
 * What the build is to write. A page's files depend only on this, the settings, the page's own input
 * and the translations that it looks up. It is plain data, so it can be sent to a thread.
 */
export interface OutputSpec extends OwnFiles {
  mode: OutputMode;
  picker?: boolean;
  redirect?: boolean;
  localeAssets?: boolean;
  publishCoverage?: number;
  pages: string[];
  source: SourceLanguage;
  locales: string[];
  routes: RouteTable;
  /** The owned pages may gain something or move, so the build reads them. Else they are copied. */
  readsOwned?: boolean;
  /** The pages that exist in one locale only, where the build reads them. */
  lonePages: Set<string>;
  /** Where the picker of such a page leads, if there is nothing nearer. */
  home?: string;
  /** The files of the output at one page's untranslated address that `paths` gives to another page. */
  retaken: Set<string>;
  /** It is absent in a live build, and where the site's whole address is not known. */
  indexing?: Indexing;
  /** The feeds and manifests whose strings count. Each locale that has copies gets its own. */
  linked?: Set<string>;
  /** The script that each page loads, if there is one. */
  script: ScriptFile | undefined;
  /** It is absent where there are no copies, and where `runtimeFault` tells why it cannot run. */
  runtime?: RuntimeSpec;
  runtimeFault?: string;
  /** The folders that some locales' pages and assets are taken from, in place of the site. */
  localeSites: Map<string, string>;
}

export function createSpec(
  project: Project,
  mode: OutputMode,
  locales: string[],
  settings: Settings,
): OutputSpec {
  const { site, source, listing } = project;
  const { pages } = listing;
  const { baseUrl, redirect, localeAssets, publishCoverage } = project.options;
  // With no locale that is ready, there is nothing to choose.
  const picker = project.options.picker && locales.length > 0;
  const table = routeTableOf(project, mode, locales);
  const routes = new Routes(table);
  const own = findOwnFiles(site, listing, locales, routes);
  const none = new Set<string>();
  const localeSites = findLocaleSites(project, locales, routes);
  const common = {
    mode,
    localeSites,
    linked: project.options.feeds ? new Set(findLinked(site, listing.assets)) : undefined,
    picker,
    publishCoverage,
    pages,
    source,
    locales,
    routes: table,
    ...own,
  };
  if (!mode.hasCopies) {
    const script = liveScript(project, locales, settings);
    return { ...common, lonePages: none, retaken: none, script };
  }
  const runtime = runtimeSpecOf(project, mode, settings);
  const indexing = indexingOf(site, baseUrl);
  const paired = new Set([...pages, ...[...own.ownedPages.values()].flat()]);
  const files = picker || table.domains ? listing.files : [];
  const lonePages = new Set(files.filter((file) => isSitePage(file) && !paired.has(file)));
  return {
    ...common,
    ...(typeof runtime === "string" ? { runtimeFault: runtime } : { runtime }),
    redirect,
    localeAssets,
    indexing,
    readsOwned: !!(picker || indexing || table.paths || table.domains),
    lonePages,
    home: lonePages.size ? [...sample(pages, 1)][0] : undefined,
    retaken: findRetaken(pages, locales, routes),
    script: switchScript(!!picker, !!redirect),
  };
}

/** The table knows every locale of the project, but gives a host only to those that are built. */
function routeTableOf(project: Project, mode: OutputMode, built: string[]): RouteTable {
  const { baseUrl, paths, domains, cleanUrls, lowerCaseLocales, catalogs } = project.options;
  const { site, listing, reporter } = project;
  const known = [...new Set([...built, ...(catalogs ? project.catalogs.locales : [])])];
  const spelled = lowerCaseLocales ? known.map((locale) => locale.toLowerCase()) : known;
  const table = Routes.tableFor(spelled, baseUrl, listing.files);
  if (!mode.hasCopies) {
    if (paths) reporter.warn("paths has no effect with --live, which moves no page");
    return table;
  }
  checkRoutes({ ...table, paths, domains }, site, listing);
  const hosts = Object.entries(domains ?? {});
  const used = hosts.filter(([locale]) => built.includes(languageTag(locale)));
  return {
    ...table,
    paths,
    cleanUrls,
    domains: hosts.length ? Object.fromEntries(used) : undefined,
  };
}

function findRetaken(pages: string[], locales: string[], routes: Routes): Set<string> {
  const retaken = new Set<string>();
  const isPage = new Set(pages);
  for (const locale of locales.filter((locale) => !routes.isPlain(locale))) {
    for (const page of pages) {
      const name = routes.nameOf(page, locale);
      if (name !== page && isPage.has(name)) retaken.add(routes.placeOf(name, locale));
    }
  }
  return retaken;
}

/** The owner's version of a page, if there is one. */
export function ownedFileOf(
  { ownedPages }: OutputSpec,
  routes: Routes,
  page: string,
  locale: string,
): string | undefined {
  return ownedPages.get(page)?.find((file) => routes.split(file)[1] === locale);
}
