import { isICU } from "../../../core/message/choices.js";
import { maxLength } from "../../../core/message/limits.js";
import { TAG } from "../../../core/message/markup.js";
import { nextSign } from "../../../core/message/parse.js";
import type { Placeholder } from "../../../core/message/placeholder.js";
import { remember } from "../../../core/remember.js";
import type { Segment } from "../../../core/segment/segment.js";

const markupPattern = remember((placeholder) => RegExp(`(?:${placeholder}|${TAG.source})+`, "gi"));

/** A string's markup without its words. That of `Read <a>this</a>` is "", `<a>` and `</a>`. */
export class Skeleton {
  /** Words stand between each two of these. Only the first and the last may be empty. */
  readonly #markup: string[] = [];
  readonly #string: string;
  readonly #opener: string;
  /** A plain string reads character references by stricter rules than markup does. */
  readonly #isPlain: boolean;

  /** All of `segments` have the same string. */
  constructor(segments: Segment[], { opener, pattern }: Placeholder) {
    const [{ string }] = segments;
    this.#string = string;
    this.#opener = opener;
    this.#isPlain = segments.some(({ plain }) => plain);
    let end = 0;
    for (const { 0: markup, index } of string.matchAll(markupPattern(pattern.source))) {
      if (index > 0 && !end) this.#markup.push("");
      this.#markup.push(markup);
      end = index + markup.length;
    }
    if (!end) this.#markup.push("");
    if (end < string.length) this.#markup.push("");
  }

  /** How many places for words it has. */
  get size(): number {
    return this.#markup.length - 1;
  }

  filledWith(words: string): string {
    return this.#markup.join(words);
  }

  /**
   * Gives the words of a translation that has exactly this markup, in this order, with words in each
   * place. Such words hold no "<", so they cannot be markup themselves.
   */
  wordsOf(translation: unknown): string[] | undefined {
    if (typeof translation !== "string" || !this.#hasOnlyWordsAndMarkup(translation))
      return undefined;
    const markup = this.#markup;
    const words: string[] = [];
    let start = 0;
    for (let at = 0; at < markup.length; at++) {
      const sign = at ? nextSign(translation, start, this.#opener) : 0;
      const end = sign < 0 ? translation.length : sign;
      const isSame = translation.slice(end, end + markup[at].length) === markup[at];
      if (!isSame || (at > 0 && end === start)) return undefined;
      if (at) words.push(translation.slice(start, end));
      start = end + markup[at].length;
    }
    return start === translation.length ? words : undefined;
  }

  #hasOnlyWordsAndMarkup(translation: string): boolean {
    const string = this.#string;
    if (translation === string || translation.length > maxLength(string)) return false;
    if (translation.includes("\0") || (this.#isPlain && translation.includes("&"))) return false;
    return !translation.includes("{") || !isICU(translation, string, true);
  }
}
