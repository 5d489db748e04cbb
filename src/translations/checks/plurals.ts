import { pluralForms } from "../../core/locale/plural-forms.js";
import { remember } from "../../core/remember.js";
import type { Form } from "../codes/model.js";
import { doubtful, type Verdict } from "./finding.js";

const FORMS = {
  plural: remember((locale) => pluralForms(locale)),
  selectordinal: remember((locale) => pluralForms(locale, "ordinal")),
};

/** A plural must have each form that the locale gives to everyday whole numbers. */
export function checkPlurals(forms: Form[], locale: string): Verdict | undefined {
  if (!forms.at(0)?.when) return undefined;
  const choices = new Map<string, { kind: keyof typeof FORMS; offset: number; has: string[] }>();
  for (const { when = [] } of forms) {
    when.forEach(({ id, kind, selector, offset = 0 }, depth) => {
      if (kind === "select") return;
      const way = JSON.stringify([when.slice(0, depth), id]);
      const has = [...(choices.get(way)?.has ?? []), selector];
      choices.set(way, { kind, offset, has });
    });
  }
  for (const { kind, offset, has } of choices.values()) {
    for (const { category, examples } of FORMS[kind](locale)) {
      const numbers = examples
        .filter((number) => Number.isInteger(number) && number < 1000)
        .map((number) => number + offset)
        .filter((number) => !has.includes(`=${number}`));
      if (numbers.length && !has.includes(category))
        return doubtful(
          `it lacks the form "${category}", which ${locale} needs for ${numbers.join(", ")}`,
        );
    }
  }
  return undefined;
}
