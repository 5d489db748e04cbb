// V8 moves the allocation of a literal, `{}` or `[]`, to the old heap once many have survived. From
// there, each keeps its whole page alive until a full collection. So what is made for each node is
// an instance of a class, and its lists come from here.

function listOf<T>(...items: T[]): T[] {
  return items;
}

/** Shared by all that have none. To V8, `[]` would be a list of numbers, and slow down each loop. */
export const NONE = /*#__PURE__*/ listOf<never>();

/** Most lists keep one item, and a first `push` would make room for seventeen. */
export function append<T>(list: T[] = NONE, item: T): T[] {
  if (!list.length) return listOf(item);
  list.push(item);
  return list;
}

/** How many items pass `test`, in a sorted list where those come first. */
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
