import { FuzzyIndex, wordsIn } from "./fuzzy-index.js";
import { NUMBER } from "./plain-text.js";

/** Strings with one text, such as "More" with a link. Their tags and numbers tell them apart. */
export class LookAlikes<T extends { string: string }> {
  #byMarkup: FuzzyIndex<T> | undefined;

  constructor(readonly all: T[]) {}

  /** Gives the few that are most like `string`, best first, however many there are. */
  closestTo(string: string): T[] {
    if (this.all.length < 2) return this.all;
    this.#byMarkup ??= new FuzzyIndex(this.all, (each) => featuresOf(each.string));
    return [...new Set([...this.#byMarkup.find(featuresOf(string), 0), this.all[0]])];
  }
}

/** Each part of a number counts with its place, so that "7.2" is closer to "6.2" than to "6.7". */
function featuresOf(string: string): string[] {
  const withPlaces = (number: string): string =>
    number
      .split(/\D/)
      .map((part, place) => `${part}at${place}`)
      .join(" ");
  return wordsIn(string.replace(NUMBER, withPlaces));
}
