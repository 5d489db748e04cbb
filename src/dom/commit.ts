import { Role } from "../tree/node.js";
import type { PageNode } from "../tree/node.js";
import { arrange, writeAttribute } from "./arrange.js";
import { domOf, liveChildren, liveShadow } from "./live.js";
import type { LiveNode } from "./live.js";

/** Tells whether the page has changed something that the plan would write over. */
export function isStale(node: LiveNode): boolean {
  if (node.role === Role.Text) {
    const isConcerned = node.wanted != null || node.shown !== node.text;
    return isConcerned && domOf<Text>(node).data !== node.shown;
  }
  if (node.attached === false) return false;
  for (const { spelled, value, wanted, shown } of node.attributes) {
    const isConcerned = wanted != null || shown !== value;
    if (isConcerned && domOf(node).getAttribute(spelled) !== shown) return true;
  }
  if (node.reshaped || node.snapshot) {
    const known = node.snapshot ?? node.children.map(domOf);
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
    if (value !== attribute.shown) {
      writeAttribute(domOf(node), attribute.spelled, (attribute.shown = value));
    }
  }
}

/**
 * Makes the DOM of `nodes`, and their order in `parent`, match the plan. Returns the elements
 * whose children it arranged.
 */
export function commit(nodes: PageNode[], parent?: LiveNode): LiveNode[] {
  const reshaped: LiveNode[] = [];
  const write = (node: LiveNode): void => {
    if (node.role === Role.Text) {
      const text = node.wanted ?? node.text;
      if (text !== node.shown) domOf<Text>(node).data = node.shown = text;
    } else if (node.attached !== false) {
      commitAttributes(node);
      const shadow = liveShadow(node);
      if (shadow) write(shadow);
      for (const child of node.children) write(child);
      if (node.reshaped || node.snapshot) reshaped.push(node);
    }
  };
  for (const node of nodes) write(node);
  if (parent?.reshaped || parent?.snapshot) reshaped.push(parent);
  if (reshaped.length) arrange(reshaped);
  return reshaped;
}
