import { download } from "../../core/net/download.js";
import { filesServing } from "../../hosts/urls/page-files.js";
import type { PartsIndex } from "./live-files.js";
import {
  filterBits,
  indexFile,
  pageId,
  PAGES_FILE,
  pageStringsFile,
  partFile,
  partOf,
} from "./live-files.js";

interface Start {
  /** The folder of the script and the translations, directly below the site's root. */
  folder: URL;
  pathname: string;
  page: string;
}

/** Fetches each file once, and one that failed again only after `retry()`. */
export class LiveFiles {
  readonly start: Start;
  readonly #loads = new Map<string, Promise<unknown>>();
  readonly #failed: string[] = [];

  constructor(start: Start) {
    this.start = start;
  }

  read<T>(file: string): Promise<T | undefined> {
    const load = this.#loads.get(file) ?? this.#fetch(file);
    this.#loads.set(file, load);
    return load as Promise<T | undefined>;
  }

  retry(): void {
    for (const file of this.#failed.splice(0)) this.#loads.delete(file);
  }

  async #fetch(file: string): Promise<unknown> {
    const url = new URL(file, this.start.folder).href;
    try {
      return await (await download(url)).json();
    } catch (error) {
      this.#failed.push(file);
      console.warn(`tx-native-dom: could not load ${url}: ${(error as Error).message}`);
      return undefined;
    }
  }
}

/** One locale's translations, which grow as the visitor meets more of the site. */
export class LiveStrings {
  readonly #locale: string;
  readonly #files: LiveFiles;
  readonly #onMore: () => void;
  readonly #texts = new Map<string, string>();
  readonly #missed = new Set<string>();
  #filter: string | undefined;

  /** `onMore` is called when a translation has come for a string that was looked up in vain. */
  constructor(locale: string, files: LiveFiles, onMore: () => void) {
    this.#locale = locale;
    this.#files = files;
    this.#onMore = onMore;
  }

  lookUp(key: string): string | undefined {
    const text = this.#texts.get(key);
    if (text !== undefined) return text;
    if (!this.#missed.size) queueMicrotask(() => void this.#findMissed());
    this.#missed.add(key);
    return undefined;
  }

  /** Loads a page's strings, and tells whether that worked. An unknown path has none to load. */
  async loadPage(pathname: string): Promise<boolean> {
    const id = await this.#pageAt(pathname);
    return !id || this.#load(pageStringsFile(this.#locale, id));
  }

  /** A link's strings load while a router loads its page, so that the source does not flash. */
  prefetch(target: EventTarget | null): void {
    const link = target instanceof Element && target.closest("a[href]");
    if (link instanceof HTMLAnchorElement && link.origin === location.origin)
      void this.loadPage(link.pathname);
  }

  /** Finds the id of the page that a static host would serve at a path. */
  async #pageAt(pathname: string): Promise<string | undefined> {
    const { folder, page } = this.#files.start;
    if (pathname === this.#files.start.pathname) return page;
    const root = new URL("..", folder).pathname;
    if (!`${pathname}/`.startsWith(root)) return undefined;
    const ids = await this.#files.read<string[]>(PAGES_FILE);
    return filesServing(pathname.slice(root.length))
      .map(pageId)
      .find((id) => ids?.includes(id));
  }

  async #findMissed(): Promise<void> {
    const missed = [...this.#missed];
    this.#missed.clear();
    // After a router has changed the page, one file has nearly all that is new.
    await this.loadPage(location.pathname);
    const rest = this.#announce(missed);
    if (!rest.length) return;
    const index = await this.#files.read<PartsIndex>(indexFile(this.#locale));
    if (!index) return;
    const wanted = rest.filter((key) => this.#mayHave(key, index));
    const parts = new Set(wanted.map((key) => partOf(key, index.parts)));
    await Promise.all([...parts].map((part) => this.#load(partFile(this.#locale, part))));
    this.#announce(wanted);
  }

  /** Calls `onMore` if any of `keys` has arrived, and returns those that are still unknown. */
  #announce(keys: string[]): string[] {
    if (keys.some((key) => this.#texts.get(key))) this.#onMore();
    return keys.filter((key) => !this.#texts.has(key));
  }

  #mayHave(key: string, index: PartsIndex): boolean {
    this.#filter ??= atob(index.filter);
    const filter = this.#filter;
    const isSet = (bit: number): boolean => !!(filter.charCodeAt(bit >> 3) & (1 << (bit & 7)));
    return filterBits(key, filter.length).every(isSet);
  }

  async #load(file: string): Promise<boolean> {
    const texts = await this.#files.read<Record<string, string>>(file);
    for (const [key, text] of Object.entries(texts ?? {})) {
      if (!this.#texts.has(key)) this.#texts.set(key, text);
    }
    return !!texts;
  }
}
