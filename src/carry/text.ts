// Quick views of a string, for indexing. What they find is then compared exactly.

import { decodeHTML } from "entities/decode";
import { TAG } from "../message/markup.js";

const PLACEHOLDER = /<<\d+>>|\{\{\d+\}\}|\{var\d+\}/g;
const BREAK = /<br\b[^<>]*>/gi;
const WORDLESS_ELEMENT = /<\w>[^\p{L}<]*<\/>/gu;

/** The words of a string, without its tags and variables. */
export function textOf(string: string): string {
  if (!/[<{&]/.test(string)) return string;
  return decode(string.replace(BREAK, " ").replace(TAG, "").replace(PLACEHOLDER, " "));
}

/** Strings that differ only in markup share one of these: with and without their wordless elements. */
export function signaturesOf(string: string): { whole: string; short: string } {
  const whole = textOf(string).replace(/\s+/g, "");
  if (!string.includes("</")) return { whole, short: whole };
  const skeleton = string.replace(TAG, (_, slash: string, name: string) => {
    if (slash) return "</>";
    return string.includes(`</${name}>`) ? "<e>" : "";
  });
  let rest = skeleton.replace(PLACEHOLDER, "").replaceAll("&nbsp;", "");
  rest = rest.replace(/&(amp|lt|gt);/g, (_, name: string) => STAND_INS[name]);
  for (let last = ""; rest !== last; rest = rest.replace(WORDLESS_ELEMENT, "")) last = rest;
  const short = rest.replace(/<e>|<\/>|\s+/g, "").replaceAll(STAND_INS.lt, "<");
  return { whole, short };
}

/** A reference has letters, but shows none. */
const STAND_INS: Record<string, string> = { amp: "&", gt: ">", lt: "\0" };

function decode(text: string): string {
  return text.includes("&") ? decodeHTML(text) : text;
}

/** A string of few words is compared by these, so that a corrected letter leaves it similar. */
export function letterPairsIn(words: string[]): string[] {
  const signs = [...` ${words.join(" ")} `];
  return signs.slice(1).map((sign, at) => signs[at] + sign);
}
