import { append } from "../../core/lists.js";
import { isSameLanguage } from "../../core/locale/negotiate.js";
import { alignPage, type Pair } from "./align-page.js";
import { Clue, lengthOfPage, type Profile, profilesOf } from "./clues.js";
import { type Edition, withoutLocale } from "./edition.js";
import { findDisagreeing } from "./lexicon.js";
import { type Evidence, PagePairs } from "./page-pairs.js";
import type { PageSketch, Passage } from "./passage.js";

/** A page of the site and its translated copy, with their passages aligned. */
export interface AlignedPage {
  source: PageSketch;
  copy: PageSketch;
  by: Evidence;
  pairs: Pair[];
  spellSourceLink: (url: string) => string;
  spellCopyLink: (url: string) => string;
}

type Guess = [page: string, file: string];

/** A feature that more pages have than this proposes no pairs, which keeps the work linear. */
const MAX_HOLDERS = 8;
const MAX_GUESSES = 4;
/** The share of their passages that two pages must pair surely, if nothing else says they are a pair. */
const LEAST_FIT = { links: 0.4, structure: 0.6 };
/** Below this share, the copy is of another text, and its few pairs may well be chance. */
const LEAST_FIT_TO_TRUST = 0.3;

/** Pairs the pages of two editions, by the surest evidence first, and aligns each pair. */
export function alignEditions(source: Edition, copy: Edition): AlignedPage[] {
  const pages = new PagePairer(source, copy).run();
  for (const pair of findDisagreeing(pages.flatMap(({ pairs }) => pairs))) pair.isSure = false;
  return pages;
}

class PagePairer {
  readonly #pairs: PagePairs;
  #ratio = 1;

  constructor(
    readonly source: Edition,
    readonly copy: Edition,
  ) {
    this.#pairs = new PagePairs(source, copy);
  }

  run(): AlignedPage[] {
    const pairs = this.#pairs;
    this.#addUnique(this.#guessByPath(), "path");
    this.#addUnique(this.#guessByHreflang(), "hreflang");
    this.#ratio = this.#measureRatio();
    const followed = new Set<string>();
    for (let count = -1; pairs.freeFiles.length && pairs.freePages.length;) {
      if (count === pairs.found.size) break;
      count = pairs.found.size;
      const fresh = [...pairs.found].filter(([file]) => !followed.has(file));
      for (const [file] of fresh) followed.add(file);
      const linked = fresh.flatMap(([file, { page }]) => this.#guessByLinks(page, file));
      this.#addFitting(linked, "links");
      if (count === pairs.found.size) this.#addFitting(this.#guessByStructure(), "structure");
    }
    return [...pairs.found].map(([file, { page, by }]) => {
      const aligned = this.#align(page, file);
      if (fitOf(aligned, Math.min) < LEAST_FIT_TO_TRUST)
        for (const pair of aligned.pairs) pair.isSure = false;
      return { ...aligned, by };
    });
  }

  #align(page: string, file: string): Omit<AlignedPage, "by"> {
    const [source, copy] = [sketchOf(this.source, page), sketchOf(this.copy, file)];
    const spellSourceLink = this.#pairs.linksIn(this.source, page);
    const spellCopyLink = this.#pairs.linksIn(this.copy, file);
    const pairs = alignPage(
      profilesOf(source, copy, spellSourceLink),
      profilesOf(copy, source, spellCopyLink),
      this.#ratio,
    );
    return { source, copy, pairs, spellSourceLink, spellCopyLink };
  }

  /** A template may give every page the home page's alternates, so a page that is named twice is not paired. */
  #addUnique(guesses: Guess[], by: Evidence): void {
    const free = distinct(guesses).filter((guess) => this.#pairs.isFree(...guess));
    const [pages, files] = [0, 1].map((side) => countEach(free.map((guess) => guess[side])));
    for (const [page, file] of free)
      if (pages.get(page) === 1 && files.get(file) === 1) this.#pairs.add(page, file, by);
  }

  /** Tries the guesses by aligning them. Pages of one template all fit, so a pair must also beat its rivals. */
  #addFitting(guesses: Guess[], by: keyof typeof LEAST_FIT): void {
    const tried = distinct(guesses)
      .filter((guess) => this.#pairs.isFree(...guess))
      .flatMap(([page, file]) => {
        const aligned = this.#align(page, file);
        const total = aligned.pairs.reduce((sum, { score }) => sum + score, 0);
        return fitOf(aligned, Math.max) >= LEAST_FIT[by] ? { page, file, total } : [];
      })
      .sort((one, other) => other.total - one.total);
    for (const [at, { page, file, total }] of tried.entries()) {
      if (!this.#pairs.isFree(page, file)) continue;
      const isTied = (rival: (typeof tried)[number]): boolean =>
        (rival.page === page) !== (rival.file === file) &&
        total - rival.total < 2 &&
        this.#pairs.isFree(rival.page, rival.file);
      const near = tried.slice(Math.max(0, at - 50), at + 50);
      if (!near.some(isTied)) this.#pairs.add(page, file, by);
    }
  }

  #guessByPath(): Guess[] {
    const plain = (file: string, { locale }: Edition): string =>
      withoutLocale(file, locale).replace(/\.html?$/i, "");
    const { freePages } = this.#pairs;
    const pages = new Map(freePages.map((page) => [plain(page, this.source), page]));
    const named = new Map(freePages.map((page) => [this.copy.nameOf(page), page]));
    return this.#pairs.freeFiles.flatMap((file): Guess[] => {
      const page = named.get(file) ?? pages.get(plain(file, this.copy));
      return page ? [[page, file]] : [];
    });
  }

  #guessByHreflang(): Guess[] {
    const follow = (from: Edition, file: string, to: Edition): string[] =>
      sketchOf(from, file).alternates.flatMap(({ lang, url }) => {
        const address = isSameLanguage(lang, to.locale) && from.resolve(url, file);
        return (address && to.pageAt(address)) || [];
      });
    const { source, copy } = this;
    return [
      ...this.#pairs.freePages.flatMap((page) =>
        follow(source, page, copy).map((file): Guess => [page, file]),
      ),
      ...this.#pairs.freeFiles.flatMap((file) =>
        follow(copy, file, source).map((page): Guess => [page, file]),
      ),
    ];
  }

  /** Where a passage and its translation link to pages that have no pair yet, those may be one. */
  #guessByLinks(page: string, file: string): Guess[] {
    const targets = (
      { urls, tags, variables }: Passage,
      edition: Edition,
      from: string,
    ): (string | undefined)[] =>
      [...urls, ...[...tags, ...variables].flatMap((inline) => inline?.url ?? [])].map((url) => {
        const address = edition.resolve(url, from);
        return address && edition.isOwn(address) ? edition.pageAt(address) : undefined;
      });
    return this.#align(page, file).pairs.flatMap(({ source, copy }) => {
      const files = targets(copy, this.copy, file);
      return targets(source, this.source, page).flatMap((target, at): Guess[] =>
        target && files[at] ? [[target, files[at]]] : [],
      );
    });
  }

  /** Proposes for each free file the pages with which it shares the most rare features. */
  #guessByStructure(): Guess[] {
    const holders = new Map<string, string[]>();
    for (const page of this.#pairs.freePages) {
      for (const feature of this.#featuresOf(this.source, page))
        holders.set(feature, append(holders.get(feature), page));
    }
    return this.#pairs.freeFiles.flatMap((file) => {
      const votes = new Map<string, number>();
      for (const feature of this.#featuresOf(this.copy, file)) {
        const pages = holders.get(feature) ?? [];
        if (pages.length > MAX_HOLDERS) continue;
        for (const page of pages) votes.set(page, (votes.get(page) ?? 0) + 1 / pages.length);
      }
      const best = [...votes].sort(([, one], [, other]) => other - one).slice(0, MAX_GUESSES);
      const close = best.filter(([, count]) => 2 * count >= best[0][1]);
      return close.map(([page]): Guess => [page, file]);
    });
  }

  /** A page's features are its ids, its clues, and the elements of each three passages in a row. */
  #featuresOf(edition: Edition, file: string): Set<string> {
    const sketch = sketchOf(edition, file);
    const profiles = profilesOf(sketch, sketch, this.#pairs.linksIn(edition, file));
    const shapeOf = ({ passage }: Profile): string => `${passage.path[0]} ${passage.tags.length}`;
    return new Set([
      ...sketch.ids.map((id) => Clue.Name + id),
      ...profiles.flatMap(({ clues }) => [...clues]),
      ...profiles.map((_, at) =>
        profiles
          .slice(at, at + 3)
          .map(shapeOf)
          .join(),
      ),
    ]);
  }

  /** Text that was left in the source language would pull the ratio towards 1, so it does not count. */
  #measureRatio(): number {
    const ratios = [...this.#pairs.found].flatMap(([file, { page }]) => {
      const [source, copy] = [sketchOf(this.source, page), sketchOf(this.copy, file)];
      return lengthOfPage(copy, source) / lengthOfPage(source, copy) || [];
    });
    const median = ratios.sort((one, other) => one - other).at(ratios.length >> 1) ?? 1;
    // A few pages tell little, and no language is much further from another than this.
    const weight = ratios.length / (ratios.length + 2);
    return Math.min(Math.max(median, 0.6), 1.6) ** weight;
  }
}

/** The share of the shorter or the longer page that is paired surely. */
function fitOf(
  { source, copy, pairs }: Omit<AlignedPage, "by">,
  choose: (...lengths: number[]) => number,
): number {
  const sure = pairs.filter(({ isSure }) => isSure).length;
  return sure / choose(source.passages.length, copy.passages.length) || 0;
}

function sketchOf({ pages }: Edition, file: string): PageSketch {
  return pages.get(file) as PageSketch;
}

function distinct(guesses: Guess[]): Guess[] {
  return [...new Map(guesses.map((guess) => [guess.join("\0"), guess])).values()];
}

function countEach(names: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}
