import { inspectText } from "../../core/segment/classify.js";
import type { PageNode } from "../../core/tree/node.js";
import { isText } from "../../core/tree/query.js";
import { Holds } from "../../core/tree/roles.js";
import { addedNodes, childrenOf, domOf, isOwn, isTextNode, liveChildren } from "./live.js";
import { hasMovedChildren } from "./merge.js";
import { shownState, showsTranslation } from "./shown.js";
import { originalOf, releaseStandIn, STAND_IN } from "./stand-in.js";

// Most scripts change only the nodes that they know. A morphing library instead makes any nodes
// equal to new HTML, and `innerHTML` replaces them all. The result is then the new source.

export function isRewritten(node: PageNode, snapshot: Node[]): boolean {
  const live = liveChildren(node);
  const standIns = live.filter(originalOf) as Element[];
  if (standIns.length) return !standIns.some((dom) => dom.hasAttribute(STAND_IN));
  const texts = live.filter(isTextNode);
  if (texts.some((dom) => !isOwn(dom) && addedNodes.get(dom) !== dom.data)) return true;
  if (!hasMovedChildren(node, snapshot)) return false;
  const shown = childrenOf(domOf(node));
  return (
    (shown.length > 0 && !shown.some((dom) => snapshot.includes(dom))) || isReverted(node, texts)
  );
}

/** Tells whether the translation's words are all gone, and some of the source's are back. */
function isReverted(node: PageNode, texts: Text[]): boolean {
  const replaced = node.children.filter((child) => isText(child) && showsTranslation(child));
  const ours = texts.filter(
    (dom) =>
      !isOwn(dom) ||
      replaced.some((child) => child.origin === dom && shownState(child).shown === dom.nodeValue),
  );
  return (
    !ours.some(({ data }) => inspectText(data) & Holds.Letter) &&
    texts.some((dom) => !ours.includes(dom) && replaced.some(({ text }) => text === dom.data))
  );
}

export function adoptAsSource(node: PageNode): void {
  const state = shownState(node);
  state.snapshot?.forEach(releaseStandIn);
  for (const dom of liveChildren(node)) addedNodes.delete(dom);
  state.snapshot = undefined;
  state.omitted = undefined;
}
