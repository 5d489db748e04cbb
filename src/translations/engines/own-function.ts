import { once } from "node:events";
import { InputError, messageOf } from "../../core/input-error.js";
import { type PluralForm, pluralForms } from "../../core/locale/plural-forms.js";
import { brief, type EnginePlural, type EngineText, readResult } from "./briefing.js";
import { type Engine, failAll, type LocalePair, readInOrder, type Voice } from "./engine.js";

type Results = (string | EnginePlural | null | undefined)[];

/** An engine of the owner's. It returns one result for each text, in their order. */
export type EngineFunction = (
  texts: EngineText[],
  job: LocalePair & Voice & { pluralForms: PluralForm[]; signal: AbortSignal },
) => Results | Promise<Results>;

export function createFunctionEngine(translate: EngineFunction, seconds: number): Engine {
  return {
    pace: { batchSize: 50, batchCharacters: 10_000, concurrency: 1 },
    readsHints: true,
    takesFormality: true,
    open: (direction) => async (passages, stopped) => {
      const { locale } = direction;
      // Unlike `AbortSignal.timeout`, a timer keeps the process waiting for a promise that hangs.
      const late = new AbortController();
      const timer = setTimeout(() => {
        late.abort(new InputError(`the engine function did not return within ${seconds} seconds`));
      }, seconds * 1000);
      const signal = AbortSignal.any([stopped, late.signal]);
      try {
        const job = { ...direction, pluralForms: pluralForms(locale), signal };
        const results = await Promise.race([
          once(signal, "abort"),
          translate(passages.map(brief), job),
        ]);
        signal.throwIfAborted();
        return readInOrder(passages, results, (result, passage) =>
          readResult(result, passage, locale),
        );
      } catch (error) {
        signal.throwIfAborted();
        return failAll(passages, `the engine function threw: ${messageOf(error)}`);
      } finally {
        clearTimeout(timer);
      }
    },
  };
}
