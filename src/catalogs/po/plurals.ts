import { pluralForms } from "../../locale/plural-forms.js";
import { intlTag } from "../../locale/tag.js";
import type { Choice, Message } from "../../message/choices.js";
import { hasChoices, parseChoices } from "../../message/choices.js";
import { TAG } from "../../message/markup.js";
import type { Placeholder } from "../../message/placeholder.js";
import { createPlaceholder, SPELLINGS } from "../../message/placeholder.js";
import { Refusal } from "../../message/refusal.js";
import { readPluralRule } from "./plural-rule.js";

const SAMPLES = [...Array(220).keys(), 1_000_000];
/** Where the header's rule and CLDR's disagree, the numbers below this get a branch each. */
const EXACT_BELOW = 120;
const PLACEHOLDERS = SPELLINGS.map(createPlaceholder);

/** Turns gettext's numbered forms into an ICU plural, which is what a page reads, and back. */
export class Plurals {
  readonly #rules: Intl.PluralRules;
  /** ICU selectors, each with the index of its form. */
  readonly #branches: [selector: string, index: number][];
  /** By index, a number that takes that form. */
  readonly #examples = new Map<number, number>();

  constructor(header: string, locale: string) {
    const rule = readPluralRule(header);
    const rules = new Intl.PluralRules(intlTag(locale));
    const byCategory = new Map<string, number>();
    for (const { category } of pluralForms(locale)) {
      const indices = SAMPLES.filter((number) => rules.select(number) === category).map(rule);
      // gettext has no form for fractions, so they take the last.
      byCategory.set(category, mostCommon(indices) ?? Math.max(...SAMPLES.map(rule)));
    }
    const isException = (number: number): boolean =>
      byCategory.get(rules.select(number)) !== rule(number);
    const exceptions = SAMPLES.slice(0, EXACT_BELOW).filter(isException);
    this.#rules = rules;
    this.#branches = [
      ...exceptions.map((number): [string, number] => [`=${number}`, rule(number)]),
      ...byCategory,
    ];
    for (const number of [...SAMPLES.slice(1), 0]) {
      if (!this.#examples.has(rule(number))) this.#examples.set(rule(number), number);
    }
  }

  /** The first numeric variable of `source` chooses. Without a variable, nothing can. */
  join(forms: readonly string[], source: string): string {
    const spelling = spellingOf(source);
    const [first] = forms;
    if (!spelling || hasChoices(first) || forms.every((form) => form === first)) return first;
    const branches = this.#branches.map(
      ([selector, index]) => `${selector} {${asBranch(forms[index] ?? first, spelling)}}`,
    );
    return `{${onlyVariableOf(source, spelling) ?? "???"}, plural, ${branches.join(" ")}}`;
  }

  /** The `count` forms of a translation. One that gettext cannot express stands whole in each. */
  split(text: string, source: string, count: number): string[] {
    const spelling = spellingOf(source);
    try {
      if (spelling && hasChoices(text)) {
        const message = parseChoices(text, spelling, false);
        const variable = onlyVariableOf(source, spelling);
        const forms = Array.from({ length: count }, (_, index) =>
          this.#formOf(message, this.#examples.get(index) ?? 0, spelling, variable),
        );
        if (forms.every((form): form is string => !!form)) return forms;
      }
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
    }
    return Array<string>(count).fill(text);
  }

  #formOf(
    message: Message,
    number: number,
    spelling: Placeholder,
    variable: string | undefined,
  ): string | undefined {
    const texts = message.map((item) => {
      if (typeof item === "string") return item;
      if (item.kind === "count") return variable && spelling.spell(variable);
      if (item.kind !== "plural" || item.offset) return undefined;
      const own = /\d+/.exec(item.argument)?.[0] ?? variable;
      return this.#formOf(this.#branchOf(item, number), number, spelling, own);
    });
    return texts.includes(undefined) ? undefined : texts.join("");
  }

  #branchOf({ branches }: Choice, number: number): Message {
    const selectors = [`=${number}`, this.#rules.select(number), "other"];
    return selectors.map((selector) => branches.get(selector)).find(Boolean) ?? [];
  }
}

function mostCommon(values: number[]): number | undefined {
  const countOf = (value: number): number => values.filter((other) => other === value).length;
  return [...new Set(values)].sort((one, other) => countOf(other) - countOf(one)).at(0);
}

function spellingOf(source: string): Placeholder | undefined {
  return PLACEHOLDERS.find(({ pattern }) => source.search(pattern) >= 0);
}

/** One in a tag is an address, and counts nothing. */
function onlyVariableOf(source: string, { pattern }: Placeholder): string | undefined {
  const found = [...source.replace(TAG, "").matchAll(pattern)];
  return found.length === 1 ? found[0][1] : undefined;
}

/** Hides from ICU the signs that it would read. Tags and placeholders need none of that. */
function asBranch(form: string, { pattern }: Placeholder): string {
  const signs = RegExp(`${pattern.source}|${TAG.source}|&#\\w+;|[{}#]|'(?=['{]|$)|(?<=')'`, "gi");
  return form.replace(signs, (sign) => (sign.length > 1 ? sign : `&#${sign.charCodeAt(0)};`));
}
