import { wordsOf } from "../../../codes/model.js";
import type { PageFile, PageString, Status, StoredEntry } from "../../protocol.js";
import { statusOf } from "../../protocol.js";
import { readForms } from "../text/forms.js";

/** In the page's file; written by its scripts; or an extra string that this page has not shown. */
export type Origin = "file" | "script" | "elsewhere";

export interface Row extends PageString {
  origin: Origin;
  entry: StoredEntry;
  status: Status;
}

/** The strings of one page: those of its file, and those that it has shown since it was opened. */
export class PageStrings {
  #file: PageFile = { strings: [], extras: [], answers: [] };
  readonly #seen = new Map<string, PageString>();
  #present = new Set<string>();

  /** With `isRouted`, a router brought it in place of a page in the source language. */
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
  }

  /** Tells whether anything is new. */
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

  /** Whether it was seen, but the page no longer has it. */
  isGone(key: string): boolean {
    return this.#seen.has(key) && !this.#present.has(key);
  }

  forget(key: string): void {
    this.#seen.delete(key);
  }

  keys(): string[] {
    const { strings, extras } = this.#file;
    return [...new Set([...strings, ...this.#seen.values(), ...extras].map(({ key }) => key))];
  }

  /** A row that has not changed stays the same object, so that it is not drawn again. */
  rows(entries: ReadonlyMap<string, StoredEntry>, earlier: Row[]): Row[] {
    const before = new Map(earlier.map((row) => [row.key, row]));
    const rows = new Map<string, Row>();
    const add = (string: PageString, origin: Origin): void => {
      const entry = entries.get(string.key);
      if (!entry || rows.has(string.key)) return;
      const old = before.get(string.key);
      const isSame = old?.entry === entry && old.coded === string.coded && old.origin === origin;
      rows.set(string.key, isSame ? old : { ...string, origin, entry, status: statusOf(entry) });
    };
    if (!this.isSource) return [];
    const { strings, extras } = this.#file;
    const extraKeys = new Set(extras.map(({ key }) => key));
    for (const string of strings) add(string, "file");
    for (const [key, string] of this.#seen) {
      // A router leaves the last page's strings in place for a moment.
      const isOtherPages = entries.get(key)?.isKept && !extraKeys.has(key);
      if (this.#present.has(key) || !isOtherPages) add(string, "script");
    }
    for (const string of extras) add(string, "elsewhere");
    return [...rows.values()];
  }
}

export function isNewFromScript({ origin, entry }: Row): boolean {
  return origin === "script" && !entry.isKept;
}

/** Each query marks other words, so its key would never come again. */
function isSearchResult({ coded }: PageString): boolean {
  return coded.codes.some(({ name }) => name === "mark");
}

const searchTexts = new WeakMap<Row, string>();

/** Case and accents do not count. */
export function foldText(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").replace(/\s/g, " ").toLowerCase();
}

export function searchTextOf(row: Row): string {
  let text = searchTexts.get(row);
  if (text === undefined) {
    const sentences = [row.coded, ...readForms(row)].map(({ tokens }) => wordsOf(tokens));
    const ownKey = row.key.startsWith(row.string) ? "" : row.key;
    const shown = row.coded.codes.map(({ shows }) => shows);
    text = foldText([...sentences, ...shown, row.where, row.meta.context, ownKey].join(" "));
    searchTexts.set(row, text);
  }
  return text;
}
