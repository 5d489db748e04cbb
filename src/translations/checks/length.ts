import type { CodedString, Form } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import { COUNT } from "../codes/tokens.js";
import { doubtful, type Verdict } from "./finding.js";

/** The most characters that any of the forms shows, with each variable as the page has it. */
export function shownLength(forms: Form[], { codes }: CodedString): number {
  const lengths = forms.map(({ tokens, when }) => {
    const texts = tokens.map((token) => {
      if (typeof token === "string") return token;
      const id =
        token.id === COUNT ? when?.findLast(({ kind }) => kind !== "select")?.id : token.id;
      return codes.find((code) => code.id === id)?.shows ?? "";
    });
    return [...texts.join("")].length;
  });
  return Math.max(0, ...lengths);
}

/** `limit` is the string's `tx-charlimit`. */
export function checkLength(
  forms: Form[],
  coded: CodedString,
  limit: number | undefined,
): Verdict | undefined {
  if (!limit) return undefined;
  const length = shownLength(forms, coded);
  // The source shows where there is no translation too, so a copy of it makes nothing worse.
  const isCopy = (): boolean =>
    forms.every(({ tokens }) => writeNotation(tokens) === writeNotation(coded.tokens));
  return length > limit && !isCopy()
    ? doubtful(`it shows ${length} characters, and the limit is ${limit}`)
    : undefined;
}
