import type { CodedString, Token } from "../codes/model.js";
import { addToken, wordsOf } from "../codes/model.js";
import type { Part } from "./delivery.js";
import { digestOf } from "./unit-id.js";

/** Where a code stands, counted in characters other than white space. A single has no end. */
interface Span {
  id: string;
  start: number;
  end?: number;
}

/** Carries words and codes over from a string's earlier source, of which only the tokens are known. */
export class Recoding {
  /** The source says the same as before: only its formatting differs. */
  readonly isExact: boolean;
  readonly #coded: CodedString;
  /** The new id of each old code; none, if the code is gone. */
  readonly #ids = new Map<string, string | undefined>();

  constructor(earlier: Token[], coded: CodedString) {
    this.#coded = coded;
    const hasSameWords = sameWordsKey(earlier) === sameWordsKey(coded.tokens);
    const placeOf = ({ start, end }: Span): string =>
      hasSameWords ? `${start} ${end}` : `${end === undefined}`;
    const free = new Map<string, string[]>();
    for (const span of spansOf(coded.tokens)) {
      free.set(placeOf(span), [...(free.get(placeOf(span)) ?? []), span.id]);
    }
    const spans = spansOf(earlier);
    for (const span of spans) this.#ids.set(span.id, free.get(placeOf(span))?.shift());
    this.isExact =
      hasSameWords && spans.every(({ id, end }) => end !== undefined || this.#ids.get(id));
  }

  tokens(earlier: Token[]): Token[] {
    const tokens: Token[] = [];
    for (const token of earlier) {
      if (typeof token === "string") addToken(tokens, token);
      else {
        const id = this.#idOf(token.id);
        if (id) tokens.push({ ...token, id });
      }
    }
    return tokens;
  }

  /** Nothing for an attribute that the string no longer has, or has with other words. */
  part(part: Part): Part | undefined {
    const target = this.tokens(part.target);
    const when = part.when.map((each) => ({ ...each, id: this.#idOf(each.id) ?? "?" }));
    if (!part.attribute) return { ...part, target, when };
    const id = part.attribute.replace(/^\d+/, (code) => this.#idOf(code) ?? "?");
    const now = this.#coded.attributes.find((attribute) => attribute.id === id);
    const isSame = now && digestOf(now.tokens) === digestOf(this.tokens(part.source));
    return isSame ? { ...part, target, attribute: id } : undefined;
  }

  /** Added formatting and the count are not the source's, and keep their ids. */
  #idOf(id: string): string | undefined {
    return this.#ids.has(id) ? this.#ids.get(id) : id;
  }
}

/** Equal for sources with the same words, whatever their codes and white space. */
export function sameWordsKey(tokens: Token[]): string {
  return wordsOf(tokens).replace(/\s+/g, " ").trim().normalize();
}

function spansOf(tokens: Token[]): Span[] {
  const spans = new Map<string, Span>();
  let at = 0;
  for (const token of tokens) {
    if (typeof token === "string") {
      at += token.normalize().replace(/\s+/g, "").length;
      continue;
    }
    const span = spans.get(token.id) ?? { id: token.id, start: at };
    if (token.type === "close") span.end = at;
    spans.set(token.id, span);
  }
  return [...spans.values()];
}
