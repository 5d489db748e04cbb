import { join } from "node:path";
import type { Template } from "../html/template.js";
import type { Settings } from "../segment/options.js";
import type { Listing } from "../site/listing.js";
import { readPage } from "../site/read-page.js";
import { linksOf } from "../urls/links.js";
import { hydratorOf } from "./hydration.js";
import { attributeOf, canonicalOf, metaContents, outlineOf } from "./outline.js";
import { ScriptUrlFinder } from "./script-urls.js";
import { addressFrom, findSubPath } from "./sub-path.js";
import { labelStoresOf } from "./theme-labels.js";

/** Something that a page showed. */
export interface Finding {
  page: string;
  value: string;
}

/** What a site's pages tell of how it must be built. */
export interface Survey {
  /** The `lang` of its pages. */
  sourceLocale: string | undefined;
  /** From `<meta name="generator">`. */
  generators: Set<string>;
  /** The framework that hydrates a page. */
  hydrator: Finding | undefined;
  /** A relative URL that a script reads. */
  scriptUrl: Finding | undefined;
  /** The path that the site is served under, unless that is the root. */
  subPath: string | undefined;
  /** The site's address, by a page's canonical link. */
  address: string | undefined;
  hasPickerPlace: boolean;
  /** What the theme keeps in JSON for its scripts to show. */
  labels: Set<string>;
  /** Of the pages that were read. */
  keys: Set<string>;
}

/** Reads up to `most` pages, spread over the site. It is for others to tell what is wrong with one. */
export function surveySite(
  site: string,
  { files, pages }: Listing,
  settings: Settings,
  most: number,
): Survey {
  const survey: Survey = {
    sourceLocale: undefined,
    generators: new Set(),
    hydrator: undefined,
    scriptUrl: undefined,
    subPath: undefined,
    address: undefined,
    hasPickerPlace: false,
    labels: new Set(),
    keys: new Set(),
  };
  const known = new Set(files);
  const scriptUrls = new ScriptUrlFinder(site, known);
  const urls = new Set<string>();
  for (const page of sample(pages, most)) {
    const template = readQuietly(join(site, page), settings);
    if (!template) continue;
    const outline = outlineOf(template.root);
    const found = (value?: string): Finding | undefined => (value ? { page, value } : undefined);
    survey.sourceLocale ||= template.sourceLocale;
    survey.hydrator ??= found(hydratorOf(outline));
    survey.scriptUrl ??= found(scriptUrls.find(page, template.root, outline));
    survey.address ??= addressFrom(canonicalOf(outline) ?? "", page);
    survey.hasPickerPlace ||= outline.pickerPlaces.length > 0;
    for (const generator of metaContents(outline, /^generator$/)) survey.generators.add(generator);
    for (const [, label] of labelStoresOf(outline).flatMap(({ labels }) => labels))
      survey.labels.add(label);
    for (const key of template.groups.keys()) survey.keys.add(key);
    for (const url of linksOf(template.root)) urls.add(url);
    for (const script of outline.scripts) urls.add(attributeOf(script, "src"));
    for (const link of outline.links) urls.add(attributeOf(link, "href"));
    urls.add(outline.base ?? "");
  }
  survey.subPath = findSubPath(urls, known);
  return survey;
}

/** The home page comes first, as it is the most likely to speak for the site. */
export function sample(pages: string[], most: number): Set<string> {
  const chosen = new Set(pages.filter((page) => /^index\.html?$/i.test(page)));
  const count = Math.min(most, pages.length);
  for (let at = 0; at < count; at++) chosen.add(pages[Math.floor((at * pages.length) / count)]);
  return chosen;
}

export function readQuietly(path: string, settings: Settings): Template | undefined {
  try {
    return readPage(path, settings, () => {}).template;
  } catch {
    return undefined;
  }
}
