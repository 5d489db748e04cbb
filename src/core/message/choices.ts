import { Scanner } from "../scanner.js";
import { checkLimit, MAX_BRANCHES } from "./limits.js";
import { TAG } from "./markup.js";
import { appendText } from "./parts.js";
import type { Placeholder } from "./placeholder.js";
import { refuse } from "./refusal.js";

const CHOICE = /{\s*([^\s,{}]+)\s*,\s*(plural|selectordinal|select)\b/;
/** This matches a mistyped choice, which must be refused so that visitors never see it. */
const NEAR_CHOICE = /{\s*(\?\?\?|(var)?\d+)[\s,]+(plural|select)/i;
const NUMBER_START = /{\s*(\?\?\?|(var)?\d+)\s*,\s*number\b/;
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

/** A parsed ICU MessageFormat message. ICU's quoting is already removed from its strings. */
export type Message = (string | Choice | Count | NumberArgument)[];

export interface Choice {
  kind: "plural" | "selectordinal" | "select";
  /** The variable as typed: `0`, `var0`, or `???` for the first numeric one. */
  argument: string;
  offset: number;
  /** The branches are keyed by selector, and always include `other`. */
  branches: Map<string, Message>;
}

/** A count is ICU's `#`, which prints the number of the nearest plural around it. */
export interface Count {
  kind: "count";
}

export interface NumberArgument {
  kind: "number";
  argument: string;
  style: string | undefined;
}

export function hasChoices(text: string): boolean {
  return text.includes("{") && (CHOICE.test(text) || NEAR_CHOICE.test(text));
}

/**
 * Whether a translation is read as ICU. Where the page itself talks about that syntax, it is text, and
 * so is a formatted number where the source has no variable.
 */
export function isICU(text: string, source: string, hasVariables: boolean): boolean {
  const hasNumber = hasVariables && NUMBER_START.test(text) && !NUMBER_START.test(source);
  return (hasNumber || hasChoices(text)) && !hasChoices(source);
}

/** Throws a `Refusal` if `text` is no ICU message. In a plain string, a tag is text like any other. */
export function parseChoices(text: string, spelling: Placeholder, isPlain: boolean): Message {
  return new ChoiceParser(text, spelling, isPlain).parse();
}

class ChoiceParser extends Scanner {
  readonly #spelling: Placeholder;
  readonly #isPlain: boolean;
  readonly #literal: RegExp;
  #branchCount = 0;

  constructor(text: string, spelling: Placeholder, isPlain: boolean) {
    super(text);
    this.#spelling = spelling;
    this.#isPlain = isPlain;
    // The apostrophe in "l'{var0}" is French, not the start of a quotation.
    this.#literal = RegExp(`'?${spelling.pattern.source}|&#|[^{}<&#']+`, "y");
  }

  parse(): Message {
    const message = this.#message(false);
    if (this.at < this.text.length) this.#fail("no }");
    return message;
  }

  #message(isInPlural: boolean): Message {
    const message: Message = [];
    while (this.at < this.text.length && this.text[this.at] !== "}") {
      const item = this.#item(isInPlural);
      if (typeof item === "string") appendText(message, item);
      else message.push(item);
    }
    return message;
  }

  #item(isInPlural: boolean): Message[number] {
    const literal = this.eat(this.#literal);
    if (literal) return literal[0];
    const sign = this.text[this.at];
    if (sign === "{") return this.#argument(isInPlural);
    const quotation = this.eat(isInPlural ? QUOTATION_IN_PLURAL : QUOTATION);
    if (quotation) return (quotation[1] ?? "'").replaceAll("''", "'");

    // Inside a tag, "#" and apostrophes have no meaning to ICU.
    const start = this.at;
    const tag = !this.#isPlain && this.eat(TAG_HERE);
    if (tag && !hasChoices(tag[0])) return tag[0];
    this.at = start + 1;
    return sign === "#" && isInPlural ? { kind: "count" } : sign;
  }

  #argument(isInPlural: boolean): Message[number] {
    const simple = this.eat(ARGUMENT);
    if (simple) return this.#spelling.spell(simple[1]);
    const number = this.eat(NUMBER);
    if (number) return { kind: "number", argument: number[1], style: number[2] };

    const [, argument, name, offset] = this.eat(CHOICE_START) ?? this.#fail("a plural or select");
    if (!VARIABLE_NAME.test(argument)) this.#fail("a variable's number");
    const kind = name as Choice["kind"];
    const branches = this.#branches(kind !== "select", isInPlural);
    return { kind, argument, offset: Number(offset ?? 0), branches };
  }

  #branches(isPlural: boolean, isInPlural: boolean): Choice["branches"] {
    const branches = new Map<string, Message>();
    while (!this.eat(END)) {
      const selector = this.eat(BRANCH_START)?.[1] ?? this.#fail("a branch");
      if (branches.has(selector)) this.#fail(`only one "${selector}"`);
      if (isPlural && !CATEGORY.test(selector)) this.#fail(`a plural category, not "${selector}",`);
      checkLimit(++this.#branchCount, MAX_BRANCHES, "branches");
      branches.set(selector, this.#message(isPlural || isInPlural));
      if (!this.eat(END)) this.#fail("}");
    }
    if (!branches.has("other")) this.#fail('an "other" branch');
    return branches;
  }

  #fail(expected: string): never {
    refuse("syntax", `expected ${expected} at character ${this.at + 1}`);
  }
}
