import { posix } from "node:path";

/** The build translates this one, where each locale has its own assets. */
export const MKDOCS_INDEX = "search/search_index.json";

/** Indexes that only their generator can make. */
const FIXED_INDEX =
  /(^|\/)(searchindex\.js(on)?|search[-_]?(index|data)[\w.-]*\.js(on)?|search\.json|lunr[-_]index[\w.-]*\.json|@localSearchIndex[\w.-]*\.js)$/i;

export interface SearchIndex {
  /** A file of it, in the site. */
  file: string;
  /** What makes it anew from the built pages, if anything can. */
  command?: (out: string) => string;
}

export function findSearchIndex(files: string[]): SearchIndex | undefined {
  const entry = files.find((file) => file.endsWith("/pagefind-entry.json"));
  if (entry) {
    const folder = posix.dirname(entry);
    const place = folder === "pagefind" ? "" : ` --output-subdir ${quoteForShell(folder)}`;
    return { file: entry, command: (out) => `npx pagefind --site ${quoteForShell(out)}${place}` };
  }
  const file = files.find((file) => FIXED_INDEX.test(file));
  return file ? { file } : undefined;
}

function quoteForShell(path: string): string {
  return /^[\w./\\:-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
