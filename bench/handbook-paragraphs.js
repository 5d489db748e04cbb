// Paragraphs of The Debian Administrator's Handbook (Raphaël Hertzog, Roland Mas and its
// translators), from Debian's debian-handbook.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { chrF } from "./chrf.js";
import { HANDBOOK } from "./handbook.js";

/** A paragraph that shares more of its words with the English was not translated. */
const MOST_SHARED = 0.5;
/** A draft has the translators' words for a tag if some run of its words reaches this chrF. */
const SAME_WORDS = 60;
/** A tag is right if its words are this close to that run's chrF, which allows for an article. */
const LEEWAY = 10;

export const plainText = ({ textContent }) => textContent.replace(/\s+/g, " ").trim();

const wordsOf = (element) => plainText(element).split(" ");

function paragraphsIn(folder, file) {
  const { document } = parseHTML(readFileSync(join(HANDBOOK, folder, file), "utf8"));
  return [...document.querySelectorAll("div.para")];
}

function isTranslated({ source, reference }) {
  if ([source, reference].some((each) => each.querySelector("div, pre, ul, table"))) return false;
  const english = new Set(wordsOf(source));
  const words = wordsOf(reference);
  return (
    words.length >= 5 &&
    words.filter((word) => english.has(word)).length < words.length * MOST_SHARED
  );
}

/** Each `{ source, reference }` that the translators of `folder` have done, in the order of the files. */
export function translatedParagraphs(folder) {
  const files = readdirSync(join(HANDBOOK, "en-US")).filter((file) => file.endsWith(".html"));
  return files.sort().flatMap((file) => {
    const [sources, references] = ["en-US", folder].map((each) => paragraphsIn(each, file));
    if (sources.length !== references.length) return [];
    return sources
      .map((source, at) => ({ source, reference: references[at] }))
      .filter(isTranslated);
  });
}

export const spread = (items, count) =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);

/** Tells whether the words under a tag are those that the translators marked, if the draft has them. */
export function coversRightWords(covered, marked, draft) {
  const words = draft.split(" ");
  const longest = marked.split(" ").length + 3;
  const trimmed = (text) => text.replace(/^\P{L}+|[^\p{L}\p{N}]+$/gu, "");
  const likeness = (text) => chrF([[trimmed(text), trimmed(marked)]]);
  let best = 0;
  for (let start = 0; start < words.length; start++)
    for (let end = start + 1; end <= Math.min(words.length, start + longest); end++)
      best = Math.max(best, likeness(words.slice(start, end).join(" ")));
  return best < SAME_WORDS ? undefined : likeness(covered) >= best - LEEWAY;
}
