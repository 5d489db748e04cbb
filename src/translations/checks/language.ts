import { isSameLanguage } from "../../core/locale/negotiate.js";
import { languageTag, maximize } from "../../core/locale/tag.js";
import { remember } from "../../core/remember.js";
import { doubtful, serious, type Verdict } from "./finding.js";
import { type Context, quote, type Wording, wordsIn } from "./wording.js";

/** These English words are in no name or command, and are rare in other languages. */
const ENGLISH =
  /^(the|and|of|to|for|with|without|from|your|you|our|this|that|these|is|are|was|not|how|what|why|when|which|who|where|can|will|it|its|by|or|about|other|more|all|they|them|their|there|should|must|has|have|been|any|most|only|into|than|then|\w{3,}(ing|ly))$/i;

/** An unchanged text of so many ordinary words is a sentence, in whatever language. */
const SENTENCE_WORDS = 4;
/** A translation may quote a title or a message, but seldom so many words in a row. */
const COPIED_WORDS = 12;
/** A stretch of so many words is enough if it starts a sentence. */
const COPIED_SENTENCE_WORDS = 5;
/** Any such stretch holds one of the source's samples of this size, which are quick to look for. */
const SAMPLE = 14;
/** Fewer letters than this in another script may be a symbol or a unit. */
const MIN_LETTERS = 4;
const MIN_SERIOUS_LETTERS = 20;

/** ISO 15924 has codes for mixtures and variants of the scripts that Unicode knows. */
const SCRIPT_PARTS: Partial<Record<string, string[]>> = {
  Jpan: ["Hani", "Hira", "Kana"],
  Kore: ["Hang", "Hani"],
  Hans: ["Hani"],
  Hant: ["Hani", "Bopo"],
  Aran: ["Arab"],
};
/** These languages are commonly written in either, so a locale that names no script takes both. */
const LATIN_OR_CYRILLIC = /^(sr|bs|uz|az|kk|tk|cnr)(-[A-Z]{2})?$/;

interface Script {
  /** These match letters of the script, and those of any other. */
  own: RegExp;
  other: RegExp;
}

const scriptOf = remember((locale): Script | undefined => {
  const script = maximize(locale)?.script;
  if (!script) return undefined;
  const parts = LATIN_OR_CYRILLIC.test(languageTag(locale))
    ? ["Latn", "Cyrl"]
    : (SCRIPT_PARTS[script] ?? [script]);
  const set = parts.map((part) => `\\p{scx=${part}}`).join("");
  try {
    return { own: RegExp(`[${set}]+`, "gu"), other: RegExp(`[^\\P{L}\\p{sc=Zyyy}${set}]+`, "gu") };
  } catch {
    // Unicode has no such script, so nothing can be said of the letters.
    return undefined;
  }
});

/** Finds a text, or a long part of one, that is still the source's. */
export function checkUntranslated(
  source: Wording,
  target: Wording,
  context: Context,
): Verdict | undefined {
  const { locale, sourceLocale, glossary, isPreformatted } = context;
  if (isPreformatted) return undefined;
  const isCopy = isSameText(source.prose, target.prose);
  const copied = isCopy ? source.prose : copiedPartOf(source.prose, target.prose);
  if (!copied || isSameLanguage(locale, sourceLocale)) return undefined;
  const words = wordsIn(glossary.withoutKept(copied));
  const ordinary = words.filter((word) => !/\p{Lu}/u.test(word));
  const isEnglish = isSameLanguage(sourceLocale, "en");
  const telling = isEnglish ? words.filter((word) => ENGLISH.test(word)) : ordinary.slice(2);
  if (!isCopy)
    return telling.length > 1 && ordinary.length > 3
      ? doubtful(`${quote(copied)} is still as in the source`)
      : undefined;

  const message = "it is the same as the source";
  if (ordinary.length >= SENTENCE_WORDS && telling.length) return serious(message);
  const script = scriptOf(locale);
  const letters = words.join("");
  const isOtherScript = !!script && letters.search(script.own) < 0;
  // A script without spaces has few "words", and one without capitals has no names to spare.
  const isUncased = isOtherScript && /\p{Lo}{4}/u.test(letters);
  const isPhrase =
    words.length > 1 && (telling.length > 0 || ordinary.length >= (isOtherScript ? 1 : 3));
  return isPhrase || isUncased ? doubtful(message) : undefined;
}

function isSameText(one: string, other: string): boolean {
  const spaced = (text: string): string => text.replace(/\s+/g, " ").trim();
  return (
    one === other || (Math.abs(one.length - other.length) < 4 && spaced(one) === spaced(other))
  );
}

/** The first long stretch of the source that the translation has unchanged. */
function copiedPartOf(source: string, target: string): string | undefined {
  for (let at = 0; at + SAMPLE <= source.length; at += SAMPLE) {
    const found = target.indexOf(source.slice(at, at + SAMPLE));
    if (found < 0) continue;
    let [start, end] = [at, at + SAMPLE];
    while (start > 0 && source[start - 1] === target[found + start - at - 1]) start--;
    while (end < source.length && source[end] === target[found + end - at]) end++;
    at = Math.max(at, end - SAMPLE);
    if (end - start < 4 * COPIED_SENTENCE_WORDS) continue;
    const stretch = source.slice(start, end).replace(/^\S{0,3}[.!?]\s+|^\s+/, "");
    const startsSentence = /(^|[.!?]\s+)$/.test(
      source.slice(Math.max(0, start - 4), end - stretch.length),
    );
    if (wordsIn(stretch).length >= (startsSentence ? COPIED_SENTENCE_WORDS : COPIED_WORDS))
      return stretch;
  }
  return undefined;
}

/** Finds a translation whose own words, those that the source lacks, are mostly in another script. */
export function checkScript(
  source: Wording,
  target: Wording,
  { locale, glossary }: Context,
): Verdict | undefined {
  const script = scriptOf(locale);
  if (!script) return undefined;
  const count = (letters: RegExp): number => target.prose.match(letters)?.join("").length ?? 0;
  const other = count(script.other);
  if (other < MIN_LETTERS || other < target.prose.length / 5) return undefined;
  const own = count(script.own);
  if (own >= other) return undefined;
  const terms = glossary.termsIn(source.text).map(({ translation }) => translation);
  const known = [source.text, ...terms].join(" ").toLowerCase();
  const strange = wordsIn(target.prose.replace(script.own, " ")).filter(
    (word) => !known.includes(word.toLowerCase()),
  );
  const letters = strange.join("").length;
  // Latin names and terms are at home among the words of any script.
  const isLatin = /^\p{sc=Latn}*$/u.test(strange.join(""));
  if (letters < MIN_LETTERS || letters <= own * (isLatin ? 4 : 1)) return undefined;
  const message = `${quote(strange.join(" "))} is not in the script of ${locale}`;
  return { message, isSerious: !own && letters >= MIN_SERIOUS_LETTERS };
}
