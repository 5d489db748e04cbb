import { NONE } from "../memory/lists.js";
import { checkPageDepth } from "../message/limits.js";
import { classifyComment, isOpaque, summarize } from "../segment/classify.js";
import type { Settings } from "../segment/options.js";
import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import { createNode } from "../tree/node.js";
import { endsSentence } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { childrenOf, domOf } from "./live.js";
import type { Insertions } from "./merge.js";
import { mergeChanges } from "./merge.js";
import { createElementNode, readElement, readText } from "./read-node.js";
import { shownState } from "./shown.js";

/** What the observer learns from one batch of changes. */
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

/** The attached trees in their source language, kept apart from what the DOM now shows. */
export class Mirror {
  readonly roots = new Map<PageNode, Document>();
  /** Nodes that lost their place; some may have found a new one since. */
  removed: PageNode[] = [];
  /** Called, while the page is observed, with each element that is read. */
  onElement: ((node: PageNode) => void) | undefined;
  readonly #settings: Settings;
  /** Built on first use: a page that is read once does not pay for it. */
  #index: WeakMap<Node, PageNode> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  index(): WeakMap<Node, PageNode> {
    if (!this.#index) {
      const index = (this.#index = new WeakMap());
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
    if (isText) readText(node);
    else if (type === 8) classifyComment(node, (dom as Comment).data);
    else if (node.attached !== false) {
      if (type === 1) {
        checkPageDepth(++depth);
        readElement(node, this.#settings);
      }
      const { role, name } = node;
      if (isOpaque(node)) {
        if (node.children.length) this.#setChildren(node, NONE, depth);
      } else if (name === "template") {
        // linkedom keeps a template's content as its children.
        const content = dom.firstChild?.parentNode ?? (dom as HTMLTemplateElement).content;
        const host = role || !parent ? node : parent;
        const shadow = (editSource(host).shadow ??= createNode(0, "", content));
        editSource(shadow).parent = host;
        if (content) this.readChildren(shadow, depth);
      } else {
        const shadow = (role & Role.Host || name.includes("-")) && (dom as Element).shadowRoot;
        if (shadow) editSource(node).shadow = this.read(shadow, depth, node);
        this.readChildren(node, depth);
      }
      this.onElement?.(node);
    }
    return node;
  }

  /** With `changes`, children that kept their place are not read again. */
  readChildren(node: PageNode, depth: number, changes?: Changes): void {
    if (shownState(node).snapshot) {
      for (const [parent, children] of mergeChanges(node, this.index(), changes?.inserted)) {
        this.#setChildren(parent, children, depth, changes);
      }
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

  #setChildren(node: PageNode, doms: Node[], depth: number, changes?: Changes): void {
    const before = node.children;
    let start = 0;
    let end = 0;
    if (changes) {
      const common = Math.min(before.length, doms.length);
      const isSame = (at: number): boolean =>
        before.at(at)!.origin === doms.at(at) && !changes.inserted.has(doms.at(at)!);
      while (start < common && isSame(start)) start++;
      while (start + end < common && isSame(-1 - end)) end++;
    }
    const between: PageNode[] = [];
    // Not `map`, whose frames would overflow the stack at the nesting limit.
    for (let at = start; at < doms.length - end; at++) {
      let child = changes && !changes.inserted.has(doms[at]) && this.#index!.get(doms[at]);
      if (!child || child.parent !== node) {
        child = this.read(doms[at], depth, node);
        changes?.dirty.add(child);
      }
      between.push(child);
    }
    editSource(node).children = between;

    if (before.length) {
      editSource(node).children = before
        .slice(0, start)
        .concat(between, before.slice(before.length - end));
      const kept = new Set(between);
      for (const child of before.slice(start, before.length - end)) {
        if (kept.has(child) || child.parent !== node) continue;
        editSource(child).parent = undefined;
        this.removed.push(child);
      }
    }
    if (changes) {
      for (const child of node.children.slice(start && start - 1, start + between.length + 1)) {
        if (!endsSentence(child)) changes.dirty.add(child);
      }
    }
    summarize(node, this.#settings);
  }
}
