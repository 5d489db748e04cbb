import type { Form, Mark, Token } from "../codes/model.js";
import { addToken, wordsOf } from "../codes/model.js";
import type { Conversion } from "./conversion.js";
import { moveSpaceOut } from "./inner-space.js";

/** The ids of a source's own codes. Any other mark is the translator's: a count, or formatting. */
const SOURCE_ID = /^v?\d+$/;

/** For what is gone but cannot be left out, so that the check refuses the result. */
export const NO_SUCH_ID = "0";

/** The same translation in the new string's codes. Its attributes are left to the caller. */
export function convertForms(forms: Form[], conversion: Conversion): Form[] {
  return forms.map(({ tokens, when }) => {
    const conditions = when?.map((each) => ({
      ...each,
      id: conversion.ids.get(each.id) ?? NO_SUCH_ID,
    }));
    let converted = trimEdges(convertTokens(tokens, conversion), conversion);
    converted = moveSpaceOut(converted, conversion.tight);
    for (const { id, text, tokens: added } of conversion.verbatim) {
      const isPlaced = [...converted, ...(conditions ?? [])].some((each) => isMarkOf(each, id));
      if (!isPlaced) converted = replaceOnce(converted, text, added);
    }
    return { tokens: withEdges(converted, conversion), when: conditions };
  });
}

function isMarkOf(token: string | { id: string }, id: string): boolean {
  return typeof token !== "string" && token.id === id;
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
    // An address that was shown as text has no code to become.
    else if (token.id.startsWith("v") || token.id === NO_SUCH_ID)
      converted.push({ ...token, id: NO_SUCH_ID });
    if (!replacement) continue;
    const end = endOf(token, tokens, at);
    const words = wordsOf(tokens.slice(at, end));
    for (const each of withWords(replacement.tokens, replacement.text, words)) {
      if (typeof each === "string") addWords(each);
      else converted.push(each);
    }
    at = end;
  }
  return converted;
}

function endOf({ type, id }: Mark, tokens: Token[], start: number): number {
  if (type !== "open") return start;
  let end = start + 1;
  while (end < tokens.length && !isMarkOf(tokens[end], id)) end++;
  return end;
}

/** Words that the translator put into an element of no words stay, beside what replaces it. */
function withWords(tokens: Token[], oldText: string, words: string): Token[] {
  if (!/\p{L}/u.test(words)) return tokens;
  const at = oldText ? words.indexOf(oldText) : 0;
  if (at < 0) return tokens.length ? tokens : [words];
  return [words.slice(0, at), ...tokens, words.slice(at + oldText.length)];
}

/** The space beside a dropped icon goes with it, unless the new string has it too. */
function trimEdges(tokens: Token[], { edges }: Conversion): Token[] {
  if (!edges) return tokens;
  const { lead, trail } = edges;
  const trimmed = tokens.map((token, at) => {
    if (typeof token !== "string") return token;
    const text = at === 0 ? lead + token.trimStart() : token;
    return at === tokens.length - 1 ? text.trimEnd() + trail : text;
  });
  return trimmed.filter(Boolean);
}

/** Only a text that stands there once, and not inside a longer word or number, is surely the one. */
function replaceOnce(tokens: Token[], text: string, added: Token[]): Token[] {
  const spelled = text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  const pattern = RegExp(
    `(?<![\\p{Ll}\\p{Lu}\\p{N}]|\\d[.,])${spelled}(?![\\p{Ll}\\p{Lu}\\p{N}]|[.,]\\d)`,
    "u",
  );
  const cuts = tokens.map((token) => (typeof token === "string" ? token.split(pattern) : [token]));
  if (!text || cuts.flat().length !== tokens.length + 1) return tokens;
  return cuts.flatMap((cut) => (cut.length > 1 ? [cut[0], ...added, cut[1]] : cut)).filter(Boolean);
}

function withEdges(tokens: Token[], { before, after }: Conversion): Token[] {
  const isOpen = (token: Token | undefined, type: Mark["type"]): boolean =>
    !token || (typeof token !== "string" && token.type === type);
  const leading = isOpen(before.at(-1), "open") ? before : [...before, " "];
  const trailing = isOpen(after.at(0), "close") ? after : [" ", ...after];
  const joined: Token[] = [];
  for (const token of [...leading, ...tokens, ...trailing]) addToken(joined, token);
  return joined;
}
