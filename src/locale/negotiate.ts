import { languageTag, maximize } from "./tag.js";

/** The offered locale that suits the first wish that any suits. Another script never does. */
export function chooseLocale(
  wishes: readonly (string | null | undefined)[],
  offered: readonly string[],
): string | undefined {
  for (const wish of wishes) {
    if (!wish) continue;
    const exact = offered.find((locale) => languageTag(locale) === languageTag(wish));
    if (exact) return exact;
    const related = offered.filter((locale) => isSameLanguage(locale, wish));
    const closest =
      related.find((locale) => maximize(locale)?.region === maximize(wish)?.region) ??
      baseOf(wish, related) ??
      related[0];
    if (closest) return closest;
  }
  return undefined;
}

/** The offered locale whose catalog fills the gaps of a regional one: `de` for `de-AT`. */
export function baseOf(locale: string, offered: readonly string[]): string | undefined {
  return offered.find(
    (base) =>
      languageTag(locale).startsWith(languageTag(base) + "-") && isSameLanguage(base, locale),
  );
}

function isSameLanguage(one: string, other: string): boolean {
  const [a, b] = [one, other].map(maximize);
  return !!a && a.language === b?.language && a.script === b.script;
}
