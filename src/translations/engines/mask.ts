import type { Glossary } from "../checks/glossary.js";
import { cutEdges } from "../codes/decoration.js";
import { groupTeX } from "../codes/formulas.js";
import type { Code, Condition, Form, Mark, Token } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import {
  addToken,
  endOfPair,
  hasLetter,
  hasMark,
  joinTokens,
  marksIn,
  shownWords,
  trimTokens,
  wordsOf,
} from "../codes/tokens.js";
import { Failure } from "./engine.js";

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
 * back. A pair without words, a formula, and the words that the glossary fixes, become one single code each.
 */
export class Mask {
  readonly tokens: Token[] = [];
  readonly #codes = new Map<string, Code>();
  readonly #hidden = new Map<string, Hidden>();
  readonly #known: Map<string, Code>;
  readonly #start: Token[];
  readonly #end: Token[];
  #lastId: number;

  constructor(tokens: Token[], codes: Code[], glossary: Glossary, isFormula = false) {
    this.#known = new Map(codes.map((code) => [code.id, code]));
    this.#lastId = codes.length;
    const { start, middle, end } = cutEdges(this.#withoutBreakHints(tokens), this.#known);
    this.#start = start;
    this.#end = end;
    const isInFormula = start.some(
      (token, at) => this.#isFormula(token) && endOfPair(start, at) === at,
    );
    if (isFormula || isInFormula) this.#hideFormula(middle);
    else this.#addAll(middle, glossary);
  }

  /** What the marks in `tokens` stand for. */
  get codes(): Code[] {
    return [...this.#codes.values()];
  }

  /** Puts back into the engine's forms all that was hidden from it, unless they are faulty. */
  remove(forms: Form[]): Form[] | Failure {
    const fault = forms.map(({ tokens }) => this.#faultOf(tokens)).find(Boolean);
    if (fault) return new Failure(fault);
    return forms.map(({ tokens, when }) => {
      const revealed = trimTokens(tokens).flatMap((token) => this.#reveal(token));
      const whole = joinTokens([...this.#start, ...revealed, ...this.#end]);
      return { tokens: whole, when: when?.map((condition) => this.#revealNumber(condition)) };
    });
  }

  #addAll(tokens: Token[], glossary: Glossary): void {
    const groups = groupTeX(tokens);
    for (let at = 0; at < groups.length; at++) {
      const token = groups[at];
      if (Array.isArray(token)) this.#hideFormula(token);
      else if (typeof token === "string") this.#addWords(token, glossary);
      else if (token.type !== "open") this.#addMark(token);
      else {
        const last = groups.findIndex((other, place) => place > at && isEndOf(token, other));
        const pair = groups.slice(at, Math.max(at, last) + 1);
        const words = pair.filter((part): part is Token => !Array.isArray(part));
        if (!this.#isFormula(token) && this.#hasWords(token.id, words)) this.#addMark(token);
        else {
          this.#hidePair(token.id, pair.flat());
          at += pair.length - 1;
        }
      }
    }
  }

  #isFormula(token: Token): boolean {
    return (
      typeof token !== "string" && token.type === "open" && !!this.#known.get(token.id)?.isFormula
    );
  }

  #hideFormula(tokens: Token[]): void {
    this.#hide(`${++this.#lastId}`, "math", { tokens });
  }

  /** A `wbr` would cut a word in two for the engine, and has no place in the translated word. */
  #withoutBreakHints(tokens: Token[]): Token[] {
    const kept = tokens.filter((token) => {
      const code = typeof token === "string" ? undefined : this.#known.get(token.id);
      return code?.name !== "wbr" || !code.isOptional;
    });
    return joinTokens(kept);
  }

  /** A single raised or lowered letter marks a footnote, and is not a word to translate. */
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
    const numbers = marksIn(tokens).filter((mark) => this.#known.get(mark.id)?.isNumber);
    const numberId = numbers.length === 1 ? numbers[0].id : undefined;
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

  /** An engine gets stricter checks than a person, who may add formatting and reword a name. */
  #faultOf(tokens: Token[]): string | undefined {
    const marks = marksIn(tokens);
    const unknown = marks.find(
      ({ id, type }) => !this.#codes.has(id) || (this.#hidden.has(id) && type !== "single"),
    );
    if (unknown) return `${writeNotation([unknown])} is not in the source`;
    const lost = [...this.#hidden.keys()].find((id) => !hasMark(tokens, id));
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

function isEndOf({ id }: Mark, other: Token | Token[]): boolean {
  return typeof other === "object" && !Array.isArray(other) && other.id === id;
}

/** A link around nothing would pass the refusal check, and could not be clicked. */
function holdsText(id: string, tokens: Token[]): boolean {
  return tokens.some((token, at) => {
    if (typeof token === "string" || token.id !== id || token.type !== "open") return false;
    const end = endOfPair(tokens, at);
    // The refusal check will report a pair that is not closed.
    if (end === at) return true;
    const inner = tokens.slice(at + 1, end);
    return !!wordsOf(inner).trim() || marksIn(inner, "single").length > 0;
  });
}
