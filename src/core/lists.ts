// Once many objects from one literal, `{}` or `[]`, have survived, V8 allocates the next ones in
// the old heap ("pretenuring"), where each keeps its page alive until a full collection. So the
// objects made for each node are instances of classes, and their lists come from here.

function listOf<T>(...items: T[]): T[] {
  return items;
}

/** All empty lists share this. V8 would take `[]` for a list of numbers, and slow down loops. */
export const NONE = /*#__PURE__*/ listOf<never>();

/** Most lists keep one item, and a first `push` would make room for seventeen. */
export function append<T>(list: T[] = NONE, item: T): T[] {
  if (!list.length) return listOf(item);
  list.push(item);
  return list;
}

/** Counts by binary search the items that pass `test`, which must come first in the list. */
export function countWhile<T>(sorted: T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
