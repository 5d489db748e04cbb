import { summarize } from "../../core/segment/classify.js";
import type { Settings } from "../../core/segment/options.js";
import type { PageNode } from "../../core/tree/node.js";
import { endsSentence, hasRole, isDetached, isText } from "../../core/tree/query.js";
import { Holds, Role } from "../../core/tree/roles.js";
import { domOf } from "./live.js";
import type { Insertions } from "./merge.js";
import type { Changes, Mirror } from "./mirror.js";
import { isOnlyRewrapped } from "./rewrapped.js";
import { shownState } from "./shown.js";
import { noteSlot } from "./slots.js";

/** These siblings are segmented again. They are whole runs of `parent`, or else a root. */
export type SiblingRange = [parent: PageNode | undefined, nodes: PageNode[]];

interface Stale {
  ranges: SiblingRange[];
  /** In these runs, only attributes changed. */
  restyledRuns: SiblingRange[];
  /** These elements are in no sentence, and only their attributes changed. */
  restyled: PageNode[];
}

/** Lists `node` and its ancestors up to the outermost attached root, if there is one. */
export function pathToRoot(node: PageNode | undefined): PageNode[] {
  const path: PageNode[] = [];
  let length = 0;
  for (; node && !isDetached(node); node = node.parent) {
    path.push(node);
    if (node.attached) length = path.length;
  }
  return path.slice(0, length);
}

/** Finds the outermost node at or above `node` that must be segmented as a whole. */
export function unitAround(node: PageNode): PageNode | undefined {
  return pathToRoot(node).findLast(
    ({ inSentence, role, name }) =>
      inSentence || role & (Role.Whole | Role.Sealed | Role.Described) || name === "option",
  );
}

interface Targets {
  texts: Set<PageNode>;
  /** Elements whose children changed. */
  parents: Set<PageNode>;
  /** Elements whose attributes changed, or whose content is not read. */
  restyled: Set<PageNode>;
}

/** Brings the mirror up to date with `records`, and says what must be segmented again. */
export function readRecords(records: MutationRecord[], mirror: Mirror, settings: Settings): Stale {
  const changes: Changes = { inserted: findInsertions(records), dirty: new Set() };
  const { dirty } = changes;
  const { texts, parents, restyled } = findTargets(records, mirror.index());

  [...parents, ...texts].forEach(noteSlot);
  for (const node of parents) {
    if (!pathToRoot(node).length) continue;
    const before = node.holds;
    mirror.readChildren(node, depthOf(node), changes);
    if (unitAround(node) || (before ^ node.holds) & Holds.Block) dirty.add(node);
  }
  for (const node of texts) {
    // The page may write "" to a text that the translation emptied, which must count as a change.
    shownState(node).shown ||= node.text;
    mirror.readText(node);
    dirty.add(node);
  }
  for (const node of restyled) {
    const signature = (): string => JSON.stringify([node.role, node.directives]);
    const before = signature();
    mirror.readElement(node);
    if (before !== signature() || hasRole(node, node.children.length ? Role.Sealed : Role.Date)) {
      dirty.add(mirror.read(domOf(node), depthOf(node) - 1));
      restyled.delete(node);
    }
  }
  for (const node of mirror.restoreCopies()) dirty.add(node);
  summarizeAbove(parents, dirty, settings);

  const units = (nodes: Iterable<PageNode>): PageNode[] =>
    [...nodes].map((node) => unitAround(node) ?? node);
  return {
    ranges: rangesAround(units(dirty), parents),
    restyledRuns: rangesAround(units([...restyled].filter(unitAround)), []),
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

/** Widens each of `nodes` to the blocks on either side, and adds a range for each parent. */
function rangesAround(nodes: PageNode[], parents: Iterable<PageNode>): SiblingRange[] {
  const dirty = new Set(nodes);
  const concerned = new Set<PageNode>();
  const ranges: SiblingRange[] = [];
  for (const node of dirty) {
    const [self, parent, ...above] = pathToRoot(node);
    if (!self || [parent, ...above].some((ancestor) => dirty.has(ancestor))) continue;
    if (parent) concerned.add(parent);
    else ranges.push([undefined, [node]]);
  }
  for (const parent of concerned) {
    const { children } = parent;
    let start = 0;
    let isDirty = false;
    for (let at = 0; at <= children.length; at++) {
      if (dirty.has(children[at])) isDirty = true;
      else if (at === children.length || endsSentence(children[at])) {
        if (isDirty) ranges.push([parent, children.slice(start, at)]);
        start = at + 1;
        isDirty = false;
      }
    }
  }
  // A run that is gone altogether may have left nodes that its translation added.
  for (const parent of parents) ranges.push([parent, []]);
  return ranges;
}
