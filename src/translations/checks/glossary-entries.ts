import { isRecord } from "../../core/expect.js";

/** What every engine must keep to. */
export interface GlossaryEntries {
  /** Names, which stay as they are in every locale. */
  keep?: string[];
  /** Each term's translations by locale, such as `{ cart: { de: "Warenkorb" } }`. */
  terms?: Record<string, Record<string, string>>;
}

export function checkGlossary(value: unknown): GlossaryEntries {
  const { keep = [], terms = {}, ...rest } = isRecord(value) ? value : { value };
  if (Object.keys(rest).length)
    throw new Error("It must be the path of a CSV file, or an object with keep and terms.");
  if (!Array.isArray(keep) || !keep.every(isText))
    throw new Error('Its keep must be a list of names, such as ["Acme"].');
  const isTerm = ([term, translations]: [string, unknown]): boolean =>
    isText(term) && isRecord(translations) && Object.values(translations).every(isText);
  if (!isRecord(terms) || !Object.entries(terms).every(isTerm))
    throw new Error('Its terms must be an object such as { cart: { de: "Warenkorb" } }.');
  return { keep, terms } as GlossaryEntries;
}

function isText(value: unknown): boolean {
  return typeof value === "string" && value.trim() !== "";
}
