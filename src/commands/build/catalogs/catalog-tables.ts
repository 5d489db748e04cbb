import { statSync } from "node:fs";
import { InputError } from "../../../core/input-error.js";
import type { Settings } from "../../../core/segment/options.js";
import { type CatalogPaths, chainOf } from "../../../translations/catalogs/folder.js";
import { statePathOf } from "../../../translations/catalogs/state-file.js";
import type { BuildCache } from "../cache/build-cache.js";
import type { Checksum } from "../cache/checksum.js";
import type { InputEntry } from "../cache/stat-cache.js";
import type { BuildJob } from "../job.js";
import type { Threads } from "../threads/threads.js";
import type { Tables } from "./languages.js";
import type { ReadTable, TableRequest, TableResult } from "./table-reader.js";
import { prepareTables } from "./table-reader.js";

/** A build's catalogs. Each is read at most once, by one thread, and only if it is needed. */
export class CatalogTables {
  /** The tables that have been read so far, by locale. */
  readonly read = new Map<string, ReadTable>();
  readonly #requests = new Map<string, TableRequest>();
  readonly #entries = new Map<string, InputEntry>();
  readonly #readHere: (request: TableRequest) => TableResult;

  constructor(catalogs: CatalogPaths, job: BuildJob, settings: Settings, cache: BuildCache) {
    this.#readHere = prepareTables(job, settings);
    for (const [locale, path] of catalogs) {
      const entry = cache.stats.ofInput(`catalog ${path}`, [path, statePathOf(path)]);
      const checksum = cache.earlier?.tables[locale];
      const isUnchanged = !!checksum && entry.checksum === checksum;
      if (isUnchanged) entry.keep(checksum);
      const earlier = checksum ? { path: cache.tablePath(locale), checksum } : undefined;
      this.#requests.set(locale, { path, earlier, isUnchanged });
      this.#entries.set(locale, entry);
    }
  }

  get checksums(): Record<string, Checksum | undefined> {
    const checksums: Record<string, Checksum | undefined> = {};
    for (const [locale, { earlier }] of this.#requests)
      checksums[locale] = (this.read.get(locale) ?? earlier)?.checksum;
    return checksums;
  }

  /** Gives each locale's keys whose translation has changed since the last build. `undefined` is all. */
  async findChanges(threads: Threads): Promise<Map<string, Set<number> | undefined>> {
    const suspects = [...this.#requests].filter(([, request]) => !request.isUnchanged);
    const requests = suspects.map(([, request]) => request);
    const sizes = requests.map(({ path }) => statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    const results = await threads.run("tables", requests, { bytes });
    suspects.forEach(([locale], at) => this.#accept(locale, results[at]));

    const locales = [...this.#requests.keys()];
    const changes = new Map<string, Set<number> | undefined>();
    for (const locale of locales) {
      const chain = chainOf(locale, locales);
      const lists = chain.flatMap((tag) => this.read.get(tag) ?? []).map(({ changed }) => changed);
      if (!lists.every((list) => list !== undefined)) changes.set(locale, undefined);
      else if (lists.some(({ length }) => length)) changes.set(locale, new Set(lists.flat()));
    }
    return changes;
  }

  all(): Tables {
    const tables: Tables = new Map();
    for (const [locale, request] of this.#requests) {
      const table = this.read.get(locale) ?? this.#accept(locale, this.#readHere(request));
      tables.set(locale, table.memory);
    }
    return tables;
  }

  #accept(locale: string, result: TableResult): ReadTable {
    if ("failure" in result) throw new InputError(result.failure);
    this.read.set(locale, result);
    this.#entries.get(locale)?.keep(result.checksum);
    return result;
  }
}
