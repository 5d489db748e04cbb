// Lean keys turn `a <b> b</b>` into `a <b>b</b>`. A translation that copied the space inside the tag
// loses it too, so that it compares equal to the translation of the same string without the space.

import type { Mark, Token } from "../../codes/model.js";
import { addToken } from "../../codes/tokens.js";

function nameOf({ type, id }: Mark): string {
  return `${type} ${id}`;
}

/** The start and end tags that have a space just inside them. */
export function findPadded(tokens: Token[]): Mark[] {
  return tokens.filter((token, at): token is Mark => {
    if (typeof token === "string" || token.type === "single") return false;
    const step = token.type === "open" ? 1 : -1;
    for (let inner = at + step; ; inner += step) {
      const next = tokens[inner];
      if (typeof next === "string") return step > 0 ? next.startsWith(" ") : next.endsWith(" ");
      if (next?.type !== token.type) return false;
    }
  });
}

/** Names those of `marks` that have no space just inside them in `tokens`. */
export function findTight(marks: Mark[], tokens: Token[]): Set<string> {
  const tight = new Set(marks.map(nameOf));
  for (const mark of findPadded(tokens)) tight.delete(nameOf(mark));
  return tight;
}

export function moveSpaceOut(tokens: Token[], tight: Set<string>): Token[] {
  if (!tight.size) return tokens;
  const isTight = (token: Token | undefined, type: Mark["type"]): boolean =>
    typeof token === "object" && token.type === type && tight.has(nameOf(token));
  const moved: Token[] = [];
  let isSpaceDue = false;
  const addSpace = (): void => {
    const at = moved.findLastIndex((token) => !isTight(token, "open"));
    const before = moved[at];
    if (typeof before === "string") moved[at] = before.replace(/ ?$/, " ");
    else if (before) moved.splice(at + 1, 0, " ");
    isSpaceDue = false;
  };
  tokens.forEach((token, at) => {
    if (typeof token !== "string") {
      if (isSpaceDue && !isTight(token, "close")) addSpace();
      moved.push(token);
      return;
    }
    const isPadded = token.endsWith(" ") && isTight(tokens.at(at + 1), "close");
    const text = isPadded ? token.slice(0, -1) : token;
    if (text && (isSpaceDue || text.startsWith(" "))) addSpace();
    addToken(moved, text.replace(/^ /, ""));
    isSpaceDue ||= isPadded;
  });
  return moved;
}
