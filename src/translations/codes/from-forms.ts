import { hasChoices, isICU } from "../../core/message/choices.js";
import { checkLimit, MAX_BRANCHES } from "../../core/message/limits.js";
import { FORMATTING, VOID } from "../../core/message/markup.js";
import { createPlaceholder, type Placeholder } from "../../core/message/placeholder.js";
import { readTranslation } from "../../core/message/read.js";
import { escape, IN_ATTRIBUTE, IN_CONTENT } from "../../core/message/references.js";
import { catchRefusal, Refusal, refuse } from "../../core/message/refusal.js";
import type { Reading, Source } from "../../core/message/source.js";
import { type ElementFacts, readingOfFacts } from "./element-facts.js";
import type { Code, CodedString, Condition, Form, Mark, Token } from "./model.js";
import { explainInCodes, writeNotation } from "./notation.js";
import { pagelessSource } from "./pageless-source.js";
import { COUNT } from "./tokens.js";

const SELECTOR = /^[^\s{}]+$/;
const STARTS_REFERENCE = /&(?=#?\w+;)/g;

/** Writes forms in the catalog's syntax, and refuses them unless every one of `sources` takes that. */
export function acceptForms<N>(
  forms: Form[],
  coded: CodedString,
  sources: Source<N>[],
  reading: Reading<N>,
): string | Refusal {
  const translation = fromForms(forms, coded);
  if (translation instanceof Refusal || translation === coded.string) return translation;
  for (const source of sources) {
    const result = readTranslation(translation, source, reading);
    if (result instanceof Refusal) return explainInCodes(result, coded);
  }
  return translation;
}

/** Does what `acceptForms` does, for a string whose page is not at hand. */
export function acceptWithoutPage(
  forms: Form[],
  coded: CodedString,
  locale: string,
): string | Refusal {
  const reading = readingOfFacts(createPlaceholder(coded.placeholder), locale);
  return acceptForms<ElementFacts>(forms, coded, [pagelessSource(coded)], reading);
}

/** Writes forms in the catalog's syntax. All markup is the source's, and all words stay text. */
export function fromForms(forms: Form[], coded: CodedString): string | Refusal {
  return catchRefusal(() => {
    checkLimit(forms.length, MAX_BRANCHES, "forms");
    for (const { when = [] } of forms) checkLimit(when.length, MAX_BRANCHES, "choices");
    return new Writer(coded, forms).writeChoice(forms, 0);
  });
}

class Writer {
  readonly #coded: CodedString;
  readonly #codes: Map<string, Code>;
  readonly #spelling: Placeholder;
  readonly #isIcu: boolean;

  constructor(coded: CodedString, forms: Form[]) {
    this.#coded = coded;
    this.#codes = new Map(coded.codes.map((code) => [code.id, code]));
    this.#spelling = createPlaceholder(coded.placeholder);
    this.#isIcu = forms.some(({ when }) => when?.length);
    if (this.#isIcu && hasChoices(coded.string)) {
      refuse("syntax", "a string that quotes ICU syntax cannot have plural forms");
    }
  }

  /** `forms` agree in their first `depth` conditions. */
  writeChoice(forms: Form[], depth: number): string {
    const first = forms.at(0)?.when?.at(depth);
    if (!first) {
      if (forms.length !== 1) refuse("syntax", `${forms.length} forms are for the same case`);
      return this.#writeForm(forms[0]);
    }
    const head = this.#writeHead(first);
    const branches = new Map<string, Form[]>();
    for (const form of forms) {
      const condition = form.when?.at(depth);
      if (!condition || this.#writeHead(condition) !== head || !SELECTOR.test(condition.selector)) {
        refuse("syntax", "the forms are not the branches of one choice");
      }
      branches.set(condition.selector, [...(branches.get(condition.selector) ?? []), form]);
    }
    const written = [...branches].map(
      ([selector, inner]) => `${selector} {${this.writeChoice(inner, depth + 1)}}`,
    );
    return `{${head} ${written.join(" ")}}`;
  }

  #writeHead({ id, kind, offset }: Condition): string {
    return `${this.#indexOf(id)}, ${kind},${offset ? ` offset:${offset}` : ""}`;
  }

  #indexOf(id: string): number {
    const { variables } = this.#coded;
    if (Object.hasOwn(variables, id)) return variables[id];
    refuse("unknown-variable", `<${id}/> is not a variable of the source`);
  }

  #writeForm(form: Form): string {
    const open: string[] = [];
    let text = "";
    for (const token of form.tokens) {
      if (typeof token === "string") {
        text += this.#writeWords(token);
        continue;
      }
      text += this.#writeMark(token, form);
      if (token.type === "open") open.push(token.id);
      else if (token.type === "close" && open.pop() !== token.id) {
        refuse("unbalanced", `</${token.id}> closes no open code`);
      }
    }
    if (open.length) refuse("unbalanced", `<${open.at(-1)}> is not closed`);
    return text;
  }

  #writeWords(words: string): string {
    const escaped = this.#coded.isEscaped
      ? escape(words, IN_CONTENT)
      : words.replace(STARTS_REFERENCE, "&amp;").replaceAll("\xa0", "&nbsp;");
    const text = this.#disarm(escaped);
    if (!this.#isIcu) return text;
    // Braces and `#` become references, as ICU's quoting would clash with the text's apostrophes.
    return text.replace(/&#\d+;|[{}#]/g, toReference).replace(/'(?='|$)|(?<=')'/g, "''");
  }

  /** Words that look like a placeholder stay words, and words that look like ICU are a mistake. */
  #disarm(text: string): string {
    const { string, variables } = this.#coded;
    if (isICU(text, string, Object.keys(this.#coded.variables).length > 0)) {
      refuse("syntax", "a plural is given as one form for each case, not typed into the words");
    }
    return text.replace(this.#spelling.pattern, (placeholder, digits: string) =>
      string.includes(placeholder) && !Object.values(variables).includes(Number(digits))
        ? placeholder
        : toReference(placeholder[0]) + placeholder.slice(1),
    );
  }

  #writeMark(mark: Mark, form: Form): string {
    const { id, type } = mark;
    if (type === "single" && id === COUNT && form.when?.some(({ kind }) => kind !== "select")) {
      return "#";
    }
    if (type === "single" && Object.hasOwn(this.#coded.variables, id)) {
      return this.#spelling.spell(this.#indexOf(id));
    }
    const code = this.#codes.get(id);
    const isAdded = !code && !this.#coded.plain && FORMATTING.test(id);
    const isPair = code ? code.kind === "pair" : !VOID.test(id);
    if (!code && !isAdded) {
      const reason = type === "single" ? "unknown-variable" : "unknown-element";
      refuse(reason, `${writeNotation([mark])} is not in the source`);
    }
    if (isPair === (type === "single")) {
      refuse("unbalanced", isPair ? `<${id}> needs a start and an end` : `<${id}/> holds no words`);
    }
    if (!code) return type === "close" ? `</${id}>` : writeAddedTag(mark);
    // SVG's names keep their capitals.
    const spelled = code.markup.slice(1, code.name.length + 1);
    return type === "close" ? `</${spelled}>` : this.#writeStartTag(code, form);
  }

  #writeStartTag({ id, markup }: Code, { attributes = {}, when }: Form): string {
    const translated = this.#coded.attributes.filter(
      (attribute) => attribute.code === id && Object.hasOwn(attributes, attribute.id),
    );
    // A string spells each attribute in this one way.
    return markup.replace(/ ([^\s="]+)="[^"]*"/g, (whole, name: string) => {
      const attribute = translated.find((candidate) => candidate.name === name.toLowerCase());
      return attribute ? ` ${name}="${this.#writeValue(attributes[attribute.id], when)}"` : whole;
    });
  }

  /** ICU's `#` means nothing inside a tag, so there the count is its variable. */
  #writeValue(tokens: Token[], when: Condition[] = []): string {
    const counted = when.findLast(({ kind }) => kind !== "select")?.id ?? COUNT;
    return tokens
      .map((token) =>
        typeof token === "string"
          ? this.#disarm(escape(token, IN_ATTRIBUTE))
          : this.#spelling.spell(this.#indexOf(token.id === COUNT ? counted : token.id)),
      )
      .join("");
  }
}

function toReference(sign: string): string {
  return sign.length === 1 ? `&#${sign.charCodeAt(0)};` : sign;
}

function writeAddedTag({ id, lang, dir }: Mark): string {
  const attribute = (name: string, value?: string): string =>
    value && /^[\w-]+$/.test(value) ? ` ${name}="${value}"` : "";
  return `<${id}${attribute("lang", lang)}${attribute("dir", dir)}>`;
}
