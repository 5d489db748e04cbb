import type { Direction } from "../locale/tag.js";
import type { PageNode } from "../tree/node.js";
import {
  attributeValue,
  endsSentence,
  hasRole,
  isDetached,
  isElement,
  isProtected,
  textOf,
} from "../tree/query.js";
import { Role } from "../tree/roles.js";
import {
  canIsolate,
  hasLooseEnd,
  isolate,
  isolateLine,
  isTranslatedText,
  isUntranslated,
  linesOf,
  needsIsolate,
} from "./isolates.js";
import type { Shift } from "./language.js";
import { restatesLanguage } from "./language.js";
import { wantOrRestore, wantValue } from "./want.js";

// Once the translations are planned, each element shows either a translation or source text. A
// `lang` or `dir` that only restates the source's follows the locale, except on source text. And if
// the direction turns, an element gains a `dir` where its text would inherit the wrong one.

/** What an element inherits. */
interface Context {
  /** No element around it is in another language, or is kept from translation. */
  followsLanguage: boolean;
  /** Absent if the direction does not turn, or below an element that chooses its own. */
  direction: Direction | undefined;
}

type Shown = "source" | "translation" | undefined;

/** With `dir`, these would move their marker, or the whole page. */
const TAKES_NO_DIRECTION = /^(body|li|summary)$/;
const HAS_OWN_DIRECTION = /^(bdi|bdo|svg|math)$/;
const SHOWS_NO_TEXT = /^(script|style|noscript|iframe|canvas|audio|video)$/;

/** Plans `lang` and `dir` for `nodes`, which are whole runs, and for their `parent` if it is given. */
export function planWriting(parent: PageNode | undefined, nodes: PageNode[], shift: Shift): void {
  planSiblings(nodes, contextIn(parent, shift), shift);
}

function contextIn(node: PageNode | undefined, shift: Shift): Context {
  if (node) return planElement(node, contextIn(node.parent, shift), shift);
  const turns = shift.direction !== shift.sourceDirection;
  return { followsLanguage: true, direction: turns ? shift.direction : undefined };
}

function planSiblings(nodes: PageNode[], context: Context, shift: Shift): void {
  if (context.direction !== shift.direction) {
    for (const node of nodes) planTree(node, context, shift);
    return;
  }
  for (const line of linesOf(nodes)) {
    const isIsolated = needsIsolate(line) && canIsolate(line);
    if (isIsolated) isolateLine(line, shift.sourceDirection);
    const inner = isIsolated ? { ...context, direction: shift.sourceDirection } : context;
    for (const node of line) planTree(node, inner, shift);
  }
}

function planTree(node: PageNode, outer: Context, shift: Shift): void {
  if (!isElement(node) || isDetached(node)) return;
  const context = planElement(node, outer, shift);
  if (node.shadow) planSiblings(node.shadow.children, context, shift);
  planSiblings(node.children, context, shift);
}

function planElement(node: PageNode, outer: Context, shift: Shift): Context {
  const isConcerned = outer.direction || hasRole(node, Role.Localized | Role.Excluded);
  if (!isConcerned || !isElement(node) || node.name === "html") return outer;
  const shown = textShownIn(node);
  const followsLanguage = outer.followsLanguage && planOwnLanguage(node, shown, shift);
  const direction = outer.direction && planOwnDirection(node, shown, outer.direction, shift);
  if (direction === shift.direction) isolateLabels(node, shift);
  return { followsLanguage, direction };
}

/** Which text stands right in the element. Nothing, if that has no say in its direction. */
function textShownIn(node: PageNode): Shown {
  const { name, children } = node;
  if (isProtected(node)) {
    const isPicture = hasRole(node, Role.IconFont) || node.directives?.picker !== undefined;
    return !isPicture && !SHOWS_NO_TEXT.test(name) && textOf(node).trim() ? "source" : undefined;
  }
  if (children.some(isTranslatedText)) return "translation";
  if (name === "pre" || isUntranslatedButton(node)) return "source";
  if (TAKES_NO_DIRECTION.test(name) || children.some(endsSentence)) {
    const isStuck = (line: PageNode[]): boolean => needsIsolate(line) && !canIsolate(line);
    return name !== "body" && linesOf(children).some(isStuck) ? "source" : undefined;
  }
  return isUntranslated(children) ? "source" : undefined;
}

function isUntranslatedButton(node: PageNode): boolean {
  if (
    node.name !== "input" ||
    !/^(button|reset|submit)$/i.test(attributeValue(node, "type") ?? "")
  ) {
    return false;
  }
  return node.attributes.some(({ name, wanted }) => name === "value" && wanted === undefined);
}

/** Tells whether what is inside the element may follow the locale too. */
function planOwnLanguage(node: PageNode, shown: Shown, shift: Shift): boolean {
  const isKept = hasRole(node, Role.Excluded) || (isProtected(node) && !node.shadow);
  if (isKept || attributeValue(node, "hreflang")) return false;
  for (const name of ["lang", "xml:lang"]) {
    const stated = attributeValue(node, name);
    if (stated === undefined) continue;
    if (!restatesLanguage(stated, shift)) return false;
    wantOrRestore(node, name, shown === "source" ? undefined : shift.tag);
  }
  return true;
}

/** Returns the direction that the element passes on. */
function planOwnDirection(
  node: PageNode,
  shown: Shown,
  inherited: Direction,
  { sourceDirection, direction }: Shift,
): Direction | undefined {
  const stated = attributeValue(node, "dir")?.toLowerCase();
  if (HAS_OWN_DIRECTION.test(node.name) || (stated && stated !== sourceDirection)) return undefined;
  // On a field or a number, `dir` is there for the value's sake.
  const isForValue = stated && node.name !== "body" && !node.children.some(isElement);
  let needed = inherited;
  if (shown === "translation") needed = direction;
  else if (shown === "source" || isForValue) needed = sourceDirection;
  wantOrRestore(node, "dir", needed === (stated ?? inherited) ? undefined : needed);
  return needed;
}

function isolateLabels({ attributes }: PageNode, { sourceDirection }: Shift): void {
  for (const attribute of attributes) {
    const { name, value, wanted } = attribute;
    if (name !== "placeholder" || wanted !== undefined || !value || !hasLooseEnd(value)) continue;
    wantValue(attribute, isolate(value, sourceDirection));
  }
}
