import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue, hasRole, textOf } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { wantAttribute } from "./want.js";

// A translation never changes what a form sends.

/** A named submit input sends its label (HTML, "Constructing the entry list"). */
export function sendsItsLabel(node: PageNode): boolean {
  const type = attributeValue(node, "type")?.trim().toLowerCase();
  return node.name === "input" && type === "submit" && !!attributeValue(node, "name");
}

/** Such a label is translated only in a browser, which can show one text and send another. */
export function isSubmittedLabel({ attributeName, owner }: Segment): boolean {
  return attributeName === "value" && sendsItsLabel(owner);
}

/** An option without a value would send its translation. `node` is the option or is in it. */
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
