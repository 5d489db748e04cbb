import { isRecord } from "../../core/expect.js";
import { baseOf } from "../../core/locale/negotiate.js";
import { checkLocale } from "../catalogs/folder.js";

export const FORMALITIES = ["formal", "informal"] as const;

/** How readers are addressed, as with "Sie" or "du". */
export type Formality = (typeof FORMALITIES)[number];

/** One choice for all locales, or one for each. */
export type FormalityChoice = Formality | Record<string, Formality>;

export function checkFormality(value: unknown): FormalityChoice {
  const read = (given: unknown): Formality => {
    const formality = FORMALITIES.find((each) => each === given);
    if (formality) return formality;
    throw new Error('It must be formal or informal, or an object such as { de: "informal" }.');
  };
  if (!isRecord(value)) return read(value);
  return Object.fromEntries(
    Object.entries(value).map(([locale, given]) => [checkLocale(locale), read(given)]),
  );
}

/** A locale such as `de@informal` says it in its name. A choice for `de` serves `de-AT` too. */
export function formalityOf(locale: string, choice: FormalityChoice = {}): Formality | undefined {
  const named = FORMALITIES.find((each) => locale.split("-").includes(each));
  if (typeof choice === "string") return named ?? choice;
  const byLocale = new Map(Object.entries(choice));
  return byLocale.get(locale) ?? named ?? byLocale.get(baseOf(locale, [...byLocale.keys()]) ?? "");
}
