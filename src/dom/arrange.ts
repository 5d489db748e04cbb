import { plannedChildren } from "../plan/planned.js";
import { steadyItems } from "../plan/steady.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import { Role } from "../tree/roles.js";
import { addedNodes, childrenOf, documentOf, domOf, liveChildren, LONG_LIST } from "./live.js";
import { shownState, shownValue } from "./shown.js";

/** Gives each of `parents` its planned children, moving as few nodes as possible. */
export function arrange(parents: PageNode[]): void {
  let focused = documentOf(domOf(parents[0])).activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;

  // All that leaves goes first: an element cannot take in one that still holds it.
  for (const parent of parents) clearOut(parent);
  for (const parent of parents) place(domOf(parent), plannedChildren(parent), focused);
  for (const parent of parents) {
    shownState(parent).snapshot = parent.reshaped
      ? liveChildren(parent)
      : (shownState(parent).attic = undefined);
    forwardCalls(parent);
  }
  // Only an element that changed its parent can have lost the focus.
  const root = focused?.getRootNode() as Document | undefined;
  if (root && root.activeElement !== focused)
    (focused as HTMLElement).focus?.({ preventScroll: true });
}

function withAddedTags(items: PageNode[], all: PageNode[] = []): PageNode[] {
  for (const item of items) {
    all.push(item);
    if (!item.parent && item.layout) withAddedTags(item.layout, all);
  }
  return all;
}

function clearOut(parent: PageNode): void {
  const items = withAddedTags(plannedChildren(parent));
  const wanted = new Set<unknown>(items.map((item) => item.origin));
  const textItems = items.filter((item) => !item.origin && item.role === Role.Text).reverse();
  for (const dom of liveChildren(parent)) {
    if (wanted.has(dom)) continue;
    if (!addedNodes.has(dom)) {
      const state = shownState(parent);
      state.attic ??= documentOf(dom).createDocumentFragment();
      if (dom.parentNode !== state.attic) state.attic.appendChild(dom);
    } else if (dom.nodeType !== 3) (dom as Element).remove();
    else if (textItems.length) {
      // Added text is used again. What is left of it goes when its parent's children are placed.
      const item = textItems.pop()!;
      editSource(item).origin = dom;
      (dom as Text).data = item.wanted!;
    }
  }
}

function place(parent: Element, items: PageNode[], focused: Element | null): void {
  const wanted = items.map((item) => {
    const dom = (editSource(item).origin ??= create(item, documentOf(parent))) as Node;
    if (!item.parent && item.layout) place(dom as Element, item.layout, focused);
    return dom;
  });
  const current = childrenOf(parent);
  let pinned: Node | null | undefined = focused;
  while (pinned && pinned.parentNode !== parent) pinned = pinned.parentNode ?? hostOf(pinned);
  const steady = steadyItems(current, wanted, pinned ?? undefined);
  // jsdom counts the siblings before each node that comes or goes. So nodes go from the front and
  // come in batches, and where very many move, text makes way too: it has no state to lose.
  const isUpheaval = current.length + wanted.length - 2 * steady.size > LONG_LIST;
  for (const dom of current) {
    if (isUpheaval && dom.nodeType !== 1) steady.delete(dom);
    if (!steady.has(dom)) (dom as ChildNode).remove();
  }
  const batch = documentOf(parent).createDocumentFragment();
  for (const dom of [...wanted, null]) {
    if (dom && !steady.has(dom)) batch.appendChild(dom);
    else if (batch.firstChild) parent.insertBefore(batch, dom);
  }
}

export function hostOf(root: Node): Element | undefined {
  return root.nodeType === 11 ? (root as ShadowRoot).host : undefined;
}

function create(item: PageNode, document: Document): Node {
  const { copyOf, layout } = item;
  let dom: Text | Element;
  if (item.role === Role.Text) dom = document.createTextNode(item.wanted!);
  else {
    dom = copyOf
      ? (domOf(copyOf).cloneNode(!layout) as Element)
      : document.createElement(item.name);
    // A repeated tag starts from the source, not from what its first use shows.
    for (const attribute of (layout && copyOf?.attributes) ?? []) {
      const { spelled, value } = attribute;
      const { shown } = shownValue(attribute);
      if (value !== shown) writeAttribute(dom, spelled, value);
    }
    for (const { spelled, wanted } of item.attributes) writeAttribute(dom, spelled, wanted!);
    for (const element of [dom, ...dom.querySelectorAll("[id]")]) element.removeAttribute("id");
  }
  addedNodes.set(dom, !!layout);
  return dom;
}

export function writeAttribute(element: Element, name: string, value: string | null): void {
  if (value == null) element.removeAttribute(name);
  else element.setAttribute(name, value);
}

/**
 * React calls `removeChild` and `insertBefore` on the parent that it gave a node. While a
 * translation has that node elsewhere, those calls on that one element are passed on.
 */
function forwardCalls(parent: PageNode): void {
  const dom: Partial<Node> = domOf(parent);
  if (parent.children.every((child) => domOf(child).parentNode === dom)) {
    delete dom.removeChild;
    delete dom.insertBefore;
    return;
  }
  const native = Object.getPrototypeOf(dom) as Node;
  dom.removeChild = (child) => native.removeChild.call(child.parentNode ?? dom, child) as never;
  dom.insertBefore = (child, next) =>
    native.insertBefore.call(next?.parentNode ?? dom, child, next) as never;
}
