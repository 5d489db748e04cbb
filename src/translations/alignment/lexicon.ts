// Where each side has lost one of two neighbouring paragraphs, the other two stand in one place, and
// may have one length. Only their words can part them. A site's sure pairs show which words go together,
// as "package" and "paquete" do, and a pair that lacks most of the partners of its words is doubted.

import { append } from "../../core/lists.js";
import { plainTextOf } from "../matching/plain-text.js";
import type { Pair } from "./align-page.js";

/** A word is known if so many pairs have it, and its partner is in this share of them. */
const LEAST_PAIRS = 4;
const LEAST_SHARE = 0.5;
/** A partner must be this much more frequent beside its word than elsewhere. */
const LEAST_LIFT = 4;
/** A pair is doubted if so many partners are to be expected, and it has less than this share of them. */
const LEAST_EXPECTED = 3;
const LEAST_FOUND = 0.4;

const STEM_LENGTH = 5;
/** These scripts have no spaces, so each two letters in a row count as a word. */
const UNSPACED = /[\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}]/u;

/** The partners that a pair's words lead one to expect, and those that it has. */
interface Agreement {
  expected: number;
  found: number;
}

/** Gives the sure pairs whose words do not agree. A small site has too few pairs to tell of any. */
export function findDisagreeing(pairs: Pair[]): Pair[] {
  const groups = new Map<string, Pair[]>();
  for (const pair of pairs) {
    if (!pair.isSure || pair.source.string === pair.copy.string) continue;
    const both = `${pair.source.string}\0${pair.copy.string}`;
    groups.set(both, append(groups.get(both), pair));
  }
  const distinct = [...groups.values()]
    .map((same) => ({
      same,
      source: stemsOf(same[0].source.string),
      copy: stemsOf(same[0].copy.string),
    }))
    // A text that is mostly still the source's would teach that each word is its own partner.
    .filter(
      ({ source, copy }) => 2 * [...copy].filter((stem) => source.has(stem)).length <= copy.size,
    );
  const [sources, copies] = (["source", "copy"] as const).map((side) =>
    numberWords(distinct.map((each) => each[side])),
  );
  const agreements = distinct.map((): Agreement => ({ expected: 0, found: 0 }));
  addAgreement(sources, copies, agreements);
  addAgreement(copies, sources, agreements);
  const disagrees = ({ expected, found }: Agreement): boolean =>
    expected >= LEAST_EXPECTED && found < LEAST_FOUND * expected;
  return distinct.filter((_, at) => disagrees(agreements[at])).flatMap(({ same }) => same);
}

interface Side {
  /** The numbers of each text's words, and the texts that have each word. */
  words: number[][];
  texts: number[][];
}

function numberWords(stems: Set<string>[]): Side {
  const numbers = new Map<string, number>();
  const texts: number[][] = [];
  const words = stems.map((ofText, at) =>
    [...ofText].map((stem) => {
      if (!numbers.has(stem)) numbers.set(stem, texts.push([]) - 1);
      const number = numbers.get(stem) as number;
      texts[number].push(at);
      return number;
    }),
  );
  return { words, texts };
}

function stemsOf(string: string): Set<string> {
  const stems = new Set<string>();
  for (const word of plainTextOf(string)
    .toLowerCase()
    .match(/[\p{L}\p{M}]+/gu) ?? []) {
    if (!UNSPACED.test(word)) stems.add(word.slice(0, STEM_LENGTH));
    else for (let at = 1; at < word.length; at++) stems.add(word.slice(at - 1, at + 1));
  }
  return stems;
}

function addAgreement(from: Side, to: Side, agreements: Agreement[]): void {
  const counts = new Int32Array(to.texts.length);
  // A very common word would take most of the time, and its partner could not stand out.
  const isTelling = ({ length }: number[]): boolean =>
    length >= LEAST_PAIRS && length * LEAST_LIFT < from.words.length;
  for (const holders of from.texts.filter(isTelling)) {
    let [partner, best] = [-1, 0];
    for (const at of holders) {
      for (const word of to.words[at]) {
        const dice = ++counts[word] / (holders.length + to.texts[word].length);
        if (dice > best) [partner, best] = [word, dice];
      }
    }
    // One count is taken off, as the best of many candidates always looks better than it is.
    const share = partner < 0 ? 0 : (counts[partner] - 1) / holders.length;
    for (const at of holders) for (const word of to.words[at]) counts[word] = 0;
    if (share < LEAST_SHARE || share < (LEAST_LIFT * to.texts[partner].length) / to.words.length)
      continue;
    const withPartner = new Set(to.texts[partner]);
    for (const at of holders) {
      agreements[at].expected += share;
      if (withPartner.has(at)) agreements[at].found++;
    }
  }
}
