import { intlTag } from "../locale/tag.js";
import type { Choice, Message, NumberArgument } from "./choices.js";
import { readNumber } from "./number.js";
import { escape, IN_ATTRIBUTE } from "./references.js";
import { refuse } from "./refusal.js";
import { type Reading, type Source, type Variable, variableText } from "./source.js";

/** A variant is a translation with one branch taken at each choice. */
interface Variant<N> {
  text: string;
  /** These variables chose a branch or were printed as numbers, so they need no placeholder. */
  optional: Variable<N>[];
}

/**
 * Yields the variant that the page's values pick, and then one through each branch, so that a fault
 * shows at once and not on the day that the count reaches five.
 */
export function* variantsToCheck<N>(
  message: Message,
  source: Source<N>,
  reading: Reading<N>,
): Generator<Variant<N>> {
  const values = new Values(source, reading);
  yield writeVariant(message, values);
  for (const path of pathsThrough(message, [])) yield writeVariant(message, values, path);
}

/** Yields, for each branch, the branches that lead to it. */
function* pathsThrough(message: Message, around: Message[]): Generator<Message[]> {
  for (const item of message) {
    if (typeof item === "string" || !("branches" in item)) continue;
    for (const branch of item.branches.values()) {
      const path = [...around, branch];
      yield path;
      yield* pathsThrough(branch, path);
    }
  }
}

/** A variant that follows `path` is only checked and never shown, so its numbers are all 0. */
function writeVariant<N>(whole: Message, values: Values<N>, path?: Message[]): Variant<N> {
  const optional: Variable<N>[] = [];
  const write = (message: Message, count: string): string =>
    message.map((item) => writeItem(item, count)).join("");

  function writeItem(item: Message[number], count: string): string {
    if (typeof item === "string") return item;
    if (item.kind === "count") return count;
    const variable = values.variable(item.argument);
    optional.push(variable);
    if (item.kind === "number") return path ? "0" : values.print(variable, 0, item.style);

    const branch = path
      ? [...item.branches.values()].find((candidate) => path.includes(candidate))
      : values.choose(variable, item);
    const ownCount = (): string => (path ? "0" : values.print(variable, item.offset));
    return write(
      branch ?? item.branches.get("other") ?? [],
      item.kind === "select" ? count : ownCount(),
    );
  }
  return { text: write(whole, ""), optional };
}

/** The values of a string's variables, as a locale's rules see them. */
class Values<N> {
  readonly #source: Source<N>;
  readonly #reading: Reading<N>;
  #firstNumeric: Variable<N> | undefined;

  constructor(source: Source<N>, reading: Reading<N>) {
    this.#source = source;
    this.#reading = reading;
  }

  variable(argument: string): Variable<N> {
    const { variables } = this.#source;
    if (argument === "???") {
      this.#firstNumeric ??=
        variables.find((variable) => variable && this.#number(variable)) ?? variables.find(Boolean);
    }
    const variable =
      argument === "???" ? this.#firstNumeric : variables[Number(argument.replace("var", ""))];
    return variable ?? refuse("unknown-variable", `${argument} is not in the source`);
  }

  choose(variable: Variable<N>, { kind, offset, branches }: Choice): Message | undefined {
    if (kind === "select") {
      const value = this.#dataValue(variable) ?? variableText(variable, this.#reading);
      return branches.get(value.trim());
    }
    const number = this.#number(variable);
    if (!number) return undefined;
    for (const [selector, branch] of branches) {
      if (selector[0] === "=" && Number(selector.slice(1)) === Number(number)) return branch;
    }
    const type = kind === "plural" ? "cardinal" : "ordinal";
    const rules = new Intl.PluralRules(intlTag(this.#reading.locale), {
      ...decimalsOf(number),
      type,
    });
    return branches.get(rules.select(Number(number) - offset));
  }

  /** A value that is no number shows as it is. */
  print(variable: Variable<N>, offset: number, style?: NumberArgument["style"]): string {
    const number = this.#number(variable);
    if (!number) return escape(variableText(variable, this.#reading), IN_ATTRIBUTE);
    const format = style ? NUMBER_STYLES[style] : decimalsOf(number);
    return (Number(number) - offset).toLocaleString(intlTag(this.#reading.locale), format);
  }

  #dataValue({ piece }: Variable<N>): string | undefined {
    return piece && this.#reading.attributeOf(piece.node, "data-value");
  }

  #number(variable: Variable<N>): string {
    const text = variableText(variable, this.#reading);
    return readNumber(this.#dataValue(variable), text, this.#source.sourceLocale);
  }
}

const NUMBER_STYLES: Record<string, Intl.NumberFormatOptions> = {
  integer: { maximumFractionDigits: 0 },
  percent: { style: "percent" },
};

/** A number keeps as many decimals as the page writes, since they affect its plural category. */
function decimalsOf(number: string): { minimumFractionDigits: number } {
  return { minimumFractionDigits: Math.min(number.split(".")[1]?.length ?? 0, 20) };
}
