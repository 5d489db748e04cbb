// Questions about the words and marks of a passage.

import type { Code, Token } from "../codes/model.js";
import { wordsOf } from "../codes/model.js";

type Codes = ReadonlyMap<string, Code>;

interface Edges {
  start: Token[];
  middle: Token[];
  end: Token[];
}

export function hasLetter(tokens: Token[]): boolean {
  return /\p{L}/u.test(wordsOf(tokens));
}

/** As the page shows them, with each variable's text. */
export function shownWords(tokens: Token[], codes: Codes): string {
  return tokens
    .map((token) => (typeof token === "string" ? token : (codes.get(token.id)?.shows ?? "")))
    .join("");
}

/** Where the pair that has a mark at `at` has its other mark. Any other token is its own end. */
export function endOfPair(tokens: Token[], at: number): number {
  const mark = tokens[at];
  if (typeof mark === "string" || mark.type === "single") return at;
  const step = mark.type === "open" ? 1 : -1;
  for (let other = at + step; other >= 0 && other < tokens.length; other += step) {
    const token = tokens[other];
    if (typeof token !== "string" && token.id === mark.id) return other;
  }
  return at;
}

export function trimTokens(tokens: Token[]): Token[] {
  return tokens
    .map((token, at) => (typeof token === "string" && at === 0 ? token.trimStart() : token))
    .map((token, at) =>
      typeof token === "string" && at === tokens.length - 1 ? token.trimEnd() : token,
    )
    .filter((token) => token !== "");
}

/** Cuts off what is no part of the sentence, and so has the same place in every language. */
export function cutEdges(tokens: Token[], codes: Codes): Edges {
  const edges: Edges = { start: [], middle: [...tokens], end: [] };
  const { start, middle, end } = edges;
  for (cutSpaces(edges); middle.length; cutSpaces(edges)) {
    const first = middle.slice(0, endOfPair(middle, 0) + 1);
    const last = middle.slice(endOfPair(middle, middle.length - 1));
    if (isDecoration(first, codes) || isLabel(first, codes)) {
      start.push(...middle.splice(0, first.length));
    } else if (isDecoration(last, codes)) {
      end.unshift(...middle.splice(-last.length));
    } else if (first.length === middle.length && middle.length > 1) {
      start.push(...middle.splice(0, 1));
      end.unshift(...middle.splice(-1));
    } else break;
  }
  return edges;
}

function cutSpaces({ start, middle, end }: Edges): void {
  const first = middle.at(0);
  if (typeof first === "string") {
    const words = first.trimStart();
    start.push(first.slice(0, first.length - words.length));
    middle.splice(0, 1, ...(words ? [words] : []));
  }
  const last = middle.at(-1);
  if (typeof last === "string") {
    const words = last.trimEnd();
    end.unshift(last.slice(words.length));
    middle.splice(-1, 1, ...(words ? [words] : []));
  }
}

/** An anchor, an icon font, a permalink's sign or a line break. */
function isDecoration(tokens: Token[], codes: Codes): boolean {
  return (
    typeof tokens[0] !== "string" &&
    tokens.every((token) =>
      typeof token === "string"
        ? !/[\p{L}\p{N}]/u.test(token)
        : token.type !== "single" || codes.get(token.id)?.name === "br",
    )
  );
}

/** A heading's number, which brings the space after it. */
function isLabel(tokens: Token[], codes: Codes): boolean {
  return (
    typeof tokens[0] !== "string" && !hasLetter(tokens) && /\s$/.test(shownWords(tokens, codes))
  );
}
