import type { PageNode } from "../../core/tree/node.js";
import { addedNodes, domOf, isSameList, isTextNode, liveChildren } from "./live.js";
import { createManagedTest } from "./managed.js";
import { shownState, showsTranslation } from "./shown.js";

// Search highlighting splits translated text and wraps the parts. While the words stay the same,
// that is no change of the source, and it is left alone. Before the element is read or written
// again, its old text nodes are put back.

/** A span is the text between two other nodes, as the library left it and as it is now. */
interface TextSpan {
  /** This node precedes the span. The first span has none. */
  anchor: Node | undefined;
  texts: [dom: Text, words: string][];
  isTranslated: boolean;
  now: Node[];
}

/** Tells whether the page has only split or wrapped the text in `node`, and kept its words. */
export function isOnlyRewrapped(node: PageNode): boolean {
  const state = shownState(node);
  const spans = spansOf(node);
  if (!state.isRewrapped && !spans.some((span) => isRecut(span, node))) return false;
  state.isRewrapped = true;
  const anchors = spans.slice(1).map(({ anchor }) => anchor);
  const liveAnchors = liveChildren(node).filter((dom) => anchors.includes(dom));
  return spans.every(hasSameWords) && isSameList(anchors, liveAnchors);
}

/** Puts the old text nodes back, and tells whether there were any to restore. */
export function unwrap(node: PageNode): boolean {
  const state = shownState(node);
  // Whoever removes the highlights may also remove empty text nodes, with `normalize()`.
  const undone = spansOf(node).filter((span) =>
    state.isRewrapped ? hasSameWords(span) : isRecut(span, node),
  );
  state.isRewrapped &&= false;
  for (const { anchor, texts, now } of undone) {
    const kept: Node[] = texts.map(([dom]) => dom);
    for (const [dom, words] of texts) if (dom.nodeValue !== words) dom.data = words;
    if (isSameList(kept, now)) continue;
    for (const dom of now) (dom as ChildNode).remove();
    if (anchor) (anchor as ChildNode).after(...kept);
    else domOf(node).prepend(...kept);
  }
  return undone.length > 0;
}

/** Returns no spans if no text is translated, which keeps an ordinary change cheap. */
function spansOf(node: PageNode): TextSpan[] {
  const { snapshot, isRewrapped } = shownState(node);
  const isConcerned = (child: PageNode): boolean => child.wanted != null || showsTranslation(child);
  if (!snapshot && !isRewrapped && !node.children.some(isConcerned)) return [];
  const children = new Map(node.children.map((child) => [domOf<Node>(child), child]));
  const first = startSpan(undefined);
  const byAnchor = new Map<Node, TextSpan>();
  let span = first;
  for (const dom of snapshot ?? children.keys()) {
    if (isTextNode(dom)) {
      const child = children.get(dom);
      const words = child ? shownState(child).shown : (addedNodes.get(dom) as string);
      span.texts.push([dom, words ?? dom.data]);
      if (words && words !== child?.text) span.isTranslated = true;
    } else {
      span = startSpan(dom);
      byAnchor.set(dom, span);
    }
  }
  span = first;
  for (const dom of liveChildren(node)) {
    span = byAnchor.get(dom) ?? span;
    if (dom !== span.anchor) span.now.push(dom);
  }
  return [first, ...byAnchor.values()];
}

function startSpan(anchor: Node | undefined): TextSpan {
  return { anchor, texts: [], isTranslated: false, now: [] };
}

/** A new element without text, such as an image, is a real change and not a wrapper. */
function hasSameWords({ texts, now }: TextSpan): boolean {
  return (
    now.every((dom) => isTextNode(dom) || (dom.nodeType === 1 && dom.textContent)) &&
    now.map((dom) => dom.textContent).join("") === texts.map(([, words]) => words).join("")
  );
}

function isRecut(span: TextSpan, parent: PageNode): boolean {
  const { texts, now, isTranslated } = span;
  const isCut = texts.some(([dom, words]) => words && (dom.data !== words || !now.includes(dom)));
  // Words that are the source's too, such as a name, may have been wrapped by the page's own render.
  const isMarked = (): boolean =>
    !!domOf(parent).querySelector("mark") && !createManagedTest()(parent);
  // A highlighter makes new nodes. If another child has come here, the page has moved it.
  const isMovedHere = (dom: Node): boolean =>
    !texts.some(([own]) => own === dom) && parent.children.some((child) => domOf(child) === dom);
  return isCut && hasSameWords(span) && (isTranslated || isMarked()) && !now.some(isMovedHere);
}
