import { TAG } from "../../core/message/markup.js";
import { createPlaceholder, type Placeholder, SPELLINGS } from "../../core/message/placeholder.js";
import { remember } from "../../core/remember.js";

const PLACEHOLDERS = SPELLINGS.map(createPlaceholder);

/** Matches a placeholder in any spelling, for a string whose options are not known. */
export const ANY_PLACEHOLDER = RegExp(
  PLACEHOLDERS.map(({ pattern }) => pattern.source).join("|"),
  "g",
);

/** Tells how a string spells its placeholders, if it has any. `likely` is tried first. */
export function spellingIn(string: string, likely = PLACEHOLDERS[0]): Placeholder | undefined {
  return [likely, ...PLACEHOLDERS].find(({ pattern }) => string.search(pattern) >= 0);
}

/** A stretch of a string or a translation. `typed` is its text as it stands there. */
export type Lexeme =
  | { type: "text"; typed: string }
  | { type: "placeholder"; typed: string; index: number }
  | { type: "start" | "end"; typed: string; name: string };

const withTags = remember((placeholder) => RegExp(`${placeholder}|${TAG.source}`, "gi"));

/** Cuts text at its placeholders and, unless it is plain, at its tags. */
export function cut(text: string, spelling: Placeholder, { plain }: { plain: boolean }): Lexeme[] {
  const signs = plain ? spelling.pattern : withTags(spelling.pattern.source);
  const lexemes: Lexeme[] = [];
  let done = 0;
  for (const match of text.matchAll(signs)) {
    const [typed, digits, slash, name] = match;
    // Tags match in any case, but `{VAR0}` is text.
    if (digits && typed !== spelling.spell(digits)) continue;
    if (match.index > done) lexemes.push({ type: "text", typed: text.slice(done, match.index) });
    done = match.index + typed.length;
    if (digits) lexemes.push({ type: "placeholder", typed, index: Number(digits) });
    else lexemes.push({ type: slash ? "end" : "start", typed, name: name.toLowerCase() });
  }
  if (done < text.length) lexemes.push({ type: "text", typed: text.slice(done) });
  return lexemes;
}
