import type { Progress, Status } from "../../translations/progress.js";
import {
  addString,
  leftOf,
  noProgress,
  percentagesOf,
  totalOf,
} from "../../translations/progress.js";
import type { SiteString } from "../../translations/strings/site-string.js";

/** A page is marked if this share of its strings stands on no other. */
const ALONE = 0.9;
const MAX_REPEATED = 10;

export interface PageWork {
  path: string;
  strings: number;
  words: number;
  /** Those of its strings, and their words, that no other page has. Excluding it would save them. */
  ownStrings: number;
  ownWords: number;
  /** Nearly all its strings are its own, as in a generated index. */
  standsAlone: boolean;
  /** The words that show in the source language, and those that show as drafts, in all the locales. */
  wordsLeft: number;
  draftWords: number;
  locales: (Progress & { locale: string; coverage: number; reviewed: number })[];
}

export interface WorkPlan {
  /** The page with the most work comes first. */
  pages: PageWork[];
  /** Of the strings that some locale still lacks, those that stand on the most pages. */
  repeated: { key: string; source: string; pages: number }[];
}

/** `statuses` has each string's status in each of `locales`. */
export function planWork(statuses: Map<SiteString, Status[]>, locales: string[]): WorkPlan {
  const byPath = new Map<string, { own: Progress; byLocale: Progress[] }>();
  const repeated: WorkPlan["repeated"] = [];
  for (const [{ key, string, places, wordCount }, ofLocales] of statuses) {
    const paths = new Set(places.map(({ path }) => path));
    for (const path of paths) {
      const page = byPath.get(path) ?? { own: noProgress(), byLocale: locales.map(noProgress) };
      byPath.set(path, page);
      ofLocales.forEach((status, at) => addString(page.byLocale[at], status, wordCount));
      if (paths.size === 1) addString(page.own, ofLocales[0], wordCount);
    }
    if (paths.size > 1 && ofLocales.some((status) => status !== "translated" && status !== "draft"))
      repeated.push({ key, source: string, pages: paths.size });
  }
  const pages = Array.from(byPath, ([path, { own, byLocale }]): PageWork => {
    const [strings, ownStrings] = [totalOf(byLocale[0].strings), totalOf(own.strings)];
    return {
      path,
      strings,
      words: totalOf(byLocale[0].words),
      ownStrings,
      ownWords: totalOf(own.words),
      standsAlone: ownStrings >= ALONE * strings,
      wordsLeft: byLocale.reduce((sum, { words }) => sum + leftOf(words), 0),
      draftWords: byLocale.reduce((sum, { words }) => sum + words.draft, 0),
      locales: byLocale.map((each, at) => ({
        locale: locales[at],
        ...percentagesOf(each),
        ...each,
      })),
    };
  });
  return {
    pages: pages.sort(
      (one, other) =>
        other.wordsLeft - one.wordsLeft ||
        other.draftWords - one.draftWords ||
        (one.path < other.path ? -1 : 1),
    ),
    repeated: repeated.sort((one, other) => other.pages - one.pages).slice(0, MAX_REPEATED),
  };
}
