import { summarize } from "../segment/classify.js";
import type { Settings } from "../segment/options.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence } from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";
import { domOf } from "./live.js";
import type { Changes, Mirror } from "./mirror.js";
import { readElement, readText } from "./read-node.js";
import { shownState } from "./shown.js";

/** Siblings to segment again: some runs of `parent`, or a root, which has none. */
export type Stretch = [parent: PageNode | undefined, nodes: PageNode[]];

export interface Work {
  stretches: Stretch[];
  /** Runs in which only attributes changed. */
  restyledRuns: Stretch[];
  /** Elements outside any sentence of which only attributes changed. */
  restyled: PageNode[];
}

/** `node` and its ancestors up to the outermost attached root; empty if it is under none. */
export function pathToRoot(node: PageNode | undefined): PageNode[] {
  const path: PageNode[] = [];
  let length = 0;
  for (; node && node.attached !== false; node = node.parent) {
    path.push(node);
    if (node.attached) length = path.length;
  }
  return path.slice(0, length);
}

/** The outermost node at or above `node` that cannot be segmented in parts. */
export function unitAround(node: PageNode): PageNode | undefined {
  return pathToRoot(node).findLast(
    ({ inSentence, role, name }) =>
      inSentence || role & (Role.Whole | Role.Sealed | Role.Described) || name === "option",
  );
}

/** Brings the mirror up to date with `records`, and says what must be segmented again. */
export function takeIn(records: MutationRecord[], mirror: Mirror, settings: Settings): Work {
  const index = mirror.index();
  const changes: Changes = { inserted: new Map(), dirty: new Set() };
  const { inserted, dirty } = changes;
  const parents = new Set<PageNode>();
  const restyled = new Set<PageNode>();
  const depthOf = (node: PageNode): number => pathToRoot(node).filter(({ name }) => name).length;

  let removal: MutationRecord | undefined;
  const targets = records.flatMap((record) => {
    const { target, type, addedNodes, removedNodes, nextSibling } = record;
    const found: [Node, string?][] = [[target, type]];
    if (removedNodes.length) removal = record;
    // Vue replaces a node by removing it, and inserting before the sibling that it had.
    const replaced =
      removal?.nextSibling === nextSibling ? removal?.removedNodes[0] : inserted.get(nextSibling!);
    for (const dom of [...addedNodes, ...removedNodes]) {
      inserted.set(dom, replaced);
      // linkedom names the observed node as the target, whatever changed below it.
      const parent = dom.parentNode ?? (index.get(dom)?.parent?.origin as Node | undefined);
      if (parent && parent !== target) found.push([parent]);
    }
    return found;
  });
  for (const [target, type] of targets) {
    let dom: Node | null = target;
    while (dom && !index.has(dom)) dom = dom.parentNode;
    const node = index.get(dom!);
    if (!node || !pathToRoot(node).length) continue;
    if (node.role === Role.Text) {
      // The page's own "" cannot be told by its value from the "" in a spare text node.
      shownState(node).shown ||= node.text;
      readText(node);
      dirty.add(node);
    } else if (
      node.role & (Role.Protected | Role.Sealed) ||
      (type === "attributes" && dom === target)
    ) {
      restyled.add(node);
    } else parents.add(node);
  }

  for (const node of parents) {
    if (!pathToRoot(node).length) continue;
    const before = node.holds;
    mirror.readChildren(node, depthOf(node), changes);
    if (unitAround(node) || (before ^ node.holds) & Holds.Block) dirty.add(node);
  }
  for (const node of restyled) {
    const signature = (): string => JSON.stringify([node.role, node.directives]);
    const before = signature();
    readElement(node, settings);
    if (before !== signature() || (node.role & Role.Sealed && node.children.length)) {
      dirty.add(mirror.read(domOf(node), depthOf(node) - 1));
      restyled.delete(node);
    }
  }

  // An inline element that gains or loses a block changes the runs around it.
  const changed = [...parents, ...dirty].filter(
    (node) => dirty.has(node) || !(node.role & Role.Block),
  );
  for (let node of new Set(changed.map(({ parent }) => parent))) {
    for (; node; node = node.parent) {
      const before = node.holds;
      summarize(node, settings);
      if (before === node.holds) break;
      if ((before ^ node.holds) & Holds.Block) dirty.add(node);
    }
  }

  const units = (nodes: Iterable<PageNode>): PageNode[] =>
    [...nodes].map((node) => unitAround(node) ?? node);
  return {
    stretches: stretchesAround(units(dirty), parents),
    restyledRuns: stretchesAround(units([...restyled].filter(unitAround)), []),
    restyled: [...restyled].filter((node) => !unitAround(node) && !(node.role & Role.Protected)),
  };
}

/** Widens each of `nodes` to the blocks on either side. Each of `parents` gets a stretch too. */
function stretchesAround(nodes: PageNode[], parents: Iterable<PageNode>): Stretch[] {
  const dirty = new Set(nodes);
  const concerned = new Set<PageNode>();
  const stretches: Stretch[] = [];
  for (const node of dirty) {
    const [self, parent, ...above] = pathToRoot(node);
    if (!self || [parent, ...above].some((ancestor) => dirty.has(ancestor))) continue;
    if (parent) concerned.add(parent);
    else stretches.push([undefined, [node]]);
  }
  for (const parent of concerned) {
    const { children } = parent;
    let start = 0;
    let isDirty = false;
    for (let at = 0; at <= children.length; at++) {
      if (dirty.has(children[at])) isDirty = true;
      else if (at === children.length || endsSentence(children[at])) {
        if (isDirty) stretches.push([parent, children.slice(start, at)]);
        start = at + 1;
        isDirty = false;
      }
    }
  }
  // A run that is gone altogether may have left nodes that its translation added.
  for (const parent of parents) stretches.push([parent, []]);
  return stretches;
}
