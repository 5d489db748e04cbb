import type { PageNode } from "../tree/node.js";
import { isElement, isText } from "../tree/query.js";
import { above, documentOf, domOf } from "./live.js";

// Evidence that a framework holds on to an element's children, and counts on their order.

/** As `__reactFiber$…`, `_vnode`, `__k`, `_$litPart$`, `_x_dataStack` and `$$click`. */
const PRIVATE_PROPERTY = /^[_$]/;
/** Solid's. What others note on the document says nothing about the rest of the page. */
const DOCUMENT_PROPERTY = /^_\$/;
/** A comment that is an anchor, not a remark. */
const ANCHOR = /^[^\sa-z]{0,3}$|lit[$-]/i;

const mountPoints = new WeakSet<Node>();

/** Call it when a page is parsed: what its empty containers hold later, a script has rendered. */
export function noteMountPoints(document: Document): void {
  for (const element of document.querySelectorAll("body>*,#app,#root")) {
    if (!element.firstElementChild && !element.textContent.trim()) mountPoints.add(element);
  }
}

/** The test remembers its answers, so it is good for one plan. */
export function createManagedTest(): (node: PageNode) => boolean {
  const answers = new Map<Node | PageNode, boolean>();

  function isClaimed(dom: Node | undefined): boolean {
    if (!dom) return false;
    if (mountPoints.has(dom)) return true;
    const pattern = dom.nodeType === 9 ? DOCUMENT_PROPERTY : PRIVATE_PROPERTY;
    const answer =
      answers.get(dom) ??
      (Object.keys(dom).some((name) => pattern.test(name)) || isClaimed(above(dom)));
    answers.set(dom, answer);
    return answer;
  }

  return (node) => {
    const answer = answers.get(node) ?? (isClaimed(domOf(node)) || node.children.some(isAnchor));
    answers.set(node, answer);
    return answer;
  };
}

function isAnchor(node: PageNode): boolean {
  if (isText(node)) return !node.text;
  return !isElement(node) && ANCHOR.test(domOf(node).nodeValue ?? "none");
}

/**
 * Solid skips a write that would change nothing, so its own "" would go unseen in a text that a
 * translation has emptied. Until its next write, that text's `data` is an "" that equals no other.
 */
export function inviteWrites(emptied: Text): void {
  if (!("_$DX_DELEGATE" in documentOf(emptied))) return;
  Object.defineProperty(emptied, "data", {
    configurable: true,
    get: () => new String(),
    set(text: string) {
      Reflect.deleteProperty(emptied, "data");
      emptied.data = text;
    },
  });
}
