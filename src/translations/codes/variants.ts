import type { Choice, Count, Message, NumberArgument } from "../../core/message/choices.js";
import { isICU, parseChoices } from "../../core/message/choices.js";
import { checkLimit, MAX_BRANCHES } from "../../core/message/limits.js";
import { createPlaceholder } from "../../core/message/placeholder.js";
import { refuse } from "../../core/message/refusal.js";
import type { CodedString, Condition } from "./model.js";

/** Stands for ICU's `#` in a variant's text. HTML text cannot hold it. */
export const COUNT_SIGN = "\0";

/** A translation with one branch taken at each choice. */
export interface Variant {
  text: string;
  when: Condition[];
}

/** A variable that is printed as the locale writes numbers. */
interface Printed {
  id: string;
  offset: number;
}

/** A way through a message, as far as it has been followed. */
interface Way {
  parts: (string | Printed)[];
  taken: { choice: Choice; condition: Condition }[];
}

/** Makes a whole sentence of each branch, by repeating the words before and after its choice. */
export function variantsOf(translation: string, coded: CodedString): Variant[] {
  const text = translation.replaceAll("\0", "\ufffd");
  if (!isICU(text, coded.string, Object.keys(coded.variables).length > 0))
    return [{ text, when: [] }];
  const message = parseChoices(text, createPlaceholder(coded.placeholder), coded.plain);
  return follow(message, { parts: [], taken: [] }, coded).map((way) => writeWay(way, coded));
}

/** `count` is what `#` prints in this message. */
function follow(message: Message, start: Way, coded: CodedString, count?: Printed): Way[] {
  let ways = [start];
  for (const item of message) {
    if (typeof item !== "string" && "branches" in item) {
      const further: Way[] = [];
      for (const way of ways) {
        further.push(...branchOut(item, way, coded, count));
        checkLimit(further.length, MAX_BRANCHES, "forms");
      }
      ways = further;
    } else {
      const part = typeof item === "string" ? item : printedBy(item, coded, count);
      for (const way of ways) way.parts.push(part);
    }
  }
  return ways;
}

function branchOut(choice: Choice, way: Way, coded: CodedString, around?: Printed): Way[] {
  const { kind, offset, branches } = choice;
  const id = idOf(choice.argument, coded);
  const count = kind === "select" ? around : { id, offset };
  // Two like choices on one variable, as for a noun and its verb, always take the same branch.
  const decided = way.taken.find(
    (earlier) => earlier.condition.id === id && signatureOf(earlier.choice) === signatureOf(choice),
  );
  const ways: Way[] = [];
  for (const [selector, branch] of branches) {
    if (decided && decided.condition.selector !== selector) continue;
    const condition = { id, kind, selector, ...(offset > 0 && { offset }) };
    const taken = decided ? way.taken : [...way.taken, { choice, condition }];
    ways.push(...follow(branch, { parts: [...way.parts], taken }, coded, count));
    checkLimit(ways.length, MAX_BRANCHES, "forms");
  }
  return ways;
}

function signatureOf({ kind, offset, branches }: Choice): string {
  return [kind, offset, ...[...branches.keys()].sort()].join(" ");
}

function printedBy(
  item: Count | NumberArgument,
  coded: CodedString,
  count?: Printed,
): Way["parts"][0] {
  if (item.kind === "count") return count ?? "#";
  if (item.style) refuse("limit", `the number style "${item.style}" has no code`);
  return { id: idOf(item.argument, coded), offset: 0 };
}

function idOf(argument: string, { variables, codes }: CodedString): string {
  const ids = Object.keys(variables).sort((one, other) => variables[one] - variables[other]);
  const id =
    argument === "???"
      ? (ids.find((each) => codes.some((code) => code.id === each && code.isNumber)) ?? ids.at(0))
      : ids.find((each) => variables[each] === Number(argument.replace("var", "")));
  return id ?? refuse("unknown-variable", `${argument} is not in the source`);
}

/** A form has one count, that of its last plural. Any other number shows as the page writes it. */
function writeWay({ parts, taken }: Way, coded: CodedString): Variant {
  const when = taken.map(({ condition }) => condition);
  const last = when.findLast(({ kind }) => kind !== "select");
  const spelling = createPlaceholder(coded.placeholder);
  const written = parts.map((part) => {
    if (typeof part === "string") return part;
    if (part.id === last?.id && part.offset === (last.offset ?? 0)) return COUNT_SIGN;
    if (part.offset) refuse("limit", "a number with an offset has no code before another plural");
    return spelling.spell(coded.variables[part.id]);
  });
  return { text: written.join(""), when };
}
