// This folder tells which string of a translated copy belongs to which string of the site. It knows no
// language. It goes by what translators keep: structure, ids, links, code, numbers, and roughly length.
// 1. `pair-pages` finds each page's counterpart.
// 2. Passages that share a rare clue become anchors. An anchor that is out of order has moved.
// 3. The passages between anchors are aligned in order, and either side may have some to spare.
// 4. A pair is sure if every alignment without it is much worse, and the `lexicon` has no objection.
// 5. `map-codes` rewrites each translation in the source's markup, and `proposals` checks and ranks them.
//
// Example: the page has `Prices`, `New: gift cards` and `Call <a href="tel:1">us</a>`, and its copy has
// `Precios` and `<a href="tel:1">Llámenos</a>`. The link is an anchor. Before it, `Precios` is a heading
// as `Prices` is, and about as long. `New: gift cards` is left over.

import { findAnchors, type Link, longestChain } from "./anchors.js";
import type { Profile } from "./clues.js";
import { alignInOrder } from "./in-order.js";
import type { Passage } from "./passage.js";
import { Scorer } from "./scorer.js";

export interface Pair {
  source: Passage;
  copy: Passage;
  isSure: boolean;
  /** What the two have in common, whatever their places. */
  score: number;
}

/** Two passages that stand in the same place are this likely to be a pair, before a look at them. */
const SAME_PLACE = 4;
const SURE_MARGIN = 2.5;
/** A pair whose neighbours are not paired with each other has no place to vouch for it. */
const SURE_ALONE = 2.5;
const SURE_MOVED = 8;

/** `ratio` is the usual length of a translation over that of its source. */
export function alignPage(source: Profile[], copy: Profile[], ratio: number): Pair[] {
  const scorer = new Scorer(source, copy, ratio);
  const anchors = findAnchors(scorer);
  const chain = longestChain(anchors);
  const inChain = new Set(chain);
  const moved = anchors.filter((anchor) => !inChain.has(anchor));
  const partners = new Map<number, { copyAt: number; margin: number }>();
  const taken = new Set<number>();
  const add = ({ at, copyAt }: Link, margin: number): void => {
    partners.set(at, { copyAt, margin });
    taken.add(copyAt);
  };
  const isFree = (at: number, copyAt: number): boolean =>
    at in source && copyAt in copy && !partners.has(at) && !taken.has(copyAt);
  const gainOf = (at: number, copyAt: number): number =>
    isFree(at, copyAt) ? SAME_PLACE + scorer.score(at, copyAt) : -Infinity;

  const isClear = ({ at, copyAt }: Link): boolean => scorer.score(at, copyAt) >= SURE_MOVED;
  for (const link of moved.filter(isClear)) add(link, Infinity);
  const size = { at: source.length, copyAt: copy.length };
  for (const link of alignInOrder(size, chain, gainOf)) add(link, link.margin);
  for (const link of moved) if (isFree(link.at, link.copyAt)) add(link, 0);
  // What stands beside a moved passage may have moved with it.
  for (const link of moved.filter(({ at, copyAt }) => partners.get(at)?.copyAt === copyAt)) {
    for (const step of [1, -1]) {
      let [at, copyAt] = [link.at + step, link.copyAt + step];
      for (; isFree(at, copyAt) && scorer.score(at, copyAt) > -1; at += step, copyAt += step)
        add({ at, copyAt }, SURE_MARGIN + scorer.score(at, copyAt) - 1);
    }
  }

  return [...partners]
    .sort(([one], [other]) => one - other)
    .map(([at, { copyAt, margin }]) => {
      const score = scorer.score(at, copyAt);
      const hasNeighbour = [1, -1].some((step) =>
        at + step in source
          ? partners.get(at + step)?.copyAt === copyAt + step
          : !(copyAt + step in copy),
      );
      const isSure = margin >= SURE_MARGIN && (hasNeighbour || score >= SURE_ALONE);
      return { source: source[at].passage, copy: copy[copyAt].passage, isSure, score };
    });
}
