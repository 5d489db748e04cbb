import { TAG } from "../message/markup.js";
import type { Placeholder } from "../message/placeholder.js";

/** A stretch of a string or a translation. `typed` is its text as it stands there. */
export type Lexeme =
  | { type: "text"; typed: string }
  | { type: "placeholder"; typed: string; index: number }
  | { type: "start" | "end"; typed: string; name: string };

/** Cuts text at its placeholders and, unless it is plain, at its tags. */
export function cut(text: string, spelling: Placeholder, { plain }: { plain: boolean }): Lexeme[] {
  const signs = plain ? spelling.pattern : RegExp(`${spelling.pattern.source}|${TAG.source}`, "gi");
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
