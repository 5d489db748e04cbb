import type { POMessage } from "./message.js";

/** These comments and flags tell an entry's state, so they go with its text. */
const OF_STATE = /^(fuzzy$|(#\s*)?txdom-)/;

/** The `winner` of a merge, with the comments and flags that either side added, and none that either removed. */
export function withMergedRemarks(
  winner: POMessage,
  loser: POMessage,
  base: POMessage | undefined,
): POMessage {
  const merge = (field: "comments" | "flags"): string[] => {
    const [own, other, old = []] = [winner[field], loser[field], base?.[field]];
    return [
      ...own.filter((line) => OF_STATE.test(line) || other.includes(line) || !old.includes(line)),
      ...other.filter((line) => !OF_STATE.test(line) && !own.includes(line) && !old.includes(line)),
    ];
  };
  return { ...winner, comments: merge("comments"), flags: merge("flags") };
}
