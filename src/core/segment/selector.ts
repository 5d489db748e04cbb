import { expectArgument } from "../expect.js";
import { Scanner } from "../scanner.js";
import type { Origin, PageNode } from "../tree/node.js";
import { attributeValue, isElement } from "../tree/query.js";

// One matcher serves every host, and it reads the source. A DOM's own `matches` would see translated
// attributes. For the same reason nothing here looks at siblings, which a translation may reorder.

interface Subject {
  name: string;
  valueOf(attribute: string): string | null | undefined;
  parent(): Subject | undefined;
}

type Test = (subject: Subject) => boolean;

const NAME = String.raw`(?!-?\d)(?:[-\w\x80-\uffff]|\\[\da-f]{1,6} ?|\\.)+`;
const VALUE = String.raw`"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|(${NAME})`;
const token = (source: string): RegExp => RegExp(source, "iy");

const TYPE = token(`\\*|${NAME}`);
const CLASS_OR_ID = token(`([.#])(${NAME})`);
const ATTRIBUTE = token(String.raw`\[\s*(${NAME})\s*(?:([~|^$*]?)=\s*(?:${VALUE})\s*(i\s*)?)?]`);
const GROUP = /:(not|is|where)\(\s*/iy;
const GROUP_END = /\s*\)/y;
const COMMA = /\s*,\s*/y;
const COMBINATOR = /\s*(>)\s*|\s+(?![\s,)])/y;

const OPERATORS: Record<string, (value: string, wanted: string) => boolean> = {
  "": (value, wanted) => value === wanted,
  "~": (value, wanted) => !!wanted && value.split(/[ \t\n\f\r]/).includes(wanted),
  "|": (value, wanted) => `${value}-`.startsWith(`${wanted}-`),
  "^": (value, wanted) => !!wanted && value.startsWith(wanted),
  $: (value, wanted) => !!wanted && value.endsWith(wanted),
  "*": (value, wanted) => !!wanted && value.includes(wanted),
};

/** Throws a `TypeError` for a selector that is invalid, or that asks for more than ancestors. */
export function compileSelectors(selectors: readonly string[]): (element: PageNode) => boolean {
  const test = anyOf(selectors.map((selector) => new SelectorParser(selector.trim()).parse()));
  return (element) => test(subjectOf(element));
}

class SelectorParser extends Scanner {
  parse(): Test {
    const test = this.#list();
    this.#expect(this.at === this.text.length);
    return test;
  }

  #list(): Test {
    const tests = [this.#chain()];
    while (this.eat(COMMA)) tests.push(this.#chain());
    return anyOf(tests);
  }

  #chain(): Test {
    let test = this.#compound();
    for (let combinator = this.eat(COMBINATOR); combinator; combinator = this.eat(COMBINATOR)) {
      test = allOf([this.#compound(), combinator[1] ? childOf(test) : descendantOf(test)]);
    }
    return test;
  }

  #compound(): Test {
    const type = this.eat(TYPE)?.[0];
    const name = type && unescape(type).toLowerCase();
    const tests: Test[] = type ? [(subject) => type === "*" || subject.name === name] : [];
    for (let test = this.#condition(); test; test = this.#condition()) tests.push(test);
    this.#expect(tests.length > 0);
    return allOf(tests);
  }

  #condition(): Test | undefined {
    const named = this.eat(CLASS_OR_ID);
    if (named) return named[1] === "." ? has("class", "~", named[2]) : has("id", "", named[2]);
    const attribute = this.eat(ATTRIBUTE);
    if (attribute) {
      const [, name, operator, double, single, bare, anyCase] = attribute;
      return has(name, operator, double ?? single ?? bare, anyCase);
    }
    const group = this.eat(GROUP)?.[1].toLowerCase();
    if (!group) return undefined;
    const test = this.#list();
    this.#expect(this.eat(GROUP_END));
    return group === "not" ? (subject) => !test(subject) : test;
  }

  #expect(isValid: unknown): void {
    expectArgument(
      isValid,
      `ignoreSelector "${this.text}", at character ${this.at + 1},`,
      'valid CSS, with only tags, classes, ids, [attributes], :not(), :is(), :where(), " " and ">"',
    );
  }
}

function anyOf(tests: Test[]): Test {
  return (subject) => tests.some((test) => test(subject));
}

function allOf(tests: Test[]): Test {
  return (subject) => tests.every((test) => test(subject));
}

function childOf(test: Test): Test {
  return (subject) => {
    const parent = subject.parent();
    return !!parent && test(parent);
  };
}

function descendantOf(test: Test): Test {
  const isInside: Test = childOf((parent) => test(parent) || isInside(parent));
  return isInside;
}

function has(attribute: string, operator?: string, typed = "", anyCase = ""): Test {
  const name = unescape(attribute).toLowerCase();
  // In HTML, CSS compares these values in any letter case.
  const ignoresCase = anyCase || /^(type|lang|dir|rel)$/.test(name);
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
  const wanted = fold(unescape(typed));
  return (subject) => {
    const value = subject.valueOf(name);
    return value != null && (operator === undefined || OPERATORS[operator](fold(value), wanted));
  };
}

function unescape(typed: string): string {
  return typed.replace(/\\(?:([\da-f]{1,6}) ?|(.))/gi, (_, code?: string, sign = "") =>
    code ? String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)) : (sign as string),
  );
}

function subjectOf(element: PageNode): Subject {
  const { name, parent, origin } = element;
  return {
    name,
    valueOf: (attribute) => attributeValue(element, attribute),
    parent: () => (!parent ? outside(origin) : isElement(parent) ? subjectOf(parent) : undefined),
  };
}

/** Above an attached root, the ancestors are read from the DOM. */
function outside(child: Origin | undefined): Subject | undefined {
  const element = child?.parentElement;
  if (!element) return undefined;
  return {
    name: element.localName.toLowerCase(),
    valueOf: (attribute) => element.getAttribute(attribute),
    parent: () => outside(element),
  };
}
