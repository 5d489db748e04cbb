import { escapeRegExp } from "../../core/escape-regexp.js";
import { baseOf } from "../../core/locale/negotiate.js";
import { intlTag, languageTag } from "../../core/locale/tag.js";
import type { GlossaryEntries } from "./glossary-entries.js";

/** A letter that would continue a word. Scripts that are written without spaces have none. */
const IN_WORD = String.raw`(?![\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}])[\p{L}\p{M}\p{N}_]`;
const STARTS_IN_WORD = RegExp(`^${IN_WORD}`, "u");
const WORD_END = `(?!${IN_WORD})`;
const ENDS_IN_WORD = RegExp(`${IN_WORD}$`, "u");

/** A term of the glossary, with its translation in one locale. */
export interface Term {
  term: string;
  translation: string;
}

/** Words that must come out as `fixed`. */
export interface FixedWords {
  fixed: string;
}

/** The glossary as it applies to one locale. Names match in their own case, and terms in any. */
export class Glossary {
  readonly #locale: string[];
  readonly #names: Set<string>;
  readonly #terms = new Map<string, Term>();
  readonly #advised: Term[];
  readonly #pattern: RegExp | undefined;
  /** It finds a term in the plural too. */
  #finder: RegExp | undefined;

  constructor(
    { keep = [], terms = {} }: GlossaryEntries,
    locale: string,
    { takesTerms }: { takesTerms?: boolean },
  ) {
    this.#locale = intlTag(locale);
    this.#names = new Set(keep.map(lookupFormOf));
    const translated = Object.entries(terms).flatMap(([term, translations]) => {
      const translation = translationIn(locale, translations);
      return translation ? [{ term: withPlainSpaces(term), translation }] : [];
    });
    this.#advised = takesTerms ? translated : [];
    for (const term of takesTerms ? [] : translated)
      this.#terms.set(lookupFormOf(term.term).toLowerCase(), term);

    const alternatives = [
      ...keep.map((name) => ({ words: withPlainSpaces(name), spell: literal })),
      ...[...this.#terms.values()].map(({ term }) => ({ words: term, spell: inAnyCase })),
    ]
      // A glossary may have an accent as a character of its own, where the pages have it composed.
      .flatMap(({ words, spell }) =>
        [...new Set([words, words.normalize()])].map((form) => ({ words: form, spell })),
      )
      .sort((one, other) => other.words.length - one.words.length)
      .map(({ words, spell }) => asWholeWords(words, spell));
    this.#pattern = alternatives.length ? RegExp(`(${alternatives.join("|")})`, "u") : undefined;
  }

  /** The names and terms in a source text, each once. A name has itself as its translation. */
  termsIn(words: string): Term[] {
    if (!this.#pattern) return [];
    this.#finder ??= RegExp(
      this.#pattern.source.replaceAll(WORD_END, `(?=(?:e?s)?${WORD_END})`),
      "gu",
    );
    const found = new Map<string, Term>();
    for (const match of words.match(this.#finder) ?? []) {
      const term = lookupFormOf(match);
      const entry = this.#names.has(term)
        ? { term, translation: term }
        : this.#terms.get(term.toLowerCase());
      if (entry) found.set(entry.term, entry);
    }
    return [...found.values()];
  }

  /** The text without the words that the glossary wants unchanged. */
  withoutKept(words: string): string {
    return this.termsIn(words)
      .filter(({ term, translation }) => term.toLowerCase() === translation.toLowerCase())
      .reduce((rest, { term }) => rest.replaceAll(term, " "), words);
  }

  /** Cuts out the words that the engine is not to see. */
  split(words: string): (string | FixedWords)[] {
    if (!this.#pattern) return [words];
    return words.split(this.#pattern).map((part, at) => (at % 2 ? this.#fix(part) : part));
  }

  /** The terms to tell the engine of. They may be inflected in `words`. */
  adviceFor(words: string): Term[] {
    const text = lookupFormOf(words).toLowerCase();
    return this.#advised.filter(({ term }) => text.includes(lookupFormOf(term).toLowerCase()));
  }

  #fix(found: string): FixedWords {
    const words = lookupFormOf(found);
    const entry = this.#names.has(words) ? undefined : this.#terms.get(words.toLowerCase());
    if (!entry) return { fixed: found };
    const isCapitalised = /^\p{Lu}/u.test(found) && !/^\p{Lu}/u.test(entry.term);
    if (!isCapitalised) return { fixed: entry.translation };
    const [first, ...rest] = entry.translation;
    return { fixed: first.toLocaleUpperCase(this.#locale) + rest.join("") };
  }
}

function translationIn(locale: string, translations: Record<string, string>): string | undefined {
  const byTag = new Map(
    Object.entries(translations).map(([code, text]) => [languageTag(code), text.trim()]),
  );
  return byTag.get(locale) ?? byTag.get(baseOf(locale, [...byTag.keys()]) ?? "");
}

function withPlainSpaces(words: string): string {
  return words.trim().replace(/\s+/g, " ");
}

function lookupFormOf(words: string): string {
  return withPlainSpaces(words).normalize();
}

export function asWholeWords(words: string, spell: (character: string) => string): string {
  const start = STARTS_IN_WORD.test(words) ? `(?<!${IN_WORD})` : "";
  const end = ENDS_IN_WORD.test(words) ? WORD_END : "";
  return start + [...words].map(spell).join("") + end;
}

export function literal(character: string): string {
  return character === " " ? "\\s+" : escapeRegExp(character);
}

function inAnyCase(character: string): string {
  const [lower, upper] = [character.toLowerCase(), character.toUpperCase()];
  return lower === upper ? literal(character) : `(?:${lower}|${upper})`;
}
