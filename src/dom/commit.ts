import type { PageNode } from "../tree/node.js";
import { Role } from "../tree/roles.js";
import { arrange, writeAttribute } from "./arrange.js";
import { domOf, liveChildren, liveShadow } from "./live.js";
import { shownState, shownValue } from "./shown.js";

/** Tells whether the page has changed something that the plan would write over. */
export function isStale(node: PageNode): boolean {
  if (node.role === Role.Text) {
    const isConcerned = node.wanted != null || shownState(node).shown !== node.text;
    return isConcerned && domOf<Text>(node).data !== shownState(node).shown;
  }
  if (node.attached === false) return false;
  for (const attribute of node.attributes) {
    const { spelled, value, wanted } = attribute;
    const { shown } = shownValue(attribute);
    const isConcerned = wanted != null || shown !== value;
    if (isConcerned && domOf(node).getAttribute(spelled) !== shown) return true;
  }
  if (node.reshaped || shownState(node).snapshot) {
    const known = shownState(node).snapshot ?? node.children.map(domOf);
    const live = liveChildren(node);
    if (known.length !== live.length || known.some((dom, at) => dom !== live[at])) return true;
  }
  for (const child of node.children) if (isStale(child)) return true;
  const shadow = liveShadow(node);
  return !!shadow && isStale(shadow);
}

export function commitAttributes(node: PageNode): void {
  for (const attribute of node.attributes) {
    const value = attribute.wanted ?? attribute.value;
    if (value !== shownValue(attribute).shown) {
      writeAttribute(domOf(node), attribute.spelled, (shownValue(attribute).shown = value));
    }
  }
}

/**
 * Makes the DOM of `nodes`, and their order in `parent`, match the plan. Returns the elements
 * whose children it arranged.
 */
export function commit(nodes: PageNode[], parent?: PageNode): PageNode[] {
  const reshaped: PageNode[] = [];
  const write = (node: PageNode): void => {
    if (node.role === Role.Text) {
      const text = node.wanted ?? node.text;
      if (text !== shownState(node).shown) domOf<Text>(node).data = shownState(node).shown = text;
    } else if (node.attached !== false) {
      commitAttributes(node);
      const shadow = liveShadow(node);
      if (shadow) write(shadow);
      for (const child of node.children) write(child);
      if (node.reshaped || shownState(node).snapshot) reshaped.push(node);
    }
  };
  for (const node of nodes) write(node);
  if (parent && (parent.reshaped || shownState(parent).snapshot)) reshaped.push(parent);
  if (reshaped.length) arrange(reshaped);
  return reshaped;
}
