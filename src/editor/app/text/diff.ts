import { diffArrays } from "diff";
import type { Token } from "../../../translations/codes/model.js";
import { joinTokens } from "../../../translations/codes/tokens.js";

/** Where more words than this have changed, the sentence is shown as replaced whole. */
const MAX_EDITS = 1000;

export interface Stretch {
  change: "same" | "removed" | "added";
  tokens: Token[];
}

/** What changed from one sentence to another, word by word. */
export function diffWords(before: Token[], after: Token[]): Stretch[] {
  const changes = diffArrays(splitWords(before), splitWords(after), {
    comparator: (one, other) => JSON.stringify(one) === JSON.stringify(other),
    maxEditLength: MAX_EDITS,
  }) ?? [
    { value: before, added: false, removed: true },
    { value: after, added: true, removed: false },
  ];
  return changes.map(({ value, added, removed }) => ({
    change: added ? "added" : removed ? "removed" : "same",
    tokens: joinTokens(value),
  }));
}

function splitWords(tokens: Token[]): Token[] {
  const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });
  return tokens.flatMap((token): Token[] =>
    typeof token === "string"
      ? Array.from(segmenter.segment(token), (word) => word.segment)
      : [token],
  );
}
