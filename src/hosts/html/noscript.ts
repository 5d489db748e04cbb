import { parseFragment, type Token } from "parse5";
import { Kind, type SourceNode, writtenChildren } from "./source-node.js";
import { createTreeAdapter, type SourceTree } from "./tree-adapter.js";

/** Parses into `content` what is raw text with scripting on (HTML, "The noscript element"). */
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
