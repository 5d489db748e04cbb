import { countWhile } from "../lists.js";

/** The last item of a chain whose positions rise. */
interface Link {
  position: number;
  previous: Link | undefined;
}

/**
 * Finds the most items of `after` that are in the same order in `before`, and so need not move: the
 * longest increasing subsequence of their old positions. It includes `pinned` if both lists do.
 */
export function steadyItems<T>(before: T[], after: T[], pinned?: T): Set<T> {
  const positions = new Map(before.map((item, position) => [item, position]));
  const pinnedBefore = pinned === undefined ? -1 : before.indexOf(pinned);
  const pinnedAfter = pinnedBefore < 0 ? -1 : after.indexOf(before[pinnedBefore]);
  // ends[n] is the lowest last link of a chain of n + 1 items.
  const ends: Link[] = [];
  after.forEach((item, at) => {
    const position = positions.get(item);
    if (position === undefined) return;
    const wasAhead = position < pinnedBefore;
    const isAhead = at < pinnedAfter;
    if (pinnedAfter >= 0 && wasAhead !== isAhead) return;
    const length = countWhile(ends, (end) => end.position < position);
    ends[length] = { position, previous: ends[length - 1] };
  });
  const steady = new Set<T>();
  for (let link = ends.at(-1); link; link = link.previous) steady.add(before[link.position]);
  return steady;
}
