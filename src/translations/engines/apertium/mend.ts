// Undoes the marks that Apertium's way of working leaves on a sentence.

import type { Token } from "../../codes/model.js";
import { addToken, edgeSpacesOf, trimTokens, wordsOf } from "../../codes/tokens.js";

/** A pair that is interrupted by more words than this stays in two parts. */
const MAX_WORDS_BETWEEN = 3;
const LONGEST_WORD = 50;
const FIRST_WORD = /(?<=^|[.!?] )\S+ /gu;
const FIRST_BEFORE_LOWER_CASE = /(?<=^|[.!?] )\S+ (?=\p{Ll})/gu;

export function mend(tokens: Token[], source: Token[]): Token[] {
  const mended = trimTokens(joinPairs(tokens));
  const words = wordsOf(source);
  // A word that is dropped leaves its space behind.
  const spaced = words.includes("  ")
    ? mended
    : mended.map((token) => (typeof token === "string" ? token.replace(/ {2,}/g, " ") : token));
  const { lead, trail } = edgeSpacesOf(source);
  return [lead, ...withoutStrayCapitals(spaced, words), trail];
}

/** Words that change places take their tags along, which would make two links out of one. */
function joinPairs(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const isOpening = typeof token !== "string" && token.type === "open";
    const closedAt = isOpening ? findClose(joined, token.id) : -1;
    if (closedAt < 0) addToken(joined, token);
    else for (const between of joined.splice(closedAt).slice(1)) addToken(joined, between);
  }
  return joined;
}

/** Where the pair `id` ended, if only a few words and single codes have come since. */
function findClose(tokens: Token[], id: string): number {
  const at = tokens.findLastIndex((token) => typeof token !== "string" && token.type !== "single");
  const mark = at < 0 ? undefined : tokens[at];
  if (typeof mark !== "object" || mark.type !== "close" || mark.id !== id) return -1;
  const between = wordsOf(tokens.slice(at)).match(/\S+/g) ?? [];
  return between.length <= MAX_WORDS_BETWEEN ? at : -1;
}

/** A capital that the source has too is a name's. */
function withoutStrayCapitals(tokens: Token[], sourceWords: string): Token[] {
  const words = wordsOf(tokens);
  const strays = new Set<number>();
  const noteStray = (at: number): void => {
    const word = /^\p{Lu}\p{Ll}*(?!\p{L})/u.exec(words.slice(at, at + LONGEST_WORD))?.[0];
    if (word && !sourceWords.includes(word)) strays.add(at);
  };
  // Apertium starts each paragraph with a capital,
  if (/^\P{L}*\p{Ll}/u.test(sourceWords)) noteStray(words.search(/\p{L}/u));
  // and gives it to the second word of a sentence if it does not know the first.
  const beforeLowerCase = new Set(sourceWords.match(FIRST_BEFORE_LOWER_CASE));
  for (const { 0: first, index } of words.matchAll(FIRST_WORD))
    if (beforeLowerCase.has(first)) noteStray(index + first.length);

  let offset = 0;
  return tokens.map((token) => {
    if (typeof token !== "string") return token;
    const start = offset;
    offset += token.length;
    return token.replace(/\p{Lu}/gu, (letter, at: number) =>
      strays.has(start + at) ? letter.toLowerCase() : letter,
    );
  });
}
