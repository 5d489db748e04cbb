import { maximize } from "../../../core/locale/tag.js";
import { attributeOf, type Outline, subjectOf } from "../../../hosts/html/outline.js";
import { planAttribute } from "../../../hosts/html/plan-element.js";

/** The `<meta>` elements whose content is the page's language. */
const LANGUAGE =
  /^(content-language|language|inlanguage|dc(terms)?\.language|docsearch:lang(uage)?)$/;

/** Gives a function that plans a page's `<meta>` elements for a locale. */
export function prepareLocaleMeta({ metas }: Outline): (locale: string) => void {
  const languages = metas.filter((meta) => LANGUAGE.test(subjectOf(meta)));
  const own = metas.filter((meta) => subjectOf(meta) === "og:locale");
  const others = metas.filter((meta) => subjectOf(meta) === "og:locale:alternate");
  return (locale) => {
    for (const meta of languages) planAttribute(meta, "content", locale);
    for (const meta of own) {
      const source = attributeOf(meta, "content");
      const wanted = inOpenGraph(locale, source);
      planAttribute(meta, "content", wanted);
      // The page is no alternate of itself, and its source now is one.
      const same = others.find((other) => attributeOf(other, "content") === wanted);
      if (same) planAttribute(same, "content", source);
    }
  };
}

/** Open Graph has `language_TERRITORY`. A page that names no territory gets no guess at one. */
function inOpenGraph(locale: string, source: string): string {
  const full = maximize(locale);
  if (!full?.region) return locale.replaceAll("-", "_");
  return /[-_]/.test(source + locale) ? `${full.language}_${full.region}` : full.language;
}
