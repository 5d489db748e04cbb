import { plannedChildren } from "../plan/planned.js";
import { steadyItems } from "../plan/steady.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import { isText } from "../tree/query.js";
import {
  above,
  addedNodes,
  childrenOf,
  documentOf,
  domOf,
  isOwn,
  isTextNode,
  liveChildren,
  LONG_LIST,
  writeAttribute,
} from "./live.js";
import { noteOrder } from "./returned.js";
import { isTranslated, shownState } from "./shown.js";
import {
  cleanRepeat,
  dismiss,
  originalOf,
  shownFor,
  STAND_IN,
  standInOf,
  updateStandIn,
} from "./stand-in.js";

// Each parent first gives up the children that its plan lacks, and then gets the others in their
// order. The most that are in order already stay, so that as few nodes as possible lose their state.
// What is there at the end is noted, to tell the page's next changes from the library's.

/** Gives each of `parents` its planned children. */
export function arrange(parents: PageNode[]): void {
  const focused = focusedIn(documentOf(domOf(parents[0])));
  const focusOwner = focused && (originalOf(focused) ?? focused);
  for (const parent of parents) shownState(parent).snapshot?.forEach(dismiss);
  // All that leaves goes first: an element cannot take in one that still holds it.
  for (const parent of parents) clearOut(parent);
  for (const parent of parents) place(domOf(parent), plannedChildren(parent), focused);
  for (const parent of parents) takeSnapshot(parent);
  if (focusOwner) keepFocus(shownFor(focusOwner) as HTMLElement);
}

function focusedIn(root: DocumentOrShadowRoot): Element | undefined {
  const element = root.activeElement ?? undefined;
  return (element?.shadowRoot && focusedIn(element.shadowRoot)) ?? element;
}

/** Only an element that changed its parent, or gained or lost a stand-in, can lack it now. */
function keepFocus(element: HTMLElement): void {
  const root = element.getRootNode() as Document;
  if (root.activeElement !== element) element.focus?.({ preventScroll: true });
}

function withAddedTags(items: PageNode[], all: PageNode[] = []): PageNode[] {
  for (const item of items) {
    all.push(item);
    if (!item.parent && item.layout) withAddedTags(item.layout, all);
  }
  return all;
}

/** The element that `item` stands in for, if it is a stand-in. */
function originalFor({ copyOf, attributes }: PageNode): PageNode | undefined {
  return attributes[0]?.name === STAND_IN ? copyOf : undefined;
}

function clearOut(parent: PageNode): void {
  const items = withAddedTags(plannedChildren(parent));
  for (const item of items) {
    const original = originalFor(item);
    if (original) editSource(item).origin = standInOf(domOf(original));
  }
  const wanted = new Set<unknown>(items.map((item) => item.origin));
  const newTexts = items.filter((item) => !item.origin && isText(item)).reverse();
  for (const dom of liveChildren(parent)) {
    if (wanted.has(dom)) continue;
    if (isOwn(dom)) putInAttic(parent, dom);
    else if (!isTextNode(dom)) (dom as Element).remove();
    // Added text is used again. What is left of it goes when its parent's children are placed.
    else reuseText(dom, newTexts.pop());
  }
}

function putInAttic(parent: PageNode, dom: Node): void {
  const state = shownState(parent);
  state.attic ??= documentOf(dom).createDocumentFragment();
  if (dom.parentNode !== state.attic) state.attic.appendChild(dom);
}

function reuseText(dom: Text, item: PageNode | undefined): void {
  if (!item) return;
  const words = item.wanted ?? "";
  if (dom.data !== words) dom.data = words;
  addedNodes.set(dom, words);
  editSource(item).origin = dom;
}

function place(parent: Element, items: PageNode[], focused: Node | undefined): void {
  const wanted = items.map((item) => {
    editSource(item).origin ??= create(item, documentOf(parent));
    const original = originalFor(item);
    if (original) updateStandIn(original, !!item.layout);
    if (!item.parent && item.layout) place(domOf(item), item.layout, focused);
    return domOf<Node>(item);
  });
  const current = childrenOf(parent);
  let pinned = focused;
  while (pinned && pinned.parentNode !== parent) pinned = above(pinned);
  const steady = chooseSteady(current, wanted, pinned);
  for (const dom of current) if (!steady.has(dom)) (dom as ChildNode).remove();

  // jsdom counts the siblings before each node that comes or goes, so nodes come in batches.
  const batch = documentOf(parent).createDocumentFragment();
  for (const dom of [...wanted, null]) {
    if (dom && !steady.has(dom)) batch.appendChild(dom);
    else if (batch.firstChild) parent.insertBefore(batch, dom);
  }
}

function chooseSteady(current: Node[], wanted: Node[], pinned: Node | undefined): Set<Node> {
  // Where the page's own nodes are in order, only added ones may move.
  const own = wanted.filter(isOwn);
  const steadyOwn = steadyItems(current, own);
  const steady = steadyItems(current, wanted, pinned);
  if (steadyOwn.size === own.length)
    return own.every((dom) => steady.has(dom)) ? steady : steadyOwn;
  // Where very many move, text makes way too, for jsdom's sake: it has no state to lose.
  if (current.length + wanted.length - 2 * steady.size > LONG_LIST) {
    for (const dom of current) if (dom.nodeType !== 1) steady.delete(dom);
  }
  return steady;
}

function create(item: PageNode, document: Document): Node {
  const words = item.wanted ?? "";
  const dom = isText(item) ? document.createTextNode(words) : createElement(item, document);
  addedNodes.set(dom, isText(item) ? words : !!item.layout);
  return dom;
}

/** Formatting that the translation adds, or a repeat of one of the page's elements. */
function createElement(item: PageNode, document: Document): Element {
  const { copyOf, layout, name, attributes } = item;
  const dom = copyOf ? (domOf(copyOf).cloneNode(!layout) as Element) : document.createElement(name);
  for (const attribute of copyOf?.attributes ?? []) {
    // A repeated tag starts from the source, not from what its first use shows.
    const isReset = (layout ?? attribute.name === "hidden") && isTranslated(attribute);
    if (isReset) writeAttribute(dom, attribute.spelled, attribute.value);
  }
  for (const { spelled, wanted } of attributes) writeAttribute(dom, spelled, wanted ?? null);
  cleanRepeat(dom);
  return dom;
}

function takeSnapshot(parent: PageNode): void {
  const state = shownState(parent);
  if (parent.reshaped) state.snapshot = liveChildren(parent);
  else {
    state.snapshot = undefined;
    state.attic = undefined;
  }
  noteOrder(parent);
  forwardCalls(parent);
}

/**
 * A script calls `removeChild` and `insertBefore` on the parent that it gave a node. While a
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
