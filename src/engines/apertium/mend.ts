// Undoes the marks that Apertium's way of working leaves on a sentence.

import type { Token } from "../../codes/model.js";
import { addToken, wordsOf } from "../../codes/model.js";
import { trimTokens } from "../tokens.js";

/** A pair that is interrupted by more words than this stays in two parts. */
const MAX_WORDS_BETWEEN = 3;

export function mend(tokens: Token[], source: Token[]): Token[] {
  const mended = trimTokens(joinPairs(tokens));
  const words = wordsOf(source);
  // A word that is dropped leaves its space behind.
  const spaced = words.includes("  ")
    ? mended
    : mended.map((token) => (typeof token === "string" ? token.replace(/ {2,}/g, " ") : token));
  return withSpacesOf(source, /^\P{L}*\p{Ll}/u.test(words) ? lowerFirst(spaced, words) : spaced);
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

/** Apertium starts each paragraph with a capital. One that the source has too is a name's. */
function lowerFirst(tokens: Token[], sourceWords: string): Token[] {
  const first = tokens.findIndex((token) => typeof token === "string" && /\p{L}/u.test(token));
  const lower = (word: string): string =>
    sourceWords.includes(word) ? word : word.replace(/^./u, (letter) => letter.toLowerCase());
  return tokens.map((token, at) =>
    at === first && typeof token === "string" ? token.replace(/\p{L}+/u, lower) : token,
  );
}

function withSpacesOf(source: Token[], tokens: Token[]): Token[] {
  const [first, last] = [source.at(0), source.at(-1)];
  return [
    typeof first === "string" ? first.slice(0, first.length - first.trimStart().length) : "",
    ...tokens,
    typeof last === "string" ? last.slice(last.trimEnd().length) : "",
  ];
}
