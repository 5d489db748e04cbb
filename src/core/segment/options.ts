import type { Expectation } from "../expect.js";
import { A_BOOLEAN, A_FUNCTION, A_LIST, expectArgument, expectFields } from "../expect.js";
import { createPlaceholder, type Placeholder, SPELLINGS } from "../message/placeholder.js";
import type { Reason } from "../message/refusal.js";
import { remember } from "../remember.js";
import type { PageNode } from "../tree/node.js";
import { Role } from "../tree/roles.js";
import type { RuleTable } from "./rules.js";
import { COMPAT_RULES, DEFAULT_RULES, LEAN_RULES, URL_ATTRIBUTES } from "./rules.js";
import { compileSelectors } from "./selector.js";

/** A translation that was refused. */
export interface TranslationError {
  key: string;
  reason: Reason;
  message: string;
}

export interface Options {
  /** Elements to leave alone, by tag name. */
  ignoreTags?: readonly string[];
  /** Elements to leave alone, by class. */
  ignoreClass?: readonly string[];
  /** Elements to leave alone, by CSS selector. */
  ignoreSelector?: string | readonly string[];
  /** More attributes to translate, on any element. */
  parseAttr?: readonly string[];
  /** Attributes to leave out of strings: names, or prefixes such as `data-*`. */
  omitAttr?: readonly string[];
  /** Returns `text` with parts replaced by `variable(part)`, which gives a placeholder. */
  variablesParser?: (text: string, variable: (value: string) => string) => string;
  /** Keep a sentence whole even where a framework's marks would cut it. */
  ignoreDatabind?: boolean;
  /** How variables are spelled. */
  placeholder?: "<<0>>" | "{{0}}" | "{var0}";
  /** Give keys of words, bare tags and placeholders, which no change of style or attribute moves. */
  lean?: boolean;
  /** Give the keys of `@transifex/dom` 7 and 8. */
  compat?: boolean;
  /** Makes a string's key: `sourceKey` (the default), `hashedKey` or your own. */
  key?: (string: string, context?: string) => string;
  /** Show each `time` that has a `datetime` in the locale's form. No key changes. */
  dates?: boolean;
  /** What shows where a translation is missing. */
  missingPolicy?:
    "source" | "pseudo" | ((string: string, locale: string) => string | null | undefined);
  /** Never move the page's elements, as on a page where a framework is found. Only in a DOM. */
  standIns?: boolean;
  /** Called for each refused translation, instead of a warning on the console. */
  onError?: (error: TranslationError) => void;
}

/** The options and their rule table, ready for lookups. */
export interface Settings extends Options, RuleTable {
  parseAttr: string[];
  spelling: Placeholder;
  roleByName: Map<string, number>;
  testByAttribute: Map<string, RegExp>;
  protectedClass: RegExp;
  iconFontClass: RegExp;
  boundClass: RegExp;
  isSelected: ((element: PageNode) => boolean) | undefined;
  omitted: RegExp | undefined;
  collapsible: RegExp;
  /** Says each message once. */
  warn: (message: string) => void;
}

export const OPTION_TYPES: Record<keyof Options, Expectation> = {
  ignoreTags: A_LIST,
  ignoreClass: A_LIST,
  ignoreSelector: [(value) => A_LIST[0]([value].flat()), "a string or an array of strings"],
  parseAttr: A_LIST,
  omitAttr: A_LIST,
  variablesParser: A_FUNCTION,
  ignoreDatabind: A_BOOLEAN,
  placeholder: [(value) => SPELLINGS.includes(value as never), SPELLINGS.join(" or ")],
  lean: A_BOOLEAN,
  compat: A_BOOLEAN,
  key: A_FUNCTION,
  missingPolicy: [
    (value) => value === "source" || value === "pseudo" || typeof value === "function",
    '"source", "pseudo" or a function',
  ],
  dates: A_BOOLEAN,
  standIns: A_BOOLEAN,
  onError: A_FUNCTION,
};

export const lowerCased = (names: readonly string[] = []): string[] =>
  names.map((name) => name.trim().toLowerCase()).filter(Boolean);

const asPatterns = (names?: readonly string[]): string[] =>
  lowerCased(names).map((name) => name.replace(/\W/g, "\\$&"));

const classTest = (names: string): RegExp => RegExp(`(?:^|\\s)(?:${names})(?!\\S)`, "i");

/** Rules are shared between instances with equal options, so they must never be changed. */
type Rules = Omit<Settings, "warn">;

function compileRules(options: Options): Rules {
  expectArgument(!(options.lean && options.compat), "lean", "off where compat is on");
  const table = options.compat ? COMPAT_RULES : options.lean ? LEAN_RULES : DEFAULT_RULES;
  const selectors = [options.ignoreSelector ?? []].flat().filter((selector) => selector.trim());
  const omitted = asPatterns(options.omitAttr).map((name) => name.replace(/\\\*$/, ".*"));
  const protectedTags = [
    Role.Protected | Role.Ignored,
    lowerCased(options.ignoreTags).join(" "),
  ] as const;
  const roleByName = new Map<string, number>();
  for (const [role, names] of [...table.roles, protectedTags]) {
    for (const name of names.split(" ")) roleByName.set(name, (roleByName.get(name) ?? 0) | role);
  }
  return {
    ...options,
    ...table,
    parseAttr: lowerCased(options.parseAttr),
    spelling: createPlaceholder(options.placeholder ?? table.defaultSpelling),
    roleByName,
    testByAttribute: new Map(Object.entries({ ...table.textAttributes, ...URL_ATTRIBUTES })),
    protectedClass: classTest(
      [table.protectedClasses, ...asPatterns(options.ignoreClass)].join("|"),
    ),
    iconFontClass: classTest(table.iconFontClasses),
    boundClass: classTest(table.boundClasses),
    isSelected: selectors.length ? compileSelectors(selectors) : undefined,
    omitted: omitted.length ? RegExp(`^(${omitted.join("|")})$`) : undefined,
    // A lone space needs no replacing.
    collapsible: RegExp(`[${table.spaces}]{2,}|[${table.spaces.slice(1)}]`, "g"),
  };
}

// A server makes settings for each page, and compiling them takes as long as a small page.
const rulesFor = /*#__PURE__*/ remember((json) => compileRules(JSON.parse(json) as Options));

export function createSettings(options: Options = {}): Settings {
  expectFields(options, "options", OPTION_TYPES);
  const warned = new Set<string>();
  const { variablesParser, key, missingPolicy, onError } = options;
  return {
    ...rulesFor(JSON.stringify(options, Object.keys(OPTION_TYPES))),
    variablesParser,
    key,
    missingPolicy,
    onError,
    warn(message) {
      if (warned.has(message)) return;
      warned.add(message);
      console.warn(`tx-native-dom: ${message}`);
    },
  };
}
