import type { Code, CodedString, Mark, Token } from "../../codes/model.js";
import { wordsOf } from "../../codes/tokens.js";

const WORD_SIGN = /[\p{L}\p{M}\p{N}]/u;

/** A character that is not white space. */
export interface Sign {
  type: "sign";
  sign: string;
  /** Tells whether a space precedes it. This is set only between two letters or digits. */
  isSpaced: boolean | undefined;
}

/** A tag or a variable, at its start. */
export interface Element {
  type: "element";
  code: Code;
  /** These are its marks and all that stands between them. */
  tokens: Token[];
  /** The text between its tags. */
  text: string;
  /** The index of the item after it. */
  end: number;
}

export interface End {
  type: "end";
  element: Element;
}

export type Item = Sign | Element | End;

/** Lists a string character by character, so that two can be compared whatever their markup. */
export function layOut({ tokens, codes }: CodedString): Item[] {
  const codeById = new Map(codes.map((code) => [code.id, code]));
  const items: Item[] = [];
  const open: [Element, start: number][] = [];
  let isAfterWord = false;
  let isSpaced = false;

  function addText(text: string): void {
    for (const sign of text) {
      if (!sign.trim()) {
        isSpaced = true;
        continue;
      }
      const isInWord = WORD_SIGN.test(sign);
      items.push({ type: "sign", sign, isSpaced: isAfterWord && isInWord ? isSpaced : undefined });
      isAfterWord = isInWord;
      isSpaced = false;
    }
  }

  function addMark(mark: Mark, at: number): void {
    const code = codeById.get(mark.id);
    if (!code) return;
    if (mark.type !== "close") {
      const end = items.length + 1;
      const element: Element = { type: "element", code, tokens: [mark], text: "", end };
      items.push(element);
      if (mark.type === "open") open.push([element, at]);
      else if (code.name !== "wbr") isAfterWord = false;
      return;
    }
    const [element, start] = open.pop() ?? [];
    if (!element) return;
    element.end = items.push({ type: "end", element });
    element.tokens = tokens.slice(start, at + 1);
    element.text = wordsOf(element.tokens).trim();
  }

  tokens.forEach((token, at) => (typeof token === "string" ? addText(token) : addMark(token, at)));
  return items;
}

export function isSameSign(one: Sign, other: Sign): boolean {
  const isEitherFree = one.isSpaced === undefined || other.isSpaced === undefined;
  return one.sign === other.sign && (isEitherFree || one.isSpaced === other.isSpaced);
}

export function isWordless({ code, text }: Element): boolean {
  return code.kind === "pair" && !/\p{L}/u.test(text);
}

export function isBreak({ code }: Element): boolean {
  return code.kind === "void" && /^w?br$/.test(code.name);
}
