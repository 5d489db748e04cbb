import type { Token } from "../../../codes/model.js";
import { addToken } from "../../../codes/model.js";

/** Beyond this many pairs of words, the changed stretch is shown as replaced whole. */
const MAX_PAIRS = 4_000_000;

export interface Stretch {
  change: "same" | "removed" | "added";
  tokens: Token[];
}

/** What changed from one sentence to another, word by word. */
export function diffWords(before: Token[], after: Token[]): Stretch[] {
  const [old, now] = [before, after].map(splitWords);
  const [oldIds, nowIds] = [old, now].map((words) => words.map((word) => JSON.stringify(word)));
  const common = commonLengths(oldIds, nowIds);
  const stretches: Stretch[] = [];
  const add = (change: Stretch["change"], token: Token): void => {
    if (stretches.at(-1)?.change !== change) stretches.push({ change, tokens: [] });
    addToken(stretches[stretches.length - 1].tokens, token);
  };
  let from = 0;
  let to = 0;
  while (from < old.length || to < now.length) {
    if (oldIds[from] === nowIds[to]) {
      add("same", now[to++]);
      from++;
    } else if (
      from < old.length &&
      (to === now.length || common(from + 1, to) >= common(from, to + 1))
    ) {
      add("removed", old[from++]);
    } else add("added", now[to++]);
  }
  return stretches;
}

function splitWords(tokens: Token[]): Token[] {
  const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });
  return tokens.flatMap((token): Token[] =>
    typeof token === "string"
      ? Array.from(segmenter.segment(token), (word) => word.segment)
      : [token],
  );
}

/** The length of the longest common subsequence of any two tails. */
function commonLengths(old: string[], now: string[]): (from: number, to: number) => number {
  if (old.length * now.length > MAX_PAIRS) return () => 0;
  const width = now.length + 1;
  const lengths = new Uint16Array((old.length + 1) * width);
  const at = (from: number, to: number): number => lengths[from * width + to];
  for (let from = old.length - 1; from >= 0; from--) {
    for (let to = now.length - 1; to >= 0; to--) {
      lengths[from * width + to] =
        old[from] === now[to]
          ? at(from + 1, to + 1) + 1
          : Math.max(at(from + 1, to), at(from, to + 1));
    }
  }
  return at;
}
