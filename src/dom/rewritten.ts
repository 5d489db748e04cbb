import { inspectText } from "../segment/classify.js";
import type { PageNode } from "../tree/node.js";
import { isText } from "../tree/query.js";
import { Holds } from "../tree/roles.js";
import { addedNodes, childrenOf, domOf, isOwn, isTextNode, liveChildren } from "./live.js";
import { hasMovedChildren } from "./merge.js";
import { shownState, showsTranslation } from "./shown.js";
import { dismiss, originalOf, STAND_IN } from "./stand-in.js";

// Most scripts change the nodes that they know. Morphing instead makes whatever nodes it finds
// equal to new HTML, and `innerHTML` replaces them all. What shows afterwards is source as it stands.

export function isRewritten(node: PageNode, snapshot: Node[]): boolean {
  const live = liveChildren(node);
  const standIns = live.filter(originalOf) as Element[];
  if (standIns.length) return !standIns.some((dom) => dom.hasAttribute(STAND_IN));
  const texts = live.filter(isTextNode);
  if (texts.some((dom) => !isOwn(dom) && addedNodes.get(dom) !== dom.data)) return true;
  if (!hasMovedChildren(node, snapshot)) return false;
  const shown = childrenOf(domOf(node));
  return (shown.length > 0 && !shown.some((dom) => snapshot.includes(dom))) || isBack(node, texts);
}

/** None of the translation's words is left, and some of the source's are there again. */
function isBack(node: PageNode, texts: Text[]): boolean {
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

/** Makes all that shows in `node` the page's own. */
export function handOver(node: PageNode): void {
  const state = shownState(node);
  state.snapshot?.forEach(dismiss);
  for (const dom of liveChildren(node)) addedNodes.delete(dom);
  state.snapshot = undefined;
  state.attic = undefined;
}
