import type { Verdict } from "./finding.js";
import { quote, VARIABLE, type Wording } from "./wording.js";

/** Languages do repeat a word, so what stands only two or three times must be this long. */
const MIN_UNIT: Partial<Record<number, number>> = { 2: 32, 3: 6 };

/** So many characters without a space may be many words, as in Chinese, so each counts as a start. */
const LONG_WORD = 10;

/** Where a word last started in the text, by a hash of its first three characters. */
const lastSeen = new Int32Array(256);

/** Finds words that stand several times in a row, as when a model loses its way. */
export function checkLoop(source: Wording, target: Wording): Verdict | undefined {
  const loop = source.text !== target.text && loopIn(target.text);
  if (!loop) return undefined;
  const own = loopIn(source.text);
  if (own && 2 * own.times > loop.times) return undefined;
  const message = `${quote(loop.unit)} stands ${loop.times} times in a row`;
  // The source may repeat itself with small changes that the translation cannot make.
  return { message, isSerious: loop.times > 2 && target.text.length > source.text.length };
}

/** In a loop, a word's start recurs at the distance of one repeat, and so does all around it. */
function loopIn(text: string): { unit: string; times: number } | undefined {
  lastSeen.fill(-1);
  let [wordEnd, isLongWord] = [-1, false];
  for (let at = 0; at < text.length - 2; at = isLongWord ? at + 1 : Math.max(at, wordEnd) + 1) {
    if (at > wordEnd) {
      wordEnd = (text.indexOf(" ", at) + 1 || text.length + 1) - 1;
      isLongWord = wordEnd - at >= LONG_WORD;
    }
    const slot =
      (961 * text.charCodeAt(at) + 31 * text.charCodeAt(at + 1) + text.charCodeAt(at + 2)) & 0xff;
    const period = at - lastSeen[slot];
    lastSeen[slot] = at;
    if (period > at || period < 2) continue;
    let start = at;
    let end = at;
    while (end < text.length && text.charCodeAt(end) === text.charCodeAt(end - period)) end++;
    if (end === at) continue;
    while (start > period && text.charCodeAt(start - 1) === text.charCodeAt(start - 1 - period))
      start--;
    // The last repeat may end in other punctuation than a space.
    const times = Math.floor((end - start + 1) / period) + 1;
    if (times < 2 || period < (MIN_UNIT[times] ?? 0)) continue;
    const unit = text.slice(start - period, start);
    // A list of variables has the same word between each two, and is no loop.
    if (/\p{L}/u.test(unit) && !unit.includes(VARIABLE)) return { unit, times };
    at = end - 1;
  }
  return undefined;
}
