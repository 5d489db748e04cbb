import { InputError, type Warn } from "../../core/input-error.js";
import { languageTag } from "../../core/locale/tag.js";
import { listedCode } from "../../core/net/cds.js";
import { isLocale } from "../catalogs/folder.js";
import type { ListedLanguage } from "./service.js";

export interface PulledLanguage {
  /** The code is spelled as the service spells it. */
  code: string;
  /** A catalog's file may have this name. */
  locale: string;
}

export interface Wish {
  /** The default is every language that the project translates into. */
  locales: string[] | undefined;
  /** This is called for each of `locales` that the project lacks. */
  onLacking: Warn;
}

/** The project's languages to pull: one for each catalog. */
export function chooseLanguages(
  listed: ListedLanguage[],
  wish: Wish,
  warn: Warn,
): PulledLanguage[] {
  // In this order, `zh_TW` comes before `zh_TW.Big5`.
  const targets = listed.flatMap(({ code, isSource }) => (isSource ? [] : [code])).sort();
  const offer = `it translates into ${targets.join(", ") || "none"}`;
  const named = wish.locales?.flatMap((locale) => {
    const code = listedCode(locale, listed);
    if (!code) wish.onLacking(`the project has no language ${locale}; ${offer}`);
    return code ?? [];
  });

  const chosen = new Map<string, PulledLanguage>();
  for (const code of new Set(named ?? targets)) {
    const tag = languageTag(code);
    const locale = [code, tag].find(isLocale);
    const twin = chosen.get(tag);
    if (!locale) warn(`${code} was skipped, as no locale such as de or pt-BR stands for it`);
    else if (twin) warn(`${code} was skipped, as ${twin.code} is for ${tag} too`);
    else chosen.set(tag, { code, locale });
  }
  if (!chosen.size) throw new InputError("the project has no language to pull");
  return [...chosen.values()];
}
