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
import type { Tables } from "./languages.js";
import type { ReadTable, TableOrder } from "./table-reader.js";
import type { Threads } from "./threads.js";

/** A build's catalogs. Each is read at most once, by one thread, and only if it is needed. */
export class CatalogTables {
  /** By locale, those that have been read. */
  readonly read = new Map<string, ReadTable>();
  readonly #orders = new Map<string, TableOrder & { note?: InputNote }>();
  readonly #threads: Threads;

  constructor(catalogs: CatalogPaths, settings: Settings, cache: BuildCache, threads: Threads) {
    this.#threads = threads;
    for (const [locale, path] of catalogs) {
      // A PO file's keys are made as it is read.
      const isVolatile = isPO(path) && isOwnFunction(settings.key);
      const paths = isPO(path) ? [path] : [path, statePathOf(path)];
      const note = isVolatile ? undefined : cache.notes.ofInput(`catalog ${path}`, paths);
      const stamp = cache.earlier?.tables[locale];
      const earlier = stamp ? { path: cache.tablePath(locale), stamp } : undefined;
      const isUnchanged = !!stamp && note?.finding === stamp;
      if (isUnchanged) note.keep(stamp);
      this.#orders.set(locale, { path, earlier, isUnchanged, note });
    }
  }

  get stamps(): Record<string, Stamp | undefined> {
    const stamps = [...this.#orders].map(([locale, { earlier }]): [string, Stamp | undefined] => [
      locale,
      (this.read.get(locale) ?? earlier)?.stamp,
    ]);
    return Object.fromEntries(stamps);
  }

  /** By locale, the keys whose translation has changed since the last build, or `undefined` for all. */
  async findChanges(): Promise<Map<string, Set<number> | undefined>> {
    await this.#readSome((order) => !order.isUnchanged);
    const locales = [...this.#orders.keys()];
    const changes = new Map<string, Set<number> | undefined>();
    for (const locale of locales) {
      const chain = [locale, baseOf(locale, locales) ?? ""].flatMap(
        (tag) => this.read.get(tag) ?? [],
      );
      const lists = chain.map(({ changed }) => changed);
      if (!lists.every((list) => list !== undefined)) changes.set(locale, undefined);
      else if (lists.some(({ length }) => length)) changes.set(locale, new Set(lists.flat()));
    }
    return changes;
  }

  async all(): Promise<Tables> {
    await this.#readSome(() => true);
    const tables: Tables = new Map();
    // In the catalogs' order, which decides what a regional locale falls back to.
    for (const locale of this.#orders.keys()) {
      const table = this.read.get(locale);
      if (table) tables.set(locale, table.memory);
    }
    return tables;
  }

  async #readSome(isWanted: (order: TableOrder) => boolean): Promise<void> {
    const wanted = [...this.#orders].filter(
      ([locale, order]) => !this.read.has(locale) && isWanted(order),
    );
    const orders = wanted.map(([, { path, earlier, isUnchanged }]) => ({
      path,
      earlier,
      isUnchanged,
    }));
    let bytes = 0;
    for (const { path, isUnchanged } of orders) {
      if (!isUnchanged) bytes += statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    }
    const results = await this.#threads.run("tables", orders, { bytes });
    results.forEach((table, at) => {
      if ("failure" in table) throw new InputError(table.failure);
      const [locale, { note }] = wanted[at];
      this.read.set(locale, table);
      note?.keep(table.stamp);
    });
  }
}
