import { append, NONE } from "../memory/lists.js";
import type { PageNode } from "../tree/node.js";
import { shownState } from "./shown.js";

/** The nodes that translations added: true for a tag, which may hold nodes of the page. */
export const addedNodes = new WeakMap<Node, boolean>();

/** From this many siblings on, what the emulators spend on each of them has to be avoided. */
export const LONG_LIST = 500;

export function domOf<T extends Node = Element>(node: PageNode): T {
  return node.origin as unknown as T;
}

/** linkedom parses a fragment into the document itself, which may then hold a sentence. */
export function documentOf(node: Node): Document {
  return node.ownerDocument ?? (node as Document);
}

/** By sibling pointers: `childNodes` is a slow proxy, which jsdom then rebuilds at each change. */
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

/** Its children as they are now, with those in its attic and in tags that a translation added. */
export function liveChildren(node: PageNode): Node[] {
  const live: Node[] = [];
  const gather = (parent: Node): void => {
    for (const child of childrenOf(parent)) {
      live.push(child);
      if (addedNodes.get(child)) gather(child);
    }
  };
  const { attic } = shownState(node);
  if (attic) gather(attic);
  gather(domOf(node));
  return live;
}

/** An ordinary template's content is extracted, but only its clones are translated. */
export function liveShadow(node: PageNode): PageNode | undefined {
  return node.shadow && node.name !== "template" ? node.shadow : undefined;
}
