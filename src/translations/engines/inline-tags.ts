// Codes as elements with an id, for engines that know markup: `<g id="1">news</g>, <x id="2"/>`.

import { escape } from "../../core/message/references.js";
import type { Mark, Token } from "../codes/model.js";
import { addToken } from "../codes/tokens.js";

const INLINE_TAG = /<(g|x)\s+id=["']?(\d+)["']?\s*\/?>|<\/(g|x)\s*>/gi;

/** Text for XML or HTML. No engine needs the control characters, which XML cannot hold. */
export function escapeWords(words: string): string {
  return escape(words.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "), /[&<>]/g);
}

export function writeInlineTags(tokens: Token[], syntax: "xml" | "html"): string {
  const writeMark = ({ type, id }: Mark): string => {
    if (type === "single") return syntax === "xml" ? `<x id="${id}"/>` : `<x id="${id}"></x>`;
    return type === "open" ? `<g id="${id}">` : "</g>";
  };
  return tokens
    .map((token) => (typeof token === "string" ? escapeWords(token) : writeMark(token)))
    .join("");
}

/** Only `g` and `x` are markup. Whatever else the engine wrote is words. */
export function readInlineTags(text: string, decode: (words: string) => string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  let done = 0;
  for (const match of text.matchAll(INLINE_TAG)) {
    const [whole, started, id, ended] = match;
    addToken(tokens, decode(text.slice(done, match.index)));
    done = match.index + whole.length;
    if (ended?.toLowerCase() === "g") tokens.push({ type: "close", id: open.pop() ?? "g" });
    else if (started?.toLowerCase() === "x") tokens.push({ type: "single", id });
    else if (started) {
      open.push(id);
      tokens.push({ type: "open", id });
      if (whole.endsWith("/>")) tokens.push({ type: "close", id: open.pop() ?? id });
    }
  }
  addToken(tokens, decode(text.slice(done)));
  return tokens;
}
