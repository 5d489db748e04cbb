import { Refusal } from "../../core/message/refusal.js";
import type { Entry } from "../catalogs/entry.js";
import type { Glossary } from "../checks/glossary.js";
import type { Form, Token } from "../codes/model.js";
import { hasLetter, wordsOf } from "../codes/tokens.js";
import type { SiteString } from "../strings/site-string.js";
import { type Engine, type EngineAnswer, Failure, type Hints, type Passage } from "./engine.js";
import { hintsOf } from "./hints.js";
import { Mask } from "./mask.js";

/** A passage of a task, and what has come back for it. */
export interface Question {
  readonly task: DraftTask;
  readonly mask: Mask;
  passage: Passage;
  answer?: EngineAnswer;
}

export interface TaskContext {
  locale: string;
  glossary: Glossary;
  engine: Pick<Engine, "readsHints">;
}

/** The drafting of one string: a question for its words, and one for each attribute in its tags. */
export class DraftTask {
  readonly string: SiteString;
  readonly #locale: string;
  readonly #body: Question;
  readonly #attributes = new Map<string, Question>();

  constructor(string: SiteString, entry: Entry, { locale, glossary, engine }: TaskContext) {
    this.string = string;
    this.#locale = locale;
    const coded = string.code();
    const ask = (tokens: Token[], hints: () => Hints): Question => {
      const mask = new Mask(tokens, coded.codes, glossary, string.isFormula);
      const terms = glossary.adviceFor(wordsOf(mask.tokens));
      const passage: Passage = {
        tokens: mask.tokens,
        codes: mask.codes,
        hints: engine.readsHints ? { ...hints(), terms: terms.length ? terms : undefined } : {},
      };
      // With only names, variables and formulas in it, there is nothing to ask.
      const answer = hasLetter(mask.tokens) ? undefined : mask.remove([{ tokens: mask.tokens }]);
      return { task: this, mask, passage, answer };
    };
    this.#body = ask(coded.tokens, () => hintsOf(string, coded, entry));
    for (const { id, code, name, isUrl, tokens } of coded.attributes) {
      const hints = (): Hints => ({ attribute: name });
      const isFormula = coded.codes.some((each) => each.id === code && each.isFormula);
      if (!isUrl && !isFormula) this.#attributes.set(id, ask(tokens, hints));
    }
  }

  get unanswered(): Question[] {
    return this.#questions.filter(({ answer }) => !answer);
  }

  /** Once all is answered, this gives the translation in the catalog's syntax, if the pages take it. */
  result(): string | Failure {
    const failure = this.#questions.find(({ answer }) => answer instanceof Failure)?.answer;
    if (failure instanceof Failure) return failure;
    // An attribute cannot branch, so it takes the last form, which is `other`.
    const attributes = Object.fromEntries(
      [...this.#attributes].map(([id, question]) => [id, formsOf(question).at(-1)?.tokens ?? []]),
    );
    const forms = formsOf(this.#body).map((form) => ({ ...form, attributes }));
    const result = this.string.accept(forms, this.#locale);
    return result instanceof Refusal ? new Failure(result.message) : result;
  }

  /** Reopens the questions that failed. If only the whole failed, it reopens each that may be the cause. */
  askAgain(problem: string): void {
    const failed = this.#questions.filter(({ answer }) => answer instanceof Failure);
    const suspects = this.#questions.filter(
      (question) => question === this.#body || question.passage.codes.length,
    );
    for (const question of failed.length ? failed : suspects) {
      const { passage, answer } = question;
      if (!hasLetter(passage.tokens)) continue;
      const own = answer instanceof Failure ? answer.message : problem;
      question.passage = { ...passage, hints: { ...passage.hints, problem: own } };
      question.answer = undefined;
    }
  }

  get #questions(): Question[] {
    return [this.#body, ...this.#attributes.values()];
  }
}

function formsOf({ answer }: Question): Form[] {
  return Array.isArray(answer) ? answer : [];
}

/** Groups the open questions that ask the same, so that one passage is sent for each group. */
export function groupQuestions(tasks: DraftTask[]): Map<Passage, Question[]> {
  const groups = new Map<string, Question[]>();
  for (const question of tasks.flatMap((task) => task.unanswered)) {
    const { tokens, codes, hints } = question.passage;
    const identity = JSON.stringify([
      tokens,
      codes.map(({ name, isNumber }) => [name, isNumber]),
      { ...hints, before: undefined, after: undefined },
    ]);
    const group = groups.get(identity);
    if (group) group.push(question);
    else groups.set(identity, [question]);
  }
  return new Map([...groups.values()].map((group) => [group[0].passage, group]));
}
