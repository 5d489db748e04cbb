import { encodePath } from "../../../hosts/urls/page-files.js";
import { type Entry, isSameEntry } from "../../../translations/catalogs/entry.js";
import { Checker } from "../../../translations/checks/checker.js";
import type { CopiedEntry, CopiedSite } from "../../copy-files.js";
import { bareEntry, type StoredEntry } from "../../protocol.js";
import type { SiteContents, SiteData } from "../../site/site-data.js";
import { KeptMap } from "./kept-map.js";
import { isForOwner, type Work } from "./work.js";

const UNKNOWN: StoredEntry = { state: "missing", text: "", isKept: false, isExtracted: true };

/** A review copy's translations, with the reviewer's work laid over them. */
export class CopyData implements SiteData {
  readonly #contents: SiteContents;
  readonly #indexes: Map<string, number>;
  readonly #works: KeptMap<Work>;

  /** `root` is the path at which the host serves the copy. */
  constructor(
    private readonly site: CopiedSite,
    private readonly exported: ReadonlyMap<string, CopiedEntry[]>,
    root: string,
  ) {
    const { strings, pages } = site;
    this.#indexes = new Map(strings.map(({ key }, at) => [key, at]));
    this.#contents = {
      strings: strings.map((each) => ({ ...each, subjectFor: () => each.subject })),
      pages: pages.map((page) => ({
        file: page.file,
        path: root + encodePath(page.file),
        keys: page.strings.map((at) => strings[at].key),
      })),
    };
    this.#works = new KeptMap(`${root} work`, { followsOtherTabs: true });
    for (const work of this.#works.values()) {
      if (this.#isSettled(work)) this.#works.delete(`${work.locale} ${work.source.key}`);
    }
  }

  contents(): SiteContents {
    return this.#contents;
  }

  revision(): string {
    return `${this.#works.readings}`;
  }

  /** Changes with all work, be it of this tab or another. */
  stamp(): string {
    return `${this.#works.revision}`;
  }

  checker(locale: string): Checker {
    return new Checker({ ...this.site.session.checks, locale });
  }

  entries(locale: string, keys: string[]): StoredEntry[] {
    return keys.map((key) => {
      const work = this.#workOn(locale, key);
      if (!work) return UNKNOWN;
      const { entry, exported, remark } = work;
      const { refusal, fallback, fallbackStatus } = exported;
      return {
        ...bareEntry(entry),
        refusal: entry.text === exported.text ? refusal : undefined,
        fallback,
        fallbackStatus: isSameEntry(entry, exported) ? fallbackStatus : undefined,
        remark,
        isKept: true,
        isExtracted: true,
      };
    });
  }

  /** Makes all the changes or, if the browser cannot keep one, none. */
  change(locale: string, changes: { key: string; entry?: Entry; remark?: string }[]): void {
    const undo: [id: string, before: Work | undefined][] = [];
    try {
      for (const { key, ...change } of changes) {
        const work = this.#workOn(locale, key);
        if (!work) throw new Error("this copy of the site no longer has the string.");
        if (change.entry && !change.entry.text && work.exported.text)
          throw new Error("a review cannot remove a translation. Leave a remark instead.");
        const id = `${locale} ${key}`;
        undo.push([id, this.#works.get(id)]);
        if (!this.#works.set(id, { ...work, ...change, isDownloaded: false }))
          throw new Error(
            "this browser’s storage is full or switched off. Download your work now.",
          );
      }
    } catch (error) {
      for (const [id, before] of undo) {
        if (before) this.#works.set(id, before);
        else this.#works.delete(id);
      }
      throw error;
    }
  }

  forOwner(): Work[] {
    return this.#works.values().filter(isForOwner);
  }

  markDownloaded(): void {
    for (const work of this.#works.values())
      this.#works.set(`${work.locale} ${work.source.key}`, { ...work, isDownloaded: true });
  }

  /** Gives the work that is kept for a string, or else how work on it would begin. */
  #workOn(locale: string, key: string): Work | undefined {
    const fresh = this.#freshWork(locale, key);
    const kept = this.#works.get(`${locale} ${key}`);
    return kept && kept.source.string === fresh?.source.string ? kept : fresh;
  }

  #freshWork(locale: string, key: string): Work | undefined {
    const at = this.#indexes.get(key);
    const exported = at === undefined ? undefined : this.exported.get(locale)?.[at];
    if (at === undefined || !exported) return undefined;
    const source = this.site.strings[at];
    return {
      locale,
      source,
      exported,
      entry: bareEntry(exported),
      remark: "",
      isDownloaded: false,
    };
  }

  /** Work that was handed in gives way to a newer copy, in which the owner has changed its string. */
  #isSettled({ locale, source, exported, isDownloaded }: Work): boolean {
    const now = this.#freshWork(locale, source.key);
    return (
      isDownloaded && this.exported.has(locale) && !(now && isSameEntry(now.exported, exported))
    );
  }
}
