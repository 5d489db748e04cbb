import type { html, Token } from "parse5";
import { NONE } from "../memory/lists.js";
import type { Origin, PageNode } from "../tree/node.js";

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
  /** A template's, or what a `<noscript>` holds for a browser without scripts. */
  content: SourceNode | undefined = undefined;
  /** What the segmenter and the plan see of it. */
  page!: PageNode;

  /** Its start tag. An element that the parser implied or repeated has none. */
  startTag: Token.LocationWithAttributes | undefined = undefined;
  endTag: Token.Location | undefined = undefined;
  /** The pieces of a text, a comment or a doctype. The parser joins text across stray tags. */
  pieces: Range[] = NONE;
  start = 0;
  contentStart = 0;
  end = 0;
  /** It follows its previous sibling, or its parent's own start tag, with nothing in between. */
  isInPlace = false;
  /** The text from `start` to `end` parses as this node, and leaves nothing open. */
  isTidy = false;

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

  /** By tag name only. */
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

/** Its children in the text, which for a template are its content's. */
export function writtenChildren(node: SourceNode): SourceNode[] {
  return (node.content ?? node).children;
}

export function eachElement(parent: SourceNode, visit: (element: SourceNode) => void): void {
  for (const child of writtenChildren(parent)) {
    if (child.kind !== Kind.Element) continue;
    visit(child);
    eachElement(child, visit);
  }
}
