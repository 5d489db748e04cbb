// A passage as plain text. Each thing that the model must not see is one character of the Private
// Use Area, and each pair of tags is a range of offsets.

import type { Token } from "../../codes/model.js";
import type { Passage } from "../engine.js";
import { replaceIdentifiers } from "../identifiers.js";

const FIRST_HIDDEN = 0xe000;
export const HIDDEN = /[\ue000-\uf8ff]/g;
/** These scripts are written without spaces, so each of their characters counts as a word. */
export const UNSPACED = String.raw`\p{scx=Hani}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}`;
const WORD = RegExp(String.raw`[${UNSPACED}]|[^\s${UNSPACED}]+`, "gu");
const NUMBER = /(?<![\p{L}\p{N}])\d+(?:[.,:/-]\d+)*(?![\p{L}\p{N}])/gu;
/** Typography that many models lack has a plain form that means the same. */
const PLAIN_FORMS: Partial<Record<string, string>> = {
  ...{ "‘": "'", "’": "'", "“": '"', "”": '"', "…": "...", "–": "-", "—": "-", "‑": "-" },
  "\xad": "",
};

export interface Range {
  start: number;
  end: number;
}

export interface Span extends Range {
  id: string;
  /** It is formatting, which a translation may lose. */
  isOptional: boolean;
  children: Span[];
}

export interface Hidden {
  token: Token;
  isNumber: boolean;
  isBreak: boolean;
}

export interface Hiding {
  canRead: (character: string) => boolean;
  hidesNumbers: boolean;
}

export class BareText {
  text = "";
  /** The outermost pairs. */
  readonly spans: Span[] = [];
  readonly #hidden: Hidden[] = [];

  constructor({ tokens, codes }: Passage, hiding: Hiding) {
    const open: Span[] = [];
    for (const token of tokens) {
      if (typeof token === "string") {
        this.text += this.#readWords(token, hiding);
        continue;
      }
      const code = codes.find(({ id }) => id === token.id);
      const { length } = this.text;
      if (token.type === "single") {
        this.text += this.#hide(token, !!code?.isNumber, code?.name === "br");
      } else if (token.type === "open") {
        const isOptional = !!code?.isOptional;
        const span = { id: token.id, start: length, end: length, isOptional, children: [] };
        (open.at(-1)?.children ?? this.spans).push(span);
        open.push(span);
      } else Object.assign(open.pop() ?? {}, { end: length });
    }
  }

  /** What a character stands for, if it is not itself. */
  hiddenAs(character: string): Hidden | undefined {
    return this.#hidden[character.charCodeAt(0) - FIRST_HIDDEN];
  }

  #hide(token: Token, isNumber = false, isBreak = false): string {
    return String.fromCharCode(FIRST_HIDDEN + this.#hidden.push({ token, isNumber, isBreak }) - 1);
  }

  #readWords(words: string, { canRead, hidesNumbers }: Hiding): string {
    const isLegible = (character: string): boolean =>
      !/\p{Co}/u.test(character) && canRead(character);
    const plain = (character: string): string =>
      isLegible(character) ? character : (PLAIN_FORMS[character] ?? character);
    // A word with a character that the model lacks would come back without it.
    const readWord = (word: string): string => {
      const [, lead, core, trail] = /^([("“]*)(.*?)([)"”.,;:!?]*)$/su.exec(word) ?? [];
      const [before, simple, after] = [lead, core, trail].map((part) =>
        part.replace(/./gsu, plain),
      );
      if (![...simple].every(isLegible)) return before + this.#hide(core) + after;
      const rest = replaceIdentifiers(before + simple + after, (name) => this.#hide(name));
      return hidesNumbers ? rest.replace(NUMBER, (number) => this.#hide(number, true)) : rest;
    };
    return words.replace(WORD, readWord);
  }
}
