import { NONE } from "../../core/lists.js";
import { checkPageDepth } from "../../core/message/limits.js";
import { classifyComment, isOpaque, summarize } from "../../core/segment/classify.js";
import type { Settings } from "../../core/segment/options.js";
import { editSource } from "../../core/tree/edit-source.js";
import { createNode, type PageNode } from "../../core/tree/node.js";
import { endsSentence, hasRole, isDetached } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { Copies, type Fresh } from "./copies.js";
import { childrenOf, domOf } from "./live.js";
import { type Insertions, mergeChanges } from "./merge.js";
import { createElementNode, readElement, readTextNode } from "./read-node.js";
import { removeStrays, restoreOrder } from "./returned.js";
import { unwrap } from "./rewrapped.js";
import { adoptAsSource, isRewritten } from "./rewritten.js";
import { shownState } from "./shown.js";

export interface Changes {
  inserted: Insertions;
  /** The nodes whose runs are to be segmented again. */
  dirty: Set<PageNode>;
}

export function eachNode(node: PageNode, visit: (node: PageNode) => void): void {
  visit(node);
  if (node.shadow) eachNode(node.shadow, visit);
  for (const child of node.children) eachNode(child, visit);
}

/** Holds the attached trees in their source language, whatever the DOM now shows. */
export class Mirror {
  readonly roots = new Map<PageNode, Document>();
  /** These nodes were removed from their parents, though some may have a new parent by now. */
  removed: PageNode[] = [];
  /** While the page is observed, this is called with each element that is read. */
  onElement: ((node: PageNode) => void) | undefined;
  readonly copies = new Copies();
  readonly #settings: Settings;
  /** These texts and attributes are new since the last search for copies. */
  #fresh: Fresh[] = [];
  /** The index is built on first use, so a page that is read once does not pay for it. */
  #index: WeakMap<Node, PageNode> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  index(): WeakMap<Node, PageNode> {
    if (!this.#index) {
      const index = new WeakMap<Node, PageNode>();
      this.#index = index;
      for (const root of this.roots.keys()) eachNode(root, (node) => index.set(domOf(node), node));
    }
    return this.#index;
  }

  /** Reads `dom` and all that is in it. `depth` counts the elements around it. */
  read(dom: Node, depth: number, parent?: PageNode): PageNode {
    const type = dom.nodeType;
    const isText = type === 3 || type === 4;
    let node = this.#index?.get(dom);
    if (!node) {
      node = type === 1 ? createElementNode(dom as Element) : createNode(+isText, "", dom);
      this.#index?.set(dom, node);
    }
    if (parent) editSource(node).parent = parent;
    if (isText) this.readText(node);
    else if (type === 8) classifyComment(node, (dom as Comment).data);
    else if (!isDetached(node)) {
      if (type === 1) {
        checkPageDepth(++depth);
        this.readElement(node);
      }
      if (isOpaque(node)) {
        if (node.children.length) this.#setChildren(node, NONE, depth);
      } else if (node.name === "template") {
        this.#readTemplate(node, depth);
      } else {
        const mayHost = hasRole(node, Role.Host) || node.name.includes("-");
        const shadow = mayHost && (dom as Element).shadowRoot;
        if (shadow) editSource(node).shadow = this.read(shadow, depth, node);
        this.readChildren(node, depth);
      }
      this.onElement?.(node);
    }
    return node;
  }

  readText(node: PageNode): void {
    if (readTextNode(node) && node.holds && !this.copies.isEmpty) this.#fresh.push([node]);
  }

  readElement(node: PageNode): void {
    const before = node.attributes;
    readElement(node, this.#settings);
    if (this.copies.isEmpty) return;
    for (const attribute of node.attributes) {
      const { name, value } = attribute;
      const isOld = before.some((old) => old.name === name && old.value === value);
      if (!isOld) this.#fresh.push([node, attribute]);
    }
  }

  /** With `changes`, children that kept their place are not read again. */
  readChildren(node: PageNode, depth: number, changes?: Changes): void {
    if (this.#index && this.#undoMisreadings(node, changes)) {
      changes?.dirty.add(node);
      changes = undefined;
    }
    const { snapshot } = shownState(node);
    if (snapshot) {
      const merged = mergeChanges(node, snapshot, this.index(), changes?.inserted);
      for (const [parent, children] of merged) this.#setChildren(parent, children, depth, changes);
    } else if (node.children.length || changes) {
      this.#setChildren(node, childrenOf(domOf(node)), depth, changes);
    } else {
      // With nothing to compare, each child takes the place of its DOM node in the same list.
      const children: unknown[] = childrenOf(domOf(node));
      for (let at = 0; at < children.length; at++) {
        children[at] = this.read(children[at] as Node, depth, node);
      }
      editSource(node).children = children as PageNode[];
      summarize(node, this.#settings);
    }
  }

  /** Restores the source of newly read copies of translations, and returns their nodes. */
  restoreCopies(): PageNode[] {
    const restored = this.#fresh.length ? this.copies.restore(this.#fresh) : [];
    this.#fresh = [];
    if (restored.length) this.index();
    for (const node of new Set(restored)) this.read(domOf(node), 0);
    this.#fresh = [];
    return restored;
  }

  #readTemplate(node: PageNode, depth: number): void {
    const template = domOf<HTMLTemplateElement>(node);
    // linkedom keeps a template's content as its children.
    const content = template.firstChild?.parentNode ?? template.content;
    const host = node.role ? node : (node.parent ?? node);
    const shadow = host.shadow ?? createNode(0, "", content);
    editSource(host).shadow = shadow;
    editSource(shadow).parent = host;
    if (content) this.readChildren(shadow, depth);
  }

  /**
   * Undoes what scripts did to a translation in `node`, which would otherwise be read as a change
   * of its source. Tells whether all of its content must be read again.
   */
  #undoMisreadings(node: PageNode, changes?: Changes): boolean {
    const dom = domOf<Node>(node);
    const { snapshot } = shownState(node);
    const isNew = !snapshot && !node.children.length;
    if (isNew || changes?.inserted.has(dom.firstChild as Node)) restoreOrder(dom);
    if (!snapshot && (isNew || changes)) removeStrays(dom);
    const wasWrapped = unwrap(node);
    if (!snapshot || !isRewritten(node, snapshot)) return wasWrapped;
    adoptAsSource(node);
    return true;
  }

  #setChildren(node: PageNode, doms: Node[], depth: number, changes?: Changes): void {
    const before = node.children;
    const [start, end] = changes ? sameEnds(before, doms, changes.inserted) : [0, 0];
    const between: PageNode[] = [];
    // The frames of `map` would overflow the stack at the nesting limit.
    for (let at = start; at < doms.length - end; at++) {
      let child = changes && !changes.inserted.has(doms[at]) && this.index().get(doms[at]);
      if (!child || child.parent !== node) {
        child = this.read(doms[at], depth, node);
        changes?.dirty.add(child);
      }
      between.push(child);
    }
    const children = before.slice(0, start).concat(between, before.slice(before.length - end));
    editSource(node).children = children;

    const kept = new Set(between);
    for (const child of before.slice(start, before.length - end)) {
      if (kept.has(child) || child.parent !== node) continue;
      editSource(child).parent = undefined;
      this.removed.push(child);
    }
    // The neighbours of a change may now be in another sentence.
    for (const child of children.slice(Math.max(start - 1, 0), start + between.length + 1)) {
      if (!endsSentence(child)) changes?.dirty.add(child);
    }
    summarize(node, this.#settings);
  }
}

/** Counts the unchanged children at the start and at the end. */
function sameEnds(before: PageNode[], doms: Node[], inserted: Insertions): [number, number] {
  const common = Math.min(before.length, doms.length);
  const isSame = (node: PageNode, dom: Node): boolean => node.origin === dom && !inserted.has(dom);
  let start = 0;
  let end = 0;
  while (start < common && isSame(before[start], doms[start])) start++;
  while (
    start + end < common &&
    isSame(before[before.length - 1 - end], doms[doms.length - 1 - end])
  )
    end++;
  return [start, end];
}
