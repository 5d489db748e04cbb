// The move to lean keys happens once in a project's life, and needs more than an everyday edit:
// attributes and amounts become strings of their own, and several strings may merge into one.

import { createPlaceholder } from "../../core/message/placeholder.js";
import { escape, IN_CONTENT } from "../../core/message/references.js";
import type { Settings } from "../../core/segment/options.js";
import { MISSING } from "../catalogs/entry.js";
import type { CodedString, Form, Token } from "../codes/model.js";
import { formsIfReadable } from "../codes/to-forms.js";
import { isWordless, layOut } from "../matching/markup/layout.js";
import { lettersOf } from "../matching/plain-text.js";
import { type CarriedText, codeOldString, type MemoryEntry } from "./memory-entry.js";

const ATTRIBUTE_WITH_TEXT = /="(?!<<\d+>>")/;

/** Several strings became the one of `key`, and had different translations. */
export interface Merge {
  key: string;
  kept: string;
  others: { key: string; text: string }[];
}

/** Lists the translations that give way to `kept`, among those of strings that merge into `key`. */
export function findMerge(key: string, kept: string, found: CarriedText[]): Merge | undefined {
  const others = new Map<string, Merge["others"][number]>();
  for (const { from, entry, isCopy, differsInStyleOnly } of found) {
    if (differsInStyleOnly && entry.text !== kept && entry.state !== "outdated" && !isCopy)
      others.set(entry.text, { key: from.key, text: entry.text });
  }
  return others.size ? { key, kept, others: [...others.values()] } : undefined;
}

/** Makes entries of the attributes in a string's tags, and of amounts with no word beside them. */
export function innerEntriesOf(outer: MemoryEntry, settings: Settings): MemoryEntry[] {
  if (!outer.string.includes("<")) return [];
  const isOnlyAmounts = !lettersOf(outer.string);
  if (!isOnlyAmounts && !ATTRIBUTE_WITH_TEXT.test(outer.string)) return [];
  const coded = codeOldString(outer.string, settings);
  const readers: [source: Token[], read: (form: Form) => Token[] | undefined][] = [];
  for (const { id, tokens } of coded.attributes)
    readers.push([tokens, (form) => form.attributes?.[id] ?? tokens]);
  for (const item of isOnlyAmounts ? layOut(coded) : []) {
    if (item.type === "element" && isWordless(item))
      readers.push([[item.text], (form) => textInside(item.code.id, form.tokens)]);
  }
  if (!readers.length) return [];
  const forms = outer.variants.map((entry) => entry && formsIfReadable(entry.text, coded)?.[0]);
  return readers.flatMap(([tokens, read]) => {
    const string = spell(tokens, coded);
    const variants = forms.map((form, at) => {
      const text = spell((form && read(form)) ?? [], coded);
      return text ? { state: (outer.variants[at] ?? MISSING).state, text } : undefined;
    });
    return string ? { ...outer, string, variants, isInner: true } : [];
  });
}

function textInside(id: string, tokens: Token[]): Token[] | undefined {
  const at = tokens.findIndex((token) => typeof token !== "string" && token.id === id);
  const next = tokens.at(at + 1);
  return at >= 0 && typeof next === "string" ? [next] : undefined;
}

function spell(tokens: Token[], { placeholder, variables }: CodedString): string {
  const texts = tokens.map((token) =>
    typeof token === "string"
      ? escape(token, IN_CONTENT)
      : createPlaceholder(placeholder).spell(variables[token.id]),
  );
  return texts.join("").trim();
}
