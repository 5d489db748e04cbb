// A script joins a count or a query into its label, so "Found 5 pages" is a new string for each number.
// Such a label is listed with a variable, as "Found <<0>> pages", and is found here by its other words.

import { escapeRegExp } from "../../../core/escape-regexp.js";

const VARIABLE = /<<\d+>>/g;

/** A variable stands for any text only between quotes, and elsewhere for a number. */
const QUOTE = /["“„«‘']\s?$/;

/** Gives the translation of `string`, if it fits one of the labels with variables. */
export function translateByPattern(string: string, labels: object): string | undefined {
  for (const [label, translation] of Object.entries(labels)) {
    const names = label.match(VARIABLE);
    // A plural needs a variable of the page to branch on, and this string has none.
    if (!names || typeof translation !== "string" || translation.includes("{")) continue;
    const words = label.split(VARIABLE);
    const pattern = words.map((text, at) => {
      const value = !at ? "" : QUOTE.test(words[at - 1]) ? "(.*)" : "(\\d[\\d.,]*)";
      return value + escapeRegExp(text);
    });
    const values = RegExp(`^${pattern.join("")}$`).exec(string);
    if (values)
      return translation.replace(VARIABLE, (name) => values[names.indexOf(name) + 1] ?? name);
  }
  return undefined;
}
