import { Refusal } from "../../core/message/refusal.js";
import { fromForms } from "../codes/from-forms.js";
import type { CodedString, Form, Token } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import { formsIfReadable } from "../codes/to-forms.js";
import { wordsOf } from "../codes/tokens.js";
import type { SiteString } from "../strings/site-string.js";
import { alignCodes, type Conversion, pairInOrder } from "./markup/conversion.js";
import { convertForms, convertTokens } from "./markup/convert-forms.js";
import { identifyByContent } from "./markup/identify.js";

/** Gives the translation of an attribute's text, where that text is a string of its own. */
export type AttributeLookup = (text: string) => string | undefined;

export interface Converted {
  text: string;
  /** These attributes had a translation, which no longer fits their text. */
  reworded: string[];
}

/** An old string and a string of the site, aligned. One match serves every locale. */
export class Match {
  /** The two strings differ in nothing but markup. */
  readonly isExact: boolean;
  /** In a fuzzy match, this is a guess. */
  readonly conversion: Conversion;

  constructor(
    readonly old: CodedString,
    readonly string: SiteString,
    readonly coded = string.code(),
  ) {
    const exact = alignCodes(old, coded, string.decoration);
    this.isExact = !!exact;
    this.conversion = exact ?? pairInOrder(old, coded);
    // A plural that names no variable takes the first number, and only the page knows which that is.
    const numbers = new Set(coded.codes.flatMap(({ id, isNumber }) => (isNumber ? id : [])));
    for (const code of old.codes) code.isNumber = numbers.has(exact?.ids.get(code.id) ?? "");
  }

  /** The two are one string in two key styles: they have the same spaces, and tags around words. */
  get differsInStyleOnly(): boolean {
    if (!this.conversion.keepsTags) return false;
    const [{ tokens }] = convertForms([{ tokens: this.old.tokens }], this.conversion);
    return writeNotation(tokens) === writeNotation(this.coded.tokens);
  }

  /** Rewrites a translation in the new markup, if the match is exact and every page takes the result. */
  convert(text: string, locale: string, lookUp: AttributeLookup): Converted | undefined {
    if (!this.isExact) return undefined;
    if (text === this.old.string) return { text: this.coded.string, reworded: [] };
    if (this.#hasSameCodes() && !this.string.check(text, locale)) return { text, reworded: [] };
    const reworded = new Set<string>();
    const forms = this.#convertText(text, lookUp, reworded);
    const accepted = forms && this.string.accept(forms, locale);
    if (!accepted || accepted instanceof Refusal) return undefined;
    return { text: accepted, reworded: [...reworded] };
  }

  /** Gives a person a text to start from, in the new markup as far as that can be guessed. */
  suggest(text: string): string {
    if (this.#hasSameCodes()) return text;
    const forms = this.#convertText(text, () => undefined, new Set());
    const written = forms && fromForms(forms, this.coded);
    return typeof written === "string" && written.trim() ? written : text;
  }

  #hasSameCodes(): boolean {
    const { ids, edges, tight } = this.conversion;
    const [old, codes] = [this.old.codes, this.coded.codes];
    if (edges || tight.size || old.length !== codes.length) return false;
    return old.every(({ id, markup }, at) => ids.get(id) === id && markup === codes[at].markup);
  }

  /** Adds to `reworded` the names of the attributes whose translation is left behind. */
  #convertText(text: string, lookUp: AttributeLookup, reworded: Set<string>): Form[] | undefined {
    const { conversion } = this;
    const forms = formsIfReadable(text, this.old);
    if (!forms) return undefined;
    const identified = conversion.replacements.size
      ? forms.map((form) => ({ ...form, tokens: identifyByContent(form.tokens, this.old) }))
      : forms;
    return convertForms(identified, conversion).map((form, at) => {
      const translated = this.old.attributes.filter(({ id }) => forms[at].attributes?.[id]);
      const attributes: Record<string, Token[]> = {};
      for (const { id, code, name, tokens } of this.coded.attributes) {
        const words = wordsOf(tokens);
        const ofTag = translated.filter((old) => conversion.ids.get(old.code) === code);
        const old = [...ofTag, ...translated].find((each) => wordsOf(each.tokens) === words);
        const own = old ? undefined : lookUp(words);
        if (old) attributes[id] = convertTokens(forms[at].attributes?.[old.id] ?? [], conversion);
        else if (own) attributes[id] = [own];
        else if (ofTag.some((each) => each.name === name)) reworded.add(name);
      }
      return { ...form, attributes };
    });
  }
}
