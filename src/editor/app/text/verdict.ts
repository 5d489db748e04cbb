import { Refusal } from "../../../core/message/refusal.js";
import { acceptWithoutPage } from "../../../translations/codes/from-forms.js";
import type { CodedString, Form, Mark, Token } from "../../../translations/codes/model.js";
import { hasMark } from "../../../translations/codes/tokens.js";
import { fallbackSelector, filledForms, pluralVariableOf, selectorOf, withOther } from "./forms.js";
import { marksOf, missingCodes, strayMarks } from "./marks.js";

export interface Verdict {
  /** This is the translation in the catalog's syntax, and is empty if the fields are. */
  text: string;
  /** Sentences, with chips in them, that say why it cannot be saved. */
  problems: Token[][];
  /** Why it can show in a build, but not in a browser. It may be saved. */
  caution?: string;
}

/** The library's check decides. The common faults are then told in a translator's words. */
export function judge(forms: Form[], coded: CodedString, locale: string): Verdict {
  const filled = filledForms(withOther(forms, locale));
  const result = filled.length ? acceptWithoutPage(filled, coded, locale) : "";
  if (!(result instanceof Refusal)) return { text: result, problems: [] };
  const problems = filled.flatMap((form) => {
    const start = forms.length > 1 ? [`In “${selectorOf(form)}”: `] : [];
    return explain(form, coded).map((sentence) => [...start, ...sentence]);
  });
  if (pluralVariableOf(filled) && !filled.some((form) => selectorOf(form) === "other")) {
    problems.push([
      `Fill in “${fallbackSelector(locale)}”: it shows for every number that has no form of its own.`,
    ]);
  }
  if (!problems.length) problems.push([`The page would refuse it: ${result.message}.`]);
  return { text: "", problems };
}

function explain(form: Form, coded: CodedString): Token[][] {
  const missing = missingCodes(form, coded).map((code) => marksOf(code)[0]);
  const sentences = strayMarks(form.tokens)
    .slice(0, 1)
    .map((mark) => [mark, explainStray(mark, form.tokens)]);
  if (missing.length) {
    const verb = missing.length > 1 ? "are missing. Insert them" : "is missing. Insert it";
    sentences.push([
      ...missing.flatMap((mark) => [mark, " "]),
      `${verb}, or the page would lose ${missing.length > 1 ? "them" : "it"}.`,
    ]);
  }
  return sentences;
}

function explainStray({ type, id }: Mark, tokens: Token[]): string {
  if (hasMark(tokens, id, type === "open" ? "close" : "open")) {
    return " is out of order. A tag starts before it ends, and two tags cannot cross.";
  }
  return type === "open" ? " starts but never ends." : " ends but never starts.";
}
