import type { Checker } from "../checks/checker.js";
import type { Finding } from "../checks/finding.js";
import { sendInBatches } from "./batches.js";
import { type Engine, Failure, type Translator } from "./engine.js";
import { type DraftTask, groupQuestions } from "./task.js";

export interface DraftEvents {
  /** A task may have a second draft, if its first was too long. */
  onDraft(task: DraftTask, translation: string): void;
  /** With `finding`, a page would have taken the text, but it would mislead. */
  onFailure(task: DraftTask, message: string, finding?: Finding): void;
  onRetry(task: DraftTask): void;
}

export interface Drafting {
  engine: Engine;
  translate: Translator;
  checker: Checker;
  signal: AbortSignal;
  /** This is called once all the answers to a request are dealt with. */
  onBatch: () => void;
}

/**
 * Has each task translated and checked. Those that fail, or have a serious finding, are tried once
 * more, after all the others.
 */
export async function draftAll(
  tasks: DraftTask[],
  drafting: Drafting,
  events: DraftEvents,
): Promise<void> {
  const { engine, checker } = drafting;
  const again: DraftTask[] = [];
  const tooLong = new Set<DraftTask>();
  const retry = (task: DraftTask, problem: string): void => {
    task.askAgain(problem);
    again.push(task);
    events.onRetry(task);
  };

  await askAll(tasks, drafting, (task, result) => {
    if (result instanceof Failure) return retry(task, result.message);
    const findings = checker.findings(task.string, result);
    const serious = findings.find(({ isSerious }) => isSerious);
    if (serious) return retry(task, serious.message);
    events.onDraft(task, result);
    const excess = engine.readsHints && findings.find(({ check }) => check === "too-long");
    if (!excess) return;
    tooLong.add(task);
    retry(task, excess.message);
  });
  await askAll(again, drafting, (task, result) => {
    const fail = (message: string, finding?: Finding): void => {
      if (!tooLong.has(task)) events.onFailure(task, message, finding);
    };
    if (result instanceof Failure) return fail(result.message);
    const serious = checker.findings(task.string, result).find(({ isSerious }) => isSerious);
    if (serious) fail(serious.message, serious);
    else events.onDraft(task, result);
  });
}

async function askAll(
  tasks: DraftTask[],
  { engine, translate, signal, onBatch }: Drafting,
  onResult: (task: DraftTask, result: string | Failure) => void,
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
    onBatch();
  });
}
