// Decoration is markup at the edge of a string that is no part of its sentence, such as an icon, an
// anchor or a permalink. Engines are not shown it, and a string may gain or lose it.

import type { Code, Token } from "./model.js";
import type { CodesById } from "./tokens.js";
import {
  edgeSpacesOf,
  endOfPair,
  hasLetter,
  isMark,
  marksIn,
  shownWords,
  trimTokens,
  wordsOf,
} from "./tokens.js";

/** A reader would miss these characters: letters, digits, and signs such as "$", "+" and "%". */
const MEANINGFUL = /[\p{L}\p{N}\p{Sc}\p{Sm}%]/u;
const ICON = /^(i|img|span|svg)$/;

/** Tells whether a sentence says the same with and without an element, given as all its tokens. */
export function isDecoration(code: Code, tokens: Token[]): boolean {
  if (code.kind === "variable") return ICON.test(code.name) && !MEANINGFUL.test(code.shows);
  return !marksIn(tokens.slice(1), "single").length && !MEANINGFUL.test(wordsOf(tokens));
}

/** Cuts off the spaces and markup that have the same place in every language. */
export function cutEdges(
  tokens: Token[],
  codes: CodesById,
): Record<"start" | "middle" | "end", Token[]> {
  const start: Token[] = [];
  const end: Token[] = [];
  let middle = tokens;
  for (;;) {
    const { lead, trail } = edgeSpacesOf(middle);
    middle = trimTokens(middle);
    start.push(lead);
    if (!middle.length) break;
    end.unshift(trail);
    const first = middle.slice(0, endOfPair(middle, 0) + 1);
    const last = middle.slice(endOfPair(middle, middle.length - 1));
    if (staysAtEdge(first, codes) || isHeadingNumber(first, codes)) {
      start.push(...middle.splice(0, first.length));
    } else if (staysAtEdge(last, codes)) {
      end.unshift(...middle.splice(-last.length));
    } else if (first.length === middle.length && middle.length > 1) {
      start.push(...middle.splice(0, 1));
      end.unshift(...middle.splice(-1));
    } else break;
  }
  return { start, middle, end };
}

/** An image or a variable may be a word of the sentence, so only a line break is allowed here. */
function staysAtEdge(tokens: Token[], codes: CodesById): boolean {
  return (
    isMark(tokens[0]) &&
    !/[\p{L}\p{N}]/u.test(wordsOf(tokens)) &&
    marksIn(tokens, "single").every(({ id }) => codes.get(id)?.name === "br")
  );
}

/** A heading's number is an element without letters that ends with a space. */
function isHeadingNumber(tokens: Token[], codes: CodesById): boolean {
  return isMark(tokens[0]) && !hasLetter(tokens) && /\s$/.test(shownWords(tokens, codes));
}
