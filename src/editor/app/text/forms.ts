import { codeString } from "../../../codes/code-string.js";
import type { Code, CodedString, Form, Token } from "../../../codes/model.js";
import { addToken, COUNT, isBlank } from "../../../codes/model.js";
import { toForms } from "../../../codes/to-forms.js";
import { pluralForms } from "../../../locale/plural-forms.js";
import { Refusal } from "../../../message/refusal.js";
import type { StoredEntry } from "../../protocol.js";

/** Other elements that hold a number, such as a heading's, seldom count anything. */
const COUNTS_THINGS = /^(var|data|output|)$/;

interface Translated {
  coded: CodedString;
  entry: StoredEntry;
}

export function previousSourceOf({ coded, entry }: Translated): CodedString | undefined {
  return entry.previousSource ? codeString(entry.previousSource, coded) : undefined;
}

/** The catalog's text as words and codes. Nothing if it is missing, or codes cannot express it. */
export function readForms(row: Translated): Form[] {
  const { coded, entry } = row;
  if (!entry.text) return [];
  const forms = toForms(entry.text, coded);
  if (!(forms instanceof Refusal)) return forms;
  // An outdated text may have tags that the source has lost. Its words are still worth having.
  const previous = entry.state === "outdated" && previousSourceOf(row);
  const old = previous ? toForms(entry.text, previous) : [];
  if (old instanceof Refusal || !old.length) return [];
  const { tokens } = mainForm(old);
  return [{ tokens: joined(tokens.filter((token) => typeof token === "string")) }];
}

/** The fields to start from. */
export function openForms(row: Translated, locale: string): Form[] {
  const forms = readForms(row);
  const counted = pluralVariableOf(forms);
  if (counted) return withPlural(forms, counted, locale);
  if (forms.length) return forms;
  const count = numbersOf(row.coded).find(
    ({ name, shows }) => COUNTS_THINGS.test(name) && !/[%\p{Sc}]/u.test(shows),
  );
  const blank = [{ tokens: [] }];
  return count && pluralForms(locale).length > 1 ? withPlural(blank, count.id, locale) : blank;
}

/** The variables that a plural can follow. */
export function numbersOf({ codes }: CodedString): Code[] {
  return codes.filter(({ isNumber }) => isNumber);
}

/** The id of the variable that chooses, if the forms are one plain plural. */
export function pluralVariableOf(forms: Form[]): string | undefined {
  const isPlural = forms.every(({ when }) => when?.length === 1 && when[0].kind === "plural");
  return isPlural ? forms.at(0)?.when?.[0].id : undefined;
}

export function selectorOf({ when }: Form): string {
  return when?.at(-1)?.selector ?? "other";
}

export function mainForm(forms: Form[]): Form {
  return forms.findLast((form) => selectorOf(form) === "other") ?? forms[0];
}

/** A form for each of the locale's cases, after those for exact numbers. */
export function withPlural(
  forms: Form[],
  id: string,
  locale: string,
  exact: string[] = [],
): Form[] {
  const categories: string[] = pluralForms(locale).map(({ category }) => category);
  const own = [...exact, ...forms.map(selectorOf)].filter((each) => !categories.includes(each));
  const { attributes, when } = forms[0];
  return [...new Set([...own, ...categories])].map((selector) => ({
    ...(forms.find((form) => selectorOf(form) === selector) ?? { tokens: [], attributes }),
    when: [{ ...when?.[0], id, kind: "plural", selector }],
  }));
}

export function withoutPlural(forms: Form[]): Form[] {
  const written = forms.filter(({ tokens }) => !isBlank(tokens));
  const { tokens, attributes, when } = mainForm(written.length ? written : forms);
  const id = when?.[0].id ?? COUNT;
  const named = tokens.map((token) =>
    typeof token !== "string" && token.id === COUNT ? { ...token, id } : token,
  );
  return [{ tokens: named, attributes }];
}

/** What is to be saved. A case whose field is empty takes the form for "other". */
export function filledForms(forms: Form[]): Form[] {
  const filled = forms
    .filter(({ tokens }) => !isBlank(tokens))
    .map(({ tokens, attributes = {}, when }) => {
      const written = Object.entries(attributes).filter(([, value]) => !isBlank(value));
      return { tokens: trimmed(tokens), attributes: Object.fromEntries(written), when };
    });
  const isOnlyOther =
    filled.length === 1 && pluralVariableOf(filled) && selectorOf(filled[0]) === "other";
  const hasCount = filled[0]?.tokens.some(
    (token) => typeof token !== "string" && token.id === COUNT,
  );
  return isOnlyOther && !hasCount ? [{ ...filled[0], when: undefined }] : filled;
}

export function joined(tokens: Token[]): Token[] {
  const result: Token[] = [];
  for (const token of tokens) addToken(result, token);
  return result;
}

function trimmed(tokens: Token[]): Token[] {
  return joined(
    tokens.map((token, at) => {
      if (typeof token !== "string") return token;
      const rest = at === 0 ? token.replace(/^ +/, "") : token;
      return at === tokens.length - 1 ? rest.replace(/(?<! ) +$/, "") : rest;
    }),
  );
}
