import { summarize } from "../segment/classify.js";
import type { Settings } from "../segment/options.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence, hasRole, isDetached, isText } from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";
import { domOf } from "./live.js";
import type { Insertions } from "./merge.js";
import type { Changes, Mirror } from "./mirror.js";
import { isOnlyRewrapped } from "./rewrapped.js";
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
  for (; node && !isDetached(node); node = node.parent) {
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

/** The known nodes that some records tell of. */
interface Targets {
  texts: Set<PageNode>;
  /** Elements whose children changed. */
  parents: Set<PageNode>;
  /** Elements whose attributes changed, or whose content is not read. */
  restyled: Set<PageNode>;
}

/** Brings the mirror up to date with `records`, and says what must be segmented again. */
export function takeIn(records: MutationRecord[], mirror: Mirror, settings: Settings): Work {
  const changes: Changes = { inserted: findInsertions(records), dirty: new Set() };
  const { dirty } = changes;
  const { texts, parents, restyled } = findTargets(records, mirror.index());

  for (const node of parents) {
    if (!pathToRoot(node).length) continue;
    const before = node.holds;
    mirror.readChildren(node, depthOf(node), changes);
    if (unitAround(node) || (before ^ node.holds) & Holds.Block) dirty.add(node);
  }
  for (const node of texts) {
    // The page's own "" cannot be told by its value from the "" in a spare text node.
    shownState(node).shown ||= node.text;
    mirror.readText(node);
    dirty.add(node);
  }
  for (const node of restyled) {
    const signature = (): string => JSON.stringify([node.role, node.directives]);
    const before = signature();
    mirror.readElement(node);
    if (before !== signature() || (hasRole(node, Role.Sealed) && node.children.length)) {
      dirty.add(mirror.read(domOf(node), depthOf(node) - 1));
      restyled.delete(node);
    }
  }
  for (const node of mirror.restoreCopies()) dirty.add(node);
  summarizeAbove(parents, dirty, settings);

  const units = (nodes: Iterable<PageNode>): PageNode[] =>
    [...nodes].map((node) => unitAround(node) ?? node);
  return {
    stretches: stretchesAround(units(dirty), parents),
    restyledRuns: stretchesAround(units([...restyled].filter(unitAround)), []),
    restyled: [...restyled].filter((node) => !unitAround(node)),
  };
}

function depthOf(node: PageNode): number {
  return pathToRoot(node).filter(({ name }) => name).length;
}

function findInsertions(records: MutationRecord[]): Insertions {
  const inserted: Insertions = new Map();
  for (const { addedNodes, removedNodes } of records) {
    for (const dom of [...addedNodes, ...removedNodes]) inserted.set(dom, removedNodes[0]);
  }
  return inserted;
}

function findTargets(records: MutationRecord[], index: WeakMap<Node, PageNode>): Targets {
  const texts = new Set<PageNode>();
  const parents = new Set<PageNode>();
  const restyled = new Set<PageNode>();

  function note(target: Node | null | undefined, isAttribute?: boolean): void {
    let dom = target;
    while (dom && !index.has(dom)) dom = dom.parentNode;
    const node = dom && index.get(dom);
    if (!node || !pathToRoot(node).length) return;
    const isSealed = hasRole(node, Role.Protected | Role.Sealed);
    if (isText(node)) texts.add(node);
    else if (isSealed || (isAttribute && dom === target)) restyled.add(node);
    else parents.add(node);
  }

  for (const { target, type, addedNodes, removedNodes } of records) {
    note(target, type === "attributes");
    for (const dom of [...addedNodes, ...removedNodes]) {
      // linkedom names the observed node as the target, whatever changed below it.
      const parent = dom.parentNode ?? (index.get(dom)?.parent?.origin as Node | undefined);
      if (parent !== target) note(parent);
    }
  }
  // In an arranged or highlighted element, a text that changes may be part of a larger change.
  for (const { parent } of texts) {
    const state = parent && shownState(parent);
    if (state?.snapshot || state?.isRewrapped) parents.add(parent as PageNode);
  }
  for (const node of parents) if (isOnlyRewrapped(node)) parents.delete(node);
  for (const node of texts)
    if (node.parent && shownState(node.parent).isRewrapped) texts.delete(node);
  return { texts, parents, restyled };
}

/** An inline element that gains or loses a block changes the runs around it. */
function summarizeAbove(parents: Set<PageNode>, dirty: Set<PageNode>, settings: Settings): void {
  const changed = [...dirty, ...[...parents].filter((node) => !hasRole(node, Role.Block))];
  for (let node of new Set(changed.map(({ parent }) => parent))) {
    for (; node; node = node.parent) {
      const before = node.holds;
      summarize(node, settings);
      if (before === node.holds) break;
      if ((before ^ node.holds) & Holds.Block) dirty.add(node);
    }
  }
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
