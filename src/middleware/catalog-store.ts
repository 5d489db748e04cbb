import { statSync } from "node:fs";
import { findCatalogs, readLookup, withFallbacks } from "../catalogs/folder.js";
import type { Warn } from "../files/input-error.js";
import { messageOf } from "../files/input-error.js";
import type { Catalog, Lookup } from "../keys/lookup.js";
import { createLookup } from "../keys/lookup.js";
import { languageTag } from "../locale/tag.js";
import { download, readObject } from "../net/download.js";
import { contentUrl, fetchLanguages, headersOf } from "../transifex/cds/project.js";
import type { MiddlewareOptions } from "./options.js";

/** A catalog, and a stamp that changes when it does. */
type Loaded = [lookUp: Lookup, stamp: string | null];

/** The last good catalog of each locale. */
export class CatalogStore {
  /** By BCP 47 tag. It is a new map whenever a catalog has changed. */
  lookups = new Map<string, Lookup>();
  /** The first load, until it ends. */
  starting: Promise<void> | undefined;
  readonly #options: MiddlewareOptions;
  readonly #fail: Warn;
  #loaded = new Map<string, Loaded>();
  #dueAt = Infinity;

  constructor(options: MiddlewareOptions, fail: Warn) {
    this.#options = options;
    this.#fail = fail;
    // A mistyped folder should stop the server at its start.
    const paths = options.catalogs && findCatalogs(options.catalogs, () => {});
    const source = languageTag(options.sourceLocale ?? "en");
    for (const locale of options.locales?.map(languageTag) ?? []) {
      if (paths && !paths.has(locale) && locale !== source)
        fail(`${options.catalogs} has no catalog for ${locale}`);
    }
    this.starting = this.#refresh().then(() => (this.starting = undefined));
  }

  /** No timer runs, so an idle server does no work and there is nothing to close. */
  refreshIfDue(): void {
    if (Date.now() < this.#dueAt) return;
    this.#dueAt = Infinity;
    setImmediate(() => void this.#refresh());
  }

  async #refresh(): Promise<void> {
    const before = this.#loaded;
    try {
      const loading = (await this.#list()).map(async ([locale, place]) => {
        try {
          return [[locale, await this.#load(place, before.get(locale))] as const];
        } catch (error) {
          this.#fail(`could not load the ${locale} catalog: ${messageOf(error)}`);
          return before.has(locale) ? [[locale, before.get(locale)!] as const] : [];
        }
      });
      const loaded = (await Promise.all(loading)).flat();
      if (
        loaded.length !== before.size ||
        loaded.some(([locale, catalog]) => catalog !== before.get(locale))
      ) {
        this.#loaded = new Map(loaded);
        this.lookups = withFallbacks(new Map(loaded.map(([locale, [lookUp]]) => [locale, lookUp])));
      }
    } catch (error) {
      this.#fail(`could not list the catalogs: ${messageOf(error)}`);
    }
    this.#dueAt = Date.now() + 1000 * (this.#options.refreshSeconds ?? 60);
  }

  /** Each locale, with its catalog's path or URL. */
  async #list(): Promise<[locale: string, place: string][]> {
    const options = this.#options;
    const { catalogs, locales } = options;
    if (catalogs) {
      const wanted = locales?.map(languageTag);
      return [...findCatalogs(catalogs, () => {})].filter(
        ([locale]) => wanted?.includes(locale) ?? true,
      );
    }
    const codes = locales ?? (await fetchLanguages(options)).map(({ code }) => code);
    return codes.map((code) => [languageTag(code), contentUrl(options, code)]);
  }

  async #load(place: string, known?: Loaded): Promise<Loaded> {
    const { catalogs, token, key } = this.#options;
    if (catalogs) {
      const { ino, size, mtimeMs } = statSync(place);
      const stamp = `${ino} ${size} ${mtimeMs}`;
      // An editor that saves in place empties the file first.
      return known && (known[1] === stamp || !size) ? known : [readLookup(place, key), stamp];
    }
    const response = await download(place, {
      ...headersOf(token!),
      ...(known?.[1] && { "If-None-Match": known[1] }),
    });
    if (response.status === 304) return known!;
    return [createLookup((await readObject(response)) as Catalog), response.headers.get("etag")];
  }
}
