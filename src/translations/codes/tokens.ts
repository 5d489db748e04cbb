import type { Code, Mark, Token } from "./model.js";

/** The id of the mark that stands for a plural's number, as `#` does in ICU. */
export const COUNT = "#";

export type CodesById = ReadonlyMap<string, Code>;

/** The white space at the start and at the end of some tokens. */
export interface EdgeSpaces {
  lead: string;
  trail: string;
}

/** Adds a token, joining words to the words before them. */
export function addToken(tokens: Token[], token: Token): void {
  const last = tokens.at(-1);
  if (typeof token === "string" && typeof last === "string") {
    tokens[tokens.length - 1] = last + token;
  } else if (token !== "") tokens.push(token);
}

/** Joins neighbouring words, and drops empty ones. */
export function joinTokens(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) addToken(joined, token);
  return joined;
}

export function wordsOf(tokens: Token[]): string {
  return tokens.filter((token) => typeof token === "string").join("");
}

/** Returns the words as the page shows them, with the text of each variable. */
export function shownWords(tokens: Token[], codes: CodesById): string {
  return tokens
    .map((token) => (typeof token === "string" ? token : (codes.get(token.id)?.shows ?? "")))
    .join("");
}

export function marksIn(tokens: Token[], type?: Mark["type"]): Mark[] {
  return tokens.filter((token): token is Mark => isMark(token, type));
}

export function isMark(token: Token | undefined, type?: Mark["type"]): boolean {
  return typeof token === "object" && (!type || token.type === type);
}

export function hasMark(tokens: Token[], id: string, type?: Mark["type"]): boolean {
  return marksIn(tokens, type).some((mark) => mark.id === id);
}

export function isBlank(tokens: Token[]): boolean {
  return tokens.every((token) => typeof token === "string" && !token.trim());
}

export function hasLetter(tokens: Token[]): boolean {
  return /\p{L}/u.test(wordsOf(tokens));
}

/** Finds the other mark of the pair that starts or ends at `at`. Without one, it returns `at`. */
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

export function edgeSpacesOf(tokens: Token[]): EdgeSpaces {
  const [first, last] = [wordsOf(tokens.slice(0, 1)), wordsOf(tokens.slice(-1))];
  const lead = first.slice(0, first.length - first.trimStart().length);
  return { lead, trail: last.slice(last.trimEnd().length) };
}

/** Removes all white space at the edges. An edge that has words gets that of `spaces` instead. */
export function trimTokens(tokens: Token[], spaces: EdgeSpaces = { lead: "", trail: "" }): Token[] {
  return editEdges(
    tokens,
    (words) => spaces.lead + words.trimStart(),
    (words) => words.trimEnd() + spaces.trail,
  );
}

/** Removes only ordinary spaces, and only at an edge where `source` has none. */
export function trimSpaces(tokens: Token[], source: Token[] = []): Token[] {
  const { lead, trail } = edgeSpacesOf(source);
  return editEdges(
    tokens,
    (words) => (lead.startsWith(" ") ? words : words.replace(/^ +/, "")),
    (words) => (trail.endsWith(" ") ? words : words.replace(/(?<! ) +$/, "")),
  );
}

type Edit = (words: string) => string;

function editEdges(tokens: Token[], editStart: Edit, editEnd: Edit): Token[] {
  const edited = tokens.map((token, at) => {
    if (typeof token !== "string") return token;
    const words = at === 0 ? editStart(token) : token;
    return at === tokens.length - 1 ? editEnd(words) : words;
  });
  return joinTokens(edited);
}
