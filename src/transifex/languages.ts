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

/** The project's languages that `wanted` names, or all that it translates into: one for each catalog. */
export function chooseLanguages(
  listed: Language[],
  wanted: string[] | undefined,
  warn: Warn,
): PulledLanguage[] {
  // In this order, `zh_TW` comes before `zh_TW.Big5`.
  const targets = listed.flatMap(({ code, isSource }) => (isSource ? [] : [code])).sort();
  const codeOf = (locale: string): string => {
    const code = listedCode(locale, listed);
    if (code) return code;
    throw new InputError(
      `the project has no language ${locale}; it translates into ${targets.join(", ") || "none"}`,
    );
  };

  const chosen = new Map<string, PulledLanguage>();
  for (const code of new Set(wanted?.map(codeOf) ?? targets)) {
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
