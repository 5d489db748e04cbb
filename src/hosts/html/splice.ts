import { plannedValue } from "../../core/plan/planned.js";
import type { PageNode } from "../../core/tree/node.js";
import { Role } from "../../core/tree/roles.js";
import { Edits, type Slice } from "./edits.js";
import {
  buildEndTag,
  buildStartTag,
  childrenToWrite,
  guardNewline,
  serialize,
} from "./serialize.js";
import { Kind, type Range, type SourceNode, sourceOf, writtenChildren } from "./source-node.js";
import { spellAttribute } from "./spell-attribute.js";
import {
  escapeText,
  holdsRawText,
  OPTIONAL_END,
  OPTIONAL_START,
  REOPENED,
  skipsNewline,
} from "./syntax.js";

/** Writes the plan into the source text, and keeps every byte that it can. */
export class Splicer {
  /** An edit fell where the parser repairs the markup, so the result must be parsed to check it. */
  isRisky = false;
  readonly #html: string;
  readonly #hasReturns: boolean;
  readonly #fill: Slice | undefined;
  #mended: SourceNode | undefined;

  /** `fill` is a compiled page's. With it, only the elements that may have a plan are visited. */
  constructor(html: string, fill?: Slice) {
    this.#fill = fill;
    this.#html = html;
    this.#hasReturns = html.includes("\r");
  }

  /** Changes only the tokens of translated strings, but mends all the misnesting in `mended`. */
  splice(root: SourceNode, mended?: SourceNode): string {
    this.#mended = mended;
    const edits = new Edits(this.#html);
    this.#editChildren(root, edits);
    return edits.apply(0, this.#html.length, this.#fill);
  }

  /** Writes a planned node from its source text where that is tidy, and mends it elsewhere. */
  #write(node: PageNode): string {
    const html = this.#html;
    if (node.role === Role.Text && node.wanted != null) return serialize(node, html);
    if (!node.origin) {
      if (!node.layout) return serialize(node, html);
      // These two tags close their parent if a `<ruby>` is open.
      if (node.name === "rt" || node.name === "rp") this.isRisky = true;
      return buildStartTag(node, true) + this.#writeAll(node.layout) + buildEndTag(node);
    }
    const source = sourceOf(node);
    const edits = new Edits(html);
    if (source.isTidy) {
      if (source.kind === Kind.Element) this.#editElement(source, edits);
      return edits.apply(source.start, source.end);
    }
    this.isRisky = true;
    if (source.kind === Kind.Text) return serialize(node, html);
    const content = this.#writeAll(childrenToWrite(node));
    const { startTag, endTag } = source;
    let opening =
      node.attributes.length || !OPTIONAL_START.has(node.name) ? buildStartTag(node) : "";
    if (startTag) {
      this.#editAttributes(source, edits);
      opening = edits.apply(source.start, startTag.endOffset);
    }
    const closing = !endTag && OPTIONAL_END.has(node.name) ? "" : buildEndTag(node);
    return opening + guardNewline(node, content) + closing;
  }

  #writeAll(nodes: PageNode[]): string {
    let text = "";
    for (const node of nodes) text += this.#write(node);
    return text;
  }

  #editElement(element: SourceNode, edits: Edits): void {
    if (this.#fill && !element.mayHavePlan) return;
    if (element.page.attributes.length) this.#editAttributes(element, edits);
    this.#editChildren(element, edits);
  }

  #editChildren(parent: SourceNode, edits: Edits): void {
    const children = writtenChildren(parent);
    const layout = parent === this.#mended ? childrenToWrite(parent.page) : parent.page.layout;
    if (layout) return this.#replace(parent, children, this.#writeAll(layout), edits);
    for (let at = 0; at < children.length; at++) {
      const child = children[at];
      const { runLayout, wanted } = child.page;
      if (runLayout) {
        const start = at;
        while (children[at + 1]?.page.runLayout?.length === 0) at++;
        const text =
          this.#close(start ? children[start - 1] : undefined) + this.#writeAll(runLayout);
        this.#replace(parent, children.slice(start, at + 1), text, edits);
      } else if (child.kind === Kind.Element) this.#editElement(child, edits);
      else if (wanted != null && wanted !== child.data) {
        const text = !parent.content && holdsRawText(parent) ? wanted : escapeText(wanted);
        if (child.isTidy && child.isInPlace && !this.#hasReturns && wanted[0] !== "\n") {
          edits.replace(child.start, child.end, text);
        } else this.#replace(parent, [child], text, edits);
      }
    }
  }

  /** Writes the end tag of an element that the next run's first tag closed, as that may move. */
  #close(previous?: SourceNode): string {
    if (previous?.kind !== Kind.Element || previous.isTidy || previous.endTag) return "";
    this.isRisky = true;
    return OPTIONAL_END.has(previous.localName) ? buildEndTag(previous.page) : "";
  }

  #replace(parent: SourceNode, nodes: SourceNode[], text: string, edits: Edits): void {
    const { contentStart, startTag } = parent;
    let ranges: Range[] = [];
    if (nodes.length && nodes.every((node) => node.isTidy && node.isInPlace)) {
      ranges.push([nodes[0].start, nodes[nodes.length - 1].end]);
    } else {
      this.isRisky ||= nodes.length > 0 || !parent.isTidy;
      for (const node of nodes) collectTokens(node, ranges);
      ranges.sort((a, b) => a[0] - b[0]);
      if (parent === this.#mended) {
        // Stray tags between the tokens go too, up to the end tag.
        const inside = ranges.filter(([start]) => start < (parent.endTag?.startOffset ?? Infinity));
        ranges = [
          [contentStart, inside.at(-1)?.[1] ?? contentStart],
          ...ranges.slice(inside.length),
        ];
      } else if (!ranges.length) ranges = [[contentStart, contentStart]];
    }
    if (skipsNewline(parent) && ranges[0][0] === startTag?.endOffset)
      text = guardNewline(parent.page, text);
    edits.replaceAll(ranges, text);
  }

  #editAttributes(element: SourceNode, edits: Edits): void {
    const { startTag, page, start } = element;
    for (const attribute of page.attributes) {
      const next = plannedValue(attribute);
      if (next === null || next === attribute.value) continue;
      if (!element.isTidy && REOPENED.has(page.name)) this.isRisky = true;
      if (!startTag) {
        if (page.name !== "html") this.isRisky = true;
        if (OPTIONAL_START.has(page.name)) edits.replace(start, start, buildStartTag(page));
        return;
      }
      edits.replace(...spellAttribute(this.#html, startTag, page.name, attribute, next));
    }
  }
}

function collectTokens(node: SourceNode, ranges: Range[]): void {
  const { startTag, endTag } = node;
  if (node.isTidy) {
    ranges.push([node.start, node.end]);
    return;
  }
  for (const piece of node.pieces) ranges.push(piece);
  if (startTag) ranges.push([node.start, node.contentStart]);
  for (const child of writtenChildren(node)) collectTokens(child, ranges);
  if (endTag) ranges.push([endTag.startOffset, endTag.endOffset]);
}
