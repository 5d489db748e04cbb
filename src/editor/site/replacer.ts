import { intlTag } from "../../core/locale/tag.js";
import { Refusal } from "../../core/message/refusal.js";
import { asWholeWords, literal } from "../../translations/checks/glossary.js";
import { acceptWithoutPage } from "../../translations/codes/from-forms.js";
import type { CodedString, Form, Token } from "../../translations/codes/model.js";
import { formsIfReadable } from "../../translations/codes/to-forms.js";
import { isBlank, joinTokens } from "../../translations/codes/tokens.js";
import type { Replacement } from "../protocol.js";

/** This stands for a variable or a line break, either of which ends a word. A tag does not. */
const OBJECT = "\ufffc";

/** Replaces words in translations. Tags, variables, addresses and plural syntax are never touched. */
export class Replacer {
  readonly #pattern: RegExp;

  constructor(
    private readonly replacement: Replacement,
    private readonly locale: string,
  ) {
    const { find, matchesCase, isWholeWord } = replacement;
    const source = isWholeWord ? asWholeWords(find, literal) : Array.from(find, literal).join("");
    this.#pattern = RegExp(source, matchesCase ? "gu" : "giu");
  }

  /** Returns nothing if the text has the words, but would be empty or refused with the new ones. */
  apply(text: string, coded: CodedString): string | undefined {
    const forms = formsIfReadable(text, coded);
    if (!forms) return text.search(this.#pattern) < 0 ? text : undefined;
    const changed = forms.map((form) => this.#inForm(form, coded));
    if (JSON.stringify(changed) === JSON.stringify(forms)) return text;
    if (changed.some(({ tokens }) => isBlank(tokens))) return undefined;
    const result = acceptWithoutPage(changed, coded, this.locale);
    return result instanceof Refusal ? undefined : result;
  }

  #inForm(form: Form, coded: CodedString): Form {
    const attributes = form.attributes && { ...form.attributes };
    for (const { id, isUrl } of coded.attributes) {
      if (attributes?.[id] && !isUrl) attributes[id] = this.#inTokens(attributes[id]);
    }
    return { ...form, tokens: this.#inTokens(form.tokens), attributes };
  }

  /** The search sees the whole sentence, but a match that a chip divides stays as it is. */
  #inTokens(tokens: Token[]): Token[] {
    const texts = tokens.map((token) =>
      typeof token === "string" ? token : token.type === "single" ? OBJECT : "",
    );
    const matches = [...texts.join("").matchAll(this.#pattern)];
    let end = 0;
    const replaced = tokens.map((token, at) => {
      const start = end;
      end += texts[at].length;
      if (typeof token !== "string") return token;
      let words = token;
      for (const { 0: found, index } of matches.toReversed()) {
        if (index < start || index + found.length > end) continue;
        const offset = index - start;
        words = words.slice(0, offset) + this.#wordsFor(found) + words.slice(offset + found.length);
      }
      return words;
    });
    return joinTokens(replaced);
  }

  /** A capital that the search did not ask for, as at the start of a sentence, is kept. */
  #wordsFor(found: string): string {
    const { find, replace } = this.replacement;
    if (!/^\p{Lu}/u.test(found) || !/^\p{Ll}/u.test(find)) return replace;
    return replace.replace(/^./u, (letter) => letter.toLocaleUpperCase(intlTag(this.locale)));
  }
}
