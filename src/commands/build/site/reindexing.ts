import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { messageOf } from "../../../core/input-error.js";
import type { Settings } from "../../../core/segment/options.js";
import { decodePage } from "../../../files/decode.js";
import { findSearchIndex } from "../../../generators/profiles.js";
import type { IndexPages } from "../../../generators/profiles/profile.js";
import { Routes } from "../../../hosts/urls/routes.js";
import { isSitePage } from "../../../project/listing.js";
import type { Tables } from "../catalogs/languages.js";
import type { BuildJob } from "../job.js";
import type { Write } from "../output/output.js";
import type { OutputSpec } from "../output-spec.js";
import { type PageRequest, preparePages } from "../pages/page-builder.js";
import { localesWithAssets } from "./copies.js";

/** A page that only leads to another is no search result. */
const REFRESH = /<meta http-equiv="refresh" content="0/i;

/** A search index that a program, such as Pagefind, makes anew from the built pages. */
export interface Reindexing {
  folder: string;
  /** Whether the program writes this file of the site, which is then not copied. */
  replaces: (file: string) => boolean;
  /** It is absent if the program does not load. */
  indexPages?: IndexPages;
  /** Why there is no new index. */
  fault?: string;
}

/** Gives nothing if the site has no such index. */
export async function findReindexing(
  { mode, locales }: OutputSpec,
  files: string[],
): Promise<Reindexing | undefined> {
  const { file, indexer } = findSearchIndex(files) ?? {};
  if (!file || !indexer || !mode.hasCopies || !locales.length) return undefined;
  const folder = posix.dirname(file);
  const replaces = (each: string): boolean =>
    each.startsWith(`${folder}/`) && indexer.output.test(each.slice(folder.length + 1));
  try {
    return { folder, replaces, indexPages: await indexer.load() };
  } catch (error) {
    return { folder, replaces: () => false, fault: messageOf(error) };
  }
}

/**
 * Writes an index wherever the source's would be copied to, of the pages below that place. `pages` has
 * the path of each file of the output. If the program fails, the source's index is copied after all.
 */
export async function writeIndexes(
  reindexing: Reindexing,
  { site, spec }: BuildJob,
  siteFiles: string[],
  pages: Map<string, string>,
  write: Write,
): Promise<void> {
  const routes = new Routes(spec.routes);
  const files = [...pages].filter(([file]) => isSitePage(file));
  files.sort(([one], [other]) => (one < other ? -1 : 1));
  function* pagesIn(home: string): Iterable<[string, string]> {
    const start = home && `${home}/`;
    for (const [file, path] of files.filter(([file]) => file.startsWith(start))) {
      const html = decodePage(readFileSync(path), () => {});
      if (!REFRESH.test(html)) yield [file.slice(start.length), html];
    }
  }
  async function indexOf(home: string): Promise<[file: string, Buffer][]> {
    try {
      const made = (await reindexing.indexPages?.(pagesIn(home))) ?? [];
      return made.map(([name, bytes]) => [`${reindexing.folder}/${name}`, bytes]);
    } catch (error) {
      reindexing.fault = `indexing failed (${messageOf(error).split("\n")[0]})`;
      const own = siteFiles.filter(reindexing.replaces);
      return own.map((file) => [file, readFileSync(join(site, file))]);
    }
  }
  for (const locale of new Set([
    undefined,
    ...localesWithAssets(spec),
    ...spec.localeSites.keys(),
  ])) {
    for (const [file, bytes] of await indexOf(routes.homeOf(locale)))
      write(routes.placeOf(file, locale), bytes);
  }
}

/** An index needs the other shards' pages too, so they are built once more, in a folder that is then removed. */
export async function withOtherPages(
  job: BuildJob,
  settings: Settings,
  tables: Tables,
  requests: PageRequest[],
  use: (pages: [file: string, path: string][]) => Promise<void>,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "txdom-"));
  try {
    const out = join(folder, "out");
    const build = preparePages({ ...job, out, shard: undefined }, settings, tables);
    const files = requests.flatMap((request) => build(request).files);
    await use(files.map(([file]) => [file, join(out, file)]));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
