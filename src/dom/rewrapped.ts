import type { PageNode } from "../tree/node.js";
import { isText } from "../tree/query.js";
import { addedNodes, childrenOf, domOf, isTextNode, liveChildren } from "./live.js";
import { shownState, showsTranslation } from "./shown.js";

// Search highlighting splits translated text and wraps the parts. While the words stay the same,
// that is no change of the source, and it is left alone. Before the element is read or written
// again, its old text nodes are put back.

/** The text between two elements: as the library left it, and as it is now. */
interface Stretch {
  /** The node before it, unless it is first. */
  anchor: Node | undefined;
  texts: [dom: Text, words: string][];
  isTranslated: boolean;
  now: Node[];
}

/** All that the page did to the children of `node` is to cut the same words differently. */
export function isOnlyRewrapped(node: PageNode): boolean {
  const state = shownState(node);
  const stretches = stretchesOf(node);
  const isRewrapped = state.isRewrapped || stretches.some(isRecut);
  if (isRewrapped) state.isRewrapped = true;
  return isRewrapped && stretches.every(hasSameWords) && areAnchorsInPlace(node, stretches);
}

/** Tells whether there was anything to undo. */
export function unwrap(node: PageNode): boolean {
  const state = shownState(node);
  // Whoever removes the highlights may also remove empty text nodes, with `normalize()`.
  const isUndone = state.isRewrapped ? hasSameWords : isRecut;
  if (state.isRewrapped) state.isRewrapped = false;
  const undone = stretchesOf(node).filter(isUndone);
  for (const { anchor, texts, now } of undone) {
    const kept = texts.map(([dom]) => dom);
    for (const [dom, words] of texts) if (dom.nodeValue !== words) dom.data = words;
    if (kept.some((dom, at) => dom !== now[at])) {
      const first = now.find((dom) => !kept.includes(dom as Text)) as ChildNode | undefined;
      if (first) first.before(...kept);
      else if (anchor) (anchor as ChildNode).after(...kept);
      else domOf(node).prepend(...kept);
    }
    for (const dom of now) if (!kept.includes(dom as Text)) (dom as ChildNode).remove();
  }
  return undone.length > 0;
}

/** None where no text is translated, which spares an ordinary change all this. */
function stretchesOf(node: PageNode): Stretch[] {
  const { snapshot } = shownState(node);
  const translated = node.children.filter((child) => isText(child) && showsTranslation(child));
  if (!snapshot && !translated.length) return [];
  const written = new Map(translated.map((child) => [child.origin, shownState(child).shown]));
  const sources = new Map(node.children.map((child) => [child.origin, child.text]));

  let stretch = startStretch(undefined);
  const stretches = new Map([[stretch.anchor, stretch]]);
  const first = stretch;
  for (const dom of snapshot ?? node.children.map((child) => domOf<Node>(child))) {
    if (isTextNode(dom)) {
      const words = written.get(dom) ?? (addedNodes.get(dom) as string | undefined);
      stretch.texts.push([dom, words ?? sources.get(dom) ?? ""]);
      stretch.isTranslated ||= !!words;
    } else {
      stretch = startStretch(dom);
      stretches.set(dom, stretch);
    }
  }
  stretch = first;
  for (const dom of snapshot ? liveChildren(node) : childrenOf(domOf(node))) {
    const next = stretches.get(dom);
    if (next) stretch = next;
    else stretch.now.push(dom);
  }
  return [...stretches.values()];
}

function startStretch(anchor: Node | undefined): Stretch {
  return { anchor, texts: [], isTranslated: false, now: [] };
}

function areAnchorsInPlace(node: PageNode, stretches: Stretch[]): boolean {
  const live = new Set(liveChildren(node));
  return stretches.every(({ anchor }) => !anchor || live.has(anchor));
}

/** An element without words, such as an image, is more than a wrapping. */
function hasSameWords({ texts, now }: Stretch): boolean {
  return (
    now.every((dom) => isTextNode(dom) || (dom.nodeType === 1 && dom.textContent)) &&
    now.map((dom) => dom.textContent).join("") === texts.map(([, words]) => words).join("")
  );
}

function isRecut(stretch: Stretch): boolean {
  const { texts, now, isTranslated } = stretch;
  const isCut = texts.some(
    ([dom, words]) => words && (dom.nodeValue !== words || !now.includes(dom)),
  );
  return isTranslated && isCut && hasSameWords(stretch);
}
