import { append } from "../../core/lists.js";
import { isSameEntry, shownText } from "../../translations/catalogs/entry.js";
import type { Checker } from "../../translations/checks/checker.js";
import { formsIfReadable } from "../../translations/codes/to-forms.js";
import { type Hit, type Status, statusOf, type StoredEntry } from "../protocol.js";
import { searchTextOf } from "./search-text.js";
import type { ListedPage, ListedString, SiteContents } from "./site-data.js";

/** Other work gets its turn after this long. */
const SLICE_MS = 20;

/** A string with its entry. `searchText` and `checks` are there once the index is prepared. */
export interface IndexedString {
  source: ListedString;
  entry: StoredEntry;
  status: Status;
  /** These three make it a label for `Checker.sameLabels`. */
  string: string;
  text: string;
  places: ListedPage[];
  searchText?: string;
  checks?: string[];
}

/** All strings of a site in one locale. What is slow to work out is kept while a text stays the same. */
export class LocaleIndex {
  byKey = new Map<string, IndexedString>();
  #contents: SiteContents | undefined;
  #preparing: Promise<void> | undefined;
  #isPrepared = false;
  #sameLabels: Set<IndexedString> | undefined;

  constructor(private readonly checker: () => Checker) {}

  /** `entries` are in the order of the strings. */
  setAll(contents: SiteContents, entries: StoredEntry[]): void {
    if (contents !== this.#contents) this.#setStrings(contents, entries);
    contents.strings.forEach(({ key }, at) => this.set(key, entries[at]));
  }

  set(key: string, entry: StoredEntry): void {
    const indexed = this.byKey.get(key);
    if (!indexed) return;
    const old = indexed.entry;
    indexed.entry = entry;
    indexed.status = statusOf(entry);
    if (isSameEntry(old, entry) && old.dismissed?.join() === entry.dismissed?.join()) return;
    indexed.text = shownText(entry);
    indexed.searchText = undefined;
    this.#isPrepared = false;
    this.#sameLabels = undefined;
  }

  /** Reads and checks the texts that are new, a slice at a time. */
  async prepare(): Promise<void> {
    while (this.#preparing || !this.#isPrepared) {
      this.#preparing ??= this.#prepareAll().finally(() => {
        this.#preparing = undefined;
      });
      await this.#preparing;
    }
  }

  /** Names the checks that have a finding for a string. */
  findingsOf(indexed: IndexedString): string[] {
    const { checks = [], entry } = indexed;
    this.#sameLabels ??= new Set(this.checker().sameLabels(this.byKey.values()).keys());
    const isSameLabel = this.#sameLabels.has(indexed) && !entry.dismissed?.includes("same-label");
    return isSameLabel ? [...checks, "same-label"] : checks;
  }

  hitOf(indexed: IndexedString): Hit {
    const { source, entry, places } = indexed;
    const { key, string, meta } = source;
    const { coded, isPreformatted, lang } = source.subjectFor(entry.text);
    const first = places.at(0);
    const page = first && { file: first.file, path: first.path };
    const findings = this.findingsOf(indexed);
    return { key, string, meta, coded, isPreformatted, lang, entry, page, findings };
  }

  #setStrings(contents: SiteContents, entries: StoredEntry[]): void {
    const pagesByKey = new Map<string, ListedPage[]>();
    for (const page of contents.pages) {
      for (const key of page.keys) pagesByKey.set(key, append(pagesByKey.get(key), page));
    }
    const all = contents.strings.map((source, at): [string, IndexedString] => {
      const { key, string } = source;
      const [old, entry, places] = [this.byKey.get(key), entries[at], pagesByKey.get(key) ?? []];
      if (old?.source === source) return [key, Object.assign(old, { places })];
      return [
        key,
        { source, entry, status: statusOf(entry), string, text: shownText(entry), places },
      ];
    });
    this.byKey = new Map(all);
    this.#contents = contents;
    this.#isPrepared = false;
    this.#sameLabels = undefined;
  }

  async #prepareAll(): Promise<void> {
    const checker = this.checker();
    this.#isPrepared = true;
    let pausesAt = performance.now() + SLICE_MS;
    for (const indexed of this.byKey.values()) {
      if (indexed.searchText !== undefined) continue;
      const { source, entry, text } = indexed;
      const subject = source.subjectFor(entry.text);
      const forms = formsIfReadable(entry.text, subject.coded);
      const findings =
        text && forms ? checker.findingsOfForms(subject, forms, entry.dismissed) : [];
      indexed.checks = findings.map(({ check }) => check);
      indexed.searchText = searchTextOf(source, subject.coded, forms ?? [{ tokens: [entry.text] }]);
      if (performance.now() < pausesAt) continue;
      await new Promise((resolve) => setTimeout(resolve));
      pausesAt = performance.now() + SLICE_MS;
    }
  }
}
