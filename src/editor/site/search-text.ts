import type { CodedString, Form } from "../../translations/codes/model.js";
import { wordsOf } from "../../translations/codes/tokens.js";
import type { KeyedString } from "../protocol.js";

/** Folds case and accents, which a search ignores. */
export function foldText(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text.normalize("NFD").replace(/\p{M}/gu, "").replace(/\s/g, " ").toLowerCase();
}

/** A string matches a query if its search text has each of these words. */
export function queryWords(query: string): string[] {
  return foldText(query).match(/\S+/g) ?? [];
}

/** Joins all that a search finds a string by: its words and its translation's, with those in tags. */
export function searchTextOf(
  { key, string, meta, where }: KeyedString & { where?: string },
  coded: CodedString,
  forms: Form[],
): string {
  const sentences = [
    ...[coded, ...coded.attributes, ...forms].map(({ tokens }) => tokens),
    ...forms.flatMap(({ attributes = {} }) => Object.values(attributes)),
  ];
  const ownKey = key.startsWith(string) ? "" : key;
  const shown = coded.codes.map(({ shows }) => shows);
  return foldText([...sentences.map(wordsOf), ...shown, where, meta.context, ownKey].join(" "));
}
