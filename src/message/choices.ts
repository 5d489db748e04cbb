import { checkLimit, MAX_BRANCHES } from "./limits.js";
import { TAG } from "./markup.js";
import type { Placeholder } from "./placeholder.js";
import { refuse } from "./refusal.js";

const CHOICE = /{\s*([^\s,{}]+)\s*,\s*(plural|selectordinal|select)\b/;
/** A mistyped choice, which must be refused and not shown to visitors as it is. */
const NEAR_CHOICE = /{\s*(\?\?\?|(var)?\d+)[\s,]+(plural|select)/i;
const VARIABLE_NAME = /^(\?\?\?|(var)?\d+)$/;
const CATEGORY = /^(zero|one|two|few|many|other|=-?\d+(\.\d+)?)$/;

const CHOICE_START = RegExp(CHOICE.source + /\s*,(?:\s*offset:\s*(\d+))?/.source, "y");
const BRANCH_START = /\s*([^\s{}]+)\s*{/y;
const END = /\s*}/y;
const ARGUMENT = /{\s*(\d+)\s*}/y;
const NUMBER = /{\s*(\?\?\?|(?:var)?\d+)\s*,\s*number\s*(?:,\s*(integer|percent)\s*)?}/y;
const QUOTATION = /''|'([{}][^']*(?:''[^']*)*)'?/y;
const QUOTATION_IN_PLURAL = /''|'([{}#][^']*(?:''[^']*)*)'?/y;
const TAG_HERE = RegExp(TAG, "iy");

/** An ICU message. Its strings are spelled as in a translation without choices: nothing is quoted. */
export type Message = (string | Choice | Count | NumberArgument)[];

export interface Choice {
  kind: "plural" | "selectordinal" | "select";
  /** The variable as typed: `0`, `var0`, or `???` for the first numeric one. */
  argument: string;
  offset: number;
  /** By selector; `other` is always there. */
  branches: Map<string, Message>;
}

/** `#`: the number of the nearest plural around it. */
export interface Count {
  kind: "count";
}

/** `{0, number}`. */
export interface NumberArgument {
  kind: "number";
  argument: string;
  style: string | undefined;
}

export function hasChoices(text: string): boolean {
  return text.includes("{") && (CHOICE.test(text) || NEAR_CHOICE.test(text));
}

/** Throws a `Refusal` if `text` is no ICU message. In a plain string, a tag is text like any other. */
export function parseChoices(text: string, spelling: Placeholder, isPlain: boolean): Message {
  return new ChoiceParser(text, spelling, isPlain).parse();
}

class ChoiceParser {
  readonly #text: string;
  readonly #spelling: Placeholder;
  readonly #isPlain: boolean;
  readonly #literal: RegExp;
  #at = 0;
  #branchCount = 0;

  constructor(text: string, spelling: Placeholder, isPlain: boolean) {
    this.#text = text;
    this.#spelling = spelling;
    this.#isPlain = isPlain;
    // The apostrophe in "l'{var0}" is French, not the start of a quotation.
    this.#literal = RegExp(`'?${spelling.pattern.source}|&#|[^{}<&#']+`, "y");
  }

  parse(): Message {
    const message = this.#message(false);
    if (this.#at < this.#text.length) this.#fail("no }");
    return message;
  }

  #message(isInPlural: boolean): Message {
    const message: Message = [];
    while (this.#at < this.#text.length && this.#text[this.#at] !== "}") {
      const item = this.#item(isInPlural);
      const last = message.at(-1);
      if (typeof item === "string" && typeof last === "string") {
        message[message.length - 1] = last + item;
      } else message.push(item);
    }
    return message;
  }

  #item(isInPlural: boolean): Message[number] {
    const literal = this.#eat(this.#literal);
    if (literal) return literal[0];
    const sign = this.#text[this.#at];
    if (sign === "{") return this.#argument(isInPlural);
    const quotation = this.#eat(isInPlural ? QUOTATION_IN_PLURAL : QUOTATION);
    if (quotation) return (quotation[1] ?? "'").replaceAll("''", "'");

    // The "#" and quotes in a tag are the tag's.
    const start = this.#at;
    const tag = !this.#isPlain && this.#eat(TAG_HERE);
    if (tag && !hasChoices(tag[0])) return tag[0];
    this.#at = start + 1;
    return sign === "#" && isInPlural ? { kind: "count" } : sign;
  }

  #argument(isInPlural: boolean): Message[number] {
    const simple = this.#eat(ARGUMENT);
    if (simple) return this.#spelling.spell(simple[1]);
    const number = this.#eat(NUMBER);
    if (number) return { kind: "number", argument: number[1], style: number[2] };

    const [, argument, name, offset] = this.#eat(CHOICE_START) ?? this.#fail("a plural or select");
    if (!VARIABLE_NAME.test(argument)) this.#fail("a variable's number");
    const kind = name as Choice["kind"];
    const branches = this.#branches(kind !== "select", isInPlural);
    return { kind, argument, offset: Number(offset ?? 0), branches };
  }

  #branches(isPlural: boolean, isInPlural: boolean): Choice["branches"] {
    const branches = new Map<string, Message>();
    while (!this.#eat(END)) {
      const selector = this.#eat(BRANCH_START)?.[1] ?? this.#fail("a branch");
      if (branches.has(selector)) this.#fail(`only one "${selector}"`);
      if (isPlural && !CATEGORY.test(selector)) this.#fail(`a plural category, not "${selector}",`);
      checkLimit(++this.#branchCount, MAX_BRANCHES, "branches");
      branches.set(selector, this.#message(isPlural || isInPlural));
      if (!this.#eat(END)) this.#fail("}");
    }
    if (!branches.has("other")) this.#fail('an "other" branch');
    return branches;
  }

  #eat(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #fail(expected: string): never {
    refuse("syntax", `expected ${expected} at character ${this.#at + 1}`);
  }
}
