// Codes as elements with an id, for engines that know markup: `<g id="1">news</g>, <x id="2"/>`.

import type { Mark, Token } from "../codes/model.js";
import { addToken } from "../codes/model.js";

const STAND_IN = /<(g|x)\s+id=["']?(\d+)["']?\s*\/?>|<\/(g|x)\s*>/gi;

/** Text for XML or HTML. No engine needs the control characters, which XML cannot hold. */
export function escapeWords(words: string): string {
  return words
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

export function writeStandIns(tokens: Token[], syntax: "xml" | "html"): string {
  const writeMark = ({ type, id }: Mark): string => {
    if (type === "single") return syntax === "xml" ? `<x id="${id}"/>` : `<x id="${id}"></x>`;
    return type === "open" ? `<g id="${id}">` : "</g>";
  };
  return tokens
    .map((token) => (typeof token === "string" ? escapeWords(token) : writeMark(token)))
    .join("");
}

/** Only stand-ins are markup. Whatever else the engine wrote is words. */
export function readStandIns(text: string, decode: (words: string) => string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  let done = 0;
  for (const match of text.matchAll(STAND_IN)) {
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
