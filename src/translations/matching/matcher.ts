// An edit gives a string a new key. This folder tells which old string a new one is, in two steps.
// A `Matcher` looks candidates up in indexes, so that no string is compared with all the others.
// A `Match` then aligns one pair, character by character. If only the markup differs, the match is
// exact, and a translation can be rewritten in the new markup. Any other match is a fuzzy match,
// whose translation is only a start for a person. Carry-over looks new strings up among old ones,
// and import looks old ones up among new ones. Each decides for itself what a match is worth.
//
// Example: the candidates are `A <b>big</b> cup` and `Only $5 a day`.
// - `sameText` finds the first for `A <em>big</em> cup`. The match is exact, and converts
//   `Eine <b>große</b> Tasse` to `Eine <em>große</em> Tasse`.
// - `similar` finds the second for `Only $9 a day`, as three of four words agree. That is fuzzy.

import { append } from "../../core/lists.js";
import { FuzzyIndex, LIGHT_EDIT, wordsIn } from "./fuzzy-index.js";
import { LookAlikes } from "./look-alikes.js";
import { lettersOf, plainTextOf, signaturesOf, withoutNumbers } from "./plain-text.js";

/** A string of up to this many words is also compared by its pairs of letters. */
const FEW_WORDS = 3;
/** One corrected letter leaves at least this share of those pairs. */
const SAME_BUT_A_LETTER = 0.75;

/** Finds the candidates that may be another version of a string. Each index is built on first use. */
export class Matcher<T extends { string: string; context?: string }> {
  readonly #candidates: readonly T[];
  readonly #innerOf: (candidate: T) => T[];
  #bySignature: Record<"whole" | "short", Map<string, T[]>> | undefined;
  #byLetters: Map<string, T[]> | undefined;
  #byWordsBesideNumbers: Map<string, T[]> | undefined;
  readonly #lookAlikes = new Map<string, LookAlikes<T>>();
  #byWords: FuzzyIndex<T> | undefined;
  #byLetterPairs: FuzzyIndex<T> | undefined;

  /** `innerOf` gives the strings inside a candidate that `sameText` should find as well. */
  constructor(candidates: readonly T[], innerOf: (candidate: T) => T[] = () => []) {
    this.#candidates = candidates;
    this.#innerOf = innerOf;
  }

  /** Finds those that have the text of `string`, but for elements without words on either side. */
  sameText(string: string, context?: string): LookAlikes<T> {
    if (!this.#candidates.length) return new LookAlikes([]);
    this.#bySignature ??= this.#indexSignatures();
    const index = this.#bySignature;
    const { whole, short } = signaturesOf(string);
    return this.#group(`text ${whole} ${short}`, context, () => {
      const lists = [index.whole.get(whole), index.short.get(whole)];
      if (short !== whole) lists.push(index.whole.get(short));
      return lists.flatMap((list) => list ?? []);
    });
  }

  /** Finds those that have the text of `string`, but for the values of its numbers. */
  sameButNumbers(string: string, context?: string): LookAlikes<T> {
    const text = plainTextOf(string);
    if (!/\d/.test(text)) return new LookAlikes([]);
    this.#byWordsBesideNumbers ??= this.#indexWordsBesideNumbers();
    const index = this.#byWordsBesideNumbers;
    const words = withoutNumbers(text);
    return this.#group(`numbers ${words}`, context, () => index.get(words) ?? []);
  }

  /** Finds those that have the letters of `string`, even where a number has become a variable. */
  sameLetters(string: string): T[] {
    if (!this.#byLetters) {
      this.#byLetters = new Map();
      for (const each of this.#candidates) addTo(this.#byLetters, lettersOf(each.string), each);
    }
    return this.#byLetters.get(lettersOf(string)) ?? [];
  }

  /** Finds those that share at least `least` of their words with `string`, best first. */
  similar(string: string, least = LIGHT_EDIT): T[] {
    if (!this.#candidates.length) return [];
    this.#byWords ??= new FuzzyIndex(this.#candidates, (each) => splitWords(each.string));
    return this.#byWords.find(splitWords(string), least);
  }

  /** Finds those of few words that `string` spells a little differently, best first. */
  respelled(string: string): T[] {
    const pairs = letterPairsOf(string);
    if (!this.#candidates.length || !pairs.length) return [];
    this.#byLetterPairs ??= new FuzzyIndex(this.#candidates, (each) => letterPairsOf(each.string));
    return this.#byLetterPairs.find(pairs, SAME_BUT_A_LETTER);
  }

  /** A group is kept, so that a thousand look-alikes are indexed once and not a thousand times. */
  #group(text: string, context: string | undefined, find: () => T[]): LookAlikes<T> {
    const name = `${text} ${context ?? ""}`;
    const group =
      this.#lookAlikes.get(name) ??
      new LookAlikes(find().filter((each) => each.context === context));
    if (group.all.length > 1) this.#lookAlikes.set(name, group);
    return group;
  }

  #indexWordsBesideNumbers(): Map<string, T[]> {
    const index = new Map<string, T[]>();
    for (const candidate of this.#candidates) {
      const text = plainTextOf(candidate.string);
      if (/\d/.test(text)) addTo(index, withoutNumbers(text), candidate);
    }
    return index;
  }

  #indexSignatures(): Record<"whole" | "short", Map<string, T[]>> {
    const index = { whole: new Map<string, T[]>(), short: new Map<string, T[]>() };
    for (const candidate of this.#candidates.flatMap((each) => [each, ...this.#innerOf(each)])) {
      const { whole, short } = signaturesOf(candidate.string);
      addTo(index.whole, whole, candidate);
      if (short !== whole) addTo(index.short, short, candidate);
    }
    return index;
  }
}

function addTo<T>(index: Map<string, T[]>, key: string, candidate: T): void {
  index.set(key, append(index.get(key), candidate));
}

function splitWords(string: string): string[] {
  return wordsIn(plainTextOf(string));
}

function letterPairsOf(string: string): string[] {
  const words = splitWords(string);
  if (!words.length || words.length > FEW_WORDS) return [];
  const signs = [...` ${words.join(" ")} `];
  return signs.slice(1).map((sign, at) => signs[at] + sign);
}
