// Apertium reads HTML. A pair goes as `b`, which follows its words. A single code goes as a number,
// which Apertium takes for part of the sentence and never changes; an element would end the sentence.

import { type DefaultTreeAdapterTypes, parse } from "parse5";
import type { Code, Token } from "../../codes/model.js";
import { addToken, wordsOf } from "../../codes/tokens.js";
import { replaceIdentifiers } from "../identifiers.js";
import { escapeWords } from "../inline-tags.js";
import { mend } from "./mend.js";

type Element = DefaultTreeAdapterTypes.Element;
type Parent = DefaultTreeAdapterTypes.ParentNode;

/** A single code, and the sides on which it needs a space that the source lacks. */
interface Single {
  id: string;
  touchesBefore: boolean;
  touchesAfter: boolean;
}

export class Paragraph {
  readonly html: string;
  readonly #tokens: Token[];
  readonly #singles: Single[] = [];
  /** What each number stands for. */
  readonly #numbered: Token[] = [];
  /** The digits that start each code's number, and that the words do not have. */
  #prefix = "79";
  readonly #digits: number;

  constructor(tokens: Token[], codes: Code[]) {
    this.#tokens = tokens;
    const words = wordsOf(tokens);
    while (words.includes(this.#prefix)) this.#prefix += "9";
    this.#digits = `${tokens.length + words.length}`.length;
    const breaks = new Set(codes.filter(({ name }) => name === "br").map(({ id }) => id));
    this.html = tokens
      .map((token, at) => {
        if (typeof token === "string")
          return escapeWords(replaceIdentifiers(token, (name) => this.#numberFor(name)));
        if (token.type !== "single") return token.type === "open" ? `<b id="${token.id}">` : "</b>";
        return breaks.has(token.id) ? `<br id="${token.id}">` : this.#writeSingle(token.id, at);
      })
      .join("");
  }

  read(element: Element): Token[] {
    const tokens: Token[] = [];
    this.#readChildren(element, tokens);
    return mend(this.#withoutPadding(tokens), this.#tokens);
  }

  #numberFor(token: Token): string {
    const index = this.#numbered.push(token) - 1;
    return this.#prefix + `${index}`.padStart(this.#digits, "0");
  }

  #writeSingle(id: string, at: number): string {
    const touchesBefore = touches(this.#tokens, at, -1);
    const touchesAfter = touches(this.#tokens, at, 1);
    const number = this.#numberFor({ type: "single", id });
    this.#singles.push({ id, touchesBefore, touchesAfter });
    return (touchesBefore ? " " : "") + number + (touchesAfter ? " " : "");
  }

  #readChildren({ childNodes }: Element, tokens: Token[]): void {
    for (const node of childNodes) {
      if (node.nodeName === "#text" && "value" in node) this.#readText(node.value, tokens);
      if (!("tagName" in node)) continue;
      const id = idOf(node);
      if (id) tokens.push({ type: node.tagName === "br" ? "single" : "open", id });
      this.#readChildren(node, tokens);
      if (id && node.tagName !== "br") tokens.push({ type: "close", id });
    }
  }

  #readText(text: string, tokens: Token[]): void {
    const parts = text.split(RegExp(`${this.#prefix}(\\d{${this.#digits}})`));
    for (const [at, part] of parts.entries())
      addToken(tokens, at % 2 ? (this.#numbered.at(Number(part)) ?? part) : part);
  }

  #withoutPadding(tokens: Token[]): Token[] {
    const singles = new Map(this.#singles.map((single) => [single.id, single]));
    const singleAt = (at: number): Single | undefined => {
      const token = at < 0 ? undefined : tokens.at(at);
      return typeof token === "object" ? singles.get(token.id) : undefined;
    };
    return tokens.map((token, at) => {
      if (typeof token !== "string") return token;
      const words = singleAt(at - 1)?.touchesAfter ? token.trimStart() : token;
      return singleAt(at + 1)?.touchesBefore ? words.trimEnd() : words;
    });
  }
}

/** Whether a word or another single code stands right beside the code at `at`. */
function touches(tokens: Token[], at: number, side: 1 | -1): boolean {
  const token = at + side < 0 ? undefined : tokens.at(at + side);
  if (typeof token !== "string") return token?.type === "single";
  return (side === 1 ? /^[\p{L}\p{N}]/u : /[\p{L}\p{N}]$/u).test(token);
}

export function writeDocument(paragraphs: Paragraph[]): string {
  const lines = paragraphs.map(({ html }, at) => `<p id="s${at}">${html}</p>\n`);
  return `<!doctype html><html><head><meta charset="utf-8"></head><body>\n${lines.join("")}</body></html>\n`;
}

/** The translations of the paragraphs that came back. */
export function readDocument(html: string, paragraphs: Paragraph[]): Map<Paragraph, Token[]> {
  const elements = new Map(paragraphsIn(parse(html)).map((element) => [idOf(element), element]));
  const results = new Map<Paragraph, Token[]>();
  for (const [at, paragraph] of paragraphs.entries()) {
    const element = elements.get(`s${at}`);
    if (element) results.set(paragraph, paragraph.read(element));
  }
  return results;
}

function paragraphsIn({ childNodes }: Parent): Element[] {
  return childNodes.flatMap((node) => {
    if (!("tagName" in node)) return [];
    return node.tagName === "p" ? node : paragraphsIn(node);
  });
}

function idOf({ attrs }: Element): string | undefined {
  return attrs.find(({ name }) => name === "id")?.value;
}
