import { type Entry, MISSING, shownText } from "../../translations/catalogs/entry.js";
import { explainInCodes } from "../../translations/codes/notation.js";
import type { SiteString } from "../../translations/strings/site-string.js";
import { type JudgedEntry, statusOf } from "../protocol.js";

/** `inBase` is the entry of a regional locale's base language, and `uses` has the string of each page. */
export function judgeEntry(
  entry: Entry,
  inBase: Entry = MISSING,
  uses: SiteString[],
  locale: string,
): JudgedEntry {
  const fallback = shownText(inBase);
  const fallsBack = fallback ? !shownText(entry) : inBase.text && !entry.text;
  return {
    ...entry,
    refusal: refusalOf(shownText(entry), uses, locale),
    fallback: fallback || undefined,
    fallbackStatus: fallsBack
      ? statusOf({ ...inBase, refusal: refusalOf(fallback, uses, locale) })
      : undefined,
  };
}

/** By locale. When a catalog is read again, nearly all its texts are as they were. */
const accepted = new WeakMap<SiteString[], Record<string, string>>();

export function refusalOf(text: string, uses: SiteString[], locale: string): string | undefined {
  if (!text || accepted.get(uses)?.[locale] === text) return undefined;
  for (const use of uses) {
    const refusal = use.check(text, locale);
    if (refusal) return explainInCodes(refusal, use.code()).message;
  }
  accepted.set(uses, { ...accepted.get(uses), [locale]: text });
  return undefined;
}
