import { LIGHT_EDIT, SimilarityIndex, wordsIn } from "../carry/similarity.js";
import { textOf } from "../carry/text.js";
import type { Token } from "../codes/model.js";
import { append } from "../memory/lists.js";
import type { SiteString } from "../site/site-strings.js";
import { Succession } from "./succession.js";
import type { StringId } from "./unit-id.js";
import { stringIdOf } from "./unit-id.js";

interface Indexes {
  /** Numbers and signs are left out, as they may have become variables. */
  byLetters: Map<string, SiteString[]>;
  similar: SimilarityIndex<SiteString>;
}

/** Finds the string that a unit is for, on the site as it is now. */
export class StringFinder {
  readonly #byKey = new Map<string, SiteString>();
  /** Made only once a unit's string turns out to be gone. */
  #indexes: Indexes | undefined;

  constructor(strings: Iterable<SiteString>) {
    for (const string of strings) this.#byKey.set(idOf(string).key, string);
  }

  /** The string that the unit was written for, if it has not changed. */
  find(id: StringId): SiteString | undefined {
    const string = this.#byKey.get(id.key);
    return string && idOf(string).string === id.string ? string : undefined;
  }

  /**
   * What has become of a string that changed: the one under its key, else those that read the same,
   * else the most similar. None of `taken` counts.
   */
  successors(id: StringId, source: Token[], taken: Set<SiteString>): Succession[] {
    const underKey = this.#byKey.get(id.key);
    if (underKey) return taken.has(underKey) ? [] : [new Succession(source, underKey)];

    this.#indexes ??= createIndexes([...this.#byKey.values()]);
    const isFree = (string: SiteString): boolean =>
      !taken.has(string) && idOf(string).context === id.context;
    const text = textOfTokens(source);
    const exact = (this.#indexes.byLetters.get(lettersOf(text)) ?? [])
      .filter(isFree)
      .map((string) => new Succession(source, string))
      .filter(({ isExact }) => isExact);
    if (exact.length) return exact;
    const best = this.#indexes.similar
      .find(wordsIn(text), LIGHT_EDIT)
      .find(({ item }) => isFree(item));
    return best ? [new Succession(source, best.item)] : [];
  }
}

function createIndexes(strings: SiteString[]): Indexes {
  const byLetters = new Map<string, SiteString[]>();
  for (const string of strings) {
    const letters = lettersOf(textOf(string.string));
    byLetters.set(letters, append(byLetters.get(letters), string));
  }
  return {
    byLetters,
    similar: new SimilarityIndex(strings, ({ string }) => wordsIn(textOf(string))),
  };
}

function textOfTokens(tokens: Token[]): string {
  return tokens
    .map((token) => (typeof token === "string" ? token : token.type === "single" ? " " : ""))
    .join("");
}

export function lettersOf(text: string): string {
  return text.replace(/\P{L}+/gu, "");
}

function idOf({ key, string, meta }: SiteString): StringId {
  return stringIdOf(key, string, meta.context);
}
