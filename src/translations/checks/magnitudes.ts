// "3 million" is "300万" in Japanese, and "2 billion" is not "2 billones" in Spanish, so the digits
// alone do not tell whether an amount was kept. `Intl` knows each language's words for large numbers.
// It lacks their case endings and loanwords, so an amount that cannot be read here proves nothing.

import { escapeRegExp } from "../../core/escape-regexp.js";
import { intlTag } from "../../core/locale/tag.js";
import { remember } from "../../core/remember.js";
import type { Numeral } from "./numerals.js";

/** Numerals that make one number together, as those of "1億2000万" do. */
export interface Amount {
  numerals: Numeral[];
  value: number;
}

/** These multiply a larger word, as in "3百万", and `Intl` does not list them. */
const SMALL_UNITS = { 十: 10, 百: 100, 千: 1000, 십: 10, 백: 100 };
const UNSPACED = /[\p{sc=Hani}\p{sc=Hang}\p{sc=Thai}]/u;
/** These counts bring out the plural forms of a word. */
const COUNTS = [1, 1.5, 2, 5];
const STEM_LENGTH = 3;

/** One language's words for large numbers. */
export class Magnitudes {
  static readonly of = remember((locale) => new Magnitudes(locale));

  readonly #factors = new Map<string, number>();
  readonly #word: RegExp;
  readonly #afterDigit: RegExp;

  private constructor(locale: string) {
    const [tag] = intlTag(locale);
    for (const [word, factor] of wordsIn(tag)) this.#factors.set(word, factor);
    if (/^(zh|ja|ko)\b/.test(tag))
      for (const [word, factor] of Object.entries(SMALL_UNITS)) this.#factors.set(word, factor);
    const words = [...this.#factors.keys()]
      .sort((one, other) => other.length - one.length)
      .map((word) => escapeRegExp(word) + (UNSPACED.test(word) ? "" : "(?![\\p{L}\\p{M}])"));
    const word = `\\s?(${words.join("|") || "(?!)"})`;
    this.#word = RegExp(word, "giuy");
    this.#afterDigit = RegExp(`\\p{Nd}${word}`, "iu");
  }

  /** Whether a number in the text has such a word. */
  areIn(text: string): boolean {
    return this.#afterDigit.test(text);
  }

  /** The words that follow a numeral, and what each multiplies it by. */
  after({ after }: Numeral): { words: string; factors: number[] } {
    const found = [...after.matchAll(this.#word)];
    return {
      words: found.map(([written]) => written).join(""),
      factors: found.map(([, word]) => this.#factors.get(word.toLowerCase()) ?? 1),
    };
  }

  /** Whether a text surely has no such word, in any form. A language that counts in lakhs borrows "million". */
  areAbsentFrom(text: string): boolean {
    const lower = text.toLowerCase();
    const hasStem = (word: string): boolean => lower.includes(word.slice(0, STEM_LENGTH));
    return [...this.#factors.values()].includes(1e6) && ![...this.#factors.keys()].some(hasStem);
  }

  amountsOf(numerals: Numeral[]): Amount[] {
    const runs: Numeral[][] = [];
    for (const [at, numeral] of numerals.entries()) {
      if (at && this.#continues(numerals[at - 1], numeral)) runs[runs.length - 1].push(numeral);
      else runs.push([numeral]);
    }
    return runs.map((run) => ({ numerals: run, value: this.valueOf(run) }));
  }

  valueOf(run: Numeral[]): number {
    let terms: number[] = [];
    for (const numeral of run) {
      terms.push(Number(numeral.value));
      // A word also multiplies the smaller terms before it, as the last one of "2千5百万" does.
      for (const factor of this.after(numeral).factors)
        terms = terms.map((term, at) =>
          at === terms.length - 1 || term < factor ? term * factor : term,
        );
    }
    // A product such as 1.1 × 100,000 is not exact.
    return Number(terms.reduce((sum, term) => sum + term).toPrecision(15));
  }

  #continues(last: Numeral, next: Numeral): boolean {
    const { words } = this.after(last);
    if (!words || !last.after.slice(words.length).trimStart().startsWith(next.written))
      return false;
    return UNSPACED.test(words) || !!this.after(next).words;
  }
}

function* wordsIn(tag: string): Generator<[word: string, factor: number]> {
  if (!Intl.NumberFormat.supportedLocalesOf(tag).length) return;
  for (const compactDisplay of ["long", "short"] as const) {
    const options = { notation: "compact", compactDisplay, numberingSystem: "latn" } as const;
    const format = new Intl.NumberFormat(tag, options);
    for (let factor = 1e3; factor <= 1e12; factor *= 10) {
      for (const count of COUNTS) {
        const parts = format.formatToParts(count * factor);
        const [digits, words] = ["integer", "compact"].map((wanted) =>
          parts.flatMap(({ type, value }) => (type === wanted ? value : [])),
        );
        const word = words.join(" ").toLowerCase();
        // A short sign such as "M" or "kB" may as well be a unit.
        const isWord = word.length > (compactDisplay === "long" ? 1 : 2) || UNSPACED.test(word);
        if (isWord && digits.join("") === `${Math.floor(count)}`) yield [word, factor];
      }
    }
  }
}
