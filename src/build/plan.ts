import { languageTag } from "../locale/tag.js";
import type { Settings } from "../segment/options.js";
import type { Listing } from "../site/listing.js";
import type { Indexing } from "./indexing.js";
import { planIndexing } from "./indexing.js";
import type { ScriptFile } from "./scripts.js";
import { liveScript, redirectScript } from "./scripts.js";

/** The options that shape a build's files. */
export interface Features {
  /** The site's address, or only its path. */
  baseUrl?: string;
  live?: boolean;
  picker?: boolean;
  redirect?: boolean;
  localeAssets?: boolean;
}

/**
 * A page's files follow from its bytes, the settings, the translations that it looks up, and this.
 * It is plain data, so it can be sent to a thread.
 */
export interface BuildPlan extends Features {
  pages: string[];
  /** The output folder of each locale. */
  folders: Map<string, string>;
  /** The files that the owner wrote in those folders. */
  owned: Set<string>;
  /** Absent unless the site's address is known and each locale has pages. */
  indexing: Indexing | undefined;
  /** The script that each page loads, if there is one. */
  script: ScriptFile | undefined;
}

export function createPlan(
  site: string,
  { files, pages }: Listing,
  locales: string[],
  { baseUrl, live, picker, redirect, localeAssets }: Features,
  settings: Settings,
): BuildPlan {
  const { folders, owned } = findFolders(locales, files);
  const common = { baseUrl, picker, pages, folders, owned };
  if (live) {
    const script = liveScript(locales, picker ?? false, settings);
    return { ...common, live, indexing: undefined, script };
  }
  return {
    ...common,
    redirect,
    localeAssets,
    indexing: planIndexing(site, common, settings),
    script: redirect ? redirectScript() : undefined,
  };
}

/** A locale's folder is its BCP 47 tag, unless the owner has one that is spelled another way. */
function findFolders(locales: string[], files: string[]): Pick<BuildPlan, "folders" | "owned"> {
  const folders = new Map(locales.map((locale) => [locale, locale]));
  const owned = new Set<string>();
  for (const file of files) {
    const [top, below] = file.split("/", 2);
    if (!below || !folders.has(languageTag(top))) continue;
    folders.set(languageTag(top), top);
    owned.add(file);
  }
  return { folders, owned };
}
