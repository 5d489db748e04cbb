import { isLocale } from "../catalogs/folder.js";
import type { Warn } from "../files/input-error.js";
import { InputError } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { listedCode } from "./cds/project.js";
import type { Language } from "./service.js";

export interface PulledLanguage {
  /** As the service spells it. */
  code: string;
  /** As a catalog's file may be named. */
  locale: string;
}

export interface Wish {
  /** By default, all that the project translates into. */
  locales: string[] | undefined;
  /** Hears of each that the project lacks. */
  onLacking: Warn;
}

/** The project's languages to pull: one for each catalog. */
export function chooseLanguages(listed: Language[], wish: Wish, warn: Warn): PulledLanguage[] {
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
