import { languageTag, maximize } from "./tag.js";

const AMERICAS = /419|AR|BO|BR|BZ|CA|CL|CO|CR|CU|DO|EC|GT|HN|MX|NI|PA|PE|PR|PY|SV|US|UY|VE/;

/** Regions on the same side of a group are closer to each other (UTS #35, "Language Matching"). */
const REGION_GROUPS: Partial<Record<string, RegExp>> = {
  es: AMERICAS,
  pt: AMERICAS,
  en: /AS|CA|GU|MH|MP|PH|PR|UM|US|VI/,
  zh: /HK|MO/,
  ar: /DZ|EH|LY|MA|MR|TN/,
};

/** CLDR's paradigm locales represent the groups that lack the language's likeliest region. */
const PARADIGMS = /en-GB|es-419|pt-PT/;

/** Returns the best offer for the first wish that has one in the same language and script. */
export function chooseLocale(
  wishes: readonly (string | null | undefined)[],
  offered: readonly string[],
): string | undefined {
  for (const wish of wishes) {
    if (!wish) continue;
    const exact = offered.find((locale) => languageTag(locale) === languageTag(wish));
    if (exact) return exact;
    const related = offered.filter((locale) => isSameLanguage(locale, wish));
    const [closest] = related.sort((a, b) => distance(wish, a) - distance(wish, b));
    if (closest) return closest;
  }
  return undefined;
}

/** Ranks two locales of one language and script. Each difference outweighs all later ones. */
function distance(wish: string, offer: string): number {
  const [wanted, offered] = [wish, offer].map((locale) => maximize(locale)?.region ?? "");
  const { language = "", script = "" } = maximize(wish) ?? {};
  const group = REGION_GROUPS[language];
  const differences = [
    group?.test(wanted) !== group?.test(offered),
    wanted !== offered,
    !variantSubtags(offer).every((variant) => variantSubtags(wish).includes(variant)),
    !variantSubtags(wish).every((variant) => variantSubtags(offer).includes(variant)),
    maximize(offer)?.language !== language,
    !baseOf(wish, [offer]),
    offered !== maximize(`${language}-${script}`)?.region,
    !PARADIGMS.test(`${language}-${offered}`),
  ];
  return differences.reduce((sum, differs) => sum * 2 + Number(differs), 0);
}

function variantSubtags(locale: string): string[] {
  return languageTag(locale).match(/-(\w{5,}|\d\w{3})/g) ?? [];
}

/** Finds the offered locale whose catalog fills a regional one's gaps: `de` for `de-AT`. */
export function baseOf(locale: string, offered: readonly string[]): string | undefined {
  return offered.find(
    (base) =>
      languageTag(locale).startsWith(languageTag(base) + "-") && isSameLanguage(base, locale),
  );
}

/** The scripts must match too. `no` counts as `nb`, since Norwegian is nearly always Bokmål. */
export function isSameLanguage(one: string, other: string): boolean {
  const [a, b] = [one, other].map((locale) => {
    const likely = maximize(locale);
    return likely && `${likely.language}-${likely.script}`.replace(/^no-/, "nb-");
  });
  return a !== undefined && a === b;
}
