import type { Attribute, PageNode } from "../tree/node.js";

export function plannedChildren(node: PageNode): PageNode[] {
  if (!node.reshaped) return node.children;
  return node.layout ?? node.children.flatMap((child) => child.runLayout ?? child);
}

/** Returns the value that the plan gives an attribute, or `null` if it is to be absent. */
export function plannedValue(attribute: Attribute): string | null {
  return attribute.wanted ?? untranslatedValue(attribute);
}

/** A repeat of the attribute's element starts from this value. */
export function untranslatedValue(attribute: Attribute): string | null {
  return attribute.moved ?? attribute.value;
}
