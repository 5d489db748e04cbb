import type { html, Token } from "parse5";
import { NONE } from "../../core/lists.js";
import type { Origin, PageNode } from "../../core/tree/node.js";

/** Offsets in the source text; the end is exclusive. */
export type Range = [start: number, end: number];

export const enum Kind {
  Element,
  Text,
  Comment,
  Doctype,
  /** A document, a fragment or a template's content. */
  Container,
}

/** A node of parse5's tree, and where its tokens stand in the source text. */
export class SourceNode implements Origin {
  parent: SourceNode | null = null;
  children: SourceNode[] = NONE;
  /** This is a template's content, or what a `<noscript>` holds for a browser without scripts. */
  content: SourceNode | undefined = undefined;
  /** The segmenter and the plan see the node through this. */
  page!: PageNode;

  /** An element that the parser implied or reopened has no start tag. */
  startTag: Token.LocationWithAttributes | undefined = undefined;
  endTag: Token.Location | undefined = undefined;
  /** A text may have several ranges, because the parser joins text across stray tags. */
  pieces: Range[] = NONE;
  start = 0;
  contentStart = 0;
  end = 0;
  /** The node directly follows its previous sibling, or its parent's start tag. */
  isInPlace = false;
  /** The text from `start` to `end` parses as this node, and leaves nothing open. */
  isTidy = false;
  /** Something may be planned on or in it. A compiled page passes over all other elements. */
  mayHavePlan = false;

  constructor(
    readonly kind: Kind,
    readonly localName = "",
    public data = "",
    public attrs: Token.Attribute[] = NONE,
    readonly namespace?: html.NS,
  ) {}

  get textContent(): string {
    if (this.kind === Kind.Text) return this.data;
    return this.children.map((child) => child.textContent).join("");
  }

  /** Unlike the DOM's method, this takes only a tag name. */
  querySelector(name: string): SourceNode | undefined {
    for (const child of this.children) {
      const found = child.localName === name ? child : child.querySelector(name);
      if (found) return found;
    }
    return undefined;
  }
}

export function sourceOf(node: PageNode): SourceNode {
  return node.origin as SourceNode;
}

/** Returns the children in the source text, which for a template are those of its content. */
export function writtenChildren(node: SourceNode): SourceNode[] {
  return (node.content ?? node).children;
}

export function expectPlan(node: SourceNode | null): void {
  for (; node && !node.mayHavePlan; node = node.parent) node.mayHavePlan = true;
}

export function eachElement(parent: SourceNode, visit: (element: SourceNode) => void): void {
  for (const child of writtenChildren(parent)) {
    if (child.kind !== Kind.Element) continue;
    visit(child);
    eachElement(child, visit);
  }
}
