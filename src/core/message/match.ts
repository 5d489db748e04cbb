import { append } from "../lists.js";
import { FORMATTING, isPresentational, readAttributes } from "./markup.js";
import type { Placeholder } from "./placeholder.js";
import { refuse } from "./refusal.js";
import type { Piece, Source, Use } from "./source.js";

/** A clue is the part of a start tag by which it may be matched to a tag of the source. */
type Clue = (opening: string) => string | undefined;

const NAME_ALONE: Clue = () => "";

/** Gives each tag of a translation its source element, trying the surest clue first. */
export function matchTags<N>(uses: Use<N>[], source: Source<N>, spelling: Placeholder): void {
  const tags = source.inlineTags;
  const translatable = new Set(tags.flatMap((tag) => tag.translatable));
  const unclaimed = new Set(tags);
  const clues: Clue[] = [
    (opening) => opening.match(spelling.pattern)?.[0],
    (opening) => listAttributes(opening),
    (opening) => listAttributes(opening, translatable),
    NAME_ALONE,
  ];
  for (const clue of clues) {
    const waiting = uses.filter((use) => !use.piece);
    if (waiting.length) matchByClue(waiting, tags, unclaimed, clue);
  }
}

/** Refuses tags that are unknown or missing. Formatting may be either, and icons may be missing. */
export function checkTags<N>(uses: Use<N>[], source: Source<N>): void {
  for (const { piece, name } of uses) {
    if (!piece && (source.foreign || !FORMATTING.test(name))) {
      refuse("unknown-element", `<${name}> is not in the source`);
    }
  }
  const claimed = new Set(uses.map((use) => use.piece));
  for (const tag of source.inlineTags) {
    if (!claimed.has(tag) && !tag.isIcon && !isPresentational(tag.name))
      refuse("missing-element", `<${tag.name}> is missing`);
  }
}

function listAttributes(opening: string, leftOut?: Set<string>): string {
  const attributes = [...readAttributes(opening)].filter(([name]) => !leftOut?.has(name));
  return attributes.sort().join();
}

/** Tags that share a clue are claimed in order, and the last of them may be repeated. */
function matchByClue<N>(
  uses: Use<N>[],
  tags: Piece<N>[],
  unclaimed: Set<Piece<N>>,
  clue: Clue,
): void {
  // Each list is a stack with the first tag on top.
  const candidates = new Map<string, Piece<N>[]>();
  for (const tag of [...tags].reverse()) {
    const found = clue(tag.opening);
    const key = `${tag.name} ${found}`;
    if (found !== undefined) candidates.set(key, append(candidates.get(key), tag));
  }
  for (const use of uses) {
    const stack = candidates.get(`${use.name} ${clue(use.opening)}`);
    if (!stack) continue;
    while (stack.length > 1 && !unclaimed.has(stack[stack.length - 1])) stack.pop();
    const tag = stack[stack.length - 1];
    // A surplus formatting tag that matches only by name is new formatting, not a repeat.
    const isNew = !unclaimed.has(tag) && clue === NAME_ALONE && FORMATTING.test(use.name);
    unclaimed.delete(tag);
    if (!isNew) use.piece = tag;
  }
}
