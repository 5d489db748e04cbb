import { remember } from "../memory/remember.js";

const SCRIPT_MODIFIERS: Record<string, string> = { latin: "latn", cyrillic: "cyrl" };
const RIGHT_TO_LEFT = /Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg|Mand|Samr/;

/** A locale as a BCP 47 tag: `pt_br` gives `pt-BR`, and `sr_RS@latin` gives `sr-Latn-RS`. */
export function languageTag(locale: string): string {
  const [code, modifier] = locale.trim().toLowerCase().split("@");
  const [language, ...rest] = code.split(".")[0].split(/[-_]/);
  if (Object.hasOwn(SCRIPT_MODIFIERS, modifier)) rest.unshift(SCRIPT_MODIFIERS[modifier]);
  else if (modifier) rest.push(modifier);
  const cased = rest.map((part) =>
    part.replace(/^..$|^.(?=...$)/, (letters) => letters.toUpperCase()),
  );
  return [language, ...cased].join("-");
}

/** The locale with its likely script and region, unless `Intl` cannot read it. */
export const maximize = /*#__PURE__*/ remember((locale): Intl.Locale | undefined => {
  try {
    return new Intl.Locale(languageTag(locale)).maximize();
  } catch {
    return undefined;
  }
});

/** Locales for `Intl` that neither throw nor fall back to the machine's own. */
export function intlTag(locale: string): string[] {
  return maximize(locale) ? [languageTag(locale), "en"] : ["en"];
}

/** By script: `Intl.Locale`'s own direction is wrong for `az-Arab` and `dv` in Node 20. */
export function directionOf(locale: string): "rtl" | "ltr" | undefined {
  const script = maximize(locale)?.script;
  return script ? (RIGHT_TO_LEFT.test(script) ? "rtl" : "ltr") : undefined;
}
