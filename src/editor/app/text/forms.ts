import { pluralForms } from "../../../core/locale/plural-forms.js";
import { codeString } from "../../../translations/codes/code-string.js";
import type { Code, CodedString, Form } from "../../../translations/codes/model.js";
import { formsIfReadable } from "../../../translations/codes/to-forms.js";
import {
  COUNT,
  hasMark,
  isBlank,
  joinTokens,
  trimSpaces,
  wordsOf,
} from "../../../translations/codes/tokens.js";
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
  const forms = formsIfReadable(entry.text, coded);
  if (forms) return forms;
  // An outdated text may have tags that the source has lost. Its words are still worth having.
  const previous = entry.state === "outdated" && previousSourceOf(row);
  const old = previous && formsIfReadable(entry.text, previous);
  return old ? [{ tokens: joinTokens([wordsOf(mainForm(old).tokens)]) }] : [];
}

/** Returns the forms that the editor's fields start with. */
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

function keptForm(forms: Form[]): Form {
  const written = forms.filter(({ tokens }) => !isBlank(tokens));
  return mainForm(written.length ? written : forms);
}

export function withoutPlural(forms: Form[]): Form[] {
  const { tokens, attributes, when } = keptForm(forms);
  const id = when?.[0].id ?? COUNT;
  const named = tokens.map((token) =>
    typeof token !== "string" && token.id === COUNT ? { ...token, id } : token,
  );
  return [{ tokens: named, attributes }];
}

/** Returns the forms to save. An empty one is left out, so its case takes the form for "other". */
export function filledForms(forms: Form[]): Form[] {
  const filled = forms
    .filter(({ tokens }) => !isBlank(tokens))
    .map(({ tokens, attributes = {}, when }) => {
      const written = Object.entries(attributes).filter(([, value]) => !isBlank(value));
      return { tokens: trimSpaces(tokens), attributes: Object.fromEntries(written), when };
    });
  const isOnlyOther =
    filled.length === 1 && pluralVariableOf(filled) && selectorOf(filled[0]) === "other";
  return isOnlyOther && !hasMark(filled[0].tokens, COUNT)
    ? [{ ...filled[0], when: undefined }]
    : filled;
}

/** Brings back the forms that `withoutPlural` dropped, and keeps what was typed since. */
export function withFormsBack([now]: Form[], dropped: Form[]): Form[] {
  const [before] = withoutPlural(dropped);
  const isRetyped = JSON.stringify(now.tokens) !== JSON.stringify(before.tokens);
  const kept = keptForm(dropped);
  return dropped.map((form) => ({
    ...form,
    tokens: isRetyped && form === kept ? now.tokens : form.tokens,
    attributes: now.attributes,
  }));
}

/** Names the form that an empty one takes. In Polish, only fractions use "other", so it is "many". */
export function fallbackSelector(locale: string): string {
  const forWholeNumbers = pluralForms(locale).filter(({ examples }) =>
    examples.some(Number.isInteger),
  );
  return forWholeNumbers.at(-1)?.category ?? "other";
}

/** A page needs a form for "other", so an empty one gets the text of the locale's fallback. */
export function withOther(forms: Form[], locale: string): Form[] {
  if (!pluralVariableOf(forms)) return forms;
  const selector = fallbackSelector(locale);
  const tokens = forms.find((form) => selectorOf(form) === selector)?.tokens ?? [];
  return forms.map((form) =>
    selectorOf(form) === "other" && isBlank(form.tokens) ? { ...form, tokens } : form,
  );
}
