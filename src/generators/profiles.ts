import type { Outline } from "../hosts/html/outline.js";
import type { EmbeddedResource, ResourceFormat } from "../project/resources/resource.js";
import { MKDOCS } from "./profiles/mkdocs.js";
import { PAGEFIND } from "./profiles/pagefind.js";
import type { Indexer, Profile } from "./profiles/profile.js";
import { SPHINX } from "./profiles/sphinx.js";
import { STARLIGHT } from "./profiles/starlight.js";
import { VITEPRESS } from "./profiles/vitepress.js";

/** Many generators give their search index one of these names, MkDocs among them. */
const ANY_OTHER: Profile = {
  searchIndex:
    /(^|\/)(search[-_]?(index|data)[\w.-]*\.js(on)?|search\.json|lunr[-_]index[\w.-]*\.json)$/i,
};

/** Where a site has several search indexes, the owner is told of the first one here. */
const PROFILES = [PAGEFIND, VITEPRESS, STARLIGHT, MKDOCS, SPHINX, ANY_OTHER];

const FORMATS = PROFILES.flatMap(({ formats = [] }) => formats);

export function formatOf(file: string): ResourceFormat | undefined {
  return FORMATS.find(({ name }) => name.test(file));
}

/** `generators` has the content of each `<meta name="generator">`. */
export function profilesOf(generators: Set<string>, files: string[]): Profile[] {
  return PROFILES.filter(
    ({ meta, file }) =>
      [...generators].some((name) => meta?.test(name)) || files.some((name) => file?.test(name)),
  );
}

export function resourcesIn(outline: Outline): EmbeddedResource[] {
  const resources = PROFILES.flatMap((profile) => profile.resourcesIn?.(outline) ?? []);
  return resources.filter(({ strings }) => strings.length);
}

export interface SearchIndex {
  /** A file of it, in the site. */
  file: string;
  /** The build translates it, if each locale has its own assets. */
  isResource: boolean;
  indexer?: Indexer;
}

export function findSearchIndex(files: string[]): SearchIndex | undefined {
  for (const { searchIndex, indexer } of PROFILES) {
    const file = searchIndex && files.find((file) => searchIndex.test(file));
    if (!file) continue;
    return { file, isResource: !!formatOf(file), indexer };
  }
  return undefined;
}
