import type { Outline } from "../../hosts/html/outline.js";
import type { EmbeddedResource, ResourceFormat } from "../../project/resources/resource.js";

/** All that is known of one generator, but for its signs of hydration, which the browser needs too. */
export interface Profile {
  /** Its `<meta name="generator">`. Only a site with this, or with `file`, gets `options` and `labels`. */
  meta?: RegExp;
  /** It matches a file that only its sites have. */
  file?: RegExp;
  /** What `init` writes into the configuration, each with its reason. */
  options?: { name: string; value: unknown; comment: string }[];
  /** Strings that its scripts show and no page holds. */
  labels?: string[];
  /** Finds its resources in a page. */
  resourcesIn?(outline: Outline): EmbeddedResource[];
  /** The files of which each locale gets a translation. */
  formats?: ResourceFormat[];
  /** It matches a file of its search index. */
  searchIndex?: RegExp;
  /** The program that makes that index from built pages. */
  indexer?: Indexer;
}

/** Gives the files of an index, by their path in its folder. */
export type IndexPages = (
  pages: Iterable<[file: string, html: string]>,
) => Promise<[file: string, Buffer][]>;

export interface Indexer {
  /** An optional peer. */
  packageName: string;
  /** It matches the paths, in the index's folder, that the program writes. */
  output: RegExp;
  /** It fails if the package is not installed. */
  load(): Promise<IndexPages>;
  /** Gives the command that indexes the built site `out`, where `file` is a file of the index. */
  command(file: string, out: string): string;
}
