import type { Entry } from "../catalogs/entry.js";
import type { CodedString } from "../codes/model.js";
import type { SiteString } from "../site/site-strings.js";
import type { Donor } from "./donor.js";
import type { Donors } from "./donors.js";
import { LIGHT_EDIT, SimilarityIndex, wordsIn } from "./similarity.js";
import type { AttributeLookup } from "./transfer.js";
import { Transfer } from "./transfer.js";

/** A string that is still in use must be closer than one that has gone, as most are no ancestors. */
const CLOSE_EDIT = 0.75;
/** Of the strings that differ from one only in markup, so many are tried where no two can merge. */
const MAX_ALIKE = 20;

/** One of the catalogs, as far as a translation for it needs to know. */
export interface Target {
  /** Its index among the catalogs. */
  at: number;
  locale: string;
  lookUpAttribute: AttributeLookup;
}

export interface Legacy {
  donor: Donor;
  entry: Entry;
  /** The attributes whose translation was left behind. */
  reworded: string[];
  /** It is an attribute that was copied with its tag, and may never have been looked at. */
  isCopy: boolean;
  /** Its string was this one, in another key style. */
  isTwin: boolean;
}

/** A string of the site that may inherit a translation. What it finds serves every locale. */
export class Heir {
  readonly #string: SiteString;
  readonly #donors: Donors;
  readonly #transfers = new Map<Donor, Transfer>();
  readonly #mayMerge: boolean;
  #coded: CodedString | undefined;
  #alike: Donor[] | undefined;
  #similar: Donor[] | undefined;
  #similarInUse: Donor[] | undefined;

  constructor(string: SiteString, donors: Donors, { mayMerge }: { mayMerge: boolean }) {
    this.#string = string;
    this.#donors = donors;
    this.#mayMerge = mayMerge;
  }

  /** What its own key held for another string: converted, or else outdated. */
  fromOwnKey(target: Target): Legacy | undefined {
    const own = this.#donors.byOwnKey.get(this.#string.key) ?? [];
    return this.#convertFirst(own, target) ?? this.#suggestFirst(own, target);
  }

  /** The converted translation of each string that has gone and had the same words, best first. */
  fromAlike(target: Target): Legacy[] {
    this.#alike ??= this.#findAlike();
    const legacies = this.#alike.flatMap((donor) => this.#convert(donor, target) ?? []);
    return legacies.sort((one, other) => rankOf(other) - rankOf(one));
  }

  /** The best of the rest. With `isNew`, strings that are still in use count too. */
  fromSimilar(target: Target, { isNew }: { isNew: boolean }): Legacy | undefined {
    this.#similar ??= this.#findSimilar();
    const alike = (this.#alike ?? []).filter((donor) => this.#transferFrom(donor).isExact);
    const converted =
      this.#convertFirst(this.#similar, target) ??
      (isNew ? this.#convertFirst(this.#findAlikeInUse(), target) : undefined);
    const legacy = converted ?? this.#suggestFirst([...alike, ...this.#similar], target);
    if (legacy || !isNew) return legacy;
    // Last, as its index holds the whole site.
    this.#similarInUse ??= this.#findSimilarInUse();
    return (
      this.#convertFirst(this.#similarInUse, target) ??
      this.#suggestFirst(this.#similarInUse, target)
    );
  }

  #findAlike(): Donor[] {
    const { string } = this.#string;
    const alike = this.#inContext(this.#donors.gone.alike(string));
    if (this.#mayMerge || alike.length < 2) return alike;
    // Each may have a successor of its own, which its markup tells.
    const byMarkup = new SimilarityIndex(alike.slice(0, MAX_ALIKE), ({ source }) =>
      wordsIn(source),
    );
    return [...new Set([...byMarkup.find(wordsIn(string), 0).map(({ item }) => item), alike[0]])];
  }

  #findSimilar(): Donor[] {
    const { gone } = this.#donors;
    const { string } = this.#string;
    const matches = gone.similar(string, LIGHT_EDIT);
    return (matches.length ? matches : gone.respelled(string)).map(({ item }) => item);
  }

  #findAlikeInUse(): Donor[] {
    return this.#inContext(this.#donors.kept.alike(this.#string.string)).slice(0, MAX_ALIKE);
  }

  #findSimilarInUse(): Donor[] {
    const matches = this.#donors.kept.similar(this.#string.string, CLOSE_EDIT);
    return this.#inContext(matches.map(({ item }) => item));
  }

  #inContext(donors: Donor[]): Donor[] {
    return donors.filter(({ context }) => context === this.#string.meta.context);
  }

  #convertFirst(donors: Donor[], target: Target): Legacy | undefined {
    for (const donor of donors) {
      const legacy = this.#convert(donor, target);
      if (legacy) return legacy;
    }
    return undefined;
  }

  #convert(donor: Donor, { at, locale, lookUpAttribute }: Target): Legacy | undefined {
    const entry = donor.entries[at];
    if (!entry || donor.context !== this.#string.meta.context) return undefined;
    const transfer = this.#transferFrom(donor);
    const converted = transfer.convert(entry.text, locale, lookUpAttribute);
    if (!converted) return undefined;
    const { text, reworded } = converted;
    const isCopy = donor.isPart && entry.text === donor.source;
    return { donor, entry: { ...entry, text }, reworded, isCopy, isTwin: transfer.isTwin };
  }

  #suggestFirst(donors: Donor[], { at }: Target): Legacy | undefined {
    const donor = donors.find(({ entries }) => entries[at]);
    const old = donor?.entries[at];
    if (!old) return undefined;
    const text = this.#transferFrom(donor).suggest(old.text);
    // An outdated text was written for a source that is older still.
    const previousSource = (old.state === "outdated" && old.previousSource) || donor.source;
    return {
      donor,
      entry: { state: "outdated", text, previousSource },
      reworded: [],
      isCopy: false,
      isTwin: false,
    };
  }

  #transferFrom(donor: Donor): Transfer {
    if (!this.#string.sources.length) this.#string.addStandIn();
    this.#coded ??= this.#string.code();
    const transfer = this.#transfers.get(donor) ?? new Transfer(donor, this.#string, this.#coded);
    this.#transfers.set(donor, transfer);
    return transfer;
  }
}

/** Each of these counts for more than all that follow it. */
function rankOf({ entry: { state }, isCopy, isTwin }: Legacy): number {
  const merits = [state !== "outdated", !isCopy, isTwin, state === "translated"];
  return merits.reduce((rank, merit) => 2 * rank + Number(merit), 0);
}
