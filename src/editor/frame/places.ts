import type { Segment } from "../../core/segment/segment.js";
import { domOf } from "../../hosts/dom/live.js";
import { shownFor } from "../../hosts/dom/stand-in.js";
import type { Box } from "../bridge.js";

/** The element that shows a segment. An option shows in its list, and a shadow root in its host. */
export function elementOf({ owner }: Segment): Element | undefined {
  const node = shownFor(domOf(owner));
  if (node instanceof ShadowRoot) return node.host;
  if (node instanceof HTMLOptionElement) return node.closest("select") ?? node;
  return node instanceof Element ? node : undefined;
}

/** The range runs between the run's neighbours, since a translation may change its own nodes. */
export function rangeOf({ owner, run }: Segment): Range | undefined {
  if (!run.length || owner.name === "option") return undefined;
  const siblings = (run[0].parent ?? owner).children;
  const parent = shownFor(domOf(run[0].parent ?? owner));
  const first = siblings.indexOf(run[0]);
  const [before, after] = [first - 1, first + run.length].map((at) => {
    const node = at in siblings ? domOf(siblings[at]) : undefined;
    return node?.parentNode === parent ? node : undefined;
  });
  const range = new Range();
  range.selectNodeContents(parent);
  if (before) range.setStartAfter(before);
  if (after) range.setEndBefore(after);
  return range;
}

/** Returns the segment's rectangle, in view or not, unless the segment is not rendered. */
export function rectangleOf(segment: Segment): DOMRect | undefined {
  const element = elementOf(segment);
  if (!element?.isConnected || getComputedStyle(element).visibility !== "visible") return undefined;
  const rectangle = (rangeOf(segment) ?? element).getBoundingClientRect();
  return rectangle.width && rectangle.height ? rectangle : undefined;
}

/** Returns the segment's box, unless it is scrolled out of view. */
export function boxOf(segment: Segment): Box | undefined {
  const element = elementOf(segment);
  const rectangle = rectangleOf(segment);
  if (!element || !rectangle) return undefined;
  const { left, top, right, bottom, width, height } = rectangle;
  const x = (Math.max(left, 0) + Math.min(right, innerWidth)) / 2;
  const y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
  const root = element.getRootNode() as Document | ShadowRoot;
  const there = root.elementsFromPoint(x, y);
  // `elementsFromPoint` never returns an element with `pointer-events: none`.
  const isUntouchable = getComputedStyle(element).pointerEvents === "none";
  const isInView = there.some((other) => isUntouchable || element.contains(other));
  return isInView ? { left, top, width, height } : undefined;
}
