import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue, hasRole, textOf } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { wantAttribute } from "./want.js";

// A translation never changes what a form sends.

/** A named submit input sends its label. */
export function sendsItsLabel(node: PageNode): boolean {
  const type = attributeValue(node, "type")?.trim().toLowerCase();
  return node.name === "input" && type === "submit" && !!attributeValue(node, "name");
}

/** The string is such a label. Only a browser can show one text and send another. */
export function isSubmittedLabel({ attributeName, owner }: Segment): boolean {
  return attributeName === "value" && sendsItsLabel(owner);
}

/** Without a value, an option would send its translation. `node` may be it, or be inside it. */
export function keepOptionValue(node: PageNode): void {
  let option = node;
  while (option.name !== "option" && !hasRole(option, Role.Block) && option.parent) {
    option = option.parent;
  }
  if (option.name !== "option" || attributeValue(option, "value") !== undefined) return;
  if (option.copyOf) return;
  const words = textOf(option).split(/[ \t\n\f\r]+/);
  wantAttribute(option, "value", words.filter(Boolean).join(" "));
}
