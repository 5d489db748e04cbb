import { NONE } from "../../core/lists.js";
import { gatherHolds } from "../../core/segment/classify.js";
import type { Segment } from "../../core/segment/segment.js";
import { editSource } from "../../core/tree/edit-source.js";
import type { Attribute, PageNode } from "../../core/tree/node.js";

// A slot is an empty element in a sentence that a script fills, such as the place for an error in
// `<label>Email <span></span></label>`. That gives the sentence a new key. If the new key has no
// translation, the sentence is read as it was with the slot empty, and the slot's content on its own.

/** Each slot has the attributes that it had while it was empty. */
const slots = new WeakMap<PageNode, Attribute[]>();

/** Call this before the mirror reads a change in `node`. */
export function noteSlot(node: PageNode | undefined): void {
  if (!node || node.holds || gatherHolds(node.children)) return;
  if (!slots.has(node)) slots.set(node, node.attributes);
  noteSlot(node.parent);
}

/** Of two that are nested, this is the inner one. */
export function findFilledSlot({ inlineTags }: Segment): PageNode | undefined {
  return inlineTags.findLast(({ node }) => node.children.length && slots.has(node))?.node;
}

export function withEmpty(node: PageNode, work: () => void): void {
  const { children, holds, attributes } = node;
  Object.assign(editSource(node), { children: NONE, holds: 0, attributes: slots.get(node) });
  try {
    work();
  } finally {
    Object.assign(editSource(node), { children, holds, attributes });
  }
}
