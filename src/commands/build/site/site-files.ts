import { readFileSync } from "node:fs";
import type { Warn } from "../../../core/input-error.js";
import type { Language } from "../../../core/plan/translate.js";
import type { Settings } from "../../../core/segment/options.js";
import { Routes } from "../../../hosts/urls/routes.js";
import { prepareResource } from "../../../project/resources/resource.js";
import type { Write } from "../output/output.js";
import type { OutputSpec } from "../output-spec.js";
import type { PageFacts } from "../pages/page-renderer.js";
import { PICKER_STYLE, PICKER_STYLE_FILE } from "../pages/picker-style.js";
import type { OpenResources } from "../resources.js";
import type { Sources } from "../sources.js";
import { writeLinkedFiles } from "./linked-files.js";
import { routedSourceScript, runtimeScript } from "./scripts.js";
import { writeSitemap } from "./sitemap.js";

/** What the files that belong to no one page are made from. */
export interface SiteContents {
  /** The facts of each page that could be read. */
  facts: Map<string, PageFacts>;
  /** The addresses that belong in the sitemap. */
  urls: string[];
  /** Some page may load the runtime. */
  hasRuntime: boolean;
  resources: OpenResources;
  languages: Language[];
}

/** Writes what belongs to no one page, but for a live site's catalogs. */
export function writeSiteFiles(
  spec: OutputSpec,
  { site, files }: Sources,
  { facts, urls, hasRuntime, resources, languages }: SiteContents,
  settings: Settings,
  write: Write,
  warn: Warn,
): void {
  const routes = new Routes(spec.routes);
  const hosts = [undefined, ...routes.hosts.keys()];
  const runtime = hasRuntime && spec.runtime && runtimeScript(spec.runtime);
  const routedSource = runtime && spec.picker && spec.mode.hasCatalogs && routedSourceScript();
  for (const host of hosts) {
    for (const script of [runtime, routedSource, spec.script, spec.script?.fetches])
      if (script) write(routes.placeOf(script.file, host), script.code);
    if (spec.picker && spec.mode.hasCopies)
      write(routes.placeOf(PICKER_STYLE_FILE, host), PICKER_STYLE);
  }
  /** The owner's file of the same name stays. */
  const writerFor =
    (locale: string | undefined): Write =>
    (file, content) => {
      if (!locale || !spec.owned.has(`${routes.folderOf(locale)}/${file}`))
        write(routes.placeOf(file, locale), content);
    };
  function writeSitemapOf(locale: string | undefined, name: string): void {
    const home = routes.homeUrlOf(locale);
    const { host } = routes.rootOf(locale);
    const isListed = (url: string): boolean =>
      locale ? url.startsWith(home) : !routes.hosts.size || new URL(url).host === host;
    writeSitemap(writerFor(locale), name, home, urls.filter(isListed));
  }
  if (spec.mode.hasCopies) writeLinkedFiles(spec, site, languages, settings, write, warn);
  for (const [file, resource] of resources) {
    const translate = prepareResource(resource, settings);
    for (const language of languages) {
      const { locale } = language;
      if (!resource.locales.includes(locale)) continue;
      const text = translate(
        language,
        (page) => facts.get(page)?.excerpts[locale]?.[file],
        (page) => routes.nameOf(page, locale),
      );
      writerFor(locale)(file, text ?? readFileSync(resource.path));
      if (spec.indexing && resource.needsSitemap && !routes.hosts.has(locale))
        writeSitemapOf(locale, "sitemap");
    }
  }
  if (!spec.indexing) return;
  const name = files.includes("sitemap.xml") ? "sitemap-locales" : "sitemap";
  if (name !== "sitemap")
    warn(`the site has its own sitemap.xml, so the locales are listed in ${name}.xml`);
  for (const host of hosts) writeSitemapOf(host, host ? "sitemap" : name);
}
