// These views of a string are made for every string of a site, so they use regular expressions and
// not `codes`, which is far slower. They only find candidates, which `Match` then compares exactly.

import { decodeHTML } from "entities/decode";
import { TAG } from "../../core/message/markup.js";
import { ANY_PLACEHOLDER } from "../codes/lexemes.js";

const BREAK = /<br\b[^<>]*>/gi;
const WORDLESS_ELEMENT = /<\w>[^\p{L}<]*<\/>/gu;
/** The letters of these references must not count as words, nor a "<" as the start of a tag. */
const REFERENCES: Record<string, string> = { amp: "&", gt: ">", lt: "\0" };

/** A number with all its parts, such as "6.2.1" or "1,500". */
export const NUMBER = /\d+(?:[.,:]\d+)*/g;

/** Returns a text without white space, and with one sign for any number. */
export function withoutNumbers(text: string): string {
  return text.replace(NUMBER, "0").replace(/\s+/g, "");
}

/** Returns the words of a string, without its tags and variables. */
export function plainTextOf(string: string): string {
  if (!/[<{&]/.test(string)) return string;
  const text = string.replace(BREAK, " ").replace(TAG, "").replace(ANY_PLACEHOLDER, " ");
  return text.includes("&") ? decodeHTML(text) : text;
}

export function lettersOf(string: string): string {
  return plainTextOf(string).replace(/\P{L}+/gu, "");
}

/**
 * Returns a string's text without white space: `whole`, and `short`, which also lacks the elements
 * that hold no letter. For `Tea <b>3</b>` they are "Tea3" and "Tea".
 */
export function signaturesOf(string: string): { whole: string; short: string } {
  const whole = plainTextOf(string).replace(/\s+/g, "");
  if (!string.includes("</")) return { whole, short: whole };
  const skeleton = string.replace(TAG, (_, slash: string, name: string) => {
    if (slash) return "</>";
    return string.includes(`</${name}>`) ? "<e>" : "";
  });
  let rest = skeleton.replace(ANY_PLACEHOLDER, "").replaceAll("&nbsp;", "");
  rest = rest.replace(/&(amp|lt|gt);/g, (_, name: string) => REFERENCES[name]);
  for (let last = ""; rest !== last; rest = rest.replace(WORDLESS_ELEMENT, "")) last = rest;
  const short = rest.replace(/<e>|<\/>|\s+/g, "").replaceAll(REFERENCES.lt, "<");
  return { whole, short };
}
