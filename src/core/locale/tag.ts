import { remember } from "../remember.js";

export type Direction = "ltr" | "rtl";

/** These are gettext's modifiers as BCP 47 subtags. `euro` only picks a currency. */
const MODIFIERS: Record<string, string> = {
  latin: "latn",
  cyrillic: "cyrl",
  devanagari: "deva",
  arabic: "arab",
  iqtelif: "latn",
  ijekavian: "ijekavsk",
  ijekavianlatin: "latn-ijekavsk",
  euro: "",
};
const SCRIPT = /^[a-z]{4}$/;
const VARIANT = /^([a-z\d]{5,8}|\d[a-z\d]{3})$/;
const RIGHT_TO_LEFT = /Ara[bn]|Hebr|Thaa|Syr[cejn]|Nkoo|Adlm|Rohg|Mand|Samr|Mend|Yezi|Gara/;

/** A locale as a BCP 47 tag: `pt_br` gives `pt-BR`, and `sr_RS@latin` gives `sr-Latn-RS`. */
export const languageTag = /*#__PURE__*/ remember((locale): string => {
  const [code, modifier = ""] = locale.trim().toLowerCase().split("@");
  const [language, ...rest] = code.split(".")[0].split(/[-_]/);
  const added = (Object.hasOwn(MODIFIERS, modifier) ? MODIFIERS[modifier] : modifier).split("-");
  const scripts = rest.some((part) => SCRIPT.test(part))
    ? []
    : added.filter((part) => SCRIPT.test(part));
  const subtags = [...scripts, ...rest, ...added.filter((part) => VARIANT.test(part))];
  // A single letter starts an extension, in which nothing is a region or a script.
  const extension = subtags.findIndex((part) => part.length === 1);
  const cased = subtags.map((part, at) =>
    extension >= 0 && at > extension
      ? part
      : part.replace(/^..$|^.(?=...$)/, (letters) => letters.toUpperCase()),
  );
  return [language, ...cased].join("-");
});

/** The locale with its likely script and region, unless `Intl` cannot read it. */
export const maximize = /*#__PURE__*/ remember((locale): Intl.Locale | undefined => {
  try {
    return new Intl.Locale(languageTag(locale)).maximize();
  } catch {
    return undefined;
  }
});

/** Returns locales for `Intl` that neither throw nor fall back to the machine's own. */
export function intlTag(locale: string): string[] {
  return maximize(locale) ? [languageTag(locale), "en"] : ["en"];
}

/** The script decides, as some browsers lack `Intl.Locale`'s direction, or have it wrong for `az-Arab`. */
export function directionOf(locale: string): Direction | undefined {
  const script = maximize(locale)?.script;
  return script ? (RIGHT_TO_LEFT.test(script) ? "rtl" : "ltr") : undefined;
}
