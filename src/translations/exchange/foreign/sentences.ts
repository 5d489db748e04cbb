import type { Token } from "../../codes/model.js";
import { joinTokens, marksIn, trimTokens, wordsOf } from "../../codes/tokens.js";
import type { IdentifiedUnit } from "../unit-groups.js";

/** These languages put no space between sentences. */
const UNSPACED = /^(ja|zh|yue)\b/;
/** Tools differ in where they cut, so this cuts wherever any might, and a sentence may take several pieces. */
const BREAK = /(?<=[.!?:;]["'”’)]?)\s|(?<=[。！？])/;
const MAX_PIECES = 8;

/** Most tools remember sentences, while a string is a whole paragraph. This puts paragraphs together. */
export class SentenceMemory {
  readonly #byWords = new Map<string, IdentifiedUnit>();
  readonly #space: string;

  constructor(units: IdentifiedUnit[], locale: string) {
    for (const unit of units) {
      const words = squeeze(wordsOf(unit.source));
      if (!this.#byWords.has(words)) this.#byWords.set(words, unit);
    }
    this.#space = UNSPACED.test(locale) ? "" : " ";
  }

  /** Gives a unit for a text of several sentences, and the units that it is made of, if it has them all. */
  join(text: string): { unit: IdentifiedUnit; parts: IdentifiedUnit[] } | undefined {
    const pieces = text.split(BREAK).map(squeeze).filter(Boolean);
    const parts: IdentifiedUnit[] = [];
    while (pieces.length) {
      const find = (count: number): IdentifiedUnit | undefined =>
        this.#byWords.get(pieces.slice(0, count).join(""));
      let count = Math.min(MAX_PIECES, pieces.length);
      while (count && !find(count)) count--;
      const part = count ? find(count) : undefined;
      if (!part) return undefined;
      parts.push(part);
      pieces.splice(0, count);
    }
    return parts.length > 1 ? { unit: this.#concatenate(parts), parts } : undefined;
  }

  /** Each sentence numbers its codes from 1, so those of later ones are shifted. */
  #concatenate(parts: IdentifiedUnit[]): IdentifiedUnit {
    const [source, target]: Token[][] = [[], []];
    let offset = 0;
    for (const part of parts) {
      const shift = (token: Token): Token =>
        typeof token === "string" || !Number(token.id)
          ? token
          : { ...token, id: `${Number(token.id) + offset}` };
      source.push(source.length ? " " : "", ...part.source.map(shift));
      target.push(target.length ? this.#space : "", ...trimTokens(part.target).map(shift));
      offset += Math.max(0, ...marksIn(part.source).map(({ id }) => Number(id) || 0));
    }
    return {
      ...parts[0],
      source: joinTokens(source),
      target: joinTokens(target),
      isSuggestion: parts.some(({ isSuggestion }) => isSuggestion),
      foreign: { needsReview: parts.some(({ foreign }) => foreign?.needsReview) },
    };
  }
}

function squeeze(words: string): string {
  return words.replace(/\s+/g, "");
}
