import { hasChoices } from "../message/choices.js";
import { refuse } from "../message/refusal.js";
import type { CodedString, Condition } from "./model.js";

/** Stands for ICU's `#` in a variant's text. HTML text cannot hold it. */
export const COUNT_SIGN = "\0";

/** A translation with one branch taken at each choice. */
export interface Variant {
  text: string;
  when: Condition[];
}

export function variantsOf(translation: string, coded: CodedString): Variant[] {
  const text = translation.replaceAll("\0", "\ufffd");
  if (!hasChoices(text) || hasChoices(coded.string)) return [{ text, when: [] }];
  refuse("limit", "its choices cannot be shown as forms");
}
