// What a language model or the owner's function is told of a passage, and what it may answer.

import { isRecord } from "../../core/expect.js";
import { pluralForms } from "../../core/locale/plural-forms.js";
import type { Code } from "../codes/model.js";
import { readNotation, writeNotation } from "../codes/notation.js";
import { type EngineAnswer, Failure, type Hints, type Passage } from "./engine.js";

/** This much of a variable's text tells what kind of thing it is. */
const SAMPLE_LENGTH = 60;

export interface CodeHint {
  id: string;
  /** The element's name, such as "a". */
  element?: string;
  /** What the page shows in a variable's place. */
  shows?: string;
  /** A plural can branch on it. */
  isNumber?: boolean;
}

export interface EngineText extends Hints {
  /** Words and numbered codes, such as `Read <1>the news</1>, <2/>`. */
  text: string;
  codes?: CodeHint[];
}

/** A whole sentence for each of the locale's plural forms. `code` is the id of the number. */
export interface EnginePlural {
  code: string;
  forms: Partial<Record<Intl.LDMLPluralRule, string>>;
}

export function brief({ tokens, codes, hints }: Passage): EngineText {
  const text = writeNotation(tokens);
  return codes.length ? { text, codes: codes.map(describe), ...hints } : { text, ...hints };
}

function describe({ id, name, shows, isNumber }: Code): CodeHint {
  const hint: CodeHint = { id };
  if (name) hint.element = name;
  if (shows) hint.shows = [...shows.trim()].slice(0, SAMPLE_LENGTH).join("");
  if (isNumber) hint.isNumber = true;
  return hint;
}

/** Reads a text or an `EnginePlural`. */
export function readResult(result: unknown, { codes }: Passage, locale: string): EngineAnswer {
  if (typeof result === "string") return [{ tokens: readNotation(result) }];
  if (!isRecord(result) || !isRecord(result.forms))
    return new Failure("the engine gave no translation");
  const id = codes.find((code) => code.isNumber && code.id === String(result.code))?.id;
  if (!id) return new Failure("the plural does not depend on a code that is a number");

  const texts = new Map<string, string>();
  for (const { category, examples } of pluralForms(locale)) {
    const text = result.forms[category];
    if (typeof text === "string" && text) texts.set(category, text);
    // `other` serves for the form that some languages keep for millions.
    else if (category === "other" || examples.some((number) => number < 1000))
      return new Failure(`the plural lacks the form "${category}"`);
  }
  if (new Set(texts.values()).size === 1) return [{ tokens: readNotation([...texts.values()][0]) }];
  return [...texts].map(([selector, text]) => ({
    tokens: readNotation(text),
    when: [{ id, kind: "plural", selector }],
  }));
}
