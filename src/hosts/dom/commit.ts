import { sendsItsLabel } from "../../core/plan/forms.js";
import { plannedValue } from "../../core/plan/planned.js";
import type { PageNode } from "../../core/tree/node.js";
import { isDetached, isText } from "../../core/tree/query.js";
import { arrange } from "./arrange.js";
import { domOf, isSameList, liveChildren, liveShadow, writeAttribute } from "./live.js";
import { forceNextWrite } from "./managed.js";
import { unwrap } from "./rewrapped.js";
import { isTranslated, shownState, shownValue, showsTranslation } from "./shown.js";
import { HIDDEN, hideOriginalsAround } from "./stand-in.js";
import { guardSubmission } from "./submit.js";

/** Tells whether the page has changed something that the plan would write over. */
export function isStale(node: PageNode): boolean {
  if (isText(node)) {
    const dom = domOf<Text>(node);
    if (showsTranslation(node)) return dom.nodeValue !== shownState(node).shown || !dom.parentNode;
    return node.wanted != null && dom.nodeValue !== node.text;
  }
  if (isDetached(node)) return false;
  for (const attribute of node.attributes) {
    if (attribute.wanted == null && !isTranslated(attribute)) continue;
    if (domOf(node).getAttribute(attribute.spelled) !== shownValue(attribute).shown) return true;
  }
  if (needsArranging(node)) {
    const known = shownState(node).snapshot ?? node.children.map((child) => domOf<Node>(child));
    if (!isSameList(known, liveChildren(node))) return true;
  }
  for (const child of node.children) if (isStale(child)) return true;
  const shadow = liveShadow(node);
  return !!shadow && isStale(shadow);
}

export function commitAttributes(node: PageNode): void {
  for (const attribute of node.attributes) {
    const { name, spelled } = attribute;
    const isLabel = name === "value" && sendsItsLabel(node);
    const value = isLabel ? guardSubmission(domOf(node), attribute) : plannedValue(attribute);
    if (name === HIDDEN && value != null) hideOriginalsAround(domOf(node));
    if (value === shownValue(attribute).shown) continue;
    shownValue(attribute).shown = value;
    writeAttribute(domOf(node), spelled, value);
  }
}

/**
 * Makes the DOM of `nodes`, and their order in `parent`, match the plan. Returns the elements
 * whose children it arranged.
 */
export function commit(nodes: PageNode[], parent?: PageNode): PageNode[] {
  const arranged: PageNode[] = [];
  const write = (node: PageNode): void => {
    if (isText(node)) commitText(node);
    else if (!isDetached(node)) {
      commitAttributes(node);
      const shadow = liveShadow(node);
      if (shadow) write(shadow);
      writeIn(node, node.children);
    }
  };
  const writeIn = (node: PageNode, children: PageNode[]): void => {
    if (shownState(node).isRewrapped) unwrap(node);
    for (const child of children) write(child);
    if (needsArranging(node)) arranged.push(node);
  };
  if (parent) {
    commitAttributes(parent);
    writeIn(parent, nodes);
  } else nodes.forEach(write);
  if (arranged.length) arrange(arranged);
  return arranged;
}

function commitText(node: PageNode): void {
  const text = node.wanted ?? node.text;
  if (text === shownState(node).shown) return;
  shownState(node).shown = text;
  domOf<Text>(node).data = text;
  if (!text) forceNextWrite(domOf(node));
}

/** Tells whether the children differ from the source's, in the plan or on the page now. */
function needsArranging(node: PageNode): boolean {
  return node.reshaped || !!shownState(node).snapshot;
}
