import { decodeHTML } from "entities/decode";
import { FORMATTING, readAttributes, VOID } from "../../core/message/markup.js";
import { matchTags } from "../../core/message/match.js";
import { createPlaceholder } from "../../core/message/placeholder.js";
import { decode } from "../../core/message/references.js";
import { catchRefusal, Refusal, refuse } from "../../core/message/refusal.js";
import { Use } from "../../core/message/source.js";
import { cut } from "./lexemes.js";
import type { CodedString, Form, Mark, Token } from "./model.js";
import { type CodeFacts, pagelessSource } from "./pageless-source.js";
import { addToken, COUNT } from "./tokens.js";
import { COUNT_SIGN, variantsOf } from "./variants.js";

const ONLY_WORDS = /^[^<{&\0]+$/;
const CLOSES_ITSELF = /(^<\w+|[\s"'])\/>$/;

/**
 * A catalog's translation as words and codes. One that only lacks a code is read, so that it can be
 * mended. One that codes cannot express is refused.
 */
export function toForms(translation: string, coded: CodedString): Form[] | Refusal {
  if (translation === coded.string) return [{ tokens: coded.tokens }];
  if (ONLY_WORDS.test(translation)) return [{ tokens: [translation] }];
  return catchRefusal(() =>
    variantsOf(translation, coded).map(({ text, when }) => {
      const form = readForm(text, coded);
      return when.length ? { ...form, when } : form;
    }),
  );
}

/** Like `toForms`, for a caller that has no use for the reason of a refusal. */
export function formsIfReadable(translation: string, coded: CodedString): Form[] | undefined {
  const forms = translation ? toForms(translation, coded) : undefined;
  return forms instanceof Refusal ? undefined : forms;
}

function readForm(text: string, coded: CodedString): Form {
  if (coded.plain) return { tokens: readValue(text, coded) };
  const spelling = createPlaceholder(coded.placeholder);
  const lexemes = cut(text, spelling, coded);
  const uses = lexemes.flatMap((lexeme) =>
    lexeme.type === "start" ? new Use<CodeFacts>(lexeme.name, lexeme.typed, undefined) : [],
  );
  // A refusal is ignored here, so that a translation which lacks a tag can be read and mended.
  if (uses.length) catchRefusal(() => matchTags(uses, pagelessSource(coded), spelling));

  const form: Form = { tokens: [] };
  const open: [name: string, id: string][] = [];
  let nextUse = 0;
  for (const lexeme of lexemes) {
    if (lexeme.type === "text") addWords(form.tokens, lexeme.typed, { strict: false });
    else if (lexeme.type === "placeholder") {
      addToken(form.tokens, readPlaceholder(lexeme.index, lexeme.typed, coded));
    } else if (lexeme.type === "end") {
      const innermost = open.pop();
      if (innermost?.[0] !== lexeme.name)
        refuse("unbalanced", `${lexeme.typed} closes no open tag`);
      form.tokens.push({ type: "close", id: innermost[1] });
    } else {
      const mark = readStartTag(uses[nextUse++], form, coded);
      form.tokens.push(mark);
      if (mark.type === "single") continue;
      if (CLOSES_ITSELF.test(lexeme.typed)) form.tokens.push({ type: "close", id: mark.id });
      else open.push([lexeme.name, mark.id]);
    }
  }
  if (open.length) refuse("unbalanced", `<${open[open.length - 1][0]}> is not closed`);
  return form;
}

/** Also notes in `form` the attributes that the tag translates. */
function readStartTag(
  { name, opening, piece }: Use<CodeFacts>,
  form: Form,
  coded: CodedString,
): Mark {
  const type = VOID.test(name) ? "single" : "open";
  const values = readAttributes(opening);
  if (!piece) {
    if (!FORMATTING.test(name)) refuse("unknown-element", `<${name}> is not in the source`);
    const lang = values.get("lang");
    const dir = values.get("dir");
    return { type, id: name, ...(lang && { lang }), ...(dir && { dir }) };
  }
  const original = readAttributes(piece.opening);
  for (const attribute of coded.attributes) {
    const value = attribute.code === piece.node.code ? values.get(attribute.name) : undefined;
    if (value === undefined || value === original.get(attribute.name)) continue;
    form.attributes ??= {};
    form.attributes[attribute.id] ??= readValue(value, coded);
  }
  return { type, id: piece.node.code };
}

function readValue(value: string, coded: CodedString): Token[] {
  const tokens: Token[] = [];
  for (const lexeme of cut(value, createPlaceholder(coded.placeholder), { plain: true })) {
    if (lexeme.type !== "placeholder") addWords(tokens, lexeme.typed, { strict: true });
    else addToken(tokens, readPlaceholder(lexeme.index, lexeme.typed, coded));
  }
  return tokens;
}

function addWords(tokens: Token[], typed: string, { strict }: { strict: boolean }): void {
  typed.split(COUNT_SIGN).forEach((words, at) => {
    if (at > 0) tokens.push({ type: "single", id: COUNT });
    addToken(
      tokens,
      decode(words, (reference) => decodeHTML(reference), strict),
    );
  });
}

function readPlaceholder(index: number, typed: string, { variables, string }: CodedString): Token {
  const id = Object.keys(variables).find((candidate) => variables[candidate] === index);
  if (id) return { type: "single", id };
  if (!string.includes(typed)) refuse("unknown-variable", `${typed} is not in the source`);
  return typed;
}
