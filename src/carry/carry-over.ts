import { parse } from "node:path";
import { decodeHTML } from "entities/decode";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { sourceKey } from "../keys/source-key.js";
import { languageTag } from "../locale/tag.js";
import type { Settings } from "../segment/options.js";
import type { SiteString } from "../site/site-strings.js";
import type { FormerStrings } from "./donors.js";
import { Donors } from "./donors.js";
import type { Legacy, Target } from "./heir.js";
import { Heir } from "./heir.js";

/** Strings that became one, and had different translations. */
export interface Merge {
  key: string;
  kept: string;
  others: { key: string; text: string }[];
}

/** What was done to one catalog. */
export interface Summary {
  added: number;
  /** Translations that were fitted to new markup, and show as before. */
  converted: number;
  /** Translations that were attached to changed words, for a person to look at. */
  outdated: number;
  merges: Merge[];
  /** Attributes in a converted string that show untranslated, as their words have changed. */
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
  const donors = new Donors(catalogs, strings, settings, former);
  const updates = catalogs.map((catalog, at) => new Update(catalog, at, settings));
  for (const update of updates) update.describe(strings);
  for (const string of strings.values()) {
    const heir = new Heir(string, donors, { mayMerge: !!settings.lean });
    for (const update of updates) update.plan(string.key, heir);
  }
  // Only now, so that nothing is handed on that was itself just inherited.
  return updates.map((update) => update.apply());
}

class Update {
  readonly #catalog: EditableCatalog;
  readonly #target: Target;
  readonly #isLean: boolean;
  readonly #newKeys = new Set<string>();
  readonly #plan = new Map<string, Legacy>();
  readonly #merges: Merge[] = [];
  readonly #isEmpty: boolean;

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

  plan(key: string, heir: Heir): void {
    const legacy = this.#isEmpty
      ? undefined
      : (heir.fromOwnKey(this.#target) ?? this.#find(key, heir));
    if (legacy) this.#plan.set(key, legacy);
  }

  apply(): Summary {
    const legacies = [...this.#plan];
    for (const [key, { donor, entry }] of legacies) {
      if (!donor.isPart) this.#catalog.copyRemarks(donor.key, key);
      this.#catalog.put(key, entry);
    }
    const outdated = legacies.filter(([, { entry }]) => entry.state === "outdated").length;
    return {
      added: this.#newKeys.size,
      converted: legacies.length - outdated,
      outdated,
      merges: this.#merges,
      reworded: legacies.flatMap(([key, { reworded }]) =>
        reworded.map((attribute) => ({ key, attribute })),
      ),
    };
  }

  #find(key: string, heir: Heir): Legacy | undefined {
    const { state, text } = this.#catalog.entry(key);
    // Outside a change of style, what has a text was seen by someone after its ancestor went.
    if (state !== "missing" && !this.#isLean) return undefined;
    const alike = heir.fromAlike(this.#target);
    const best = alike.at(0);
    const outranksDraft =
      state === "draft" && best?.entry.state === "translated" && best.isTwin && !best.isCopy;
    const legacy = state === "missing" || outranksDraft ? best : undefined;
    if (this.#isLean && state !== "outdated")
      this.#noteMerge(key, legacy?.entry.text ?? text, alike);
    if (legacy || state !== "missing") return legacy;
    return heir.fromSimilar(this.#target, { isNew: this.#newKeys.has(key) });
  }

  #noteMerge(key: string, kept: string, alike: Legacy[]): void {
    const others = new Map<string, string>();
    for (const { donor, entry, isCopy, isTwin } of alike) {
      if (isTwin && entry.text !== kept && entry.state !== "outdated" && !isCopy)
        others.set(entry.text, donor.key);
    }
    if (others.size)
      this.#merges.push({ key, kept, others: [...others].map(([text, key]) => ({ key, text })) });
  }
}
