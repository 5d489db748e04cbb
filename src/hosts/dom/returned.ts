import type { PageNode } from "../../core/tree/node.js";
import { addedNodes, childrenOf, domOf, isOwn, isSameList } from "./live.js";

// A script may take all the children out of an element as they show, and put them back or into
// another, as jQuery's `wrapInner` does. They are then in a translation's order, with its nodes.

/** Each order is stored under the first child that shows. */
const orders = new WeakMap<Node, [shown: Node[], source: Node[]]>();

export function noteOrder(parent: PageNode): void {
  const shown = childrenOf(domOf(parent));
  const source = parent.children.map((child) => domOf<Node>(child));
  for (const dom of source) orders.delete(dom);
  if (shown.length && !isSameList(shown, source)) orders.set(shown[0], [shown, source]);
}

/** Restores the source order if `parent` has received a translated list of children. */
export function restoreOrder(parent: Node): void {
  const order = parent.firstChild && orders.get(parent.firstChild);
  if (order && isSameList(childrenOf(parent), order[0])) {
    (parent as Element).replaceChildren(...order[1]);
  }
}

/** Removes nodes that a translation added elsewhere and that a script has moved here. */
export function removeStrays(parent: Node): void {
  for (const dom of childrenOf(parent)) {
    if (isOwn(dom)) continue;
    removeStrays(dom);
    (dom as ChildNode).replaceWith(...(addedNodes.get(dom) === true ? childrenOf(dom) : []));
  }
}
