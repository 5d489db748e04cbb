import { countWhile } from "../../core/lists.js";
import type { Scorer } from "./scorer.js";

/** A passage of the source and one of the copy, by their places. */
export interface Link {
  at: number;
  copyAt: number;
}

/** A clue that more passages have than this proposes no pairs, which keeps the work linear. */
const MAX_HOLDERS = 3;
const LEAST_SCORE = 5;
const LEAST_LEAD = 3;

interface Best {
  partner: number;
  score: number;
  runnerUp: number;
}

/** Finds the pairs that share a rare clue, and that fit each other far better than any other. */
export function findAnchors(scorer: Scorer): Link[] {
  const ofSource = new Map<number, Best>();
  const ofCopy = new Map<number, Best>();
  scorer.source.forEach(({ clues }, at) => {
    const candidates = [...clues].flatMap((clue) => {
      const lists = [scorer.inSource.get(clue) ?? [], scorer.inCopy.get(clue) ?? []];
      return lists.every(({ length }) => length <= MAX_HOLDERS) ? lists[1] : [];
    });
    for (const copyAt of new Set(candidates)) {
      const score = scorer.score(at, copyAt);
      consider(ofSource, at, copyAt, score);
      consider(ofCopy, copyAt, at, score);
    }
  });
  const isClear = (best: Best | undefined, partner: number): boolean =>
    best?.partner === partner &&
    best.score >= LEAST_SCORE &&
    best.score - best.runnerUp >= LEAST_LEAD;
  return [...ofSource]
    .map(([at, { partner }]) => ({ at, copyAt: partner }))
    .filter(
      ({ at, copyAt }) => isClear(ofSource.get(at), copyAt) && isClear(ofCopy.get(copyAt), at),
    );
}

function consider(bests: Map<number, Best>, own: number, partner: number, score: number): void {
  const best = bests.get(own);
  if (!best || score > best.score)
    bests.set(own, { partner, score, runnerUp: best?.score ?? -Infinity });
  else best.runnerUp = Math.max(best.runnerUp, score);
}

/** Of links in the source's order, gives the most that are in the copy's order too. */
export function longestChain(links: Link[]): Link[] {
  const ends: Link[] = [];
  const before = new Map<Link, Link | undefined>();
  for (const link of links) {
    const length = countWhile(ends, ({ copyAt }) => copyAt < link.copyAt);
    before.set(link, ends[length - 1]);
    ends[length] = link;
  }
  const chain: Link[] = [];
  for (let link = ends.at(-1); link; link = before.get(link)) chain.push(link);
  return chain.reverse();
}
