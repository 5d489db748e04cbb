import { append } from "../lists.js";
import { checkLimit, MAX_DEPTH } from "./limits.js";
import { TAG, VOID } from "./markup.js";
import { decode } from "./references.js";
import { refuse } from "./refusal.js";
import { type Part, type Piece, type Reading, Use } from "./source.js";
import type { Variables } from "./variables.js";

interface Parsed<N> {
  parts: Part<N>[];
  uses: Use<N>[];
  /** The translation has exactly the source's start tags in order, so each has its `piece`. */
  verbatim: boolean;
}

const TAG_HERE = RegExp(TAG, "iy");
const SIGN = /[<{]/g;
const DIGITS = /\d+/y;
const SELF_CLOSED = /(^<\w+|[\s"'])\/>$/;

/** Cuts a translation into parts. A "<" or "{" that starts no tag or placeholder is text. */
export class Parser<N> {
  readonly #text: string;
  readonly #sourceTags: Piece<N>[];
  readonly #reading: Reading<N>;
  readonly #variables: Variables<N>;
  readonly #parsed: Parsed<N> = { parts: [], uses: [], verbatim: true };
  readonly #open: Use<N>[] = [];
  /** The text before this offset has been turned into parts. */
  #done = 0;

  constructor(text: string, sourceTags: Piece<N>[], reading: Reading<N>, variables: Variables<N>) {
    this.#text = text;
    this.#sourceTags = sourceTags;
    this.#reading = reading;
    this.#variables = variables;
  }

  parse(): Parsed<N> {
    const text = this.#text;
    const { opener } = this.#reading.spelling;
    let at = nextSign(text, 0, opener);
    while (at >= 0) {
      if (text.startsWith(opener, at)) this.#readPlaceholder(at);
      else this.#readTag(at);
      at = nextSign(text, Math.max(at + 1, this.#done), opener);
    }
    const unclosed = this.#open.pop();
    if (unclosed) refuse("unbalanced", `<${unclosed.name}> is not closed`);
    this.#pass(text.length, "");
    this.#parsed.verbatim &&= this.#parsed.uses.length === this.#sourceTags.length;
    return this.#parsed;
  }

  #readPlaceholder(at: number): void {
    const { spelling } = this.#reading;
    const start = at + spelling.opener.length;
    DIGITS.lastIndex = start;
    if (!DIGITS.test(this.#text)) return;
    const index = this.#text.slice(start, DIGITS.lastIndex);
    const placeholder = spelling.spell(index);
    if (!this.#text.startsWith(placeholder, at)) return;
    this.#pass(at, placeholder);
    this.#add(this.#variables.asPart(placeholder, index));
  }

  #readTag(at: number): void {
    // Most translations keep the source's tags as they are, and those need no closer reading.
    const { uses, verbatim } = this.#parsed;
    const expected = verbatim ? this.#sourceTags.at(uses.length) : undefined;
    if (expected && this.#text.startsWith(expected.opening, at)) {
      this.#pass(at, expected.opening);
      this.#openTag(new Use(expected.name, expected.opening, expected));
      return;
    }
    TAG_HERE.lastIndex = at;
    const match = TAG_HERE.exec(this.#text);
    if (!match) return;
    const name = match[2].toLowerCase();
    this.#pass(at, match[0]);
    if (match[1]) this.#closeTag(name);
    else this.#openTag(new Use(name, match[0], undefined));
  }

  #openTag(use: Use<N>): void {
    this.#add(use);
    this.#parsed.uses.push(use);
    if (!use.piece) this.#parsed.verbatim = false;
    if (VOID.test(use.name) || (!use.piece && SELF_CLOSED.test(use.opening))) return;
    this.#open.push(use);
    checkLimit(this.#open.length, MAX_DEPTH, "nested tags");
  }

  #closeTag(name: string): void {
    if (this.#open.pop()?.name !== name) refuse("unbalanced", `</${name}> closes no open tag`);
  }

  /** Adds the text before `token`, and goes on after it. */
  #pass(at: number, token: string): void {
    if (at > this.#done) {
      this.#add(decode(this.#text.slice(this.#done, at), this.#reading.lookUpReference));
    }
    this.#done = at + token.length;
  }

  #add(part: Part<N>): void {
    const holder = this.#open.at(-1) ?? this.#parsed;
    const { parts } = holder;
    const last = parts?.at(-1);
    if (parts && typeof part === "string" && typeof last === "string") {
      parts[parts.length - 1] = last + part;
    } else if (part) holder.parts = append(parts, part);
  }
}

/** Finds where the next tag or placeholder may start, or gives -1. */
export function nextSign(text: string, from: number, opener: string): number {
  if (opener === "<<") return text.indexOf("<", from);
  SIGN.lastIndex = from;
  return SIGN.test(text) ? SIGN.lastIndex - 1 : -1;
}
