import { append } from "../../core/lists.js";
import { plainTextOf } from "../matching/plain-text.js";
import { doubtful, type Verdict } from "./finding.js";
import { quote, wordsIn } from "./wording.js";

const MAX_LABEL_LENGTH = 30;
const MAX_LABEL_WORDS = 3;

/** A string and its translation, both in the catalog's syntax, and the pages that have it. */
export interface Label {
  string: string;
  text: string;
  places: readonly { path: string }[];
}

/** This test is quick, and rules out nearly all strings. */
export function isLabel(string: string): boolean {
  return string.length <= MAX_LABEL_LENGTH && !string.includes("<");
}

/** Finds the short labels that differ in the source, but read the same on a page in translation. */
export function checkLabels<L extends Label>(labels: Iterable<L>): Map<L, Verdict> {
  const byText = new Map<string, L[]>();
  for (const label of labels) {
    const { string, text } = label;
    if (text && isLabel(string)) byText.set(text, append(byText.get(text), label));
  }
  const verdicts = new Map<L, Verdict>();
  for (const group of byText.values()) {
    if (group.length < 2) continue;
    const firstOnPage = new Map<string, L>();
    for (const label of group.filter(({ string }) => isShort(string))) {
      for (const { path } of label.places) {
        const other = firstOnPage.get(path);
        if (!other) firstOnPage.set(path, label);
        else if (!verdicts.has(label) && !saysTheSame(label.string, other.string))
          verdicts.set(
            label,
            doubtful(
              `${quote(plainTextOf(other.string))} on the same page has this translation too`,
            ),
          );
      }
    }
  }
  return verdicts;
}

function isShort(string: string): boolean {
  const { length } = wordsIn(plainTextOf(string));
  return length > 0 && length <= MAX_LABEL_WORDS;
}

/** Many languages have one word for "Tag" and "Tags", or for "Prev" and "Previous". */
function saysTheSame(one: string, other: string): boolean {
  const [first, second] = [one, other].map(
    (string) =>
      plainTextOf(string)
        .toLowerCase()
        .replace(/^(the|an?) /, "")
        .match(/[\p{L}\p{M}]+|\p{N}+/gu) ?? [],
  );
  if (first.join("") === second.join("")) return true;
  return first.length === second.length && first.every((word, at) => hasSameStem(word, second[at]));
}

function hasSameStem(one: string, other: string): boolean {
  const size = Math.max(3, Math.min(one.length, other.length) - 2);
  return one.slice(0, size) === other.slice(0, size);
}
