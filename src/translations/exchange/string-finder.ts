import { append } from "../../core/lists.js";
import { escape, IN_CONTENT } from "../../core/message/references.js";
import { shownWords } from "../codes/tokens.js";
import type { Match } from "../matching/match.js";
import { Matcher } from "../matching/matcher.js";
import { lettersOf, plainTextOf } from "../matching/plain-text.js";
import type { SiteString } from "../strings/site-string.js";
import { matchUnit } from "./convert-units.js";
import type { IdentifiedUnit } from "./unit-groups.js";
import { type StringId, stringIdOf } from "./unit-id.js";

/** Finds the string that a unit is for, on the site as it is now: by its id, or else by its source. */
export class StringFinder {
  readonly #byKey = new Map<string, SiteString>();
  readonly #matcher: Matcher<SiteString>;
  #byShownLetters: Map<string, SiteString[]> | undefined;

  constructor(strings: Iterable<SiteString>) {
    for (const string of strings) this.#byKey.set(stringIdOf(string).key, string);
    this.#matcher = new Matcher([...this.#byKey.values()]);
  }

  get strings(): Iterable<SiteString> {
    return this.#byKey.values();
  }

  /** Returns the string that the unit was written for, if it has not changed. */
  findUnchanged(unit: StringId): SiteString | undefined {
    const string = this.#byKey.get(unit.key);
    return string && stringIdOf(string).string === unit.string ? string : undefined;
  }

  /** Matches the strings that differ from the unit's source in nothing but markup. */
  findExact(unit: IdentifiedUnit): Match[] {
    const exact = exactAmong(this.#candidatesFor(unit, "sameLetters"), unit);
    // A heading and its entry in the contents may differ only in the kind of a space.
    const identical = exact.filter(({ string }) => plainTextOf(string.string) === textOf(unit));
    return identical.length ? identical : exact;
  }

  /** Does the same for another tool's unit, which has no context, and may have code as plain words. */
  findExactAnywhere(unit: IdentifiedUnit): Match[] {
    if (!this.#byShownLetters) {
      this.#byShownLetters = new Map();
      for (const string of this.strings) {
        for (const letters of this.textsOf(string).slice(1).map(lettersOfText))
          this.#byShownLetters.set(letters, append(this.#byShownLetters.get(letters), string));
      }
    }
    const text = textOf(unit);
    const found = this.#matcher.sameLetters(escape(text, IN_CONTENT));
    const shown = this.#byShownLetters.get(lettersOfText(text)) ?? [];
    return exactAmong([...new Set([...found, ...shown])], unit);
  }

  findFuzzyAnywhere(unit: IdentifiedUnit, claimed: Set<SiteString>): Match | undefined {
    const similar = this.#matcher.similar(escape(textOf(unit), IN_CONTENT));
    const string = similar.find((each) => !claimed.has(each));
    return string && matchUnit(unit, string);
  }

  /** A string's words and, if it has variables, its words with what those show. */
  textsOf(string: SiteString): string[] {
    const plain = plainTextOf(string.string);
    if (!string.uses[0].source.variables.length) return [plain];
    const { tokens, codes } = string.code();
    return [plain, shownWords(tokens, new Map(codes.map((code) => [code.id, code])))];
  }

  /** Matches the string that is most like the unit's source, among those that are not `claimed`. */
  findFuzzy(unit: IdentifiedUnit, claimed: Set<SiteString>): Match | undefined {
    const string = this.#candidatesFor(unit, "similar").find((each) => !claimed.has(each));
    return string && matchUnit(unit, string);
  }

  /** If the unit's key is still in use, the string under it is the only candidate. */
  #candidatesFor(unit: IdentifiedUnit, search: "sameLetters" | "similar"): SiteString[] {
    const underKey = this.#byKey.get(unit.key);
    if (underKey) return [underKey];
    const found = this.#matcher[search](escape(textOf(unit), IN_CONTENT));
    return found.filter((string) => stringIdOf(string).context === unit.context);
  }
}

function exactAmong(strings: SiteString[], unit: IdentifiedUnit): Match[] {
  return strings.map((string) => matchUnit(unit, string)).filter(({ isExact }) => isExact);
}

function lettersOfText(text: string): string {
  return lettersOf(escape(text, IN_CONTENT));
}

function textOf({ source }: IdentifiedUnit): string {
  return source
    .map((token) => (typeof token === "string" ? token : token.type === "single" ? " " : ""))
    .join("");
}
