import type { Hit, PageFile, PageString, Status, StoredEntry } from "../../protocol.js";
import { statusOf } from "../../protocol.js";

/**
 * A string is in the page's file, or a script wrote it here, or a script wrote it elsewhere, or
 * the page has lost it while it had an unsaved edit, or a search of the whole site has found it.
 */
type RowOrigin = "file" | "script" | "elsewhere" | "gone" | "site";

export interface StringRow extends PageString {
  origin: RowOrigin;
  entry: StoredEntry;
  status: Status;
  /** A string of the whole site's list has the first page that it stands on. */
  page?: Hit["page"];
}

/** What the browser remembers of strings that neither the page nor its file may have now. */
export interface Remembered {
  /** Scripts wrote these, and no catalog has them. */
  found: { path: string; source: PageString }[];
  /** These have unsaved edits that were typed on this page. */
  edited: PageString[];
}

/** The strings of one page: those of its file, and those that it has shown since it was opened. */
export class PageStrings {
  #file: PageFile = { strings: [], extras: [], answers: [] };
  readonly #seen = new Map<string, PageString>();
  /** The frame shows an edited file's old sentences until it reloads, and no script wrote those. */
  readonly #everInFile = new Set<string>();
  #present = new Set<string>();

  /** `isRouted` says that a router loaded this page in place of one in the source language. */
  constructor(
    readonly path: string,
    private readonly isRouted = false,
  ) {}

  /** Other addresses may hold a page that was translated by hand. */
  get isSource(): boolean {
    return this.isRouted || !!this.#file.file;
  }

  get fileName(): string | undefined {
    return this.#file.file;
  }

  setFile(file: PageFile): void {
    this.#file = file;
    for (const { key } of file.strings) this.#everInFile.add(key);
  }

  /** Records the strings that the page shows now, and tells whether they have changed. */
  see(strings: PageString[]): boolean {
    let isNew = strings.length !== this.#present.size;
    for (const string of strings) {
      isNew ||= !this.#present.has(string.key);
      if (!this.#seen.has(string.key) && !isSearchResult(string))
        this.#seen.set(string.key, string);
    }
    this.#present = new Set(strings.map(({ key }) => key));
    return isNew;
  }

  shows(key: string): boolean {
    return this.#present.has(key);
  }

  forget(key: string): void {
    this.#seen.delete(key);
  }

  keys({ found, edited }: Remembered): string[] {
    const { strings, extras } = this.#file;
    const all = [...strings, ...this.#seen.values(), ...extras, ...edited];
    return [...new Set([...all, ...found.map(({ source }) => source)].map(({ key }) => key))];
  }

  /** A row that has not changed stays the same object, so that it is not drawn again. */
  rows(
    entries: ReadonlyMap<string, StoredEntry>,
    earlier: StringRow[],
    { found, edited }: Remembered,
  ): StringRow[] {
    const before = new Map(earlier.map((row) => [row.key, row]));
    const rows = new Map<string, StringRow>();
    const add = (string: PageString, origin: RowOrigin): void => {
      const entry = entries.get(string.key);
      if (!entry || rows.has(string.key)) return;
      const old = before.get(string.key);
      const isSame = old?.entry === entry && old.coded === string.coded && old.origin === origin;
      rows.set(string.key, isSame ? old : { ...string, origin, entry, status: statusOf(entry) });
    };
    if (this.isSource) {
      const { strings, extras } = this.#file;
      const extraKeys = new Set(extras.map(({ key }) => key));
      const unkept = found.filter(({ source }) => !entries.get(source.key)?.isKept);
      for (const string of strings) add(string, "file");
      for (const [key, string] of this.#seen) {
        // A router leaves the last page's strings in place for a moment.
        const isOtherPages = entries.get(key)?.isKept && !extraKeys.has(key);
        if (!this.#everInFile.has(key) && (this.shows(key) || !isOtherPages)) add(string, "script");
      }
      for (const { path, source } of unkept) if (path === this.path) add(source, "script");
      for (const string of [...extras, ...unkept.map(({ source }) => source)])
        add(string, "elsewhere");
    }
    for (const string of edited) add(string, "gone");
    const all = [...rows.values()];
    return [
      ...all.filter(({ origin }) => origin === "gone"),
      ...all.filter(({ origin }) => origin !== "gone"),
    ];
  }
}

export function pageStringOf(row: PageString): PageString {
  const { key, string, meta, coded, where, line, isPreformatted, lang } = row;
  return { key, string, meta, coded, where, line, isPreformatted, lang };
}

export function isFromScript({ origin }: StringRow): boolean {
  return origin === "script" || origin === "elsewhere";
}

export function isNewFromScript(row: StringRow): boolean {
  return isFromScript(row) && !row.entry.isKept;
}

/** A search result is not listed, since each query marks other words and so gives a new key. */
function isSearchResult({ coded }: PageString): boolean {
  return coded.codes.some(({ name }) => name === "mark");
}
