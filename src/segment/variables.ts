import { expectArgument } from "../arguments/expect.js";
import { append, NONE } from "../memory/lists.js";
import { Variable } from "../message/source.js";
import type { PageNode } from "../tree/node.js";
import { textOf } from "../tree/query.js";
import type { Settings } from "./options.js";
import type { Segment } from "./segment.js";

/**
 * Where the text cannot spell a placeholder and numbers follow the document, a variable's number is
 * known as soon as it is met. Otherwise a mark stands in for it until the string is complete.
 */
function isNumberedAtOnce(settings: Settings): boolean {
  return settings.numbersInOrder && settings.spelling.opener === "<<";
}

const MARK = /\0(\d+):[^\0]*\0/g;

export function addVariable(
  segment: Segment,
  variable: Variable<PageNode>,
  settings: Settings,
): string {
  const index = segment.variables.length;
  segment.variables = append(segment.variables, variable);
  if (isNumberedAtOnce(settings)) return settings.spelling.spell(index);
  // A parser that runs first sees the content too, and what it finds there uses up numbers.
  const content = settings.variablesParser ? (variable.url ?? textOf(variable.piece!.node)) : "";
  return `\0${index}:${content.replaceAll("\0", "")}\0`;
}

/** Gives the marked variables their numbers, and runs `variablesParser`. */
export function numberVariables(segment: Segment, settings: Settings): void {
  const { spelling, numbersInOrder } = settings;
  const parser = (numbersInOrder || !segment.plain) && settings.variablesParser;
  const marked = isNumberedAtOnce(settings) ? NONE : segment.variables;
  if (!parser && !marked.length) return;

  const taken = new Set(segment.string.match(spelling.pattern));
  const variables = (segment.variables = marked.length ? [] : [...segment.variables]);
  let next = 0;
  const register = (variable: Variable<PageNode>): string => {
    while (taken.has(spelling.spell(next))) next++;
    variables[next] = variable;
    return spelling.spell(next++);
  };
  const runParser = (): void => {
    if (!parser) return;
    segment.string = parser(segment.string, (value) =>
      register(new Variable(undefined, undefined, `${value}`)),
    );
    expectArgument(typeof segment.string === "string", "variablesParser's result", "a string");
  };

  if (!numbersInOrder) runParser();
  const ordered = numbersInOrder ? marked : [...marked].sort((a, b) => +!a!.piece - +!b!.piece);
  const placeholders = new Map(ordered.map((variable) => [variable, register(variable!)]));
  const fill = (text: string): string =>
    text.replace(MARK, (mark, index: number) => placeholders.get(marked[index]) ?? mark);
  segment.string = fill(segment.string);
  for (const tag of segment.inlineTags) tag.opening = fill(tag.opening);
  if (numbersInOrder) runParser();

  const present = new Set(segment.string.match(spelling.pattern));
  variables.forEach((variable, index) => {
    if (variable!.parsed == null) return;
    if (present.has(spelling.spell(index))) variable!.parsed = fill(variable!.parsed);
    else delete variables[index];
  });
}
