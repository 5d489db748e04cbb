import { intlTag } from "../locale/tag.js";
import { checkLimit, MAX_BRANCHES } from "./limits.js";
import { TAG } from "./markup.js";
import { readNumber } from "./number.js";
import { escape, IN_ATTRIBUTE } from "./references.js";
import { refuse } from "./refusal.js";
import type { Reading, Source, Variable } from "./source.js";
import { variableText } from "./source.js";

const CHOICE = /{\s*([^\s,{}]+)\s*,\s*(plural|selectordinal|select)\b/;
const CHOICE_HERE = RegExp(CHOICE.source + /\s*,(?:\s*offset:\s*(\d+))?/.source, "y");
/** A mistyped choice, which must be refused and not shown to visitors as it is. */
const NEAR_CHOICE = /{\s*(\?\?\?|(var)?\d+)[\s,]+(plural|select)/i;
const SELECTOR = /\s*([^\s{}]+)\s*{/y;
const CATEGORY = /^(zero|one|two|few|many|other|=-?\d+(\.\d+)?)$/;
const ARGUMENT = /{\s*(\d+)\s*}/y;
const TAG_HERE = RegExp(TAG, "iy");

/** A translation with one branch taken at each choice, and the variables that chose. */
type Variant<N> = [text: string, choosers: Variable<N>[]];

export function hasChoices(text: string): boolean {
  return text.includes("{") && (CHOICE.test(text) || NEAR_CHOICE.test(text));
}

/**
 * Reads the variant that the page's values pick. Every other branch is read too, so that a fault
 * shows at once and not on the day that the count reaches five.
 */
export function resolveChoices<N, Result>(
  text: string,
  source: Source<N>,
  reading: Reading<N>,
  read: (...variant: Variant<N>) => Result,
): Result {
  const { spelling, locale } = reading;
  const placeholder = spelling.pattern.source;
  // The apostrophe in "l'{var0}" is French, not the start of a quotation.
  const literal = RegExp(`'?${placeholder}|&#|[^{}<&#']+`, "y");
  const dataValue = ({ piece }: Variable<N>): string | undefined =>
    piece && reading.attributeOf(piece.node, "data-value");
  const numberIn = (variable: Variable<N>): string =>
    readNumber(dataValue(variable), variableText(variable, reading), source.sourceLocale);
  const firstNumeric = text.includes("???") && source.variables.find((v) => v && numberIn(v));

  let at: number;
  let branches = 0;
  /** The branch to take, counted from 1 through the whole text; at 0 the values choose. */
  let forced = 0;

  const eat = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const fail = (expected: string): never =>
    refuse("syntax", `expected ${expected} at character ${at + 1}`);

  function readChoice([, argument, kind, offset]: string[], count?: string): Variant<N> {
    if (!/^(\?\?\?|(var)?\d+)$/.test(argument)) fail("a variable's number");
    const variable =
      argument === "???"
        ? firstNumeric || source.variables.find(Boolean)
        : source.variables[+argument.replace("var", "")];
    if (!variable) refuse("unknown-variable", `${argument} is not in the source`);
    let preferred: string[] = [];
    if (kind === "select") {
      preferred = [(dataValue(variable) ?? variableText(variable, reading)).trim()];
    } else {
      const number = forced ? "" : numberIn(variable);
      count = forced ? "0" : escape(variableText(variable, reading), IN_ATTRIBUTE);
      if (number) {
        const shifted = +number - +(offset ?? 0);
        const digits = { minimumFractionDigits: Math.min(number.split(".")[1]?.length ?? 0, 20) };
        const type = kind === "plural" ? "cardinal" : "ordinal";
        const rules = new Intl.PluralRules(intlTag(locale), { ...digits, type });
        preferred = [`=${+number}`, rules.select(shifted)];
        count = shifted.toLocaleString(intlTag(locale), digits);
      }
    }

    const variants = new Map<string, Variant<N>>();
    while (!eat(/\s*}/y)) {
      const selector = eat(SELECTOR)?.[1] ?? fail("a branch");
      if (variants.has(selector)) fail(`only one "${selector}"`);
      if (kind !== "select" && !CATEGORY.test(selector))
        fail(`a plural category, not "${selector}",`);
      const first = ++branches;
      checkLimit(branches, MAX_BRANCHES, "branches");
      variants.set(selector, readMessage(count));
      if (!eat(/}/y)) fail("}");
      if (first <= forced && forced <= branches) preferred = [selector];
    }
    if (!variants.has("other")) fail('an "other" branch');
    const [chosen, choosers] = variants.get(preferred.find((s) => variants.has(s)) ?? "other")!;
    return [chosen, [...choosers, variable]];
  }

  function readMessage(count?: string): Variant<N> {
    const choosers: Variable<N>[] = [];
    let result = "";
    while (at < text.length && text[at] !== "}") {
      const start = at;
      let match;
      if ((match = eat(literal))) result += match[0];
      else if ((match = eat(ARGUMENT))) result += spelling.spell(match[1]);
      else if ((match = eat(CHOICE_HERE))) {
        const variant = readChoice(match, count);
        result += variant[0];
        choosers.push(...variant[1]);
      } else if (text[at] === "{") fail("a plural or select");
      else if (count != null && eat(/#/y)) result += count;
      else if (
        (match = eat(
          count == null ? /''|'([{}][^']*(?:''[^']*)*)'?/y : /''|'([{}#][^']*(?:''[^']*)*)'?/y,
        ))
      ) {
        result += (match[1] ?? "'").replaceAll("''", "'");
      }
      // The "#" and quotes in a tag are the tag's.
      else if (!source.plain && (match = eat(TAG_HERE)) && !hasChoices(match[0]))
        result += match[0];
      else {
        result += text[start];
        at = start + 1;
      }
    }
    return [result, choosers];
  }

  const readVariant = (): Result => {
    at = branches = 0;
    const variant = readMessage();
    if (at < text.length) fail("no }");
    return read(...variant);
  };
  const result = readVariant();
  while (++forced <= branches) readVariant();
  return result;
}
