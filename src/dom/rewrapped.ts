import type { PageNode } from "../tree/node.js";
import { addedNodes, domOf, isSameList, isTextNode, liveChildren } from "./live.js";
import { createManagedTest } from "./managed.js";
import { shownState, showsTranslation } from "./shown.js";

// Search highlighting splits translated text and wraps the parts. While the words stay the same,
// that is no change of the source, and it is left alone. Before the element is read or written
// again, its old text nodes are put back.

/** The text between two other nodes: as the library left it, and as it is now. */
interface Stretch {
  /** The node before it, unless it is first. */
  anchor: Node | undefined;
  texts: [dom: Text, words: string][];
  /** Some of its words are not the source's. */
  isTranslated: boolean;
  now: Node[];
}

/** All that the page did to the children of `node` is to cut the same words differently. */
export function isOnlyRewrapped(node: PageNode): boolean {
  const state = shownState(node);
  const stretches = stretchesOf(node);
  if (!state.isRewrapped && !stretches.some((stretch) => isRecut(stretch, node))) return false;
  state.isRewrapped = true;
  const anchors = stretches.slice(1).map(({ anchor }) => anchor);
  const liveAnchors = liveChildren(node).filter((dom) => anchors.includes(dom));
  return stretches.every(hasSameWords) && isSameList(anchors, liveAnchors);
}

/** Tells whether there was anything to undo. */
export function unwrap(node: PageNode): boolean {
  const state = shownState(node);
  // Whoever removes the highlights may also remove empty text nodes, with `normalize()`.
  const undone = stretchesOf(node).filter((stretch) =>
    state.isRewrapped ? hasSameWords(stretch) : isRecut(stretch, node),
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

/** None where no text is translated, which spares an ordinary change all this. */
function stretchesOf(node: PageNode): Stretch[] {
  const { snapshot, isRewrapped } = shownState(node);
  const isConcerned = (child: PageNode): boolean => child.wanted != null || showsTranslation(child);
  if (!snapshot && !isRewrapped && !node.children.some(isConcerned)) return [];
  const children = new Map(node.children.map((child) => [domOf<Node>(child), child]));
  const first = startStretch(undefined);
  const byAnchor = new Map<Node, Stretch>();
  let stretch = first;
  for (const dom of snapshot ?? children.keys()) {
    if (isTextNode(dom)) {
      const child = children.get(dom);
      const words = child ? shownState(child).shown : (addedNodes.get(dom) as string);
      stretch.texts.push([dom, words ?? dom.data]);
      if (words && words !== child?.text) stretch.isTranslated = true;
    } else {
      stretch = startStretch(dom);
      byAnchor.set(dom, stretch);
    }
  }
  stretch = first;
  for (const dom of liveChildren(node)) {
    stretch = byAnchor.get(dom) ?? stretch;
    if (dom !== stretch.anchor) stretch.now.push(dom);
  }
  return [first, ...byAnchor.values()];
}

function startStretch(anchor: Node | undefined): Stretch {
  return { anchor, texts: [], isTranslated: false, now: [] };
}

/** An element without words, such as an image, is more than a wrapping. */
function hasSameWords({ texts, now }: Stretch): boolean {
  return (
    now.every((dom) => isTextNode(dom) || (dom.nodeType === 1 && dom.textContent)) &&
    now.map((dom) => dom.textContent).join("") === texts.map(([, words]) => words).join("")
  );
}

function isRecut(stretch: Stretch, parent: PageNode): boolean {
  const { texts, now, isTranslated } = stretch;
  const isCut = texts.some(([dom, words]) => words && (dom.data !== words || !now.includes(dom)));
  // Words that are the source's too, such as a name, may have been wrapped by the page's own render.
  const isMarked = (): boolean =>
    !!domOf(parent).querySelector("mark") && !createManagedTest()(parent);
  return isCut && hasSameWords(stretch) && (isTranslated || isMarked());
}
