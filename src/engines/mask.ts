import type { Code, Condition, Form, Mark, Token } from "../codes/model.js";
import { addToken, wordsOf } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import { Failure } from "./engine.js";
import type { Glossary } from "./glossary.js";
import { cutEdges, endOfPair, hasLetter, shownWords, trimTokens } from "./tokens.js";

/** A tag, or a code that the engine has mangled. */
const MARKUP = /<\/?[a-z\d]/i;

/** What one single code stands for. */
interface Hidden {
  tokens: Token[];
  /** The id of the variable in it that a plural can branch on. */
  numberId?: string;
}

/**
 * Leaves an engine as few codes as it needs, since it may lose any. Markup at the edges is kept
 * back. A pair without words, and the words that the glossary fixes, become one single code each.
 */
export class Mask {
  readonly tokens: Token[] = [];
  readonly #codes = new Map<string, Code>();
  readonly #hidden = new Map<string, Hidden>();
  readonly #known: Map<string, Code>;
  readonly #start: Token[];
  readonly #end: Token[];
  #lastId: number;

  constructor(tokens: Token[], codes: Code[], glossary: Glossary) {
    this.#known = new Map(codes.map((code) => [code.id, code]));
    this.#lastId = codes.length;
    const { start, middle, end } = cutEdges(this.#withoutBreakHints(tokens), this.#known);
    this.#start = start;
    this.#end = end;
    for (let at = 0; at < middle.length; at++) {
      const token = middle[at];
      const pair = middle.slice(at, endOfPair(middle, at) + 1);
      if (typeof token === "string") this.#addWords(token, glossary);
      else if (token.type !== "open" || this.#hasWords(token.id, pair)) this.#addMark(token);
      else {
        this.#hidePair(token.id, pair);
        at += pair.length - 1;
      }
    }
  }

  /** What the marks in `tokens` stand for. */
  get codes(): Code[] {
    return [...this.#codes.values()];
  }

  /** The engine's forms with all that was kept from it, unless they are no translation. */
  remove(forms: Form[]): Form[] | Failure {
    const fault = forms.map(({ tokens }) => this.#faultOf(tokens)).find(Boolean);
    if (fault) return new Failure(fault);
    return forms.map(({ tokens, when }) => {
      const revealed = trimTokens(tokens).flatMap((token) => this.#reveal(token));
      const whole: Token[] = [];
      for (const token of [...this.#start, ...revealed, ...this.#end]) addToken(whole, token);
      return { tokens: whole, when: when?.map((condition) => this.#revealNumber(condition)) };
    });
  }

  /** A `wbr` would cut a word in two for the engine, and has no place in the translated word. */
  #withoutBreakHints(tokens: Token[]): Token[] {
    const kept: Token[] = [];
    for (const token of tokens) {
      const code = typeof token === "string" ? undefined : this.#known.get(token.id);
      if (code?.name !== "wbr" || !code.isOptional) addToken(kept, token);
    }
    return kept;
  }

  /** A footnote's letter is no word. */
  #hasWords(id: string, pair: Token[]): boolean {
    const isRaised = /^su[bp]$/.test(this.#known.get(id)?.name ?? "");
    return isRaised ? /\p{L}\P{L}*\p{L}/u.test(wordsOf(pair)) : hasLetter(pair);
  }

  #addWords(words: string, glossary: Glossary): void {
    for (const part of glossary.split(words)) {
      if (typeof part === "string") addToken(this.tokens, part);
      else this.#hide(`${++this.#lastId}`, "", { tokens: [part.fixed] });
    }
  }

  #addMark(mark: Mark): void {
    const code = this.#known.get(mark.id);
    if (code) this.#codes.set(code.id, code);
    this.tokens.push(mark);
  }

  #hidePair(id: string, tokens: Token[]): void {
    const numbers = tokens.flatMap((token) =>
      typeof token !== "string" && this.#known.get(token.id)?.isNumber ? token.id : [],
    );
    const numberId = numbers.length === 1 ? numbers[0] : undefined;
    this.#hide(id, this.#known.get(id)?.name ?? "", { tokens, numberId });
  }

  #hide(id: string, name: string, hidden: Hidden): void {
    const shows = shownWords(hidden.tokens, this.#known);
    const isNumber = hidden.numberId !== undefined;
    const code = { id, name, markup: "", shows, isNumber, isOptional: false };
    this.#codes.set(id, { ...code, kind: "variable" });
    this.#hidden.set(id, hidden);
    this.tokens.push({ type: "single", id });
  }

  /** What the refusal check cannot know: a person may add formatting, and reword a name. */
  #faultOf(tokens: Token[]): string | undefined {
    const marks = tokens.filter((token) => typeof token !== "string");
    const unknown = marks.find(
      ({ id, type }) => !this.#codes.has(id) || (this.#hidden.has(id) && type !== "single"),
    );
    if (unknown) return `${writeNotation([unknown])} is not in the source`;
    const lost = [...this.#hidden.keys()].find((id) => !marks.some((mark) => mark.id === id));
    if (lost) return `<${lost}/> is missing`;
    const emptied = marks.find(
      ({ id, type }) =>
        type === "open" && !this.#codes.get(id)?.isOptional && !holdsText(id, tokens),
    );
    if (emptied) return `<${emptied.id}> has lost its words`;
    if (MARKUP.test(wordsOf(tokens)) && !wordsOf(this.tokens).includes("<"))
      return "it has markup that is not one of the source's codes";
    // A language may need no word beside a variable, but something must be left.
    const isEmpty = !wordsOf(tokens).trim() && !marks.some(({ type }) => type === "single");
    return isEmpty && hasLetter(this.tokens) ? "it has no words" : undefined;
  }

  #reveal(token: Token): Token[] {
    return typeof token === "string" ? [token] : (this.#hidden.get(token.id)?.tokens ?? [token]);
  }

  #revealNumber(condition: Condition): Condition {
    return { ...condition, id: this.#hidden.get(condition.id)?.numberId ?? condition.id };
  }
}

/** A link around nothing would pass the refusal check, and could not be clicked. */
function holdsText(id: string, tokens: Token[]): boolean {
  return tokens.some((token, at) => {
    if (typeof token === "string" || token.id !== id || token.type !== "open") return false;
    const end = endOfPair(tokens, at);
    // One that is not closed is the refusal check's to report.
    if (end === at) return true;
    return tokens
      .slice(at + 1, end)
      .some((inner) => (typeof inner === "string" ? inner.trim() : inner.type === "single"));
  });
}
