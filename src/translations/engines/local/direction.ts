import type { LoadedModel } from "./runtime.js";
import type { Steering } from "./steering.js";

/** A batch holds this many input tokens with its padding, which bounds the decoder's memory. */
const BATCH_TOKENS = 1200;
const BATCH_ROWS = 64;
/** Scoring holds a number for the whole vocabulary at each position. */
const SCORED_TOKENS = 400;
/** No translation is this many times as long as its source, so the model must be in a loop. */
const LONGEST_RATIO = 3;
const SPARE_TOKENS = 12;
/** SentencePiece starts a word with this sign. */
const WORD_START = /▁/g;

export interface Translation {
  ids: number[];
  /** The text of each id. Together they are the translation. */
  pieces: string[];
}

/** A sentence cut around some of its words, and its translation. */
export interface Inquiry {
  source: [before: string, words: string, after: string];
  translation: Translation;
}

/** What the engine asks of a model. */
export interface SentenceModel {
  /** Tells whether the model has tokens for a character. */
  canRead(character: string): boolean;
  /** Gives nothing for a sentence on which the model does not come to an end. */
  translate(sentences: string[]): Promise<(Translation | undefined)[]>;
  /** Gives a number for each piece, which is positive if it comes from the words and not the rest. */
  attribute(inquiries: Inquiry[]): Promise<number[][]>;
}

/** A loaded model, set to one pair of languages. */
export class Direction implements SentenceModel {
  readonly #model: LoadedModel;
  readonly #steering: Steering;
  readonly #signal: AbortSignal;

  constructor(model: LoadedModel, steering: Steering, signal: AbortSignal) {
    this.#model = model;
    this.#steering = steering;
    this.#signal = signal;
  }

  canRead(character: string): boolean {
    const { vocabulary, encode, unknownId } = this.#model;
    return vocabulary.has(character) || !encode(character).some((id) => id === unknownId);
  }

  async translate(sentences: string[]): Promise<(Translation | undefined)[]> {
    const { network, pieces } = this.#model;
    const { prefix } = this.#steering;
    const distinct = [...new Set(sentences)];
    const inputs = distinct.map((sentence) => this.#inputOf(sentence));
    const outputs = await inBatches(inputs, BATCH_TOKENS, lengthOf, (batch) => {
      const limits = batch.map(
        ({ length }) => (length - prefix.length) * LONGEST_RATIO + SPARE_TOKENS,
      );
      return network.generate(batch, limits, this.#steering, this.#signal);
    });
    const textOf = (id: number): string => (pieces[id] ?? "").replace(WORD_START, " ");
    const bySentence = new Map(distinct.map((sentence, at) => [sentence, outputs[at]]));
    return sentences.map((sentence) => {
      const ids = bySentence.get(sentence);
      return ids && { ids, pieces: ids.map(textOf) };
    });
  }

  /** The model rates the translation twice: as one of only the words, and as one of only the rest. */
  attribute(inquiries: Inquiry[]): Promise<number[][]> {
    const sizeOf = ({ translation }: Inquiry): number => 2 * translation.ids.length;
    return inBatches(inquiries, SCORED_TOKENS, sizeOf, async (batch) => {
      this.#signal.throwIfAborted();
      const pairs = batch.flatMap(({ source: [before, words, after], translation }) =>
        [words, `${before} ${after}`].map((text) => ({
          input: this.#inputOf(text),
          output: translation.ids,
        })),
      );
      const scores = await this.#model.network.score(pairs, this.#steering);
      return batch.map((_, at) =>
        scores[2 * at].map((score, piece) => score - scores[2 * at + 1][piece]),
      );
    });
  }

  #inputOf(text: string): number[] {
    const { prefix, end } = this.#steering;
    return [...prefix, ...this.#model.encode(text), end];
  }
}

function lengthOf({ length }: number[]): number {
  return length;
}

/** Items of like size share a batch, so that little of it is padding. Results keep the items' order. */
async function inBatches<Item, Result>(
  items: Item[],
  budget: number,
  sizeOf: (item: Item) => number,
  work: (batch: Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const waiting = [...items.keys()].sort((one, other) => sizeOf(items[other]) - sizeOf(items[one]));
  const results: Result[] = [];
  while (waiting.length) {
    const room = Math.floor(budget / sizeOf(items[waiting[0]]));
    const batch = waiting.splice(0, Math.max(1, Math.min(room, BATCH_ROWS)));
    const done = await work(batch.map((at) => items[at]));
    for (const [row, at] of batch.entries()) results[at] = done[row];
  }
  return results;
}
