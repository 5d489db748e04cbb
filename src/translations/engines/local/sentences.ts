import { intlTag } from "../../../core/locale/tag.js";
import { type BareText, HIDDEN, type Range } from "./bare-text.js";

/** The segmenter of `Intl` ends a sentence after these, if a capital or a number follows. */
const ABBREVIATION =
  /(?:^|[\s(])(?:\p{Lu}|(?:\p{L}\.)+\p{L}|Mrs?|Ms|Dr|Prof|St|Mt|Fig|No|Nr|Vol|vs|cf|ca|approx|bzw|ggf|vgl|Mme|Sra?)\.\s*$/u;
/** Models are trained on sentences, and skip parts of one with more characters than this. */
const LONGEST = 400;
/** The places to cut at, best first. */
const JOINTS = [/[;:]\s+|\s[–—-]\s|[；：]/g, /,\s+|[，、]/g, /\s+/g, /./gsu];

/** Cuts a text into sentences. The ranges cover all of it. */
export function sentencesOf(bare: BareText, locale: string): Range[] {
  const segmenter = new Intl.Segmenter(intlTag(locale), { granularity: "sentence" });
  // A hidden thing can start a sentence, and a newline in the page's text ends none.
  const text = bare.text.replace(HIDDEN, "X").replace(/\s/g, " ");
  const cuts = [...segmenter.segment(text)]
    .map(({ index }) => index)
    .filter((at) => !ABBREVIATION.test(bare.text.slice(Math.max(0, at - 12), at)))
    // A question mark inside a word, as in an address, ends nothing.
    .filter((at) => !/^[!?]\S/.test(text.slice(at - 1, at + 1)));
  for (const { 0: character, index } of bare.text.matchAll(HIDDEN))
    if (bare.hiddenAs(character)?.isBreak) cuts.push(index, index + 1);
  return cutAt({ start: 0, end: text.length }, cuts).flatMap((range) => shorten(text, range));
}

/** Cuts at semicolons, colons and dashes, or else at the comma nearest to the middle. */
export function clausesOf(text: string, range: Range): Range[] {
  const cuts = jointsIn(text, range, JOINTS[0]);
  return cutAt(range, cuts.length ? cuts : middleOf(range, jointsIn(text, range, JOINTS[1])));
}

/** Cuts before and after each hidden thing. */
export function aroundHidden(text: string, range: Range): Range[] {
  return cutAt(
    range,
    jointsIn(text, range, HIDDEN, range.end).flatMap((at) => [at - 1, at]),
  );
}

function shorten(text: string, range: Range): Range[] {
  if (range.end - range.start <= LONGEST) return [range];
  const cuts = JOINTS.map((joint) => jointsIn(text, range, joint)).find(({ length }) => length);
  return cutAt(range, middleOf(range, cuts ?? [])).flatMap((half) => shorten(text, half));
}

function jointsIn(text: string, { start, end }: Range, joint: RegExp, last = end - 1): number[] {
  return [...text.slice(start, end).matchAll(joint)]
    .map((match) => start + match.index + match[0].length)
    .filter((at) => at <= last);
}

function middleOf({ start, end }: Range, cuts: number[]): number[] {
  const distance = (at: number): number => Math.abs(2 * at - start - end);
  return cuts.toSorted((one, other) => distance(one) - distance(other)).slice(0, 1);
}

function cutAt({ start, end }: Range, cuts: number[]): Range[] {
  const edges = [...new Set([start, ...cuts, end])].sort((one, other) => one - other);
  return edges.slice(1).map((edge, at) => ({ start: edges[at], end: edge }));
}
