import { type Direction, directionOf } from "../locale/tag.js";
import { TAG } from "../message/markup.js";
import type { Placeholder } from "../message/placeholder.js";
import { gatherHolds } from "../segment/classify.js";
import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence, hasRole, isElement, isNonBlankText, isText, textOf } from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";
import { wantText } from "./want.js";

// Text with no element of its own to carry `dir` is put between directional isolates (UAX #9). They
// go into the page's own text nodes, and only where the text would read wrongly without them.

const OPENERS = { ltr: "\u2066", rtl: "\u2067" };
const CLOSER = "\u2069";
const MARKS = /[\u2066-\u2069]/g;
/** A lone number reads the same in either direction. */
const ONE_NUMBER = /^\s*\d[\d.,:/]*\s*$/;

export function isolate(text: string, direction: Direction): string {
  return OPENERS[direction] + text + CLOSER;
}

/** Neutral characters between letters take their direction, so only the ends can be misplaced. */
export function hasLooseEnd(text: string): boolean {
  return !ONE_NUMBER.test(text) && /^[^\p{L}]|[^\p{L}\p{M}\d]$/u.test(text.trim());
}

/** In a translation that runs the other way, isolates the values that `variablesParser` found. */
export function isolateParsed(
  translation: string,
  { variables, sourceLocale }: Segment,
  locale: string,
  { pattern }: Placeholder,
): string {
  const own = directionOf(sourceLocale) ?? "ltr";
  if ((directionOf(locale) ?? own) === own) return translation;
  return translation.replace(RegExp(`${pattern.source}|${TAG.source}`, "gi"), (all, index) => {
    const value = variables[index as number]?.parsed;
    return value && !value.includes("<") && hasLooseEnd(value) ? isolate(all, own) : all;
  });
}

export function isTranslatedText(node: PageNode): boolean {
  const { wanted, text } = node;
  if (wanted === undefined || !isNonBlankText(node)) return false;
  return wanted === text || wanted.replace(MARKS, "") !== text;
}

/** Tells whether the siblings have words or figures of their own, none of them translated. */
export function isUntranslated(nodes: PageNode[]): boolean {
  if (!nodes.some(isNonBlankText) || nodes.some(isTranslatedText)) return false;
  const holds = gatherHolds(nodes);
  if (holds & Holds.Letter) return true;
  return !!(holds & Holds.Digit) && !ONE_NUMBER.test(nodes.map(textOf).join(""));
}

/** Cuts siblings at blocks and line breaks, each of which ends an isolate. */
export function linesOf(nodes: PageNode[]): PageNode[][] {
  const lines: PageNode[][] = [[]];
  for (const node of nodes) {
    if (endsSentence(node) || node.name === "br") lines.push([node], []);
    else if (isElement(node) || isText(node)) lines[lines.length - 1].push(node);
  }
  return lines.filter((line) => line.length);
}

export function needsIsolate(line: PageNode[]): boolean {
  return isUntranslated(line) && (line.some(isElement) || hasLooseEnd(line.map(textOf).join("")));
}

export function canIsolate(line: PageNode[]): boolean {
  return !!edgeText(line, 0);
}

/** Without a text node for its end, the isolate ends with the line. */
export function isolateLine(line: PageNode[], direction: Direction): void {
  const first = edgeText(line, 0);
  const last = edgeText(line, -1);
  if (!first) return;
  if (last) wantText(last, insertAt(last.text, last.text.trimEnd().length, CLOSER));
  const text = (first === last && last.wanted) || first.text;
  wantText(first, insertAt(text, text.length - text.trimStart().length, OPENERS[direction]));
}

function insertAt(text: string, at: number, mark: string): string {
  return text.slice(0, at) + mark + text.slice(at);
}

/** Finds the text node at one end of `nodes`, unless a variable or a translation is there. */
function edgeText(nodes: PageNode[], end: 0 | -1): PageNode | undefined {
  const node = nodes.at(end);
  if (!node || isTranslatedText(node) || hasRole(node, Role.Localized)) return undefined;
  return isText(node) ? node : edgeText(node.children, end);
}
