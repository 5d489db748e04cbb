import { join } from "node:path";
import type { Settings } from "../../core/segment/options.js";
import type { Outline } from "../../hosts/html/outline.js";
import { attributeOf, canonicalOf, metaContents, outlineOf } from "../../hosts/html/outline.js";
import type { Template } from "../../hosts/html/template.js";
import { linksOf } from "../../hosts/urls/links.js";
import { type Listing, sample } from "../../project/listing.js";
import { readPage } from "../../project/read-page.js";
import { resourcesIn } from "../profiles.js";
import { hydratorOf } from "./hydration.js";
import { type ScriptClue, scriptCluesOf, ScriptUrlFinder } from "./script-urls.js";
import { addressFrom, findSubPath } from "./sub-path.js";

/** Something that was found, and the first page that has it. */
export interface Evidence {
  page: string;
  value: string;
}

/** What one page adds to a survey. It is plain JSON, so that a build can cache it. */
export interface PageSurvey {
  page: string;
  /** The content of each `<meta name="generator">`. */
  generators: string[];
  /** The framework that hydrates the page. */
  hydrator?: string;
  scriptClues: ScriptClue[];
  urls: string[];
  /** The site's address, by the page's canonical link. */
  address?: string;
  hasPickerPlace: boolean;
  /** The strings of its embedded resources. */
  labels: string[];
  keys: string[];
}

/** What a site's pages together tell of how it must be built. */
export interface Survey
  extends
    Pick<PageSurvey, "address" | "hasPickerPlace">,
    Record<"generators" | "labels" | "keys", Set<string>> {
  hydrator?: Evidence;
  /** A relative URL that a script reads. */
  scriptUrl?: Evidence;
  /** The path that the site is served under, unless that is the root. */
  subPath?: string;
}

export function surveyPage(page: string, template: Template, outline: Outline): PageSurvey {
  return {
    page,
    generators: metaContents(outline, /^generator$/),
    hydrator: hydratorOf(outline),
    scriptClues: scriptCluesOf(template.root, outline),
    urls: [
      ...linksOf(template.root),
      ...outline.scripts.map((script) => attributeOf(script, "src")),
      ...outline.links.map((link) => attributeOf(link, "href")),
      outline.base ?? "",
    ],
    address: addressFrom(canonicalOf(outline) ?? "", page),
    hasPickerPlace: outline.pickerPlaces.length > 0,
    labels: resourcesIn(outline).flatMap(({ strings }) => strings),
    keys: [...template.groups.keys()],
  };
}

export function combineSurveys(site: string, files: string[], pages: PageSurvey[]): Survey {
  const known = new Set(files);
  const scriptUrls = new ScriptUrlFinder(site, known);
  const all = (list: "generators" | "urls" | "labels" | "keys"): Set<string> =>
    new Set(pages.flatMap((page) => page[list]));
  function first(read: (page: PageSurvey) => string | undefined): Evidence | undefined {
    for (const surveyed of pages) {
      const value = read(surveyed);
      if (value) return { page: surveyed.page, value };
    }
    return undefined;
  }
  return {
    generators: all("generators"),
    hydrator: first(({ hydrator }) => hydrator),
    scriptUrl: first(({ page, scriptClues }) => scriptUrls.find(page, scriptClues)),
    subPath: findSubPath(all("urls"), known),
    address: first(({ address }) => address)?.value,
    hasPickerPlace: pages.some(({ hasPickerPlace }) => hasPickerPlace),
    labels: all("labels"),
    keys: all("keys"),
  };
}

/** Reads up to `most` pages, spread over the site, and skips those that cannot be read. */
export function surveySite(
  site: string,
  { files, pages }: Listing,
  settings: Settings,
  most: number,
): Survey {
  const surveys = [...sample(pages, most)].flatMap((page) => {
    const template = readQuietly(join(site, page), settings);
    return template ? surveyPage(page, template, outlineOf(template.root)) : [];
  });
  return combineSurveys(site, files, surveys);
}

export function readQuietly(path: string, settings: Settings): Template | undefined {
  try {
    return readPage(path, settings, () => {}).template;
  } catch {
    return undefined;
  }
}
