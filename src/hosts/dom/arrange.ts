import { plannedChildren } from "../../core/plan/planned.js";
import { steadyItems } from "../../core/plan/steady.js";
import { editSource } from "../../core/tree/edit-source.js";
import type { PageNode } from "../../core/tree/node.js";
import { isText } from "../../core/tree/query.js";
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
  originalOf,
  releaseStandIn,
  shownFor,
  STAND_IN,
  standInOf,
  updateStandIn,
} from "./stand-in.js";

// Each parent first gives up the children that its plan lacks, and then gets the others in order.
// Nodes that are in order already stay, so that few lose their state. The result is kept as a
// snapshot, which later tells the page's changes from the library's.

/** Gives each of `parents` its planned children. */
export function arrange(parents: PageNode[]): void {
  const focused = focusedIn(documentOf(domOf(parents[0])));
  const focusOwner = focused && (originalOf(focused) ?? focused);
  for (const parent of parents) shownState(parent).snapshot?.forEach(releaseStandIn);
  // Removals come first, because an element cannot take in one that still contains it.
  for (const parent of parents) clearOut(parent);
  for (const parent of parents) place(domOf(parent), plannedChildren(parent), focused);
  for (const parent of parents) takeSnapshot(parent);
  if (focusOwner) keepFocus(shownFor(focusOwner) as HTMLElement);
}

function focusedIn(root: DocumentOrShadowRoot): Element | undefined {
  const element = root.activeElement ?? undefined;
  return (element?.shadowRoot && focusedIn(element.shadowRoot)) ?? element;
}

/** An element loses the focus if it changes its parent, or gains or loses a stand-in. */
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
    if (isOwn(dom)) keepOmitted(parent, dom);
    else if (!isTextNode(dom)) (dom as Element).remove();
    // Added text nodes are reused, and `place` removes those that are left over.
    else reuseText(dom, newTexts.pop());
  }
}

function keepOmitted(parent: PageNode, dom: Node): void {
  const state = shownState(parent);
  state.omitted ??= documentOf(dom).createDocumentFragment();
  if (dom.parentNode !== state.omitted) state.omitted.appendChild(dom);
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
  // When very many nodes move, text moves too: it has no state, and jsdom is faster that way.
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

/** Creates formatting that the translation adds, or a repeat of one of the page's elements. */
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
    state.omitted = undefined;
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
