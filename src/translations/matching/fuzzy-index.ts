/** Scripts that are written without spaces count each character as a word. */
const UNSPACED = "\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Thai}\\p{sc=Laoo}\\p{sc=Khmr}";
const WORD = RegExp(`[${UNSPACED}]|(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}])+`, "gu");
const ASCII_WORD = /[a-z\d]+/g;

/** The least share of their words that two versions of a sentence have in common. */
export const LIGHT_EDIT = 2 / 3;
/** An old text counts as found inside a longer one if this share of its words is there, in order. */
const MOSTLY = 0.8;
const LEAST_WORDS_TO_FIND = 4;

/** A search reads the lists of its rarest words, up to this many entries in all. */
const MAX_POSTINGS = 3000;
/** A search then compares this many of the texts that it found word by word. */
const MAX_CANDIDATES = 12;
/** If the product of two texts' lengths is over this, the order of their words is not compared. */
const MAX_CELLS = 1_000_000;

export function wordsIn(text: string): string[] {
  const lower = text.toLowerCase();
  return lower.match(/[^\0-\x7f]/.test(lower) ? WORD : ASCII_WORD) ?? [];
}

/** Finds the texts that a text may be an edit of, in a time that does not grow with their number. */
export class FuzzyIndex<T> {
  readonly #items: readonly T[];
  readonly #idByWord = new Map<string, number>();
  /** Holds the ids of each item's words. */
  readonly #texts: number[][];
  /** Holds, for each word, the items that have it. */
  readonly #postings: number[][] = [];
  /** Holds each item's number of words. A search reads thousands, which is far quicker from one array. */
  readonly #lengths: Uint32Array;
  /** Holds each item's weight during a search, and is all zero between searches. */
  readonly #weights: Float32Array;

  constructor(items: readonly T[], wordsOf: (item: T) => string[]) {
    this.#items = items;
    this.#weights = new Float32Array(items.length);
    this.#texts = items.map((item, at) => wordsOf(item).map((word) => this.#post(word, at)));
    this.#lengths = Uint32Array.from(this.#texts, ({ length }) => length);
  }

  /** Returns the matches, best first. `least` is a share such as `LIGHT_EDIT`. */
  find(words: string[], least: number): T[] {
    const text = words.map((word) => this.#idByWord.get(word) ?? -1);
    return this.#candidates(text)
      .map((at) => ({ item: this.#items[at], score: compare(this.#texts[at], text, least) }))
      .filter(({ score }) => score > 0)
      .sort((one, other) => other.score - one.score)
      .map(({ item }) => item);
  }

  #post(word: string, item: number): number {
    let id = this.#idByWord.get(word);
    if (id === undefined) {
      id = this.#postings.push([]) - 1;
      this.#idByWord.set(word, id);
    }
    const items = this.#postings[id];
    if (items[items.length - 1] !== item) items.push(item);
    return id;
  }

  #candidates(text: number[]): number[] {
    const weights = this.#weights;
    const lists = [...new Set(text)].filter((id) => id >= 0).map((id) => this.#postings[id]);
    const touched: number[] = [];
    let budget = MAX_POSTINGS;
    for (const items of lists.sort((one, other) => one.length - other.length)) {
      if (touched.length && items.length > budget) break;
      const rarity = Math.log(1 + this.#items.length / items.length);
      for (let at = 0; at < items.length && budget > 0; at++, budget--) {
        if (!weights[items[at]]) touched.push(items[at]);
        weights[items[at]] += rarity;
      }
    }
    const best: [item: number, weight: number][] = [];
    for (const item of touched) {
      // A long text shares some words with any other, so the weight is divided by the lengths.
      const weight = weights[item] / (text.length + this.#lengths[item]);
      weights[item] = 0;
      if (best.length === MAX_CANDIDATES && weight <= best[MAX_CANDIDATES - 1][1]) continue;
      best.splice(best.findLastIndex(([, other]) => other >= weight) + 1, 0, [item, weight]);
      if (best.length > MAX_CANDIDATES) best.pop();
    }
    return best.map(([item]) => item);
  }
}

/** Scores 1 for the same words in the same order, and 0 if `text` is no edit of `old`. */
function compare(old: number[], text: number[], least: number): number {
  const mean = (old.length + text.length) / 2;
  const isFoundBy = (count: number): boolean =>
    old.length >= LEAST_WORDS_TO_FIND && count >= MOSTLY * old.length && 3 * count >= text.length;
  const common = countCommon(old, text);
  if (common < least * mean && !isFoundBy(common)) return 0;
  const inOrder = old.length * text.length > MAX_CELLS ? common : countInOrder(old, text);
  // An edit may also reorder clauses, provided that it keeps most of the words.
  const isEdit = inOrder >= least * mean || common >= MOSTLY * mean || isFoundBy(inOrder);
  return isEdit ? (common + inOrder) / (2 * mean) : 0;
}

function countCommon(one: number[], other: number[]): number {
  const left = new Map<number, number>();
  for (const word of one) left.set(word, (left.get(word) ?? 0) + 1);
  let common = 0;
  for (const word of other) {
    const count = left.get(word);
    if (!count) continue;
    left.set(word, count - 1);
    common++;
  }
  return common;
}

/** The length of the longest common subsequence. */
function countInOrder(one: number[], other: number[]): number {
  const row = new Uint32Array(other.length + 1);
  for (const word of one) {
    let diagonal = 0;
    for (let at = 1; at <= other.length; at++) {
      const above = row[at];
      row[at] = word === other[at - 1] ? diagonal + 1 : Math.max(above, row[at - 1]);
      diagonal = above;
    }
  }
  return row[other.length];
}
