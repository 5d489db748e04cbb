import { BaseSequencer } from "vitest/node";

const SLOW =
  /\/test\/(cases|browser\/frameworks|rebuild\/any-change|cli\/faults|three-browsers|package|editor\/\w+)\.test/;

/**
 * Starts the slow files first, so that no worker is left with one at the end. In a fresh clone
 * Vitest goes by a file's length, and these are short.
 */
export class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => SLOW.test(moduleId);
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}
