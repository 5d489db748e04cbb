import type { Token } from "../codes/model.js";
import { endOfPair, isBlank } from "../codes/tokens.js";
import { doubtful, serious, type Verdict } from "./finding.js";
import { type Context, quote, Wording } from "./wording.js";

/** A link needs something to click on, and should stand once. */
export function checkLinks(
  source: Wording,
  target: Wording,
  { codes }: Context,
): Verdict | undefined {
  for (const { id, kind, name } of codes) {
    if (kind !== "pair" || name !== "a") continue;
    const [original] = contentsOf(source.tokens, id).filter((content) => !isBlank(content));
    if (!original) continue;
    const link = (): string => `the link ${quote(new Wording(original, codes).text)}`;
    const contents = contentsOf(target.tokens, id);
    if (contents.length && contents.every(isBlank)) return serious(`${link()} is empty`);
    if (contents.length > 1) return doubtful(`${link()} stands ${contents.length} times`);
  }
  return undefined;
}

/** What each use of a pair shows. Formatting within it is nothing to see. */
function contentsOf(tokens: Token[], id: string): Token[][] {
  const contents: Token[][] = [];
  tokens.forEach((token, at) => {
    if (typeof token === "string" || token.id !== id || token.type !== "open") return;
    const inner = tokens.slice(at + 1, endOfPair(tokens, at));
    contents.push(inner.filter((each) => typeof each === "string" || each.type === "single"));
  });
  return contents;
}
