import type { PageNode } from "../tree/node.js";
import { isElement, isText } from "../tree/query.js";
import { steadyItems } from "./steady.js";
import { createText, wantText } from "./want.js";

// Only elements move, and the longest series that keeps its order stays ("steady"). The text and
// comments between two steady elements stay too, because frameworks use them as anchors. The
// translation's words are written into that text, and get a new node only where there is none.

/** Returns the list of children that shows `items`, unless `nodes` can show them as they stand. */
export function rearrange(nodes: PageNode[], items: (PageNode | string)[]): PageNode[] | undefined {
  const before = nodes.filter(isElement);
  const after = items.filter((item) => typeof item !== "string");
  const isInOrder =
    before.length === after.length && before.every((node, at) => node === after[at]);
  const merge = new Merge(nodes, isInOrder ? undefined : steadyItems(before, after));
  for (const item of items) {
    if (typeof item === "string") merge.addWords(item);
    else merge.addElement(item);
  }
  const children = merge.finish();
  return isInOrder && children.length === nodes.length ? undefined : children;
}

/** Walks along the source's nodes as the translation's items come in. */
class Merge {
  readonly #nodes: PageNode[];
  /** The set is absent if every element is steady. */
  readonly #steady: Set<PageNode> | undefined;
  readonly #children: PageNode[] = [];
  #at = 0;

  constructor(nodes: PageNode[], steady: Set<PageNode> | undefined) {
    this.#nodes = nodes;
    this.#steady = steady;
  }

  addWords(words: string): void {
    const target = this.#passText();
    if (target) wantText(target, words);
    else this.#children.push(createText(words));
  }

  addElement(element: PageNode): void {
    if (!this.#moves(element)) {
      while (this.#nodes[this.#at] !== element) this.#passText();
      this.#at++;
    }
    this.#children.push(element);
  }

  finish(): PageNode[] {
    while (this.#at < this.#nodes.length) this.#passText();
    return this.#children;
  }

  #moves(node: PageNode): boolean {
    return this.#steady !== undefined && isElement(node) && !this.#steady.has(node);
  }

  /** Keeps the next text nodes and comments, empties the text, and picks a node to write in. */
  #passText(): PageNode | undefined {
    const nodes = this.#nodes;
    while (this.#at < nodes.length && this.#moves(nodes[this.#at])) this.#at++;
    let target: PageNode | undefined;
    for (; this.#at < nodes.length && !isElement(nodes[this.#at]); this.#at++) {
      const node = nodes[this.#at];
      this.#children.push(node);
      if (!isText(node)) continue;
      wantText(node, "");
      // An empty text node is likely a framework's mark, so one with text is the better choice.
      if (!target?.text) target = node;
    }
    return target;
  }
}
