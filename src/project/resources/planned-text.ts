import type { PageNode } from "../../core/tree/node.js";
import { isText } from "../../core/tree/query.js";
import { childrenToWrite } from "../../hosts/html/serialize.js";

/** The words that `node` will show. `around` gives what an element stands for, given its content. */
export function plannedText(
  node: PageNode,
  around: (element: PageNode, content: string) => string = (_, content) => content,
): string {
  if (node.copyOf && !node.layout) return plannedText(node.copyOf, around);
  if (isText(node)) return node.wanted ?? node.text;
  const parts = childrenToWrite(node).map((child) => plannedText(child, around));
  return around(node, parts.join(""));
}
