import type { PageNode } from "../../core/tree/node.js";
import { isElement, isText } from "../../core/tree/query.js";
import { above, domOf } from "./live.js";
import { runsSolid } from "./solid.js";

// An element is managed if a framework holds on to its children and relies on their order.

/** Frameworks leave properties such as `__reactFiber$…`, `_vnode`, `_$litPart$` and `$$click`. */
const PRIVATE_PROPERTY = /^[_$]/;
/** Only Solid's properties count on the document: others there do not mean a rendered page. */
const DOCUMENT_PROPERTY = /^_\$/;
/** Frameworks mark positions with such comments, for example `<!---->` and `<!--[-->`. */
const ANCHOR = /^[^\sa-z]{0,3}$|lit[$-]/i;

const mountPoints = new WeakSet<Node>();

/** Finds the containers that are empty after parsing, since only a script can fill them. */
export function findMountPoints(document: Document): Element[] {
  return [...document.querySelectorAll("body>*,#app,#root")].filter(
    (element) => !element.firstElementChild && !element.textContent.trim(),
  );
}

export function noteMountPoints(elements: Element[]): void {
  for (const element of elements) mountPoints.add(element);
}

/** The test caches its answers, so each plan needs a new one. */
export function createManagedTest(): (node: PageNode) => boolean {
  const answers = new Map<Node | PageNode, boolean>();

  function isRendered(dom: Node | undefined): boolean {
    if (!dom) return false;
    if (mountPoints.has(dom)) return true;
    const pattern = dom.nodeType === 9 ? DOCUMENT_PROPERTY : PRIVATE_PROPERTY;
    const answer =
      answers.get(dom) ??
      (Object.keys(dom).some((name) => pattern.test(name)) || isRendered(above(dom)));
    answers.set(dom, answer);
    return answer;
  }

  return (node) => {
    const dom = domOf(node);
    const answer =
      answers.get(node) ??
      (isRendered(dom) || node.children.some(isAnchor) || (dom.isConnected && runsSolid(dom)));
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
export function forceNextWrite(emptied: Text): void {
  if (!runsSolid(emptied)) return;
  Object.defineProperty(emptied, "data", {
    configurable: true,
    get: () => new String(),
    set(text: string) {
      Reflect.deleteProperty(emptied, "data");
      emptied.data = text;
    },
  });
}
