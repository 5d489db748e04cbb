import type { Token } from "../codes/model.js";
import { append } from "../memory/lists.js";
import type { SiteString } from "../site/site-strings.js";
import { sameWordsKey } from "./recode.js";
import type { StringId } from "./unit-id.js";
import { stringIdOf } from "./unit-id.js";

/** Finds the string that a unit is for, on the site as it is now. */
export class StringFinder {
  readonly #byKey = new Map<string, SiteString>();
  /** Made only once a unit's string turns out to be gone. */
  #byWords: Map<string, SiteString[]> | undefined;

  constructor(strings: Iterable<SiteString>) {
    for (const string of strings) this.#byKey.set(idOf(string).key, string);
  }

  /** The string that the unit was written for, if it has not changed. */
  find(id: StringId): SiteString | undefined {
    const string = this.#byKey.get(id.key);
    return string && idOf(string).string === id.string ? string : undefined;
  }

  /** What has become of a string that changed: the one under its key, or those with its words. */
  successors(id: StringId, source: Token[]): SiteString[] {
    const underKey = this.#byKey.get(id.key);
    if (underKey) return [underKey];
    this.#byWords ??= this.#listByWords();
    const same = this.#byWords.get(sameWordsKey(source)) ?? [];
    return same.filter((string) => idOf(string).context === id.context);
  }

  #listByWords(): Map<string, SiteString[]> {
    const byWords = new Map<string, SiteString[]>();
    for (const string of this.#byKey.values()) {
      const words = sameWordsKey(string.code().tokens);
      byWords.set(words, append(byWords.get(words), string));
    }
    return byWords;
  }
}

function idOf({ key, string, meta }: SiteString): StringId {
  return stringIdOf(key, string, meta.context);
}
