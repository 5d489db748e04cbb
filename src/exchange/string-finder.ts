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

  /** The strings that differ from a unit's source in nothing but markup. */
  sameAs(id: StringId, source: Token[]): Succession[] {
    const underKey = this.#byKey.get(id.key);
    const text = textOfTokens(source);
    const candidates = underKey
      ? [underKey]
      : this.#index()
          .byLetters.get(lettersOf(text))
          ?.filter((string) => idOf(string).context === id.context);
    const exact = (candidates ?? [])
      .map((string) => new Succession(source, string))
      .filter(({ isExact }) => isExact);
    // A heading and its entry in the contents may differ only in the kind of a space.
    const identical = exact.filter(({ string }) => textOf(string.string) === text);
    return identical.length ? identical : exact;
  }

  /** The string under a unit's key, or else the one most like its source. None of `claimed` counts. */
  editOf(id: StringId, source: Token[], claimed: Set<SiteString>): Succession | undefined {
    const string =
      this.#byKey.get(id.key) ??
      this.#index()
        .similar.find(wordsIn(textOfTokens(source)), LIGHT_EDIT)
        .find(({ item }) => !claimed.has(item) && idOf(item).context === id.context)?.item;
    return string && !claimed.has(string) ? new Succession(source, string) : undefined;
  }

  #index(): Indexes {
    this.#indexes ??= createIndexes([...this.#byKey.values()]);
    return this.#indexes;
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
