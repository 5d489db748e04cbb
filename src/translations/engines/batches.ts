import { writeNotation } from "../codes/notation.js";
import type { EngineAnswer, Pace, Passage, Translator } from "./engine.js";
import { BatchError, failAll, LocaleError } from "./engine.js";

/** An engine that rejects this many single passages, and has taken none, is wrongly set up. */
const MAX_REJECTIONS = 25;

/**
 * Has each passage translated, and reports the answers batch by batch. After an error no batch
 * starts, but those under way are paid for, so they may end before it is thrown.
 */
export async function sendInBatches(
  passages: Passage[],
  translate: Translator,
  { pace, signal }: { pace: Pace; signal: AbortSignal },
  onAnswers: (batch: Passage[], answers: EngineAnswer[]) => void,
): Promise<void> {
  const waiting = cutIntoBatches(passages, pace);
  const errors: unknown[] = [];
  let hasAnswered = false;
  let rejections = 0;

  async function send(batch: Passage[]): Promise<void> {
    signal.throwIfAborted();
    try {
      onAnswers(batch, await translate(batch, signal));
      hasAnswered = true;
    } catch (error) {
      if (!(error instanceof BatchError)) throw error;
      if (batch.length === 1) return reject(batch, error.message);
      const half = Math.ceil(batch.length / 2);
      waiting.unshift(batch.slice(0, half), batch.slice(half));
    }
  }

  function reject(batch: Passage[], cause: string): void {
    // A second try has only the hard passages, so its failures do not show a wrong setup.
    if (!batch[0].hints.problem) rejections++;
    if (!hasAnswered && rejections >= MAX_REJECTIONS)
      throw new LocaleError(`the engine rejects every request: ${cause}`);
    onAnswers(batch, failAll(batch, cause));
  }

  async function work(): Promise<void> {
    for (let batch = waiting.shift(); batch && !errors.length; batch = waiting.shift())
      await send(batch).catch((error: unknown) => errors.push(error));
  }

  await Promise.all(Array.from({ length: pace.concurrency }, work));
  if (errors.length) throw errors[0];
}

/** Counts characters as engines do for a bill: words and codes, without the hints. */
export function charactersIn({ tokens }: Passage): number {
  return [...writeNotation(tokens)].length;
}

function cutIntoBatches(passages: Passage[], { batchSize, batchCharacters }: Pace): Passage[][] {
  const batches: Passage[][] = [];
  let characters = 0;
  for (const passage of passages) {
    const last = batches.at(-1);
    const size = charactersIn(passage);
    if (last && last.length < batchSize && characters + size <= batchCharacters) {
      last.push(passage);
      characters += size;
    } else {
      batches.push([passage]);
      characters = size;
    }
  }
  return batches;
}
