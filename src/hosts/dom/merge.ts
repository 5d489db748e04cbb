import { append } from "../../core/lists.js";
import { steadyItems } from "../../core/plan/steady.js";
import type { PageNode } from "../../core/tree/node.js";
import { domOf, isOwn, isSameList, liveChildren } from "./live.js";
import { shownState } from "./shown.js";
import { releaseStandIn } from "./stand-in.js";

// This merges the page's changes to an element whose children a translation has arranged. If the
// translation only added nodes, the source is what is left without them. If it moved some, the
// children are compared with the last snapshot and the difference is applied to the source's order:
// a removed node leaves it, and a new node goes before the neighbour that it has on the page.

/** Maps each node that the page moved, added or removed to the node that it replaced, if any. */
export type Insertions = Map<Node, Node | undefined>;

type Index = WeakMap<Node, PageNode>;

/** A gap holds the changes between two nodes that kept their places. */
interface Gap {
  gone: Node[];
  arrived: Node[];
  previous: PageNode | undefined;
  /** The last gap has no next node. */
  next: Node | undefined;
}

export function hasMovedChildren(node: PageNode, snapshot: Node[]): boolean {
  return !isSameList<unknown>(snapshot.filter(isOwn), node.children.map(domOf));
}

/** Returns the new source children by parent, since a translation may have changed the nesting. */
export function mergeChanges(
  node: PageNode,
  before: Node[],
  index: Index,
  inserted?: Insertions,
): Map<PageNode, Node[]> {
  const live = liveChildren(node);
  shownState(node).snapshot = live;
  for (const dom of before) if (!domOf(node).contains(dom)) releaseStandIn(dom);
  if (!hasMovedChildren(node, before)) return new Map([[node, live.filter(isOwn)]]);

  const parents = new Set([node]);
  const leaving = new Set<PageNode | undefined>();
  /** New nodes are listed under the source node that they precede, or `undefined` at the end. */
  const arrivals = new Map<PageNode | undefined, Node[]>();

  function noteDeparture(dom: Node): void {
    const child = index.get(dom);
    const parent = child?.parent;
    // A node that another element has already adopted needs nothing more here.
    if (!parent || (parent !== node && parent.origin === dom.parentNode)) return;
    leaving.add(child);
    parents.add(parent);
  }

  /** Finds the node that `dom` replaced, or else the next node of the source. */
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
