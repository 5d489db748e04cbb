import { append } from "../memory/lists.js";
import { steadyItems } from "../plan/steady.js";
import type { PageNode } from "../tree/node.js";
import { Role } from "../tree/roles.js";
import { addedNodes, domOf, liveChildren } from "./live.js";
import { shownState } from "./shown.js";

/** The nodes that the page moved, added or removed, each with the node that it replaced, if any. */
export type Insertions = Map<Node, Node | undefined>;

/**
 * Works out what the page's changes to a rearranged element mean in source order, and returns the
 * new source children of each element concerned: a translation may have nested them anew.
 */
export function mergeChanges(
  node: PageNode,
  index: WeakMap<Node, PageNode>,
  inserted?: Insertions,
): Map<PageNode, Node[]> {
  const before = shownState(node).snapshot!;
  const live = (shownState(node).snapshot = liveChildren(node));
  const steady = steadyItems(
    before,
    live.filter((dom) => !inserted?.has(dom)),
  );
  const parents = new Set<PageNode>([node]);
  const leaving = new Set<PageNode>();
  /** By the source node that they go before; without one, they go last. */
  const arrivals = new Map<PageNode | undefined, Node[]>();
  const pending: Node[] = [];
  let previous: PageNode | undefined;
  let at = 0;

  for (const dom of [...live, undefined]) {
    if (dom && !steady.has(dom)) {
      if (!addedNodes.has(dom)) pending.push(dom);
      continue;
    }
    let gone: PageNode[] = [];
    for (; before[at] !== dom; at++) {
      const child = index.get(before[at]);
      // One that another element has taken in already is no longer this one's concern.
      const parent = child?.parent;
      if (parent && (parent === node || parent.origin !== before[at].parentNode)) gone.push(child);
    }
    at++;
    gone = asSourceRange(gone);
    for (const child of gone) {
      leaving.add(child);
      parents.add(child.parent!);
    }

    const next = dom && index.get(dom);
    for (const arrival of pending.splice(0)) {
      // It goes before the next node that the page knows, unless it took the place of another.
      const replaced = inserted ? [index.get(inserted.get(arrival)!)] : gone;
      const vacant = replaced.find((child) => leaving.has(child!) && !domOf(child!).parentNode);
      const anchor =
        (vacant && !(next && isMeantBefore(arrival, next)) ? vacant : next) ??
        (dom && node.children[node.children.indexOf(previous!) + 1]);
      const known = anchor?.parent && anchor;
      if (known) parents.add(known.parent!);
      arrivals.set(known, append(arrivals.get(known), arrival));
    }
    previous = next ?? previous;
  }

  return new Map(
    [...parents].map((parent) => [
      parent,
      parent.children
        .flatMap((child) => [
          ...(arrivals.get(child) ?? []),
          ...(leaving.has(child) ? [] : [domOf(child)]),
        ])
        .concat((parent === node && arrivals.get(undefined)) || []),
    ]),
  );
}

/**
 * A node that leaves and one that comes may meet by chance, where the translation took away what
 * stood between them. That is always so in React, and likely where the new one continues a list.
 */
function isMeantBefore(arrival: Node, next: PageNode): boolean {
  const siblings = next.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(next) - 1];
  return (
    Object.keys(arrival.parentNode!).some((key) => key.startsWith("__react")) ||
    (!!previous?.name && domOf(previous).nodeName === arrival.nodeName)
  );
}

/**
 * Vue removes a fragment by removing all between two empty text nodes. It means the nodes that the
 * source has there, not those that the translation put there.
 */
function asSourceRange(gone: PageNode[]): PageNode[] {
  const ends = [gone[0], gone.at(-1)!];
  if (gone.length < 2 || ends.some(({ role, text }) => role !== Role.Text || text)) return gone;
  const { children } = ends[0].parent!;
  const [first, last] = ends.map((end) => children.indexOf(end));
  return children.slice(first, last + 1);
}
