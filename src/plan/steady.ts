/**
 * The most items of `after` that are in the same order as in `before`, and so need not move.
 * `pinned` is among them if it is in both.
 */
export function steadyItems<T>(before: T[], after: T[], pinned?: T): Set<T> {
  const positions = new Map(before.map((item, position) => [item, position]));
  const pinnedBefore = positions.get(pinned!) ?? -1;
  const pinnedAfter = pinnedBefore < 0 ? -1 : after.indexOf(pinned!);
  // ends[n] is the best last link of a rising chain of n + 1 items.
  type Link = [position: number, previous?: Link];
  const ends: Link[] = [];
  after.forEach((item, at) => {
    const position = positions.get(item);
    if (position == null || (pinnedAfter >= 0 && position < pinnedBefore !== at < pinnedAfter))
      return;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ends[middle][0] < position) low = middle + 1;
      else high = middle;
    }
    ends[low] = [position, ends[low - 1]];
  });
  const steady = new Set<T>();
  for (let link = ends.at(-1); link; link = link[1]) steady.add(before[link[0]]);
  return steady;
}
