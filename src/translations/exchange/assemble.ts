import type { CodedString, Condition, Form, Token } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import { COUNT, hasMark, isBlank, trimSpaces, wordsOf } from "../codes/tokens.js";
import type { IdentifiedUnit } from "./unit-groups.js";

/** Exact numbers and a select's values come before these. */
const CATEGORIES = ["zero", "one", "two", "few", "many", "other"];

/** The forms that a string's units make. Where a unit is empty or absent, `current` fills in. */
export function assemble(
  units: IdentifiedUnit[],
  coded: CodedString,
  current: Form[] = [],
): Form[] {
  const filled = units.filter(({ target }) => !isBlank(target));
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

/** An attribute has one unit for all forms, so each form keeps its own text until that unit is edited. */
function withAttributes(form: Form, units: IdentifiedUnit[], coded: CodedString): Form {
  const attributes = { ...form.attributes };
  for (const { id, tokens } of coded.attributes) {
    const unit = units.find(({ attribute }) => attribute === id);
    if (unit && (unit.isEdited || !attributes[id])) attributes[id] = tidy(unit.target, tokens);
  }
  return { ...form, attributes };
}

/** Forms that are all the same need no plural: their number counts nothing, as a year does. */
function needsNoChoice(forms: Form[]): boolean {
  const other = forms.find(({ when }) => when?.length === 1 && when[0].selector === "other");
  const textOf = ({ tokens, attributes }: Form): string =>
    writeNotation(tokens) + JSON.stringify(attributes);
  return (
    !!other?.when?.every(({ id }) => hasMark(other.tokens, id)) &&
    !hasMark(other.tokens, COUNT) &&
    forms.every((form) => textOf(form) === textOf(other))
  );
}

/** Undoes a tool's indenting, unless the source has line breaks and spaces that count. */
function tidy(target: Token[], source: Token[]): Token[] {
  if (/[\t\n]/.test(wordsOf(source))) return target;
  const unindented = target.map((token) =>
    typeof token === "string"
      ? token.replace(/[ \t\r\n]+/g, (space) => (/[^ ]/.test(space) ? " " : space))
      : token,
  );
  return trimSpaces(unindented, source);
}
