import { readFileSync } from "node:fs";
import { join } from "node:path";
import { about } from "../../core/input-error.js";
import type { Language } from "../../core/plan/translate.js";
import type { Settings } from "../../core/segment/options.js";
import { formatOf, resourcesIn } from "../../generators/profiles.js";
import type { Outline } from "../../hosts/html/outline.js";
import { planAttribute, planText } from "../../hosts/html/plan-element.js";
import type { Template } from "../../hosts/html/template.js";
import { feedTitlesOf } from "../../project/resources/linked.js";
import type { EmbeddedResource, FileResource } from "../../project/resources/resource.js";
import { prepareResource, templateOfStrings } from "../../project/resources/resource.js";
import type { OutputSpec } from "./output-spec.js";
import { filesOfLocaleSite } from "./runtime/locale-sites.js";
import { localesWithAssets } from "./site/copies.js";

/** By file, each with the locales that get a translation of it. */
export type OpenResources = Map<string, FileResource & { path: string; locales: string[] }>;

/** What each resource asks of a page, or what the page answers in one locale, by the resource's file. */
export type ByResource = Record<string, unknown>;

/** A script finds a locale's own copy of a file only where that locale has its own assets. */
export function openResources(site: string, files: string[], spec: OutputSpec): OpenResources {
  const resources: OpenResources = new Map();
  function open(folder: string, files: string[], locales: string[]): void {
    for (const file of locales.length ? files : []) {
      const path = join(folder, file);
      const read = (): string => about(path, () => readFileSync(path, "utf8"));
      const resource = formatOf(file)?.open(read(), { files, pages: spec.pages });
      const others = resources.get(file)?.locales ?? [];
      if (resource) resources.set(file, { ...resource, path, locales: [...others, ...locales] });
    }
  }
  const { localeSites } = spec;
  open(
    site,
    files,
    localesWithAssets(spec).filter((locale) => !localeSites.has(locale)),
  );
  for (const [locale, folder] of localeSites) open(folder, filesOfLocaleSite(folder), [locale]);
  return resources;
}

export function queriesOf(page: string, resources: OpenResources): ByResource | undefined {
  const asking = [...resources].filter(([, { queries }]) => queries.has(page));
  if (!asking.length) return undefined;
  return Object.fromEntries(asking.map(([file, { queries }]) => [file, queries.get(page)]));
}

/** Gives a function that answers `queries` in the planned language. Call it before any is planned. */
export function prepareExcerpts(template: Template, queries: ByResource): () => ByResource {
  const readers = Object.entries(queries).map(
    ([file, query]) => [file, formatOf(file)?.prepareExcerpt(template, query)] as const,
  );
  return () => Object.fromEntries(readers.map(([file, read]) => [file, read?.()]));
}

/** The keys of the titles of a page's links to feeds, which count as the page's own. */
export function keysOfFeedTitles(template: Template, settings: Settings): string[] {
  return feedTitlesOf(template).flatMap(({ strings }) => [
    ...templateOfStrings(strings, settings).groups.keys(),
  ]);
}

/** Gives a function that plans the resources within a page. */
export function prepareEmbedded(
  outline: Outline,
  settings: Settings,
  more: EmbeddedResource[],
): (language: Language) => void {
  const resources = [...resourcesIn(outline), ...more].map(
    (one) => [one, prepareResource(one, settings)] as const,
  );
  return (language) => {
    for (const [{ element, attribute }, translate] of resources) {
      const text = translate(language);
      // Clearing a plan does not reach into a script, so there the source is planned too.
      if (!attribute) planText(element, text ?? element.textContent);
      else if (text) planAttribute(element, attribute, text);
    }
  };
}
