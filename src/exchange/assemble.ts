import type { CodedString, Condition, Form, Token } from "../codes/model.js";
import { addToken, COUNT, isBlank, wordsOf } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import type { Part } from "./delivery.js";

/** Exact numbers and a select's values come before these. */
const CATEGORIES = ["zero", "one", "two", "few", "many", "other"];

/** The forms that a string's units make. Where a unit is empty or absent, `current` fills in. */
export function assemble(parts: Part[], coded: CodedString, current: Form[] = []): Form[] {
  const filled = parts.filter(({ target }) => !isBlank(target));
  const sentences = filled.filter(({ attribute }) => !attribute);
  const forms = new Map(current.map((form) => [caseOf(form.when), form]));
  if (!sentences.every(({ when }) => forms.has(caseOf(when)))) forms.clear();
  for (const { when, target } of sentences) {
    const attributes = (forms.get(caseOf(when)) ?? current.at(0))?.attributes;
    forms.set(caseOf(when), { tokens: tidy(target, coded.tokens), when, attributes });
  }
  const whole = [...forms.values()].map((form) => withAttributes(form, filled, coded));
  return needsNoChoice(whole) ? [{ ...whole[0], when: [] }] : whole.sort(byCase);
}

function caseOf(when: Condition[] = []): string {
  return when.map(({ id, kind, selector, offset }) => [id, kind, selector, offset]).join(" ");
}

function byCase({ when: one = [] }: Form, { when: other = [] }: Form): number {
  const differences = one.map(
    ({ selector }, at) =>
      CATEGORIES.indexOf(selector) - CATEGORIES.indexOf(other.at(at)?.selector ?? ""),
  );
  return differences.find(Boolean) ?? 0;
}

/** One unit serves all forms, so a form keeps its own text while that unit is untouched. */
function withAttributes(form: Form, parts: Part[], coded: CodedString): Form {
  const attributes = { ...form.attributes };
  for (const { id, tokens } of coded.attributes) {
    const part = parts.find(({ attribute }) => attribute === id);
    if (part && (part.isEdited || !attributes[id])) attributes[id] = tidy(part.target, tokens);
  }
  return { ...form, attributes };
}

/** Plural forms were offered for a number that counts nothing, such as a year. */
function needsNoChoice(forms: Form[]): boolean {
  const other = forms.find(({ when }) => when?.length === 1 && when[0].selector === "other");
  const ids = other?.tokens.map((token) => typeof token !== "string" && token.id) ?? [];
  const textOf = ({ tokens, attributes }: Form): string =>
    writeNotation(tokens) + JSON.stringify(attributes);
  return (
    !!other?.when?.every(({ id }) => ids.includes(id)) &&
    !ids.includes(COUNT) &&
    forms.every((form) => textOf(form) === textOf(other))
  );
}

/** Undoes a tool's indenting, unless the source has line breaks and spaces that count. */
function tidy(target: Token[], source: Token[]): Token[] {
  if (/[\t\n]/.test(wordsOf(source))) return target;
  const [first, last] = [source.at(0), source.at(-1)];
  const tidied: Token[] = [];
  target.forEach((token, at) => {
    if (typeof token !== "string") return addToken(tidied, token);
    let words = token.replace(/[ \t\r\n]+/g, (space) => (/[^ ]/.test(space) ? " " : space));
    if (at === 0 && !(typeof first === "string" && first.startsWith(" "))) {
      words = words.replace(/^ +/, "");
    }
    if (at === target.length - 1 && !(typeof last === "string" && last.endsWith(" "))) {
      words = words.replace(/(?<! ) +$/, "");
    }
    addToken(tidied, words);
  });
  return tidied;
}
