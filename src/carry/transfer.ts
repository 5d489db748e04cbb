import { fromForms } from "../codes/from-forms.js";
import type { CodedString, Form, Token } from "../codes/model.js";
import { wordsOf } from "../codes/model.js";
import { writeNotation } from "../codes/notation.js";
import { toForms } from "../codes/to-forms.js";
import { Refusal } from "../message/refusal.js";
import type { SiteString } from "../site/site-strings.js";
import type { Conversion } from "./conversion.js";
import { alignCodes, pairInOrder } from "./conversion.js";
import { convertForms, convertTokens } from "./convert-forms.js";
import type { Donor } from "./donor.js";
import { identifyByContent } from "./identify.js";

/** The translation of an attribute's text, where that is a string of its own. */
export type AttributeLookup = (text: string) => string | undefined;

export interface Converted {
  text: string;
  /** The attributes that had a translation, which no longer fits their text. */
  reworded: string[];
}

/** The way from a donor's string to one on the site. It serves every locale. */
export class Transfer {
  readonly #string: SiteString;
  readonly #old: CodedString;
  readonly #coded: CodedString;
  readonly #exact: Conversion | undefined;

  constructor(donor: Donor, string: SiteString, coded: CodedString) {
    this.#string = string;
    this.#old = donor.code();
    this.#coded = coded;
    this.#exact = alignCodes(this.#old, coded, string.decoration);
    // A plural that names no variable takes the first number, which only the page knows.
    const numbers = new Set(coded.codes.flatMap(({ id, isNumber }) => (isNumber ? id : [])));
    for (const code of this.#old.codes)
      code.isNumber = numbers.has(this.#exact?.ids.get(code.id) ?? "");
  }

  /** The two strings differ in nothing but markup. */
  get isExact(): boolean {
    return !!this.#exact;
  }

  /** The new string is the old one in another key style: no space differs, and no tag around words. */
  get isTwin(): boolean {
    if (!this.#exact?.keepsTags) return false;
    const [{ tokens }] = convertForms([{ tokens: this.#old.tokens }], this.#exact);
    return writeNotation(tokens) === writeNotation(this.#coded.tokens);
  }

  /** The translation in the new markup, if only that has changed and every page takes the result. */
  convert(text: string, locale: string, lookUp: AttributeLookup): Converted | undefined {
    if (!this.#exact) return undefined;
    if (text === this.#old.string) return { text: this.#coded.string, reworded: [] };
    if (this.#hasSameCodes() && !this.#string.check(text, locale)) return { text, reworded: [] };
    const reworded = new Set<string>();
    const forms = this.#formsOf(text, this.#exact, lookUp, reworded);
    const accepted = forms && this.#string.accept(forms, locale);
    if (!accepted || accepted instanceof Refusal) return undefined;
    return { text: accepted, reworded: [...reworded] };
  }

  /** The translation for a person to start from: in the new markup as far as that can be guessed. */
  suggest(text: string): string {
    if (this.#hasSameCodes()) return text;
    const conversion = this.#exact ?? pairInOrder(this.#old, this.#coded);
    const forms = this.#formsOf(text, conversion, () => undefined, new Set());
    const written = forms && fromForms(forms, this.#coded);
    return typeof written === "string" && written.trim() ? written : text;
  }

  #hasSameCodes(): boolean {
    const [old, codes] = [this.#old.codes, this.#coded.codes];
    if (this.#exact?.edges || this.#exact?.tight.size) return false;
    const keepsIds = !this.#exact || old.every(({ id }) => this.#exact?.ids.get(id) === id);
    return (
      keepsIds &&
      old.length === codes.length &&
      old.every(({ markup }, at) => markup === codes[at].markup)
    );
  }

  #formsOf(
    text: string,
    conversion: Conversion,
    lookUp: AttributeLookup,
    reworded: Set<string>,
  ): Form[] | undefined {
    const forms = toForms(text, this.#old);
    if (forms instanceof Refusal) return undefined;
    const identify = (form: Form): Form => ({
      ...form,
      tokens: identifyByContent(form.tokens, this.#old),
    });
    const identified = conversion.replacements.size ? forms.map(identify) : forms;
    return convertForms(identified, conversion).map((form, at) => {
      const translated = this.#old.attributes.filter(({ id }) => forms[at].attributes?.[id]);
      const attributes: Record<string, Token[]> = {};
      for (const { id, code, name, tokens } of this.#coded.attributes) {
        const words = wordsOf(tokens);
        const alike = translated.filter((old) => wordsOf(old.tokens) === words);
        const old = alike.find((each) => conversion.ids.get(each.code) === code) ?? alike.at(0);
        const own = old ? undefined : lookUp(words);
        if (old) attributes[id] = convertTokens(forms[at].attributes?.[old.id] ?? [], conversion);
        else if (own) attributes[id] = [own];
        else if (
          translated.some((each) => each.name === name && conversion.ids.get(each.code) === code)
        )
          reworded.add(name);
      }
      return { ...form, attributes };
    });
  }
}
