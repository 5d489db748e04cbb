import { statSync } from "node:fs";
import type { InputNote } from "../cache/file-notes.js";
import { isOwnFunction } from "../cache/own-functions.js";
import type { Stamp } from "../cache/stamp.js";
import { isPO } from "../catalogs/catalog-file.js";
import type { CatalogPaths } from "../catalogs/folder.js";
import { statePathOf } from "../catalogs/state-file.js";
import { InputError } from "../files/input-error.js";
import { baseOf } from "../locale/negotiate.js";
import type { Settings } from "../segment/options.js";
import type { BuildCache } from "./build-cache.js";
import type { BuildJob } from "./job.js";
import type { Tables } from "./languages.js";
import type { ReadTable, TableOrder, TableResult } from "./table-reader.js";
import { prepareTables } from "./table-reader.js";
import type { Threads } from "./threads.js";

/** A build's catalogs. Each is read at most once, by one thread, and only if it is needed. */
export class CatalogTables {
  /** By locale, those that have been read. */
  readonly read = new Map<string, ReadTable>();
  readonly #orders = new Map<string, TableOrder>();
  readonly #notes = new Map<string, InputNote>();
  readonly #readHere: (order: TableOrder) => TableResult;

  constructor(catalogs: CatalogPaths, job: BuildJob, settings: Settings, cache: BuildCache) {
    this.#readHere = prepareTables(job, settings);
    for (const [locale, path] of catalogs) {
      const note = cache.notes.ofInput(`catalog ${path}`, [path, statePathOf(path)]);
      const stamp = cache.earlier?.tables[locale];
      // A PO file's keys are made as it is read.
      const isVolatile = isPO(path) && isOwnFunction(settings.key);
      const isUnchanged = !!stamp && note.finding === stamp && !isVolatile;
      if (isUnchanged) note.keep(stamp);
      const earlier = stamp ? { path: cache.tablePath(locale), stamp } : undefined;
      this.#orders.set(locale, { path, earlier, isUnchanged });
      this.#notes.set(locale, note);
    }
  }

  get stamps(): Record<string, Stamp | undefined> {
    const stamps: Record<string, Stamp | undefined> = {};
    for (const [locale, { earlier }] of this.#orders)
      stamps[locale] = (this.read.get(locale) ?? earlier)?.stamp;
    return stamps;
  }

  /** By locale, the keys whose translation has changed since the last build, or `undefined` for all. */
  async findChanges(threads: Threads): Promise<Map<string, Set<number> | undefined>> {
    const suspects = [...this.#orders].filter(([, order]) => !order.isUnchanged);
    const orders = suspects.map(([, order]) => order);
    const sizes = orders.map(({ path }) => statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    const results = await threads.run("tables", orders, { bytes });
    suspects.forEach(([locale], at) => this.#accept(locale, results[at]));

    const locales = [...this.#orders.keys()];
    const changes = new Map<string, Set<number> | undefined>();
    for (const locale of locales) {
      const chain = [locale, baseOf(locale, locales) ?? ""];
      const lists = chain.flatMap((tag) => this.read.get(tag) ?? []).map(({ changed }) => changed);
      if (!lists.every((list) => list !== undefined)) changes.set(locale, undefined);
      else if (lists.some(({ length }) => length)) changes.set(locale, new Set(lists.flat()));
    }
    return changes;
  }

  all(): Tables {
    const tables: Tables = new Map();
    for (const [locale, order] of this.#orders) {
      const table = this.read.get(locale) ?? this.#accept(locale, this.#readHere(order));
      tables.set(locale, table.memory);
    }
    return tables;
  }

  #accept(locale: string, result: TableResult): ReadTable {
    if ("failure" in result) throw new InputError(result.failure);
    this.read.set(locale, result);
    this.#notes.get(locale)?.keep(result.stamp);
    return result;
  }
}
