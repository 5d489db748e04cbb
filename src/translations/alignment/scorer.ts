// A score is a logarithm of odds: how much likelier the two passages are to look as they do if one
// translates the other, than if they are merely neighbours. Zero says nothing either way. The model of
// length is that of Gale and Church, "A Program for Aligning Sentences in Bilingual Corpora" (1993).

import { append } from "../../core/lists.js";
import { Clue, type Profile } from "./clues.js";

/** The most that a shared clue of each kind adds, and what one costs that only one passage has. */
const WEIGHTS: Record<string, { shared: number; lacking: number }> = {
  [Clue.Name]: { shared: 8, lacking: 0.3 },
  [Clue.Link]: { shared: 4, lacking: 1 },
  [Clue.Value]: { shared: 3, lacking: 0.7 },
  [Clue.Number]: { shared: 3, lacking: 0.7 },
  [Clue.Tag]: { shared: 1, lacking: 1.2 },
  [Clue.Label]: { shared: 2, lacking: 0 },
  [Clue.Sign]: { shared: 0.7, lacking: 0.7 },
  [Clue.Word]: { shared: 1.2, lacking: 0 },
};
/** A clue costs this much more if the other page has it in another passage. */
const ELSEWHERE: Record<string, number> = {
  [Clue.Name]: 3,
  [Clue.Link]: 1,
  [Clue.Value]: 0.3,
  [Clue.Label]: 0.7,
};
/** Neighbours share their subject, and so their words. */
const MOST_FOR_WORDS = 5;
const SAME_STRING = 6;
const OTHER_SECTION = -4;
/** The logarithms of two unrelated passages' lengths differ by about this much. */
const SPREAD_OF_STRANGERS = 0.8;
const LOOSE_TRANSLATIONS = 0.02;

/** The places of the passages that have each clue. */
export type ClueIndex = Map<string, number[]>;

/** Compares the passages of a page with those of its copy, each given by its place. */
export class Scorer {
  readonly inSource: ClueIndex;
  readonly inCopy: ClueIndex;
  readonly #ratio: number;
  /** What a clue adds if both passages have it, which includes the costs that then fall away. */
  readonly #gains = new Map<string, number>();
  readonly #sourceCosts: number[];
  readonly #copyCosts: number[];
  readonly #shared: string[][];

  /** `ratio` is the usual length of a translation over that of its source. */
  constructor(
    readonly source: Profile[],
    readonly copy: Profile[],
    ratio: number,
  ) {
    this.#ratio = ratio;
    this.inSource = indexClues(source);
    this.inCopy = indexClues(copy);
    for (const [clue, { length }] of this.inSource) {
      const others = this.inCopy.get(clue)?.length;
      if (!others) continue;
      const share = Math.max(length / (source.length + 8), others / (copy.length + 8));
      const rarity = Math.min(1, -Math.log(share) / 2.5) / Math.max(length, others) ** 0.25;
      this.#gains.set(clue, WEIGHTS[clue[0]].shared * rarity + 2 * this.#costOf(clue));
    }
    const costOfAll = ({ clues }: Profile): number =>
      [...clues].reduce((sum, clue) => sum + this.#costOf(clue), 0);
    this.#sourceCosts = source.map(costOfAll);
    this.#copyCosts = copy.map(costOfAll);
    this.#shared = source.map(({ clues }) => [...clues].filter((clue) => this.#gains.has(clue)));
  }

  score(at: number, copyAt: number): number {
    const [one, other] = [this.source[at], this.copy[copyAt]];
    if (one.passage.kind !== other.passage.kind) return -Infinity;
    let words = 0;
    let markup = -this.#sourceCosts[at] - this.#copyCosts[copyAt];
    for (const clue of this.#shared[at]) {
      if (!other.clues.has(clue)) continue;
      const gain = this.#gains.get(clue) ?? 0;
      if (clue.startsWith(Clue.Word)) words += gain;
      else markup += gain;
    }
    const text =
      one.passage.string === other.passage.string
        ? SAME_STRING + Math.min(words, MOST_FOR_WORDS)
        : this.#scoreLengths(one.length, other.length) + Math.min(words, MOST_FOR_WORDS);
    const section = one.section === other.section ? 0 : OTHER_SECTION;
    return text + markup + section + scorePaths(one.passage.path, other.passage.path);
  }

  #costOf(clue: string): number {
    const isOnBoth = this.inSource.has(clue) && this.inCopy.has(clue);
    return WEIGHTS[clue[0]].lacking + (isOnBoth ? (ELSEWHERE[clue[0]] ?? 0) : 0);
  }

  #scoreLengths(length: number, copyLength: number): number {
    const [expected, found] = [length + 4, copyLength / this.#ratio + 4];
    const spread = Math.sqrt(0.014 + 1.8 / Math.max(expected, found));
    const difference = Math.log(found / expected);
    const density = (deviation: number): number =>
      Math.exp(-((difference / deviation) ** 2) / 2) / deviation;
    const odds = density(spread) / density(SPREAD_OF_STRANGERS);
    return Math.log((odds || 0) + LOOSE_TRANSLATIONS);
  }
}

function indexClues(profiles: Profile[]): ClueIndex {
  const index: ClueIndex = new Map();
  profiles.forEach(({ clues }, at) => {
    for (const clue of clues) index.set(clue, append(index.get(clue), at));
  });
  return index;
}

/** Neighbours mostly have one path, so agreeing tells nothing. A difference close by tells most. */
function scorePaths(one: string[], other: string[]): number {
  const depth = one.findIndex((step, at) => step !== other[at]);
  if (depth < 0) return one.length === other.length ? 0 : -1;
  if (depth > 0) return depth === 1 ? -2 : -1;
  return one[0].split(".")[0] === other.at(0)?.split(".")[0] ? -2 : -5;
}
