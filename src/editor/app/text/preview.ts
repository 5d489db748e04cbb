import { Refusal } from "../../../core/message/refusal.js";
import { fromForms } from "../../../translations/codes/from-forms.js";
import type { CodedString, Form } from "../../../translations/codes/model.js";
import { filledForms, pluralVariableOf, selectorOf } from "./forms.js";
import { marksOf, missingCodes, strayMarks } from "./marks.js";

/** A half-typed translation, completed so that the page can show it. A valid one is unchanged. */
export function previewText(forms: Form[], coded: CodedString): string {
  const completed = filledForms(forms).map((form) => complete(form, coded));
  const last = completed.at(-1);
  if (!last) return "";
  if (last.when && pluralVariableOf(completed) && selectorOf(last) !== "other") {
    completed.push({ ...last, when: [{ ...last.when[0], selector: "other" }] });
  }
  const text = fromForms(completed, coded);
  return text instanceof Refusal ? "" : text;
}

function complete(form: Form, coded: CodedString): Form {
  const stray = strayMarks(form.tokens);
  const tokens = form.tokens.filter((token) => typeof token === "string" || !stray.includes(token));
  const missing = missingCodes({ ...form, tokens }, coded).flatMap((code) => [
    " ",
    ...marksOf(code),
  ]);
  return { ...form, tokens: [...tokens, ...missing] };
}
