import { checkLimit, MAX_DEPTH } from "./limits.js";
import { TAG, VOID } from "./markup.js";
import { decode } from "./references.js";
import { refuse } from "./refusal.js";
import type { Part, Piece, Reading, Source, Tag, Use } from "./source.js";

export interface Parsed<N> {
  parts: Part<N>[];
  /** The tags, in order. */
  uses: Use<N>[];
  /** It has exactly the source's start tags, in their order, so each has its `piece` already. */
  verbatim: boolean;
}

const TAG_HERE = RegExp(TAG, "iy");
const SIGN = /[<{]/g;
const DIGITS = /\d+/y;

export function createUse<N>(name: string, opening: string, piece?: Piece<N>): Use<N> {
  const parts = opening ? [] : undefined;
  return { name, piece, opening, parts, changes: undefined, repeated: false };
}

/** Cuts a translation into text, tags and what `resolve` makes of each placeholder. */
export function parse<N>(
  text: string,
  { inlineTags }: Source<N>,
  { spelling, lookUpReference }: Reading<N>,
  resolve: (placeholder: string, index: string) => Part<N>,
): Parsed<N> {
  const top: Part<N>[] = [];
  const uses: Use<N>[] = [];
  const open: Use<N>[] = [];
  const { opener } = spelling;
  let parts = top;
  let verbatim = true;
  let done = 0;

  const add = (part: Part<N>): void => {
    const last = parts.length - 1;
    if (typeof part == "string" && last >= 0 && typeof parts[last] == "string") parts[last] += part;
    else if (part) parts.push(part);
  };
  const consume = (start: number, length: number): void => {
    if (start > done) add(decode(text.slice(done, start), lookUpReference));
    done = start + length;
  };
  const nextSign = (from: number): number => {
    if (opener == "<<") return text.indexOf("<", from);
    SIGN.lastIndex = from;
    return SIGN.test(text) ? SIGN.lastIndex - 1 : -1;
  };

  for (let at = nextSign(0); at >= 0; at = nextSign(Math.max(at + 1, done))) {
    if (text.startsWith(opener, at)) {
      DIGITS.lastIndex = at + opener.length;
      if (!DIGITS.test(text)) continue;
      const index = text.slice(at + opener.length, DIGITS.lastIndex);
      const placeholder = spelling.spell(index);
      if (text.startsWith(placeholder, at)) {
        consume(at, placeholder.length);
        add(resolve(placeholder, index));
      }
      continue;
    }

    // Most translations keep the source's tags as they are, and those need no closer reading.
    let tag: Tag<N> | undefined =
      verbatim && uses.length < inlineTags.length ? inlineTags[uses.length] : undefined;
    let opening = tag?.opening ?? "";
    let name = tag?.name ?? "";
    if (!tag || !text.startsWith(opening, at)) {
      TAG_HERE.lastIndex = at;
      const match = TAG_HERE.exec(text);
      if (!match) continue;
      tag = undefined;
      opening = match[0];
      name = match[2].toLowerCase();
    }
    consume(at, opening.length);
    if (opening[1] == "/") {
      if (open.pop()?.name != name) refuse("unbalanced", `</${name}> closes no open tag`);
    } else {
      const use = createUse(name, opening, tag);
      add(use);
      uses.push(use);
      verbatim &&= !!tag;
      if (!VOID.test(name) && (tag || !/(^<\w+|[\s"'])\/>$/.test(opening))) {
        checkLimit(open.push(use), MAX_DEPTH, "nested tags");
      }
    }
    parts = open.length ? open[open.length - 1].parts! : top;
  }
  consume(text.length, 0);
  if (open.length) refuse("unbalanced", `<${open.pop()!.name}> is not closed`);
  return { parts: top, uses, verbatim: verbatim && uses.length == inlineTags.length };
}
