import { fromForms } from "../codes/from-forms.js";
import type { CodedString, Form, Token } from "../codes/model.js";
import { formsIfReadable } from "../codes/to-forms.js";
import { wordsOf } from "../codes/tokens.js";
import { BOUNDARY, isInflected, isName, type NumberInText } from "./number-roles.js";
import { NUMBER, withoutNumbers } from "./plain-text.js";

/** The new numbers of one text, by the old ones. */
type Swaps = Map<string, string>;

/** This much text on either side of a number tells its role. */
const CONTEXT_LENGTH = 60;

/** Takes an old string and its translations to the numbers that a new string has, in the old markup. */
export class Renumbering {
  private constructor(
    /** The old string with the new numbers. */
    readonly string: string,
    private readonly old: CodedString,
    private readonly swaps: Swaps,
    /** By the attribute's id. A link's title often repeats the number of its section. */
    private readonly attributeSwaps: Map<string, Swaps>,
  ) {}

  /** Gives nothing unless some numbers have changed, and each of those only names something. */
  static between(old: CodedString, now: CodedString): Renumbering | undefined {
    const swaps = findSwaps(old.tokens, now.tokens);
    if (!swaps) return undefined;
    const attributeSwaps = new Map<string, Swaps>();
    const attributes: Record<string, Token[]> = {};
    for (const { id, tokens } of old.attributes) {
      const counterpart = now.attributes.find((attribute) => attribute.id === id);
      const found = counterpart && findSwaps(tokens, counterpart.tokens);
      if (!found?.size) continue;
      attributeSwaps.set(id, found);
      attributes[id] = swapIn(tokens, found);
    }
    if (!swaps.size && !attributeSwaps.size) return undefined;
    const string = fromForms([{ tokens: swapIn(old.tokens, swaps), attributes }], old);
    if (typeof string !== "string") return undefined;
    return new Renumbering(string, old, swaps, attributeSwaps);
  }

  /** Gives nothing unless each form of the translation has each old number exactly once. */
  apply(text: string, locale: string): string | undefined {
    const forms: Form[] = [];
    for (const form of formsIfReadable(text, this.old) ?? []) {
      if (!canSwap(form.tokens, this.swaps, locale)) return undefined;
      const attributes = { ...form.attributes };
      for (const { id, tokens } of this.old.attributes) {
        const swaps = this.attributeSwaps.get(id);
        if (!swaps) continue;
        if (!canSwap(attributes[id] ?? tokens, swaps, locale)) return undefined;
        attributes[id] = swapIn(attributes[id] ?? tokens, swaps);
      }
      forms.push({ ...form, tokens: swapIn(form.tokens, this.swaps), attributes });
    }
    const written = forms.length ? fromForms(forms, this.old) : undefined;
    return typeof written === "string" ? written : undefined;
  }
}

function findSwaps(old: Token[], now: Token[]): Swaps | undefined {
  if (withoutNumbers(wordsOf(old)) !== withoutNumbers(wordsOf(now))) return undefined;
  const [before, after] = [numbersIn(old), numbersIn(now)];
  if (before.length !== after.length) return undefined;
  const swaps: Swaps = new Map();
  for (const [at, number] of before.entries()) {
    if (number.written === after[at].written) continue;
    if (!isName(number, after[at]) || !findOnly(number.written, before)) return undefined;
    swaps.set(number.written, after[at].written);
  }
  return swaps;
}

function canSwap(tokens: Token[], swaps: Swaps, locale: string): boolean {
  const numbers = numbersIn(tokens);
  return [...swaps.keys()].every((written) => {
    const number = findOnly(written, numbers);
    return number && !isInflected(number, locale);
  });
}

function findOnly(written: string, numbers: NumberInText[]): NumberInText | undefined {
  const found = numbers.filter((number) => number.written === written);
  return found.length === 1 ? found[0] : undefined;
}

function numbersIn(tokens: Token[]): NumberInText[] {
  const text = tokens.map((token) => (typeof token === "string" ? token : BOUNDARY)).join("");
  return Array.from(text.matchAll(NUMBER), ({ 0: written, index }) => ({
    written,
    before: text.slice(Math.max(0, index - CONTEXT_LENGTH), index),
    after: text.slice(index + written.length, index + written.length + CONTEXT_LENGTH),
  }));
}

function swapIn(tokens: Token[], swaps: Swaps): Token[] {
  return tokens.map((token) =>
    typeof token === "string" ? token.replace(NUMBER, (old) => swaps.get(old) ?? old) : token,
  );
}
