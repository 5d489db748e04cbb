import { sendInBatches } from "./batches.js";
import type { Engine, Translator } from "./engine.js";
import { Failure } from "./engine.js";
import type { Task } from "./task.js";
import { groupQuestions } from "./task.js";

export interface DraftEvents {
  /** A task may have a second draft, if its first was too long. */
  onDraft(task: Task, translation: string): void;
  onFailure(task: Task, message: string): void;
  onRetry(task: Task): void;
}

export interface Drafting {
  engine: Engine;
  translate: Translator;
  locale: string;
  signal: AbortSignal;
}

/** Has each task translated and checked. Those that fail are tried once more, after all the others. */
export async function draftAll(
  tasks: Task[],
  drafting: Drafting,
  events: DraftEvents,
): Promise<void> {
  const { engine, locale } = drafting;
  const again: Task[] = [];
  const tooLong = new Set<Task>();
  const retry = (task: Task, problem: string): void => {
    task.askAgain(problem);
    again.push(task);
    events.onRetry(task);
  };

  await askAll(tasks, drafting, (task, result) => {
    if (result instanceof Failure) return retry(task, result.message);
    events.onDraft(task, result);
    const excess = engine.readsHints && task.string.checkLength(result, locale);
    if (!excess) return;
    tooLong.add(task);
    retry(task, excess);
  });
  await askAll(again, drafting, (task, result) => {
    if (!(result instanceof Failure)) events.onDraft(task, result);
    else if (!tooLong.has(task)) events.onFailure(task, result.message);
  });
}

async function askAll(
  tasks: Task[],
  { engine, translate, signal }: Drafting,
  onResult: (task: Task, result: string | Failure) => void,
): Promise<void> {
  const groups = groupQuestions(tasks);
  for (const task of tasks) if (!task.unanswered.length) onResult(task, task.result());
  const options = { pace: engine.pace, signal };
  await sendInBatches([...groups.keys()], translate, options, (passages, answers) => {
    for (const [at, answer] of answers.entries()) {
      for (const question of groups.get(passages[at]) ?? []) {
        const { task, mask } = question;
        question.answer = answer instanceof Failure ? answer : mask.remove(answer);
        if (!task.unanswered.length) onResult(task, task.result());
      }
    }
  });
}
