import { append } from "../memory/lists.js";
import { steadyItems } from "../plan/steady.js";
import type { PageNode } from "../tree/node.js";
import { domOf, isOwn, isSameList, liveChildren } from "./live.js";
import { shownState } from "./shown.js";
import { dismiss } from "./stand-in.js";

// The page changed an element whose children a translation has arranged. Where that only added
// nodes, the source's children are those that are left without them. Where it moved some, the
// changes are found by comparing what shows with the last snapshot, and are applied to the source's
// order: a node that is gone leaves it, and a new one goes before the same neighbour as on show.

/** The nodes that the page moved, added or removed, each with the node that it replaced, if any. */
export type Insertions = Map<Node, Node | undefined>;

type Index = WeakMap<Node, PageNode>;

/** What happened between two nodes that kept their places. */
interface Gap {
  gone: Node[];
  arrived: Node[];
  previous: PageNode | undefined;
  /** Absent at the end. */
  next: Node | undefined;
}

/** A translation has moved or dropped some of its children. */
export function hasMovedChildren(node: PageNode, snapshot: Node[]): boolean {
  return !isSameList<unknown>(snapshot.filter(isOwn), node.children.map(domOf));
}

/** Returns the new source children of each element concerned: a translation may nest them anew. */
export function mergeChanges(
  node: PageNode,
  before: Node[],
  index: Index,
  inserted?: Insertions,
): Map<PageNode, Node[]> {
  const live = liveChildren(node);
  shownState(node).snapshot = live;
  for (const dom of before) if (!domOf(node).contains(dom)) dismiss(dom);
  if (!hasMovedChildren(node, before)) return new Map([[node, live.filter(isOwn)]]);

  const parents = new Set([node]);
  const leaving = new Set<PageNode | undefined>();
  /** By the source node that they go before; without one, they go last. */
  const arrivals = new Map<PageNode | undefined, Node[]>();

  function noteDeparture(dom: Node): void {
    const child = index.get(dom);
    const parent = child?.parent;
    // One that another element has taken in already is no longer this one's concern.
    if (!parent || (parent !== node && parent.origin === dom.parentNode)) return;
    leaving.add(child);
    parents.add(parent);
  }

  /** The node whose place `dom` took, or else the next one that the page knows. */
  function anchorFor(dom: Node, { gone, previous, next }: Gap): PageNode | undefined {
    const replaced = inserted ? [inserted.get(dom)] : gone;
    const vacant = replaced.find((old) => old && !old.parentNode && leaving.has(index.get(old)));
    if (vacant) return index.get(vacant);
    if (!next) return undefined;
    return index.get(next) ?? node.children[previous ? node.children.indexOf(previous) + 1 : 0];
  }

  for (const gap of findGaps(before, live, index, inserted)) {
    gap.gone.forEach(noteDeparture);
    for (const dom of gap.arrived) {
      const anchor = anchorFor(dom, gap);
      const known = anchor?.parent && anchor;
      if (anchor?.parent) parents.add(anchor.parent);
      arrivals.set(known, append(arrivals.get(known), dom));
    }
  }

  const childrenAfter = (parent: PageNode): Node[] => [
    ...parent.children.flatMap((child) => [
      ...(arrivals.get(child) ?? []),
      ...(leaving.has(child) ? [] : [domOf(child)]),
    ]),
    ...((parent === node && arrivals.get(undefined)) || []),
  ];
  return new Map([...parents].map((parent) => [parent, childrenAfter(parent)]));
}

function findGaps(before: Node[], live: Node[], index: Index, inserted?: Insertions): Gap[] {
  const untouched = live.filter((dom) => !inserted?.has(dom));
  const steady = steadyItems(before, untouched);
  const gaps: Gap[] = [];
  let arrived: Node[] = [];
  let previous: PageNode | undefined;
  let at = 0;
  for (const next of [...live, undefined]) {
    if (next && !steady.has(next)) {
      if (isOwn(next)) arrived.push(next);
      continue;
    }
    const end = next ? before.indexOf(next, at) : before.length;
    gaps.push({ gone: before.slice(at, end), arrived, previous, next });
    at = end + 1;
    arrived = [];
    previous = (next && index.get(next)) ?? previous;
  }
  return gaps;
}
