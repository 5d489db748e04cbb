import type { Report } from "../../../core/plan/translate.js";
import type { Settings } from "../../../core/segment/options.js";
import type { Template } from "../../../hosts/html/template.js";
import { isPreformatted } from "../../../project/read-site.js";
import { countWords, percentage } from "../../../translations/progress.js";

/** What `init` writes for `publishCoverage`, and what a build without the option warns by. */
export const USUAL_COVERAGE = 80;

/** Gives the percentage of a page's words that show in a locale, or nothing if it has no words. */
export type WordMeter = (report: Report) => number | undefined;

/** Each string counts once. Untranslated code does not count, as `translate` leaves it on purpose. */
export function prepareWordMeter({ groups }: Template, { spelling }: Settings): WordMeter {
  let words: Map<string, number> | undefined;
  return ({ missing, errors }) => {
    // Most pages are wholly translated, and need no count.
    if (!missing.length && !errors.length) return groups.size ? 100 : undefined;
    words ??= new Map(
      [...groups].map(([key, [{ string }]]) => [key, countWords(string, spelling)]),
    );
    const left = new Set([...missing, ...errors.map(({ key }) => key)]);
    let [shown, total] = [0, 0];
    for (const [key, count] of words) {
      if (!left.has(key)) shown += count;
      else if (groups.get(key)?.every(isPreformatted)) continue;
      total += count;
    }
    return total ? percentage(shown, total) : undefined;
  };
}
