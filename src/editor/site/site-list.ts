import { Matcher } from "../../translations/matching/matcher.js";
import type { Status } from "../../translations/progress.js";
import type { Counts, Hit, PageProgress, ReplyOf, RequestOf } from "../protocol.js";
import { bareEntry, countStatuses } from "../protocol.js";
import { createFilter, tallyFindings } from "./filter.js";
import { type IndexedString, LocaleIndex } from "./locale-index.js";
import { Replacer } from "./replacer.js";
import { queryWords } from "./search-text.js";
import type { ListedString, SiteContents, SiteData } from "./site-data.js";

/** A similar string shares at least this much of its words. */
const SIMILAR = 0.5;
const MAX_SIMILAR = 2;

/** Answers what the editor asks about all pages at once. It changes nothing. */
export class SiteList {
  readonly #indexes = new Map<
    string,
    { index: LocaleIndex; contents: SiteContents; revision: string }
  >();
  readonly #matchers = new WeakMap<SiteContents, Matcher<ListedString>>();

  constructor(private readonly data: SiteData) {}

  /** The store calls this after it has changed some entries. */
  reread(keys: string[]): void {
    for (const [locale, { index }] of this.#indexes) {
      try {
        this.data.entries(locale, keys).forEach((entry, at) => index.set(keys[at], entry));
      } catch {
        // Another locale's catalog may be broken, which is no fault of this save.
        this.#indexes.delete(locale);
      }
    }
  }

  /** Does ahead of time what the first search would wait for. */
  prepare(locale: string): Promise<void> {
    return this.#indexOf(locale).prepare();
  }

  counts(locale: string): Counts {
    return countStatuses(Array.from(this.#indexOf(locale).byKey.values(), shownStatusOf));
  }

  pages(locale: string): PageProgress[] {
    const { byKey } = this.#indexOf(locale);
    return this.data.contents().pages.map(({ file, path, keys }) => ({
      file,
      path,
      counts: countStatuses(keys.map((key) => shownStatusOf(byKey.get(key)))),
    }));
  }

  async search({
    locale,
    limit,
    kept,
    ...filter
  }: RequestOf<"search">): Promise<ReplyOf<"search">> {
    const index = this.#indexOf(locale);
    await index.prepare();
    const matches = createFilter(filter);
    const result: ReplyOf<"search"> = {
      hits: [],
      total: 0,
      counts: countStatuses([]),
      findings: {},
    };
    for (const [key, indexed] of index.byKey) {
      const { status, searchText = "" } = indexed;
      const findings = index.findingsOf(indexed);
      const isMatch = matches(status, findings, searchText);
      result.counts[status]++;
      tallyFindings(result.findings, findings);
      if (isMatch) result.total++;
      if ((isMatch && result.total <= limit) || key === kept)
        result.hits.push(index.hitOf(indexed));
    }
    return result;
  }

  async preview({
    locale,
    limit,
    ...replacement
  }: RequestOf<"preview">): Promise<ReplyOf<"preview">> {
    const preview: ReplyOf<"preview"> = { changes: [], shown: [], skipped: 0 };
    if (!replacement.find) return preview;
    const index = this.#indexOf(locale);
    await index.prepare();
    const replacer = new Replacer(replacement, locale);
    const words = queryWords(replacement.find);
    for (const [key, indexed] of index.byKey) {
      const { source, entry, searchText = "" } = indexed;
      if (!entry.text || !words.every((word) => searchText.includes(word))) continue;
      const text = replacer.apply(entry.text, source.subjectFor(entry.text).coded);
      if (text === undefined) preview.skipped++;
      if (text === undefined || text === entry.text) continue;
      const base = bareEntry(entry);
      preview.changes.push({ key, base, entry: { ...base, text, dismissed: undefined } });
      if (preview.shown.length < limit) preview.shown.push(index.hitOf(indexed));
    }
    return preview;
  }

  /** Finds strings like this one that have a translation or a draft. Translations come first. */
  similar({ locale, key, string }: RequestOf<"similar">): Hit[] {
    const index = this.#indexOf(locale);
    const contents = this.data.contents();
    const matcher = this.#matchers.get(contents) ?? new Matcher(contents.strings);
    this.#matchers.set(contents, matcher);
    const found = matcher
      .similar(string, SIMILAR)
      .flatMap((other) => (other.key !== key && index.byKey.get(other.key)) || []);
    const having = (wanted: string): IndexedString[] =>
      found.filter(({ status }) => status === wanted);
    return [...having("translated"), ...having("draft")]
      .slice(0, MAX_SIMILAR)
      .map((each) => index.hitOf(each));
  }

  #indexOf(locale: string): LocaleIndex {
    const { data } = this;
    const [contents, revision] = [data.contents(), data.revision(locale)];
    const known = this.#indexes.get(locale);
    if (known?.contents === contents && known.revision === revision) return known.index;
    const index = known?.index ?? new LocaleIndex(() => data.checker(locale));
    index.setAll(
      contents,
      data.entries(
        locale,
        contents.strings.map(({ key }) => key),
      ),
    );
    this.#indexes.set(locale, { index, contents, revision });
    return index;
  }
}

/** The progress counts what a reader gets, which for `de-AT` may be the text of `de`. */
function shownStatusOf(indexed: IndexedString | undefined): Status {
  return indexed?.entry.fallbackStatus ?? indexed?.status ?? "missing";
}
