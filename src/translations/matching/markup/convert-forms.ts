import { escapeRegExp } from "../../../core/escape-regexp.js";
import type { Form, Token } from "../../codes/model.js";
import {
  addToken,
  endOfPair,
  hasMark,
  isMark,
  joinTokens,
  trimTokens,
  wordsOf,
} from "../../codes/tokens.js";
import type { Conversion } from "./conversion.js";
import { moveSpaceOut } from "./inner-space.js";

/** The ids of a source's own codes. Any other mark is the translator's: a count, or formatting. */
const SOURCE_ID = /^v?\d+$/;

/** A code that is gone but cannot be left out gets this id, so that the check refuses the result. */
export const NO_SUCH_ID = "0";

/** Rewrites a translation in the new string's codes. Its attributes are left to the caller. */
export function convertForms(forms: Form[], conversion: Conversion): Form[] {
  return forms.map(({ tokens, when }) => {
    const conditions = when?.map((each) => ({
      ...each,
      id: conversion.ids.get(each.id) ?? NO_SUCH_ID,
    }));
    let converted = convertTokens(tokens, conversion);
    // The space beside a dropped icon goes with it, unless the new string has that space too.
    if (conversion.edges) converted = trimTokens(converted, conversion.edges);
    converted = moveSpaceOut(converted, conversion.tight);
    for (const { id, text, tokens: added } of conversion.verbatim) {
      const isPlaced = hasMark(converted, id) || conditions?.some((each) => each.id === id);
      if (!isPlaced) converted = replaceOnce(converted, text, added);
    }
    return { tokens: withEdges(converted, conversion), when: conditions };
  });
}

export function convertTokens(tokens: Token[], { ids, replacements }: Conversion): Token[] {
  const converted: Token[] = [];
  let isAfterGap = false;
  const addWords = (words: string): void => {
    const last = converted.at(-1);
    const hasSpace = isAfterGap && typeof last === "string" && last.endsWith(" ");
    addToken(converted, hasSpace ? words.replace(/^ /, "") : words);
  };
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (typeof token === "string") {
      addWords(token);
      isAfterGap = false;
      continue;
    }
    const id = SOURCE_ID.test(token.id) ? ids.get(token.id) : token.id;
    const replacement = replacements.get(token.id);
    isAfterGap = !id;
    if (id) converted.push({ ...token, id });
    // A translation may show a link's address as text, and the new string has no code for that.
    else if (token.id.startsWith("v") || token.id === NO_SUCH_ID)
      converted.push({ ...token, id: NO_SUCH_ID });
    if (!replacement) continue;
    let end = token.type === "open" ? endOfPair(tokens, at) : at;
    // A tag that a translator did not close holds the rest of the text.
    if (token.type === "open" && end === at) end = tokens.length;
    const words = wordsOf(tokens.slice(at, end));
    for (const each of withWords(replacement.tokens, replacement.text, words)) {
      if (typeof each === "string") addWords(each);
      else converted.push(each);
    }
    at = end;
  }
  return converted;
}

/** If a translator added words to an element that had none, they stay beside its replacement. */
function withWords(tokens: Token[], oldText: string, words: string): Token[] {
  if (!/\p{L}/u.test(words)) return tokens;
  const at = oldText ? words.indexOf(oldText) : 0;
  if (at < 0) return tokens.length ? tokens : [words];
  return [words.slice(0, at), ...tokens, words.slice(at + oldText.length)];
}

/** Replaces `text` only if it occurs once, and not inside a longer word or number. */
function replaceOnce(tokens: Token[], text: string, added: Token[]): Token[] {
  const spelled = escapeRegExp(text);
  const pattern = RegExp(
    `(?<![\\p{Ll}\\p{Lu}\\p{N}]|\\d[.,])${spelled}(?![\\p{Ll}\\p{Lu}\\p{N}]|[.,]\\d)`,
    "u",
  );
  const cuts = tokens.map((token) => (typeof token === "string" ? token.split(pattern) : [token]));
  if (!text || cuts.flat().length !== tokens.length + 1) return tokens;
  return cuts.flatMap((cut) => (cut.length > 1 ? [cut[0], ...added, cut[1]] : cut)).filter(Boolean);
}

function withEdges(tokens: Token[], { before, after }: Conversion): Token[] {
  const leading = !before.length || isMark(before.at(-1), "open") ? before : [...before, " "];
  const trailing = !after.length || isMark(after[0], "close") ? after : [" ", ...after];
  return joinTokens([...leading, ...tokens, ...trailing]);
}
