// Carry-over keeps a translation when an edit gives its string a new key. What the catalogs hold
// beforehand is the translation memory. A string without a translation takes the first of these:
// 1. what its own `tx-key` held for an earlier string;
// 2. the translation of a string that has gone and had the same text in other markup;
// 3. the translation of a string that had another section number, year or version, with that swapped;
// 4. the translation of a similar string, first among those that have gone, then those in use.
// An exact match is converted to the new markup, and keeps its state. A fuzzy match is outdated.
// Of several versions of one string, the newest counts (see `successors.ts`).
//
// Example: the catalog has `Only <b>$5</b> a day` as `Nur <b>5 $</b> am Tag`. If the page now says
// `Only <em>$5</em> a day`, the new key gets `Nur <em>5 $</em> am Tag`, which shows at once. If it
// says `Only <b>$9</b> a day`, the new key gets the old text as outdated, which waits for a person.

import { parse } from "node:path";
import { decodeHTML } from "entities/decode";
import { sourceKey } from "../../core/keys/source-key.js";
import { languageTag } from "../../core/locale/tag.js";
import type { Settings } from "../../core/segment/options.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { SiteString } from "../strings/site-string.js";
import { ChangedString, type TargetCatalog } from "./changed-string.js";
import { findMerge, type Merge } from "./lean-move.js";
import { type FormerStrings, TranslationMemory } from "./memory.js";
import type { CarriedText } from "./memory-entry.js";
import { markReturned, markSuccessor } from "./successors.js";

/** What was done to one catalog. */
export interface Summary {
  added: number;
  /** These translations were fitted to new markup or numbers, and show as before. */
  converted: number;
  /** These translations were attached to changed words, for a person to look at. */
  outdated: number;
  merges: Merge[];
  /** These attributes of converted strings show untranslated, as their words have changed. */
  reworded: { key: string; attribute: string }[];
}

/**
 * Brings the catalogs up to date with a site's strings: adds the new keys, and gives them what the
 * old ones had. It removes nothing, and saves nothing.
 */
export function carryOver(
  catalogs: readonly EditableCatalog[],
  strings: ReadonlyMap<string, SiteString>,
  settings: Settings,
  former?: FormerStrings,
): Summary[] {
  const memory = new TranslationMemory(catalogs, strings, settings, former);
  const updates = catalogs.map((catalog, at) => new CatalogUpdate(catalog, at, settings));
  for (const update of updates) update.describe(strings);
  for (const string of strings.values()) {
    const changed = new ChangedString(string, memory, settings);
    for (const update of updates) update.plan(string.key, changed);
  }
  // The catalogs change only now, so that a text that was just carried over is not carried further.
  return updates.map((update) => update.apply((key) => strings.has(key)));
}

class CatalogUpdate {
  readonly #catalog: EditableCatalog;
  readonly #target: TargetCatalog;
  readonly #isLean: boolean;
  readonly #isEmpty: boolean;
  readonly #newKeys = new Set<string>();
  readonly #plan: [key: string, CarriedText][] = [];
  readonly #merges: Merge[] = [];

  constructor(catalog: EditableCatalog, at: number, settings: Settings) {
    const makeKey = settings.key ?? sourceKey;
    this.#catalog = catalog;
    this.#isLean = !!settings.lean;
    this.#isEmpty = catalog.isBlank();
    this.#target = {
      at,
      locale: languageTag(parse(catalog.path).name),
      lookUpAttribute: (text) => decodeHTML(catalog.get(makeKey(text))),
    };
  }

  describe(strings: ReadonlyMap<string, SiteString>): void {
    for (const [key, string] of strings) {
      if (!this.#catalog.has(key)) this.#newKeys.add(key);
      this.#catalog.describe(key, string);
    }
  }

  plan(key: string, string: ChangedString): void {
    if (this.#isEmpty) return;
    const carried = string.fromOwnKey(this.#target) ?? this.#find(key, string);
    if (carried) this.#plan.push([key, carried]);
  }

  apply(isUsed: (key: string) => boolean): Summary {
    markReturned(this.#catalog, isUsed);
    for (const [key, { from, entry }] of this.#plan) {
      if (!from.isInner) this.#catalog.copyRemarks(from.key, key);
      this.#catalog.put(key, entry);
      if (!from.isInner && !isUsed(from.key)) markSuccessor(this.#catalog, from.key, key);
    }
    const outdated = this.#plan.filter(([, { entry }]) => entry.state === "outdated").length;
    return {
      added: this.#newKeys.size,
      converted: this.#plan.length - outdated,
      outdated,
      merges: this.#merges,
      reworded: this.#plan.flatMap(([key, { reworded = [] }]) =>
        reworded.map((attribute) => ({ key, attribute })),
      ),
    };
  }

  #find(key: string, string: ChangedString): CarriedText | undefined {
    const target = this.#target;
    // An entry that has a text keeps it, unless other strings merge into its key.
    if (this.#catalog.entry(key).state !== "missing")
      return this.#isLean ? this.#mergeInto(key, string.fromSameText(target)) : undefined;
    const sameText = string.fromSameText(target);
    const best = sameText.at(0);
    if (best && this.#isLean) this.#noteMerge(key, best.entry.text, sameText);
    return best ?? string.fromSimilar(target, { isNew: this.#newKeys.has(key) });
  }

  /** The key's own text wins, unless it is a draft and a merging string has a person's translation. */
  #mergeInto(key: string, found: CarriedText[]): CarriedText | undefined {
    const { state, text } = this.#catalog.entry(key);
    const best = found.at(0);
    const isByPerson =
      best?.entry.state === "translated" && best.differsInStyleOnly && !best.isCopy;
    const winner = state === "draft" && isByPerson ? best : undefined;
    if (state !== "outdated") this.#noteMerge(key, winner?.entry.text ?? text, found);
    return winner;
  }

  #noteMerge(key: string, kept: string, found: CarriedText[]): void {
    const merge = findMerge(key, kept, found);
    if (merge) this.#merges.push(merge);
  }
}
