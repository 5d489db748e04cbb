/** The index of the form that a number takes. */
export type PluralRule = (n: number) => number;

type Operator = (left: number, right: number) => number | boolean;

/** C's binary operators, from the loosest to the tightest. */
const LEVELS: Record<string, Operator>[] = [
  { "||": (a, b) => !!(a || b) },
  { "&&": (a, b) => !!(a && b) },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
];
const TOKEN = /\d+|[<>=!]=|&&|\|\||\S/g;
/** The longest real rule has about 200. This keeps the recursion inside the stack. */
const MAX_TOKENS = 1000;

/** Reads the `plural=` of a header. Without one, gettext has a singular and a plural. */
export function readPluralRule(header: string): PluralRule {
  const expression = /^Plural-Forms:.*\bplural\s*=([^;\n]*)/im.exec(header)?.[1] ?? "n != 1";
  const tokens = (expression.match(TOKEN) ?? []).reverse();
  const fail = (): never => {
    throw new Error(`the header's Plural-Forms cannot be read: plural=${expression.slice(0, 80)}`);
  };
  const take = (token: string): boolean => tokens.at(-1) === token && !!tokens.pop();

  function conditional(): PluralRule {
    const test = binary(0);
    if (!take("?")) return test;
    const then = conditional();
    const otherwise = take(":") ? conditional() : fail();
    return (n) => (test(n) ? then(n) : otherwise(n));
  }

  function binary(level: number): PluralRule {
    if (level === LEVELS.length) return operand();
    let rule = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], tokens.at(-1) ?? "")) {
      const operate = LEVELS[level][tokens.pop() ?? ""];
      const [left, right] = [rule, binary(level + 1)];
      rule = (n) => Number(operate(left(n), right(n)));
    }
    return rule;
  }

  function operand(): PluralRule {
    if (take("n")) return (n) => n;
    if (take("!")) {
      const negated = operand();
      return (n) => Number(!negated(n));
    }
    if (take("(")) {
      const inner = conditional();
      return take(")") ? inner : fail();
    }
    const number = Number(tokens.pop());
    return Number.isInteger(number) ? () => number : fail();
  }

  const rule = tokens.length > MAX_TOKENS ? fail() : conditional();
  return tokens.length ? fail() : rule;
}
