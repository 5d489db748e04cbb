import type { Donor } from "./donor.js";
import type { Match } from "./similarity.js";
import { SimilarityIndex, wordsIn } from "./similarity.js";
import { letterPairsIn, signaturesOf, textOf } from "./text.js";

const FEW_WORDS = 3;
const SAME_BUT_A_LETTER = 0.75;

/** Donors, with indexes that are each built when first asked. */
export class DonorPool {
  readonly #donors: Donor[];
  readonly #withParts: boolean;
  #bySignature: Record<"whole" | "short", Map<string, Donor[]>> | undefined;
  #byWords: SimilarityIndex<Donor> | undefined;
  #byLetters: SimilarityIndex<Donor> | undefined;

  /** `withParts`: the attributes and amounts inside them count as donors too. */
  constructor(donors: Donor[], { withParts }: { withParts: boolean }) {
    this.#donors = donors;
    this.#withParts = withParts;
  }

  /** Those whose text is that of `string`, but for elements without words. */
  alike(string: string): Donor[] {
    if (!this.#donors.length) return [];
    this.#bySignature ??= indexSignatures(
      this.#withParts ? this.#donors.flatMap((each) => [each, ...each.parts()]) : this.#donors,
    );
    const index = this.#bySignature;
    const { whole, short } = signaturesOf(string);
    const lists = [index.whole.get(whole), index.short.get(whole)];
    if (short !== whole) lists.push(index.whole.get(short));
    return lists.flatMap((donors) => donors ?? []);
  }

  /** Those that share at least `least` of their words with `string`, best first. */
  similar(string: string, least: number): Match<Donor>[] {
    if (!this.#donors.length) return [];
    this.#byWords ??= new SimilarityIndex(this.#donors, ({ source }) => wordsOf(source));
    return this.#byWords.find(wordsOf(string), least);
  }

  /** Those of few words that `string` spells a little differently. */
  respelled(string: string): Match<Donor>[] {
    const letters = lettersOf(string);
    if (!this.#donors.length || !letters.length) return [];
    this.#byLetters ??= new SimilarityIndex(this.#donors, ({ source }) => lettersOf(source));
    return this.#byLetters.find(letters, SAME_BUT_A_LETTER);
  }
}

function wordsOf(string: string): string[] {
  return wordsIn(textOf(string));
}

function lettersOf(string: string): string[] {
  const words = wordsOf(string);
  return words.length && words.length <= FEW_WORDS ? letterPairsIn(words) : [];
}

function indexSignatures(donors: Donor[]): Record<"whole" | "short", Map<string, Donor[]>> {
  const index = { whole: new Map<string, Donor[]>(), short: new Map<string, Donor[]>() };
  const add = (map: Map<string, Donor[]>, signature: string, donor: Donor): void => {
    const known = map.get(signature);
    if (known) known.push(donor);
    else map.set(signature, [donor]);
  };
  for (const donor of donors) {
    const { whole, short } = signaturesOf(donor.source);
    add(index.whole, whole, donor);
    if (short !== whole) add(index.short, short, donor);
  }
  return index;
}
