import { InputError } from "../../core/input-error.js";
import type { Term } from "../checks/glossary.js";
import type { Code, Form, Token } from "../codes/model.js";
import type { Formality } from "./formality.js";

/** What helps to translate a text. Only a language model or a function can use it. */
export interface Hints {
  /** The name of the attribute that the text is the value of. */
  attribute?: string;
  context?: string;
  comment?: string;
  /** The limit counts the characters that show. */
  limit?: number;
  /** The strings around it on its page. */
  before?: string;
  after?: string;
  /** An outdated translation, and the source that it was written for. */
  previous?: { source?: string; translation: string };
  /** The glossary's terms that it has, unless they are codes already. */
  terms?: Term[];
  /** On the second try, what was wrong with the first. */
  problem?: string;
}

/** One text for an engine: a string's words and codes, or an attribute in one of its tags. */
export interface Passage {
  tokens: Token[];
  /** What the marks in `tokens` stand for. */
  codes: Code[];
  hints: Hints;
}

/** Why a passage has no translation. */
export class Failure {
  constructor(readonly message: string) {}
}

export type EngineAnswer = Form[] | Failure;

export interface LocalePair {
  sourceLocale: string;
  locale: string;
}

/** What the owner says of the wording, for all strings of a locale. */
export interface Voice {
  formality?: Formality;
  /** A note on the site, its readers and its tone. */
  instructions?: string;
}

/** Gives one answer for each passage, in their order. */
export type Translator = (passages: Passage[], signal: AbortSignal) => Promise<EngineAnswer[]>;

export interface Pace {
  /** The most passages in one batch. */
  batchSize: number;
  /** The most characters in a batch of several passages. */
  batchCharacters: number;
  /** How many batches may be under way. */
  concurrency: number;
}

export interface Engine {
  pace: Pace;
  /** It gets all of a passage's hints. Any other engine learns only that this is the second try. */
  readsHints?: boolean;
  /** It can be told a term, and inflect it. Any other engine gets a code in the term's place. */
  takesTerms?: boolean;
  /** It can be told how to address readers. */
  takesFormality?: boolean;
  open(direction: LocalePair & Voice, signal: AbortSignal): Translator | Promise<Translator>;
}

/** The batch is too large, or one of its passages spoils it. Its halves may do better. */
export class BatchError extends Error {}

/** This locale cannot go on, though others may. Any other error stops the whole run. */
export class LocaleError extends InputError {}

export function failAll(passages: Passage[], message: string): EngineAnswer[] {
  return passages.map(() => new Failure(message));
}

/** Reads answers that have no ids. If one is missing, all fail, as the rest would be shifted. */
export function readInOrder(
  passages: Passage[],
  results: unknown,
  read: (result: unknown, passage: Passage) => EngineAnswer,
): EngineAnswer[] {
  if (!Array.isArray(results) || results.length !== passages.length)
    return failAll(passages, "the engine did not give one translation for each text");
  return passages.map((passage, at) => read(results[at], passage));
}
