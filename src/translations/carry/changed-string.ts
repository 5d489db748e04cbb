import type { Settings } from "../../core/segment/options.js";
import type { CodedString } from "../codes/model.js";
import { type AttributeLookup, type Converted, Match } from "../matching/match.js";
import type { Matcher } from "../matching/matcher.js";
import { Renumbering } from "../matching/renumbering.js";
import type { SiteString } from "../strings/site-string.js";
import type { TranslationMemory } from "./memory.js";
import { type CarriedText, codeOldString, type MemoryEntry } from "./memory-entry.js";
import { newestFirst } from "./successors.js";

/** A string that is still in use is seldom an earlier version, so it must share more words. */
const CLOSE_EDIT = 0.75;

/** The catalog that a translation is sought for. */
export interface TargetCatalog {
  /** Its index among the catalogs. */
  at: number;
  locale: string;
  lookUpAttribute: AttributeLookup;
}

/** A string of the site that may get an old translation. Its matches are kept for all locales. */
export class ChangedString {
  readonly #string: SiteString;
  readonly #memory: TranslationMemory;
  readonly #settings: Settings;
  readonly #matches = new Map<MemoryEntry, Match>();
  readonly #renumbered = new Map<
    MemoryEntry,
    { renumbering: Renumbering; match: Match } | undefined
  >();
  #coded: CodedString | undefined;
  #sameText: MemoryEntry[] | undefined;
  #similar: MemoryEntry[] | undefined;
  #similarInUse: MemoryEntry[] | undefined;

  constructor(string: SiteString, memory: TranslationMemory, settings: Settings) {
    this.#string = string;
    this.#memory = memory;
    this.#settings = settings;
  }

  /** Proposes what the string's key held for an earlier string: converted, or else as outdated. */
  fromOwnKey(target: TargetCatalog): CarriedText | undefined {
    const own = this.#memory.byOwnKey.get(this.#string.key) ?? [];
    return this.#convertFirst(own, target) ?? this.#suggestFirst(own, target);
  }

  /** Converts the translation of each string that has gone and had the same text, best first. */
  fromSameText(target: TargetCatalog): CarriedText[] {
    this.#sameText ??= this.#findSameText();
    const found = this.#newestFirst(this.#sameText, target).flatMap(
      (from) => this.#convert(from, target) ?? [],
    );
    return found.sort((one, other) => rankOf(other) - rankOf(one));
  }

  /** Proposes the best of the other matches. For a new key, the strings in use count too. */
  fromSimilar(target: TargetCatalog, { isNew }: { isNew: boolean }): CarriedText | undefined {
    const { key, string, meta } = this.#string;
    const memory = this.#memory;
    // The editor adds the key of a script's string itself, so carry-over never sees it as new.
    const triesInUse = isNew || memory.isScripted(key);
    this.#similar ??= findEdits(memory.gone, string);
    const exact = (this.#sameText ?? []).filter((from) => this.#matchWith(from).isExact);
    const lookAlikesIn = (matcher: Matcher<MemoryEntry>): MemoryEntry[] => [
      ...matcher.sameText(string, meta.context).closestTo(string),
      ...matcher.sameButNumbers(string, meta.context).closestTo(string),
    ];
    const carried =
      this.#convertFirst(
        memory.gone.sameButNumbers(string, meta.context).closestTo(string),
        target,
      ) ??
      this.#convertFirst(this.#similar, target) ??
      (triesInUse ? this.#convertFirst(lookAlikesIn(memory.inUse), target) : undefined) ??
      this.#suggestFirst([...exact, ...this.#similar], target);
    if (carried || !triesInUse) return carried;
    // This search comes last, because it has to index the words of the whole site.
    this.#similarInUse ??= this.#findSimilarInUse();
    const similar = this.#similarInUse;
    return this.#convertFirst(similar, target) ?? this.#suggestFirst(similar, target);
  }

  #findSameText(): MemoryEntry[] {
    const { string, meta } = this.#string;
    const found = this.#memory.gone.sameText(string, meta.context);
    // With lean keys they may all merge into this string, so each of them counts.
    return this.#settings.lean ? found.all : found.closestTo(string);
  }

  #findSimilarInUse(): MemoryEntry[] {
    const { key, string } = this.#string;
    const memory = this.#memory;
    // Nothing takes a script's string off the list when it is reworded, so any of them may have gone.
    const scripted = memory.isScripted(key)
      ? findEdits(memory.inUse, string).filter((from) => memory.isScripted(from.key))
      : [];
    return this.#inContext([...scripted, ...memory.inUse.similar(string, CLOSE_EDIT)]);
  }

  #newestFirst(entries: MemoryEntry[], { at }: TargetCatalog): MemoryEntry[] {
    return newestFirst(entries, at, (entry) => this.#memory.successorOf(entry, at));
  }

  #inContext(entries: MemoryEntry[]): MemoryEntry[] {
    return entries.filter(({ context }) => context === this.#string.meta.context);
  }

  #convertFirst(entries: MemoryEntry[], target: TargetCatalog): CarriedText | undefined {
    for (const from of this.#newestFirst(entries, target)) {
      const carried = this.#convert(from, target);
      if (carried) return carried;
    }
    return undefined;
  }

  #convert(from: MemoryEntry, target: TargetCatalog): CarriedText | undefined {
    const { at, locale, lookUpAttribute } = target;
    const old = from.variants[at];
    if (!old || from.context !== this.#string.meta.context) return undefined;
    const match = this.#matchWith(from);
    const asItIs = match.convert(old.text, locale, lookUpAttribute);
    const isWhole = asItIs && !asItIs.reworded.length;
    const converted = isWhole ? asItIs : (this.#renumber(from, old.text, target) ?? asItIs);
    if (!converted) return undefined;
    const { text, reworded } = converted;
    const differsInStyleOnly = converted === asItIs && match.differsInStyleOnly;
    const isCopy = from.isInner && old.text === from.string;
    return {
      from,
      entry: { ...old, text, successor: undefined },
      reworded,
      isCopy,
      differsInStyleOnly,
    };
  }

  #renumber(from: MemoryEntry, text: string, target: TargetCatalog): Converted | undefined {
    if (!this.#renumbered.has(from)) {
      const { old, coded } = this.#matchWith(from);
      const renumbering = Renumbering.between(old, coded);
      this.#renumbered.set(
        from,
        renumbering && { renumbering, match: this.#match(renumbering.string) },
      );
    }
    const { renumbering, match } = this.#renumbered.get(from) ?? {};
    const swapped = renumbering?.apply(text, target.locale);
    return swapped ? match?.convert(swapped, target.locale, target.lookUpAttribute) : undefined;
  }

  #suggestFirst(entries: MemoryEntry[], target: TargetCatalog): CarriedText | undefined {
    const { at } = target;
    const from = this.#newestFirst(entries, target).find(({ variants }) => variants[at]);
    const old = from?.variants[at];
    if (!old) return undefined;
    const text = this.#matchWith(from).suggest(old.text);
    // A text that was outdated already keeps the source that it was written for.
    const previousSource = (old.state === "outdated" && old.previousSource) || from.string;
    return { from, entry: { state: "outdated", text, previousSource } };
  }

  #matchWith(from: MemoryEntry): Match {
    const match = this.#matches.get(from) ?? this.#match(from.string);
    this.#matches.set(from, match);
    return match;
  }

  #match(old: string): Match {
    if (!this.#string.uses.length) this.#string.assumeUse();
    this.#coded ??= this.#string.code();
    return new Match(codeOldString(old, this.#settings), this.#string, this.#coded);
  }
}

function findEdits(matcher: Matcher<MemoryEntry>, string: string): MemoryEntry[] {
  const similar = matcher.similar(string);
  return similar.length ? similar : matcher.respelled(string);
}

/** Each merit in the list outweighs all those that follow it. */
function rankOf({ entry: { state }, isCopy, differsInStyleOnly, reworded }: CarriedText): number {
  const merits = [
    state !== "outdated",
    !isCopy,
    !!differsInStyleOnly,
    !reworded?.length,
    state === "translated",
  ];
  return merits.reduce((rank, merit) => 2 * rank + Number(merit), 0);
}
