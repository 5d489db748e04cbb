import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ReadTable } from "../catalogs/table-reader.js";
import type { Written } from "../output/record.js";
import { prepareWorkFolder, type Target, workFileOf } from "../output/work-files.js";
import type { BuiltPage } from "../pages/page-builder.js";
import { readCacheFile, writeCacheFile } from "./cache-files.js";
import type { Checksum } from "./checksum.js";
import { StatCache, type StatEntries } from "./stat-cache.js";

/** What one build leaves for the next. */
export interface BuildState {
  /** Every page of the site. */
  listed: string[];
  pages: [page: string, built: BuiltPage][];
  /** The checksum of each locale's table. */
  tables: Record<string, Checksum | undefined>;
  /** The catalogs of a live site, and a digest of what they were made from. */
  live?: { digest: string; files: BuiltPage["files"] };
  /** The same for a search index that a program made from the built pages. */
  search?: BuildState["live"];
}

/** The files that a build has made or found intact, and what the last one knew of them. */
export class BuildCache {
  readonly earlier: BuildState | undefined;
  readonly stats: StatCache;
  readonly written: Written = new Map();
  readonly #out: string;
  readonly #folder: string;
  /** Without a fingerprint the cache is off, so nothing is read or kept. */
  readonly #fingerprint: string | undefined;

  constructor(target: Target, fingerprint: string | undefined) {
    this.#out = target.out;
    this.#folder = workFileOf(target, "cache");
    this.#fingerprint = fingerprint;
    const read = (name: string): unknown =>
      fingerprint && readCacheFile(join(this.#folder, name), fingerprint);
    this.earlier = read("state") as BuildState | undefined;
    this.stats = new StatCache(read("stats") as StatEntries | undefined);
  }

  tablePath(locale: string): string {
    return join(this.#folder, `${locale}.table`);
  }

  /** Counts `files` as written, if all of them are in the output as an earlier build left them. */
  reuse(files: BuiltPage["files"]): boolean {
    for (const [file, checksum] of files) {
      if (!this.stats.isIntact(file, `${this.#out}/${file}`, checksum)) return false;
    }
    for (const [file, checksum] of files) this.written.set(file, checksum);
    return true;
  }

  add(files: BuiltPage["files"]): void {
    for (const [file, checksum] of files) {
      this.written.set(file, checksum);
      if (this.#fingerprint) this.stats.addWritten(file, `${this.#out}/${file}`, checksum);
    }
  }

  save(state: BuildState, tables: Map<string, ReadTable>): void {
    const folder = this.#folder;
    const fingerprint = this.#fingerprint;
    if (!fingerprint) return;
    try {
      prepareWorkFolder(folder);
      // The folder may hold the tables of locales that are gone.
      if (!this.earlier) rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true });
      for (const [locale, { memory, isSaved }] of tables) {
        if (!isSaved) writeFileSync(this.tablePath(locale), new Uint8Array(memory));
      }
      writeCacheFile(join(folder, "state"), fingerprint, state);
      const entries = this.stats.worthKeeping;
      if (entries) writeCacheFile(join(folder, "stats"), fingerprint, entries);
    } catch {
      // The folder around the output may be read-only or full, which only costs the next build time.
    }
  }
}
