import type { Link } from "./anchors.js";

/** `margin` is how much worse the best alignment is that lacks this link. */
export interface WeighedLink extends Link {
  margin: number;
}

/** The search strays at least so many passages from the line through the anchors, and at most so many. */
const LEAST_REACH = 6;
const MOST_REACH = 150;

/** One row of the table, of which only the columns from `first` to `last` exist. */
interface Row {
  first: number;
  last: number;
  /** What pairing the row's passage with each column's is worth. */
  gains: Float64Array;
  /** The best total for all that stands before each cell, and for all from that cell on. */
  before: Float64Array;
  after: Float64Array;
}

/**
 * Finds the links of the highest total gain that keep both orders, as Needleman and Wunsch's algorithm
 * does. Leaving a passage out costs nothing. It looks only near the `anchors`, so its work is linear.
 */
export function alignInOrder(
  size: Link,
  anchors: Link[],
  gainOf: (at: number, copyAt: number) => number,
): WeighedLink[] {
  const rows = createRows(size, anchors);
  rows.forEach((row, at) => {
    const above = rows[at - 1] as Row | undefined;
    for (let column = row.first; column <= row.last; column++) {
      const isInside = at < size.at && column < size.copyAt;
      row.gains[column - row.first] = isInside ? gainOf(at, column) : -Infinity;
      row.before[column - row.first] = above
        ? Math.max(
            read(row, "before", column - 1),
            read(above, "before", column),
            read(above, "before", column - 1) + read(above, "gains", column - 1),
          )
        : 0;
    }
  });
  for (let at = size.at - 1; at >= 0; at--) {
    const [row, below] = [rows[at], rows[at + 1]];
    for (let column = row.last; column >= row.first; column--) {
      row.after[column - row.first] = Math.max(
        read(row, "after", column + 1),
        read(below, "after", column),
        read(below, "after", column + 1) + read(row, "gains", column),
      );
    }
  }
  const links: WeighedLink[] = [];
  for (let at = 0; at < size.at; at++) {
    const { copyAt, margin } = bestOf(rows[at], rows[at + 1]);
    // Where two alignments are equally good, two rows may want one column.
    if (copyAt > (links.at(-1)?.copyAt ?? -1)) links.push({ at, copyAt, margin });
  }
  return links;
}

function read(row: Row, field: "gains" | "before" | "after", column: number): number {
  return column < row.first || column > row.last ? -Infinity : row[field][column - row.first];
}

/** Compares the best alignments for each partner of a row's passage, and for none, which is -1. */
function bestOf(row: Row, below: Row): { copyAt: number; margin: number } {
  let alone = -Infinity;
  let [copyAt, best, runnerUp] = [-1, -Infinity, -Infinity];
  for (let column = row.first; column <= row.last; column++) {
    const before = read(row, "before", column);
    alone = Math.max(alone, before + read(below, "after", column));
    const total = before + read(row, "gains", column) + read(below, "after", column + 1);
    if (total > best) [copyAt, best, runnerUp] = [column, total, best];
    else runnerUp = Math.max(runnerUp, total);
  }
  if (best < alone || best === -Infinity) return { copyAt: -1, margin: 0 };
  return { copyAt, margin: best - Math.max(runnerUp, alone) };
}

/** Between two anchors, a passage may be as far from the one as its partner is, or from the other. */
function createRows(size: Link, anchors: Link[]): Row[] {
  const bounds: [first: number, last: number][] = [];
  let from: Link = { at: 0, copyAt: 0 };
  for (const to of [...anchors, { at: size.at + 1, copyAt: size.copyAt + 1 }]) {
    const [height, width] = [to.at - from.at, to.copyAt - from.copyAt];
    const slack = LEAST_REACH + Math.sqrt(height);
    for (let step = 0; step < height; step++) {
      const guesses = [step, width - height + step].map((each) => clamp(each, 0, width));
      const middle = (step * width) / height;
      bounds.push([
        from.copyAt + Math.max(Math.min(...guesses) - slack, middle - MOST_REACH),
        from.copyAt + Math.min(Math.max(...guesses) + slack, middle + MOST_REACH),
      ]);
    }
    from = to;
  }
  return bounds.map(([low, high], at) => {
    const first = clamp(Math.floor(low), 0, size.copyAt);
    // A row reaches the start of the next, so that there is always a way through.
    const next = bounds.at(at + 1)?.[0] ?? size.copyAt;
    const last = clamp(Math.ceil(Math.max(high, next)), first, size.copyAt);
    const create = (): Float64Array => new Float64Array(last - first + 1);
    return { first, last, gains: create(), before: create(), after: create() };
  });
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
