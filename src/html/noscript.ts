import type { Token } from "parse5";
import { parseFragment } from "parse5";
import type { SourceNode } from "./source-node.js";
import { Kind, writtenChildren } from "./source-node.js";
import type { SourceTree } from "./tree-adapter.js";
import { createTreeAdapter } from "./tree-adapter.js";

/**
 * To a browser that runs scripts, and to our parser, a `<noscript>` holds raw text. This reads that
 * text as the others do, into the element's `content`. The tree around it stays the same for all.
 */
export function parseNoscript(noscript: SourceNode, html: string): void {
  const text = noscript.children.at(0);
  if (text?.kind !== Kind.Text || text.pieces.length !== 1) return;
  const [start, end] = text.pieces[0];
  const options = { treeAdapter: createTreeAdapter(), sourceCodeLocationInfo: true };
  noscript.content = parseFragment<SourceTree>(html.slice(start, end), options);
  shiftOffsets(noscript.content, start);
}

function shiftOffsets(node: SourceNode, by: number): void {
  const shift = (place: Token.Location): Token.Location => ({
    ...place,
    startOffset: place.startOffset + by,
    endOffset: place.endOffset + by,
  });
  const { startTag, endTag, pieces } = node;
  if (startTag) {
    const places = Object.entries(startTag.attrs ?? {});
    const attrs = Object.fromEntries(places.map(([name, place]) => [name, shift(place)]));
    node.startTag = { ...shift(startTag), attrs };
  }
  if (endTag) node.endTag = shift(endTag);
  node.pieces = pieces.map(([start, end]) => [start + by, end + by]);
  for (const child of writtenChildren(node)) shiftOffsets(child, by);
}
