import { append } from "../memory/lists.js";
import { checkLimit, MAX_DEPTH } from "./limits.js";
import { TAG, VOID } from "./markup.js";
import { decode } from "./references.js";
import { refuse } from "./refusal.js";
import type { Part, Piece, Reading, Source } from "./source.js";
import { Use } from "./source.js";
import type { Variables } from "./variables.js";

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

/** Cuts a translation into text, tags and variables. */
export function parse<N>(
  text: string,
  { inlineTags }: Source<N>,
  { spelling, lookUpReference }: Reading<N>,
  variables: Variables<N>,
): Parsed<N> {
  const uses: Use<N>[] = [];
  const parsed: Parsed<N> = { parts: [], uses, verbatim: true };
  const open: Use<N>[] = [];
  const { opener } = spelling;
  let done = 0;

  for (let at = -1; (at = nextSign(text, Math.max(at + 1, done), opener)) >= 0;) {
    let token: string;
    let index: string | undefined;
    let name = "";
    // Most translations keep the source's tags as they are, and those need no closer reading.
    let tag: Piece<N> | undefined =
      parsed.verbatim && uses.length < inlineTags.length ? inlineTags[uses.length] : undefined;
    if (text.startsWith(opener, at)) {
      DIGITS.lastIndex = at + opener.length;
      if (!DIGITS.test(text)) continue;
      index = text.slice(at + opener.length, DIGITS.lastIndex);
      token = spelling.spell(index);
      if (!text.startsWith(token, at)) continue;
    } else if (tag && text.startsWith(tag.opening, at)) {
      ({ name, opening: token } = tag);
    } else {
      TAG_HERE.lastIndex = at;
      const match = TAG_HERE.exec(text);
      if (!match) continue;
      tag = undefined;
      token = match[0];
      name = match[2].toLowerCase();
    }

    const holder = open.at(-1) ?? parsed;
    if (at > done) add(holder, decode(text.slice(done, at), lookUpReference));
    done = at + token.length;
    if (index) add(holder, variables.asPart(token, index));
    else if (token[1] === "/") {
      if (open.pop()?.name !== name) refuse("unbalanced", `</${name}> closes no open tag`);
    } else {
      const use = new Use(name, token, tag);
      add(holder, use);
      uses.push(use);
      parsed.verbatim &&= !!tag;
      if (!VOID.test(name) && (tag || !/(^<\w+|[\s"'])\/>$/.test(token))) {
        checkLimit(open.push(use), MAX_DEPTH, "nested tags");
      }
    }
  }
  if (open.length) refuse("unbalanced", `<${open.pop()!.name}> is not closed`);
  add(parsed, decode(text.slice(done), lookUpReference));
  parsed.verbatim &&= uses.length === inlineTags.length;
  return parsed;
}

function nextSign(text: string, from: number, opener: string): number {
  if (opener === "<<") return text.indexOf("<", from);
  SIGN.lastIndex = from;
  return SIGN.test(text) ? SIGN.lastIndex - 1 : -1;
}

function add<N>(holder: Use<N> | Parsed<N>, part: Part<N>): void {
  const parts = holder.parts!;
  const last = parts.length - 1;
  if (typeof part === "string" && last >= 0 && typeof parts[last] === "string") parts[last] += part;
  else if (part) holder.parts = append(parts, part);
}
