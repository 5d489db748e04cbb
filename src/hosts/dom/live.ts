import { append, NONE } from "../../core/lists.js";
import type { PageNode } from "../../core/tree/node.js";
import { shownState } from "./shown.js";

/** Maps each node that a translation added to its text, or to whether it is a container. */
export const addedNodes = new WeakMap<Node, string | boolean>();

/** From this many siblings on, the emulators' cost for each sibling needs a workaround. */
export const LONG_LIST = 500;

export function domOf<T extends Node = Element>(node: PageNode): T {
  return node.origin as unknown as T;
}

/** linkedom parses a fragment into the document itself, which may then hold a sentence. */
export function documentOf(node: Node): Document {
  return node.ownerDocument ?? (node as Document);
}

/** Follows sibling pointers, as jsdom's `childNodes` is a slow proxy that each change rebuilds. */
export function childrenOf(parent: Node): Node[] {
  // In linkedom, a doctype has no next sibling.
  if (parent.nodeType === 9) return [...parent.childNodes];
  let children: Node[] = NONE;
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    children = append(children, child);
    // happy-dom searches all the children for each sibling, which is quadratic in a long list.
    if (children.length === LONG_LIST && "happyDOM" in Object(documentOf(child).defaultView))
      return [...parent.childNodes];
  }
  return children;
}

/** Lists the current children, with omitted ones and those inside tags that were added. */
export function liveChildren(node: PageNode): Node[] {
  const live: Node[] = [];
  const gather = (parent: Node): void => {
    for (const child of childrenOf(parent)) {
      live.push(child);
      if (addedNodes.get(child) === true) gather(child);
    }
  };
  const { omitted } = shownState(node);
  if (omitted) gather(omitted);
  gather(domOf(node));
  return live;
}

/** An ordinary template's content is extracted, but only its clones are translated. */
export function liveShadow(node: PageNode): PageNode | undefined {
  return node.shadow && node.name !== "template" ? node.shadow : undefined;
}

export function isOwn(dom: Node): boolean {
  return !addedNodes.has(dom);
}

export function isTextNode(dom: Node): dom is Text {
  return dom.nodeType === 3;
}

/** Returns the node's parent, or a shadow root's host. */
export function above(dom: Node): Node | undefined {
  return dom.parentNode ?? (dom.nodeType === 11 ? (dom as ShadowRoot).host : undefined);
}

export function withDescendants(element: Element): Element[] {
  return [element, ...element.querySelectorAll("*")];
}

export function isSameList<T>(one: T[], other: T[]): boolean {
  return one.length === other.length && one.every((item, at) => item === other[at]);
}

export function writeAttribute(element: Element, name: string, value: string | null): void {
  if (value == null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

/** Listens before the page does, also for events that stay inside the node's shadow root. */
export function listenFirst(dom: Node, types: string[], listener: (event: Event) => void): void {
  for (const target of [documentOf(dom).defaultView, dom.getRootNode()]) {
    for (const type of types) target?.addEventListener(type, listener, true);
  }
}
