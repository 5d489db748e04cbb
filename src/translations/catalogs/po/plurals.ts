import { pluralForms } from "../../../core/locale/plural-forms.js";
import { intlTag } from "../../../core/locale/tag.js";
import type { Choice, Message } from "../../../core/message/choices.js";
import { hasChoices, parseChoices } from "../../../core/message/choices.js";
import { TAG } from "../../../core/message/markup.js";
import type { Placeholder } from "../../../core/message/placeholder.js";
import { catchRefusal, Refusal } from "../../../core/message/refusal.js";
import { spellingIn } from "../../codes/lexemes.js";
import { readPluralRule } from "./plural-rule.js";

const SAMPLES = [...Array(220).keys(), 1_000_000];
/** Where the header's rule and CLDR's disagree, the numbers below this get a branch each. */
const EXACT_BELOW = 120;

/** Turns gettext's numbered forms into an ICU plural, which is what a page reads, and back. */
export class Plurals {
  readonly #rules: Intl.PluralRules;
  /** ICU selectors, each with the index of its form. */
  readonly #branches: [selector: string, index: number][];
  /** Maps the index of each form to a number that takes it. */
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
    const spelling = spellingIn(source);
    const [first] = forms;
    if (!spelling || hasChoices(first) || forms.every((form) => form === first)) return first;
    const branches = this.#branches.map(
      ([selector, index]) => `${selector} {${asBranch(forms[index] ?? first, spelling)}}`,
    );
    return `{${onlyVariableOf(source, spelling) ?? "???"}, plural, ${branches.join(" ")}}`;
  }

  /** The `count` forms of a translation. One that gettext cannot express stands whole in each. */
  split(text: string, source: string, count: number): string[] {
    const spelling = spellingIn(source);
    const whole = Array<string>(count).fill(text);
    if (!spelling || !hasChoices(text)) return whole;
    const message = catchRefusal(() => parseChoices(text, spelling, false));
    if (message instanceof Refusal) return whole;
    const variable = onlyVariableOf(source, spelling);
    const forms = whole.map((_, index) =>
      this.#formOf(message, this.#examples.get(index) ?? 0, spelling, variable),
    );
    return forms.every((form): form is string => !!form) ? forms : whole;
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

/** A variable inside a tag is an address, so only those in the text are counted. */
function onlyVariableOf(source: string, { pattern }: Placeholder): string | undefined {
  const found = [...source.replace(TAG, "").matchAll(pattern)];
  return found.length === 1 ? found[0][1] : undefined;
}

/** Hides from ICU the signs that it would read. Tags and placeholders need none of that. */
function asBranch(form: string, { pattern }: Placeholder): string {
  const signs = RegExp(`${pattern.source}|${TAG.source}|&#\\w+;|[{}#]|'(?=['{]|$)|(?<=')'`, "gi");
  return form.replace(signs, (sign) => (sign.length > 1 ? sign : `&#${sign.charCodeAt(0)};`));
}
