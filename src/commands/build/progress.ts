// A build's percentages count each string of the site once, as `check` does. A page may come from a
// thread or from the cache, so it tells its strings by their ids, with a letter for each one's status.

import type { Report } from "../../core/plan/translate.js";
import {
  noProgress,
  type Percentages,
  percentagesOf,
  type Status,
} from "../../translations/progress.js";
import type { SiteString } from "../../translations/strings/site-string.js";
import { idOf } from "./cache/text-id.js";
import type { Languages } from "./catalogs/languages.js";

/** A build cannot tell an outdated string from a missing one, and no percentage needs to. */
const LETTERS = { translated: "t", draft: "d", missing: "m", refused: "r" } as const;
const REFUSED = LETTERS.refused.charCodeAt(0);

export interface StringStatuses {
  /** The ids of the keys, in base64. */
  ids: string;
  /** By locale, a letter for each key. */
  statuses: Record<string, string>;
}

export function statusesOfPage(
  keys: string[],
  locales: string[],
  languages: Languages,
  reports: Map<string, Pick<Report, "errors">>,
): StringStatuses {
  const refused = (locale: string): string[] =>
    reports.get(locale)?.errors.map(({ key }) => key) ?? [];
  return statusesOf(keys, locales, languages, refused);
}

/** The strings that scripts write are on no page, so they are checked here. */
export function statusesOfExtras(
  strings: SiteString[],
  locales: string[],
  languages: Languages,
): StringStatuses {
  const refused = (locale: string): string[] => {
    const [{ lookUp }] = languages.of([locale]);
    return strings
      .filter(
        (string) => lookUp?.(string.key) && string.faultsOf(lookUp(string.key), locale).length,
      )
      .map(({ key }) => key);
  };
  return statusesOf(
    strings.map(({ key }) => key),
    locales,
    languages,
    refused,
  );
}

function statusesOf(
  keys: string[],
  locales: string[],
  languages: Languages,
  refusedIn: (locale: string) => string[],
): StringStatuses {
  const ids = keys.map((key) => languages.asked.get(key) ?? idOf(String(key)));
  // A number holds 53 bits, which are enough to tell a site's keys apart.
  const numbers = Float64Array.from(ids, ({ low, high }) => (high >>> 11) * 2 ** 32 + (low >>> 0));
  const statuses = locales.map((locale) => {
    const refused = new Set(refusedIn(locale));
    const stateOf = languages.statesOf(locale);
    const letters = keys.map((key, at) => LETTERS[refused.has(key) ? "refused" : stateOf(ids[at])]);
    return [locale, letters.join("")] as const;
  });
  return {
    ids: Buffer.from(numbers.buffer).toString("base64"),
    statuses: Object.fromEntries(statuses),
  };
}

/** Gives a function for a locale's percentages. A string that any page refuses counts as refused. */
export function percentagesOfSite(parts: StringStatuses[]): (locale: string) => Percentages {
  const indexes = new Map<number, number>();
  const indexOf = (id: number): number => {
    if (!indexes.has(id)) indexes.set(id, indexes.size);
    return indexes.get(id) ?? 0;
  };
  const indexed = parts.map(({ ids }) =>
    new Float64Array(new Uint8Array(Buffer.from(ids, "base64")).buffer).map(indexOf),
  );
  return (locale) => {
    const codes = new Uint8Array(indexes.size);
    parts.forEach(({ statuses: { [locale]: letters = "" } }, part) => {
      for (let at = 0; at < letters.length; at++) {
        const index = indexed[part][at];
        if (codes[index] !== REFUSED) codes[index] = letters.charCodeAt(at);
      }
    });
    const counts = new Uint32Array(128);
    for (const code of codes) counts[code]++;
    const { strings } = noProgress();
    for (const [status, letter] of Object.entries(LETTERS))
      strings[status as Status] = counts[letter.charCodeAt(0)];
    return percentagesOf({ strings });
  };
}
