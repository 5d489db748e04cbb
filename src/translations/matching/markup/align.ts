import { isDecoration } from "../../codes/decoration.js";
import type { Decoration } from "../../strings/decoration.js";
import { type Element, isBreak, isSameSign, isWordless, type Item } from "./layout.js";

/**
 * A step says what becomes of an element. With "cover", a new variable stands for old words.
 * `place` counts the characters and variables that the new string shows before it.
 */
export type Step =
  | { type: "replace"; old: Element; by: Element }
  | { type: "drop"; old: Element }
  | { type: "add"; added: Element; isAtStart: boolean }
  | { type: "cover"; by: Element }
  | { type: "start" | "end"; old: Element; place: number };

interface Way {
  oldAt: number;
  newAt: number;
  step?: Step;
  before?: Way;
}

/** Counts the characters and variables that show before each item, and after the last. */
export function placesIn(items: Item[]): number[] {
  const places = [0];
  for (const item of items) {
    const shows = item.type === "sign" || (item.type === "element" && item.code.kind !== "pair");
    const counts = shows && !(item.type === "element" && isBreak(item));
    places.push(places[places.length - 1] + (counts ? 1 : 0));
  }
  return places;
}

/** Finds the steps from an old string to a new one, if the two read the same. */
export function align(old: Item[], items: Item[], decoration: Decoration): Step[] | undefined {
  return new Aligner(old, items, decoration).search();
}

/** This is a depth-first search. The characters must agree, so it branches only at tags and variables. */
class Aligner {
  readonly #old: Item[];
  readonly #new: Item[];
  readonly #decoration: Decoration;
  readonly #places: number[];

  constructor(old: Item[], items: Item[], decoration: Decoration) {
    this.#old = old;
    this.#new = items;
    this.#decoration = decoration;
    this.#places = placesIn(items);
  }

  search(): Step[] | undefined {
    const tried = new Set<number>();
    const ways: Way[] = [{ oldAt: 0, newAt: 0 }];
    for (let way = ways.pop(); way; way = ways.pop()) {
      this.#passSigns(way);
      if (way.oldAt === this.#old.length && way.newAt === this.#new.length) return stepsOf(way);
      const position = way.oldAt * (this.#new.length + 1) + way.newAt;
      if (tried.has(position)) continue;
      tried.add(position);
      for (const next of this.#waysOn(way).reverse()) ways.push({ ...next, before: way });
    }
    return undefined;
  }

  #passSigns(way: Way): void {
    for (; ; way.oldAt++, way.newAt++) {
      const [old, item] = [this.#old.at(way.oldAt), this.#new.at(way.newAt)];
      if (old?.type !== "sign" || item?.type !== "sign" || !isSameSign(old, item)) return;
    }
  }

  /** Lists the ways to go on from a position, the likeliest first. */
  #waysOn({ oldAt, newAt }: Way): Way[] {
    const [old, item] = [this.#old.at(oldAt), this.#new.at(newAt)];
    const place = this.#places[newAt];
    if (item?.type === "end") return [{ oldAt, newAt: newAt + 1 }];
    if (old?.type === "end")
      return [{ oldAt: oldAt + 1, newAt, step: { type: "end", old: old.element, place } }];

    const ways: Way[] = [];
    const isAtStart = place === 0;
    const isAtEnd = place === this.#places.at(-1);
    const entersNew = item?.type === "element" && item.code.kind === "pair";
    if (old?.type === "element") {
      const start: Step | false = old.code.kind === "pair" && { type: "start", old, place };
      const drop: Way = { oldAt: old.end, newAt, step: { type: "drop", old } };
      const isLeftOut =
        ((isAtStart && this.#decoration.atStart) || (isAtEnd && this.#decoration.atEnd)) &&
        !/[\p{L}\p{N}]/u.test(old.text);
      // Where the page has an icon that the lean string leaves out, dropping it is tried first.
      if (isLeftOut && !isBreak(old)) ways.push(drop);
      if (start && entersNew) ways.push({ oldAt: oldAt + 1, newAt: newAt + 1, step: start });
      if (item?.type === "element" && mayReplace(old, item))
        ways.push({ oldAt: old.end, newAt: item.end, step: { type: "replace", old, by: item } });
      if (isBreak(old) || ((isAtStart || isAtEnd) && isDecoration(old.code, old.tokens)))
        ways.push(drop);
      if (start) ways.push({ oldAt: oldAt + 1, newAt, step: start });
    }
    if (item?.type !== "element") return ways;
    if (entersNew || isBreak(item)) ways.push({ oldAt, newAt: newAt + 1 });
    const covered = this.#lengthOf(item.code.shows, oldAt);
    if (covered)
      ways.push({ oldAt: oldAt + covered, newAt: item.end, step: { type: "cover", by: item } });
    if ((oldAt === 0 || !old) && isDecoration(item.code, item.tokens)) {
      ways.push({ oldAt, newAt: item.end, step: { type: "add", added: item, isAtStart: !!old } });
    }
    return ways;
  }

  /** How many of the old string's items spell `text` at `start`, or 0 if they do not. */
  #lengthOf(text: string, start: number): number {
    const signs = [...text.replace(/\s/g, "")];
    const isThere = signs.every((sign, at) => {
      const item = this.#old.at(start + at);
      return item?.type === "sign" && item.sign === sign;
    });
    return isThere ? signs.length : 0;
  }
}

function mayReplace(old: Element, by: Element): boolean {
  const isValue = (element: Element): boolean =>
    element.code.kind === "pair" ? isWordless(element) : !isBreak(element);
  if (old.code.kind === "variable") return isValue(by);
  if (by.code.kind === "variable") return isValue(old);
  return old.code.kind === "void" && old.code.name === by.code.name;
}

function stepsOf(last: Way): Step[] {
  const steps: Step[] = [];
  for (let way: Way | undefined = last; way; way = way.before) {
    if (way.step) steps.push(way.step);
  }
  return steps.reverse();
}
