import { expectArgument } from "../expect.js";
import { append, NONE } from "../lists.js";
import type { Placeholder } from "../message/placeholder.js";
import { Variable } from "../message/source.js";
import type { PageNode } from "../tree/node.js";
import { textOf } from "../tree/query.js";
import type { Settings } from "./options.js";
import type { Segment } from "./segment.js";

type PageVariable = Variable<PageNode>;

/**
 * Where the text cannot spell a placeholder and numbers follow the document, a variable's number is
 * known as soon as it is met. Otherwise a mark holds its place until the string is complete.
 */
function isNumberedAtOnce(settings: Settings): boolean {
  return settings.numbersInOrder && settings.spelling.opener === "<<";
}

const MARK = /\0(\d+):[^\0]*\0/g;

export function addVariable(segment: Segment, variable: PageVariable, settings: Settings): string {
  const index = segment.variables.length;
  segment.variables = append(segment.variables, variable);
  if (isNumberedAtOnce(settings)) return settings.spelling.spell(index);
  // The mark includes the content, because a parser that runs first numbers its finds there too.
  const { piece, url = "" } = variable;
  const content = !settings.variablesParser ? "" : piece ? textOf(piece.node) : url;
  return `\0${index}:${content.replaceAll("\0", "")}\0`;
}

/** Gives the marked variables their numbers, and runs `variablesParser`. */
export function numberVariables(segment: Segment, settings: Settings): void {
  const { spelling, numbersInOrder } = settings;
  const parser = numbersInOrder || !segment.plain ? settings.variablesParser : undefined;
  const marked = isNumberedAtOnce(settings) ? NONE : segment.variables.filter((each) => !!each);
  if (!parser && !marked.length) return;

  segment.variables = marked.length ? [] : [...segment.variables];
  const numbering = new Numbering(segment, marked, spelling);
  if (numbersInOrder) {
    numbering.replaceMarks(marked);
    numbering.runParser(parser);
  } else {
    numbering.runParser(parser);
    const elements = marked.filter(({ piece }) => piece);
    numbering.replaceMarks([...elements, ...marked.filter(({ piece }) => !piece)]);
  }
  numbering.settleParsed();
}

/** Hands out a segment's numbers, and skips those that its own text spells as placeholders. */
class Numbering {
  readonly #segment: Segment;
  readonly #marked: PageVariable[];
  readonly #spelling: Placeholder;
  readonly #taken: Set<string>;
  readonly #placeholders = new Map<PageVariable, string>();
  #next = 0;

  constructor(segment: Segment, marked: PageVariable[], spelling: Placeholder) {
    this.#segment = segment;
    this.#marked = marked;
    this.#spelling = spelling;
    this.#taken = new Set(segment.string.match(spelling.pattern));
  }

  replaceMarks(ordered: PageVariable[]): void {
    const segment = this.#segment;
    for (const variable of ordered) this.#placeholders.set(variable, this.#register(variable));
    segment.string = this.#fill(segment.string);
    for (const tag of segment.inlineTags) tag.opening = this.#fill(tag.opening);
  }

  runParser(parser: Settings["variablesParser"]): void {
    if (!parser) return;
    const string = parser(this.#segment.string, (value) =>
      this.#register(new Variable(undefined, undefined, `${value}`)),
    );
    expectArgument(typeof string === "string", "variablesParser's result", "a string");
    this.#segment.string = string;
  }

  /** What the parser took out may hold marks, or may itself have been inside a mark. */
  settleParsed(): void {
    const { string, variables } = this.#segment;
    const present = new Set(string.match(this.#spelling.pattern));
    variables.forEach((variable, index) => {
      if (variable?.parsed === undefined) return;
      if (present.has(this.#spelling.spell(index))) variable.parsed = this.#fill(variable.parsed);
      else variables[index] = undefined;
    });
  }

  #register(variable: PageVariable): string {
    while (this.#taken.has(this.#spelling.spell(this.#next))) this.#next++;
    this.#segment.variables[this.#next] = variable;
    return this.#spelling.spell(this.#next++);
  }

  #fill(text: string): string {
    return text.replace(
      MARK,
      (mark, index: number) => this.#placeholders.get(this.#marked[index]) ?? mark,
    );
  }
}
