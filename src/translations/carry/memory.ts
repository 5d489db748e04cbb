import { sourceKey } from "../../core/keys/source-key.js";
import type { Settings } from "../../core/segment/options.js";
import type { KeyMaker } from "../catalogs/catalog-file.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { shownText } from "../catalogs/entry.js";
import { fingerprint } from "../catalogs/fingerprint.js";
import { Matcher } from "../matching/matcher.js";
import type { SiteString } from "../strings/site-string.js";
import { innerEntriesOf } from "./lean-move.js";
import type { MemoryEntry } from "./memory-entry.js";

/** The site's strings by key in the other key style, for catalogs that did not note their sources. */
export type FormerStrings = ReadonlyMap<string, SiteString>;

/** The translations that the catalogs hold before anything is carried over. */
export class TranslationMemory {
  /** Finds entries among the strings that the site no longer has. */
  readonly gone: Matcher<MemoryEntry>;
  /** Holds the strings that a key stood for earlier, where the key is still in use. */
  readonly byOwnKey = new Map<string, MemoryEntry[]>();
  readonly #catalogs: readonly EditableCatalog[];
  readonly #strings: ReadonlyMap<string, SiteString>;
  readonly #makeKey: KeyMaker;
  readonly #contexts: string[];
  readonly #goneEntries = new Map<string, MemoryEntry>();
  #goneByFingerprint: Map<string, MemoryEntry> | undefined;
  #inUse: Matcher<MemoryEntry> | undefined;

  constructor(
    catalogs: readonly EditableCatalog[],
    strings: ReadonlyMap<string, SiteString>,
    settings: Settings,
    former: FormerStrings | undefined,
  ) {
    this.#catalogs = catalogs;
    this.#strings = strings;
    this.#makeKey = settings.key ?? sourceKey;
    this.#contexts = [...new Set([...strings.values()].flatMap(({ meta }) => meta.context ?? []))];
    catalogs.forEach((catalog, at) => {
      for (const key of catalog.unusedKeys((key) => strings.has(key)))
        this.#addGone(at, key, catalog.sourceOf(key) ?? former?.get(key)?.string);
      for (const [key, string] of strings) {
        const source = this.#earlierSourceOf(string, catalog, former);
        const entry = source === undefined ? undefined : this.#addGone(at, key, source);
        if (entry) this.byOwnKey.set(key, [...(this.byOwnKey.get(key) ?? []), entry]);
      }
    });
    this.gone = new Matcher([...this.#goneEntries.values()], (each) =>
      innerEntriesOf(each, settings),
    );
  }

  /** Finds entries among the strings in use, as one page may change a sentence that another keeps. */
  get inUse(): Matcher<MemoryEntry> {
    this.#inUse ??= new Matcher([...this.#strings.values()].flatMap((each) => this.#entryOf(each)));
    return this.#inUse;
  }

  /** The entry that has gone too, after it inherited the text of `entry` in the catalog at `at`. */
  successorOf(entry: MemoryEntry, at: number): MemoryEntry | undefined {
    this.#goneByFingerprint ??= new Map(
      Array.from(this.#goneEntries.values(), (each) => [fingerprint(each.key), each]),
    );
    return this.#goneByFingerprint.get(entry.variants[at]?.successor ?? "");
  }

  /** Whether the key is in use for a string that scripts write. */
  isScripted(key: string): boolean {
    return this.#strings.get(key)?.places.length === 0;
  }

  #entryOf({ key, string, meta }: SiteString): MemoryEntry | [] {
    if (this.byOwnKey.has(key)) return [];
    const variants = this.#catalogs
      .map((catalog) => catalog.entry(key))
      .map((entry) => (shownText(entry) ? entry : undefined));
    return variants.some(Boolean) ? { key, string, context: meta.context, variants } : [];
  }

  /** Returns the other string that a key stood for. A key that is made from its string has none. */
  #earlierSourceOf(
    { key, string, meta }: SiteString,
    catalog: EditableCatalog,
    former: FormerStrings | undefined,
  ): string | undefined {
    const noted = catalog.sourceOf(key);
    const other = noted === undefined ? former?.get(key) : undefined;
    const source = noted ?? other?.string ?? string;
    if (source === string || this.#makeKey(string, meta.context) === key) return undefined;
    // If the other key style refuses the translation, it was written for today's string already.
    return other?.check(catalog.entry(key).text, "en") ? undefined : source;
  }

  #addGone(at: number, key: string, source?: string): MemoryEntry | undefined {
    const variant = this.#catalogs[at].entry(key);
    if (!variant.text) return undefined;
    const context = this.#strings.get(key)?.meta.context ?? this.#contextOf(key, source);
    const string = source ?? (context ? key.slice(0, -`::${context}`.length) : key);
    const identity = `${key}\0${string}`;
    const entry = this.#goneEntries.get(identity) ?? { key, string, context, variants: [] };
    this.#goneEntries.set(identity, entry);
    entry.variants[at] = variant;
    return entry;
  }

  /** The "::" in a key may be text, as in "std::vector", so the contexts that the site uses decide. */
  #contextOf(key: string, source: string | undefined): string | undefined {
    if (source === undefined) {
      if (!key.includes("::")) return undefined;
      return this.#contexts.find((context) => key.endsWith(`::${context}`));
    }
    if (this.#makeKey(source) === key) return undefined;
    if (key.startsWith(`${source}::`)) return key.slice(source.length + 2);
    return this.#contexts.find((context) => this.#makeKey(source, context) === key);
  }
}
