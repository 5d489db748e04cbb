// A small model knows single sentences of plain text, and nothing else. So a passage is cut into
// sentences, its variables become made-up names, and its tags are left out and put back afterwards:
//
//     Run <1/> to see <2>the log</2>.     is read as     Run X1 to see the log.
//
// A sentence that comes back without one of the names is asked for again with other names, then in
// clauses, and at last as the words between the names, which reads worse but cannot lose any.

import { type EngineAnswer, Failure, type LocalePair, type Passage } from "../engine.js";
import { BareText, type Range } from "./bare-text.js";
import type { SentenceModel } from "./direction.js";
import { placeTags, type Translated } from "./placing.js";
import { aroundHidden, clausesOf, sentencesOf } from "./sentences.js";
import { Stretch } from "./stretch.js";

export async function translatePassages(
  passages: Passage[],
  model: SentenceModel,
  { sourceLocale }: LocalePair,
): Promise<EngineAnswer[]> {
  const drafts = passages.map((passage) => cut(passage, model, sourceLocale));
  const failed = new Set<BareText>();
  const isWaiting = ({ hasWords, translation, bare }: Stretch): boolean =>
    hasWords && !translation && !failed.has(bare);
  for (;;) {
    const waiting = drafts.flatMap(({ stretches }) => stretches.filter(isWaiting));
    if (!waiting.length) break;
    const translations = await model.translate(waiting.map(({ source }) => source));
    translations.forEach((translation, at) => translation && waiting[at].take(translation));
    for (const draft of drafts) {
      draft.stretches = draft.stretches.flatMap((stretch) => {
        const next = isWaiting(stretch) ? recut(stretch) : [stretch];
        if (!next) failed.add(draft.bare);
        return next ?? stretch;
      });
    }
  }
  const results = await placeTags(drafts, model);
  return drafts.map(({ bare }, at) =>
    failed.has(bare)
      ? new Failure("the model repeats itself without end, or writes nothing")
      : [{ tokens: results[at] }],
  );
}

/**
 * The same question would get the same answer. So a second try hides the numbers, which then cannot
 * change, and goes clause by clause, so that the model cannot skip one. What has no clauses
 * is put in another way.
 */
function cut(passage: Passage, model: SentenceModel, locale: string): Translated {
  const isSecondTry = !!passage.hints.problem;
  const canRead = (character: string): boolean => model.canRead(character);
  const bare = new BareText(passage, { canRead, hidesNumbers: isSecondTry });
  const sentences = sentencesOf(bare, locale);
  const ranges = isSecondTry ? sentences.flatMap((each) => clausesOf(bare.text, each)) : sentences;
  const phrasing = isSecondTry && ranges.length === sentences.length ? "other" : "usual";
  return { bare, stretches: ranges.map((range) => new Stretch(bare, range, phrasing)) };
}

/** The next way to ask for a stretch that failed, if one is left. */
function recut(stretch: Stretch): Stretch[] | undefined {
  const { bare, hasHidden } = stretch;
  if (stretch.phrasing === "usual") return [new Stretch(bare, stretch, "other")];
  const make = (ranges: Range[]): Stretch[] =>
    ranges.map((range) => new Stretch(bare, range, "usual"));
  const clauses = clausesOf(bare.text, stretch);
  if (clauses.length > 1) return make(clauses);
  return hasHidden ? make(aroundHidden(bare.text, stretch)) : undefined;
}
