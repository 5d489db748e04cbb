import { decodeHTML } from "entities/decode";
import { isPresentational, readAttributes, VOID } from "../../core/message/markup.js";
import { readNumber } from "../../core/message/number.js";
import { createPlaceholder, type Placeholder } from "../../core/message/placeholder.js";
import type { Piece, Reading, Source } from "../../core/message/source.js";
import { URL_ATTRIBUTE } from "../../core/message/urls.js";
import { isFormulaElement } from "./formulas.js";
import { cut } from "./lexemes.js";
import type { Code, CodedString, Token } from "./model.js";
import { addToken, isBlank } from "./tokens.js";

type VariableFacts = Pick<Code, "name" | "shows" | "isNumber" | "isOptional">;
type TagFacts = Pick<Piece<unknown>, "translatable" | "isIcon"> & { classes?: string };

/** What only the page knows of a string. */
interface PageFacts {
  /** Returns nothing if the page's own text only looks like a placeholder. */
  variable(index: number): VariableFacts | undefined;
  /** This is called once for each start tag, in order. */
  tag(name: string, attributes: string[]): TagFacts;
}

export interface StringOptions extends Pick<CodedString, "plain" | "placeholder"> {
  /** Tests the names of the attributes in its tags. */
  translatable?: RegExp;
}

const USUALLY_TRANSLATABLE =
  /^(title|alt|aria-(label|description|placeholder|roledescription|valuetext))$/;

const UNESCAPED = /[<>]|&(?!(amp|lt|gt|nbsp);)/;

/** Matches a telephone number or a postcode, which counts nothing and so must not choose a plural. */
const DIALLED = /^\+(\s*\d){7}|^0\d|\d\s(\d{1,2}|\d{4,})(?!\d)/;

/** The words and codes of a string on a page. */
export function codeSource<N>(source: Source<N>, reading: Reading<N>): CodedString {
  let nextTag = 0;
  const { string, plain, attributeName } = source;
  const isEscaped = !plain || (!attributeName && looksEscaped(string, reading.spelling));
  return new Coder({ string, plain, isEscaped }, reading.spelling, {
    variable: (index) => describeVariable(index, source, reading),
    tag(name) {
      // `variablesParser` may have taken tags out of the string.
      while (nextTag < source.inlineTags.length) {
        const tag = source.inlineTags[nextTag++];
        if (tag.name !== name) continue;
        const { translatable, isIcon, node } = tag;
        return { translatable, isIcon, classes: reading.attributeOf(node, "class") };
      }
      return { translatable: [], isIcon: false };
    },
  }).code();
}

/** The words and codes of a string whose page is not at hand. Each placeholder counts as a variable. */
export function codeString(
  string: string,
  { plain, placeholder, translatable = USUALLY_TRANSLATABLE }: StringOptions,
): CodedString {
  const spelling = createPlaceholder(placeholder);
  const isEscaped = !plain || looksEscaped(string, spelling);
  return new Coder({ string, plain, isEscaped }, spelling, {
    variable: () => ({ name: "", shows: "", isNumber: false, isOptional: false }),
    tag: (_, attributes) => ({
      translatable: attributes.filter((name) => translatable.test(name)),
      isIcon: false,
    }),
  }).code();
}

/** Guesses that a string is plain text from what markup never has: a bare `<` or `&`, or unpaired tags. */
export function looksPlain(string: string, placeholder: string): boolean {
  let depth = 0;
  for (const lexeme of cut(string, createPlaceholder(placeholder), { plain: false })) {
    if (lexeme.type === "text" && UNESCAPED.test(lexeme.typed)) return true;
    if (lexeme.type === "start" && !VOID.test(lexeme.name)) depth++;
    else if (lexeme.type === "end") depth--;
  }
  return depth !== 0;
}

function looksEscaped(string: string, { pattern }: Placeholder): boolean {
  return /&(amp|lt|gt);/.test(string) && !UNESCAPED.test(string.replace(pattern, ""));
}

function describeVariable<N>(
  index: number,
  { variables, sourceLocale }: Source<N>,
  reading: Reading<N>,
): VariableFacts | undefined {
  const variable = variables[index];
  if (!variable) return undefined;
  const { piece } = variable;
  const text = piece ? reading.textOf(piece.node) : (variable.url ?? variable.parsed ?? "");
  // The text of a `select` is all its options run together, which would only mislead.
  const shows = piece?.name === "select" ? "" : text;
  const value = piece && reading.attributeOf(piece.node, "data-value");
  const written = value ?? shows;
  const isNumber =
    /\p{Nd}/u.test(written) &&
    !/\p{L}/u.test(written) &&
    !DIALLED.test(written.trim()) &&
    !!readNumber(value, shows, sourceLocale);
  return { name: piece?.name ?? "", shows, isNumber, isOptional: !!piece?.isIcon };
}

class Coder {
  readonly #coded: CodedString;
  readonly #spelling: Placeholder;
  readonly #facts: PageFacts;
  readonly #idByVariable = new Map<number, string>();

  constructor(
    text: Pick<CodedString, "string" | "plain" | "isEscaped">,
    spelling: Placeholder,
    facts: PageFacts,
  ) {
    const placeholder = spelling.spell(0);
    const parts = { tokens: [], codes: [], attributes: [], variables: {} };
    this.#coded = { ...text, placeholder, ...parts };
    this.#spelling = spelling;
    this.#facts = facts;
  }

  code(): CodedString {
    const coded = this.#coded;
    const open: string[] = [];
    for (const lexeme of cut(coded.string, this.#spelling, coded)) {
      let token: Token;
      if (lexeme.type === "text") {
        // An attribute escapes nothing else, so any other reference in it is the page's text.
        token = coded.isEscaped
          ? decodeHTML(lexeme.typed)
          : lexeme.typed.replaceAll("&nbsp;", "\xa0");
      } else if (lexeme.type === "placeholder") token = this.#variable(lexeme.index, lexeme.typed);
      else if (lexeme.type === "end") token = { type: "close", id: open.pop() ?? lexeme.name };
      else {
        const { id, kind } = this.#tag(lexeme.name, lexeme.typed);
        if (kind === "pair") open.push(id);
        token = { type: kind === "pair" ? "open" : "single", id };
      }
      addToken(coded.tokens, token);
    }
    this.#nameVariablesInTags();
    return coded;
  }

  #add(code: Omit<Code, "id">): Code {
    const added = { id: `${this.#coded.codes.length + 1}`, ...code };
    this.#coded.codes.push(added);
    return added;
  }

  #variable(index: number, markup: string): Token {
    let id = this.#idByVariable.get(index);
    if (!id) {
      const facts = this.#facts.variable(index);
      if (!facts) return markup;
      id = this.#add({ kind: "variable", markup, ...facts }).id;
      this.#idByVariable.set(index, id);
      this.#coded.variables[id] = index;
    }
    return { type: "single", id };
  }

  #tag(name: string, markup: string): Code {
    const kind = VOID.test(name) ? "void" : "pair";
    const values = readAttributes(markup);
    const { translatable, isIcon, classes } = this.#facts.tag(name, [...values.keys()]);
    const isOptional = isIcon || isPresentational(name);
    const code = this.#add({ kind, name, markup, shows: "", isNumber: false, isOptional });
    if (isFormulaElement(name, classes ?? values.get("class"))) code.isFormula = true;
    for (const attribute of translatable) {
      const value = values.get(attribute) ?? "";
      // An address that is a variable is not the translator's.
      const isUrl = URL_ATTRIBUTE.test(attribute);
      if (isUrl && value.search(this.#spelling.pattern) >= 0) continue;
      const tokens = this.#value(value);
      if (isBlank(tokens)) continue;
      const id = `${code.id}.${attribute}`;
      this.#coded.attributes.push({ id, code: code.id, name: attribute, isUrl, tokens });
    }
    return code;
  }

  #value(value: string): Token[] {
    const tokens: Token[] = [];
    for (const lexeme of cut(value, this.#spelling, { plain: true })) {
      if (lexeme.type === "placeholder")
        addToken(tokens, this.#variable(lexeme.index, lexeme.typed));
      else addToken(tokens, decodeHTML(lexeme.typed));
    }
    return tokens;
  }

  /** A translation may show a link's address as text, or select by it. */
  #nameVariablesInTags(): void {
    for (const [, digits] of this.#coded.string.matchAll(this.#spelling.pattern)) {
      const index = Number(digits);
      if (!this.#idByVariable.has(index) && this.#facts.variable(index)) {
        this.#coded.variables[`v${index}`] = index;
      }
    }
  }
}
