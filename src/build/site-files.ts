import { join } from "node:path";
import type { CatalogPaths, LookupOptions } from "../catalogs/folder.js";
import { isStateFile } from "../catalogs/folder.js";
import type { Warn } from "../files/input-error.js";
import type { Settings } from "../segment/options.js";
import { isInside, isPageFile, realPathOf } from "../site/listing.js";
import { MKDOCS_INDEX } from "../survey/search-index.js";
import { writeLiveCatalogs } from "./live-catalogs.js";
import type { MkDocsIndex, SiteTranslations } from "./mkdocs-search.js";
import { readMkDocsIndex, translateMkDocsIndex } from "./mkdocs-search.js";
import { ownedPagesToLink, writeOwnedPages } from "./owned-pages.js";
import type { PageFacts, Write } from "./page-renderer.js";
import { PICKER_STYLE, PICKER_STYLE_FILE } from "./picker-style.js";
import type { BuildPlan } from "./plan.js";
import { writeSitemap } from "./sitemap.js";

/** They mean something only at the top of a site, so no locale's folder gets a copy. */
const FOR_THE_HOST =
  /^(\.|(robots\.txt|sitemap[^/]*\.xml(\.gz)?|CNAME|_headers|_redirects|_worker\.js)$)/;

/** Where a build's input is. */
export interface Sources extends LookupOptions {
  site: string;
  /** Every file of the site. */
  files: string[];
  catalogFolder: string | undefined;
  catalogs: CatalogPaths;
}

/** The files that are copied as they are: a path in the output, and one in the site. */
export function copiesOf(plan: BuildPlan, sources: Sources): [to: string, from: string][] {
  const written = new Set([...plan.pages, ...ownedPagesToLink(plan)]);
  const files = sources.files.filter((file) => !written.has(file) && !isPrivate(file, sources));
  const copies = files.map((file): [string, string] => [file, file]);
  if (!plan.localeAssets) return copies;
  const translated = mkDocsIndexOf(plan, sources) && MKDOCS_INDEX;
  const assets = files.filter(
    (file) =>
      !isPageFile(file) && !plan.owned.has(file) && !FOR_THE_HOST.test(file) && file !== translated,
  );
  for (const folder of plan.folders.values()) {
    for (const file of assets) {
      if (!plan.owned.has(`${folder}/${file}`)) copies.push([`${folder}/${file}`, file]);
    }
  }
  return copies;
}

/** Writes what belongs to no one page. `facts` are of the pages that could be read, in order. */
export function writeSiteFiles(
  plan: BuildPlan,
  sources: Sources,
  facts: PageFacts[],
  translations: SiteTranslations,
  settings: Settings,
  write: Write,
  warn: Warn,
): void {
  const { script, indexing } = plan;
  if (script) write(script.file, script.code);
  if (plan.live) return writeLiveCatalogs(plan.pages, sources.catalogs, settings, sources, write);
  if (plan.picker) write(PICKER_STYLE_FILE, PICKER_STYLE);
  writeOwnedPages(sources.site, plan, settings, write, warn);
  const urls = [...facts.flatMap(({ listed }) => listed), ...(indexing?.ownedUrls.values() ?? [])];
  writeMkDocsFiles(plan, sources, urls, translations, settings, write);
  if (!indexing) return;
  const name = sources.files.includes("sitemap.xml") ? "sitemap-locales" : "sitemap";
  if (name !== "sitemap")
    warn(`the site has its own sitemap.xml, so the locales are listed in ${name}.xml`);
  writeSitemap(write, name, indexing.rootUrl, urls);
}

function mkDocsIndexOf(plan: BuildPlan, { site, files }: Sources): MkDocsIndex | undefined {
  return plan.localeAssets && files.includes(MKDOCS_INDEX) ? readMkDocsIndex(site) : undefined;
}

/** To the scripts of MkDocs, each locale's folder is a site, with a search index and a sitemap. */
function writeMkDocsFiles(
  plan: BuildPlan,
  sources: Sources,
  urls: string[],
  translations: SiteTranslations,
  settings: Settings,
  write: Write,
): void {
  const index = mkDocsIndexOf(plan, sources);
  if (!index) return;
  const { pages, folders, owned, indexing } = plan;
  const indexes = translateMkDocsIndex(index, { ...sources, pages }, translations, settings);
  [...folders.values()].forEach((folder, at) => {
    const writeOwn: Write = (file, content) => {
      if (!owned.has(`${folder}/${file}`)) write(`${folder}/${file}`, content);
    };
    writeOwn(MKDOCS_INDEX, indexes[at]);
    if (!indexing) return;
    const root = `${indexing.rootUrl}${folder}/`;
    const own = urls.filter((url) => url.startsWith(root));
    writeSitemap(writeOwn, "sitemap", root, own);
  });
}

/** Catalogs may be part of the site, for the script tag, but what txdom keeps beside them is not. */
function isPrivate(file: string, { site, catalogFolder }: Sources): boolean {
  if (!catalogFolder || !isStateFile(file)) return false;
  return isInside(realPathOf(join(site, file)), realPathOf(catalogFolder));
}
