import { append } from "../memory/lists.js";
import { FORMATTING, readAttributes } from "./markup.js";
import type { Placeholder } from "./placeholder.js";
import { refuse } from "./refusal.js";
import type { Piece, Source, Use } from "./source.js";

type Clue = (opening: string) => string | undefined;

/** Gives each tag of a translation its source element, trying the surest clue first. */
export function matchTags<N>(uses: Use<N>[], source: Source<N>, spelling: Placeholder): void {
  const tags = source.inlineTags;
  const translatable = new Set(tags.flatMap((tag) => tag.translatable));
  const unclaimed = new Set(tags);
  const clues: Clue[] = [
    (opening) => opening.match(spelling.pattern)?.[0],
    (opening) => `${[...readAttributes(opening)].sort()}`,
    (opening) =>
      `${[...readAttributes(opening)].filter(([name]) => !translatable.has(name)).sort()}`,
    () => "",
  ];

  clues.forEach((clue, round) => {
    const waiting = uses.filter((use) => !use.piece);
    if (!waiting.length) return;
    // Each list is a stack with the first tag on top. Its last tag stays, to be repeated.
    const candidates = new Map<string, Piece<N>[]>();
    for (const tag of [...tags].reverse()) {
      const found = clue(tag.opening);
      const key = `${tag.name} ${found}`;
      if (found != null) candidates.set(key, append(candidates.get(key), tag));
    }
    for (const use of waiting) {
      const stack = candidates.get(`${use.name} ${clue(use.opening)}`);
      if (!stack) continue;
      while (stack.length > 1 && !unclaimed.has(stack.at(-1)!)) stack.pop();
      const tag = stack.at(-1)!;
      // With only its name to go by, a spare formatting tag is a new one, not a copy.
      if (unclaimed.delete(tag) || round < 3 || !FORMATTING.test(use.name)) use.piece = tag;
    }
  });

  for (const { piece, name } of uses) {
    if (!piece && (source.foreign || !FORMATTING.test(name))) {
      refuse("unknown-element", `<${name}> is not in the source`);
    }
  }
  for (const { name } of unclaimed) {
    if (!FORMATTING.test(name)) refuse("missing-element", `<${name}> is missing`);
  }
}
