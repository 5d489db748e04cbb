import type { Direction } from "../locale/tag.js";
import type { PageNode } from "../tree/node.js";
import {
  attributeValue,
  endsSentence,
  hasRole,
  isDetached,
  isElement,
  isUnread,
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
import { restatesLanguage, type Shift } from "./language.js";
import { plannedValue } from "./planned.js";
import { wantOrRestore, wantValue } from "./want.js";

// Once the translations are planned, each element shows either a translation or source text. A
// `lang` or `dir` that only restates the source's follows the locale, except on source text. And if
// the direction turns, an element gains a `dir` where its text would inherit the wrong one.

interface Context {
  /** No element around it is in another language, or is kept from translation. */
  followsLanguage: boolean;
  /** This is absent if the direction stays the same, or below an element that sets its own. */
  direction: Direction | undefined;
}

type Shown = "source" | "translation" | undefined;

/** A `dir` on these elements would move their list marker, or the whole page. */
const TAKES_NO_DIRECTION = /^(body|li|summary)$/;
const HAS_OWN_DIRECTION = /^(bdi|bdo|svg|math)$/;
const SHOWS_NO_TEXT = /^(script|style|noscript|iframe|canvas|audio|video)$/;

/** Plans `lang` and `dir` for `nodes`, which are whole runs, and for their `parent` if it is given. */
export function planWriting(parent: PageNode | undefined, nodes: PageNode[], shift: Shift): void {
  const around = contextIn(parent?.parent, shift);
  planSiblings(nodes, parent ? planElement(parent, around, shift) : around, shift);
}

/** Reads the ancestors' existing plan, so that a change does not visit their other children. */
function contextIn(node: PageNode | undefined, shift: Shift): Context {
  if (node) return passOn(node, contextIn(node.parent, shift), shift);
  const turns = shift.direction !== shift.sourceDirection;
  return { followsLanguage: true, direction: turns ? shift.direction : undefined };
}

function passOn(node: PageNode, outer: Context, shift: Shift): Context {
  if (!isElement(node) || node.name === "html") return outer;
  const dir = node.attributes.find(({ name }) => name === "dir");
  const planned = (dir && plannedValue(dir)?.toLowerCase()) as Direction | undefined;
  const isOurs = outer.direction && !choosesDirection(node, shift);
  return {
    followsLanguage: outer.followsLanguage && !keepsLanguage(node, shift),
    direction: isOurs ? planned || outer.direction : undefined,
  };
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
  if (outer.followsLanguage && !keepsLanguage(node, shift)) planOwnLanguage(node, shown, shift);
  if (outer.direction && !choosesDirection(node, shift)) {
    planOwnDirection(node, shown, outer.direction, shift);
  }
  const context = passOn(node, outer, shift);
  if (context.direction === shift.direction) isolatePlaceholder(node, shift);
  return context;
}

/** Tells which text the element itself shows, if that text decides its direction. */
function textShownIn(node: PageNode): Shown {
  const { name, children } = node;
  if (isUnread(node)) {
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

function keepsLanguage(node: PageNode, shift: Shift): boolean {
  const isKept = hasRole(node, Role.Excluded) || (isUnread(node) && !node.shadow);
  const stated = attributeValue(node, "lang") ?? attributeValue(node, "xml:lang");
  const isOther = stated !== undefined && !restatesLanguage(stated, shift);
  return isKept || isOther || !!attributeValue(node, "hreflang");
}

function choosesDirection(node: PageNode, { sourceDirection }: Shift): boolean {
  const stated = attributeValue(node, "dir")?.toLowerCase();
  return HAS_OWN_DIRECTION.test(node.name) || (!!stated && stated !== sourceDirection);
}

function planOwnLanguage(node: PageNode, shown: Shown, { tag }: Shift): void {
  for (const name of ["lang", "xml:lang"]) {
    if (attributeValue(node, name)) wantOrRestore(node, name, shown === "source" ? undefined : tag);
  }
}

function planOwnDirection(
  node: PageNode,
  shown: Shown,
  inherited: Direction,
  { sourceDirection, direction }: Shift,
): void {
  const stated = attributeValue(node, "dir")?.toLowerCase();
  // On a field or a number, `dir` describes the value, which is not translated.
  const isForValue = stated && node.name !== "body" && !node.children.some(isElement);
  let needed = inherited;
  if (shown === "translation") needed = direction;
  else if (shown === "source" || isForValue) needed = sourceDirection;
  wantOrRestore(node, "dir", needed === (stated || inherited) ? undefined : needed);
}

function isolatePlaceholder({ attributes }: PageNode, { sourceDirection }: Shift): void {
  for (const attribute of attributes) {
    const { name, value, wanted } = attribute;
    if (name !== "placeholder" || wanted !== undefined || !value || !hasLooseEnd(value)) continue;
    wantValue(attribute, isolate(value, sourceDirection));
  }
}
