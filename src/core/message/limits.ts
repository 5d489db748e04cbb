import { refuse } from "./refusal.js";

/** Elements may nest this deep, in a page or a translation, so that no recursion overflows. */
export const MAX_DEPTH = 1024;

/** Each branch is checked as a whole translation, so this bounds that work, and the nesting. */
export const MAX_BRANCHES = 256;

/** Repeats of variables are limited, since each may clone a large element. */
export const MAX_REPEATS = 1000;

export function maxLength(source: string): number {
  return 100_000 + 10 * source.length;
}

export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) refuse("limit", `more than ${limit} ${what}`);
}

export function checkPageDepth(depth: number): void {
  if (depth > MAX_DEPTH) {
    throw new RangeError("tx-native-dom: the page nests deeper than the limit of 1,024 elements");
  }
}
