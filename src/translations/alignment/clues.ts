import { numeralsIn } from "../checks/numerals.js";
import { plainTextOf } from "../matching/plain-text.js";
import type { LinkSpeller } from "./page-pairs.js";
import type { PageSketch, Passage } from "./passage.js";

/** A clue is something that a translation tends to keep. Its first character tells its kind. */
export const enum Clue {
  Name = "#",
  Link = "@",
  Value = "$",
  Number = "9",
  Tag = "<",
  /** The words inside a tag, which are often a name. */
  Label = ">",
  Sign = "!",
  Word = "w",
}

/** A passage as the aligner compares it. */
export interface Profile {
  passage: Passage;
  clues: Set<string>;
  /** The characters of its words. */
  length: number;
  /** The last id before it, of those that both pages have. */
  section: string | undefined;
}

/** Related languages share the start of many words, as in "configure" and "configurar". */
const STEM_LENGTH = 5;
const WORD = /[a-z]{3,}/g;
const SIGNS: [name: string, pattern: RegExp][] = [
  ["(", /[(（]/],
  ["?", /[?？؟]/],
  ["!", /[!！]/],
  [":", /[:：]\s*$/],
  [".", /[.。।]\s*$/],
];

export function profilesOf(page: PageSketch, other: PageSketch, spell: LinkSpeller): Profile[] {
  const shared = new Set(other.ids);
  const sections: (string | undefined)[] = [undefined];
  for (const id of page.ids) sections.push(shared.has(id) ? id : sections.at(-1));
  return page.passages.map((passage) => {
    const text = plainTextOf(passage.string);
    // A translation may have as plain words what its source marks as code.
    const values = passage.variables.map((variable) => variable?.text.slice(0, 60)).join(" ");
    const clues = new Set([
      ...cluesInMarkup(passage, spell),
      ...cluesInText(text),
      ...stemsIn(`${text} ${values}`),
    ]);
    return { passage, clues, length: lengthOf(text), section: sections[passage.idsBefore] };
  });
}

/** A Chinese character or a Korean syllable says as much as two or three letters. */
function lengthOf(text: string): number {
  const dense = text.match(/[\p{sc=Han}\p{sc=Hangul}]/gu)?.length ?? 0;
  const kana = text.match(/[\u3040-\u30ff]/g)?.length ?? 0;
  return text.replace(/\s+/g, "").length + 1.6 * dense + 0.2 * kana;
}

function cluesInMarkup({ names, urls, tags, variables }: Passage, spell: LinkSpeller): string[] {
  const clues = [
    ...names.map((name) => Clue.Name + name),
    ...urls.map((url) => Clue.Link + spell(url)),
  ];
  const counts = new Map<string, number>();
  for (const inline of [...tags, ...variables]) {
    if (inline?.url) clues.push(Clue.Link + spell(inline.url));
    if (!inline?.name) continue;
    const count = (counts.get(inline.name) ?? 0) + 1;
    counts.set(inline.name, count);
    clues.push(`${Clue.Tag}${inline.name} ${count}`);
  }
  for (const variable of variables) if (variable?.text) clues.push(Clue.Value + variable.text);
  for (const { text } of tags) clues.push(Clue.Label + text);
  return clues;
}

function cluesInText(text: string): string[] {
  return [
    ...numeralsIn(text).map(({ value }) => Clue.Number + value),
    ...SIGNS.flatMap(([name, pattern]) => (pattern.test(text) ? Clue.Sign + name : [])),
  ];
}

function stemsIn(text: string): string[] {
  const words = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().match(WORD) ?? [];
  return words.map((word) => Clue.Word + word.slice(0, STEM_LENGTH));
}

/** The length of the passages of `page` that `other` does not have word for word. */
export function lengthOfPage(page: PageSketch, other: PageSketch): number {
  const shared = new Set(other.passages.map(({ string }) => string));
  return page.passages
    .filter(({ string }) => !shared.has(string))
    .reduce((sum, { string }) => sum + lengthOf(plainTextOf(string)), 0);
}
