import { withoutAddresses } from "./addresses.js";
import { doubtful, type Verdict } from "./finding.js";
import type { Context, Wording } from "./wording.js";

const VOWELS = /[aeiouyаеиоуыэюяіїєьαεηιουωاويىةוי]/g;
/** Japanese and Korean inflect only what follows the stem, and Chinese nothing. */
const EAST_ASIAN = /[\p{sc=Hani}\p{sc=Kana}\p{sc=Hang}]/u;
const EAST_ASIAN_ENDING = /(?<=.)(?:\p{sc=Hira}+|ー|하다|되다|다)$/u;

/** The glossary's names must stay, and its terms must have their translations, inflected or not. */
export function checkTerms(
  source: Wording,
  target: Wording,
  { glossary }: Context,
): Verdict | undefined {
  // Most strings have no term, and need not be searched for addresses.
  if (!glossary.termsIn(source.prose).length) return undefined;
  const faults = glossary
    .termsIn(withoutAddresses(source.prose))
    .flatMap(({ term, translation }) => {
      if (term === translation)
        return hasName(target.text, term) ? [] : `the name "${term}" is not kept`;
      return hasTerm(target.text, translation) ? [] : `"${term}" should be "${translation}"`;
    });
  return faults.length ? doubtful(faults.join(", and ")) : undefined;
}

/** A name may take a case ending, also in place of its last vowel, and be joined by hyphens. */
function hasName(text: string, name: string): boolean {
  const spaced = (words: string): string => words.normalize().replace(/[\s\-‑]+/g, " ");
  if (spaced(text).includes(spaced(name))) return true;
  const stem = spaced(name).replace(/(?<=\p{L}{4})[aeoy]$/u, "");
  return spaced(text)
    .split(stem)
    .slice(1)
    .some((rest) => /^\p{Ll}/u.test(rest));
}

function hasTerm(text: string, translation: string): boolean {
  const folded = fold(text);
  const words = translation.split(/[\s\-‑'’]+/);
  // The small words of a term, such as "de", change with what surrounds it.
  const main = words.filter((word) => word.length > 3 || EAST_ASIAN.test(word));
  return (main.length ? main : words).every((word) => hasWord(folded, word));
}

function hasWord(text: string, word: string): boolean {
  if (EAST_ASIAN.test(word)) return text.includes(fold(word.replace(EAST_ASIAN_ENDING, "")));
  const whole = fold(word).replace(/^ال(?=...)/, "");
  const ending = whole.length > 7 ? 3 : whole.length > 5 ? 2 : whole.length > 3 ? 1 : 0;
  if (text.includes(whole.slice(0, whole.length - ending))) return true;
  // A stem may change or lose a vowel, as "список" and "كتاب" do.
  const consonants = whole.replace(VOWELS, "");
  return consonants.length > 2 && text.replace(VOWELS, "").includes(consonants);
}

function fold(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replaceAll("ı", "i");
}
