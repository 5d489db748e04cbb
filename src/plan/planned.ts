import type { Attribute, PageNode } from "../tree/node.js";

/** The children that the plan gives `node`. */
export function plannedChildren(node: PageNode): PageNode[] {
  if (!node.reshaped) return node.children;
  return node.layout ?? node.children.flatMap((child) => child.standIns ?? child);
}

/** The value that the plan gives an attribute; `null` if the element is not to have it. */
export function plannedValue(attribute: Attribute): string | null {
  return attribute.wanted ?? untranslatedValue(attribute);
}

/** What a repeat of its element starts from. */
export function untranslatedValue(attribute: Attribute): string | null {
  return attribute.moved ?? attribute.value;
}
