import type { Segment } from "../segment/segment.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue, textOf } from "../tree/query.js";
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

/** Without a value, an option would send its translation. */
export function keepOptionValue(option: PageNode): void {
  if (option.copyOf || attributeValue(option, "value") !== undefined) return;
  const words = textOf(option).split(/[ \t\n\f\r]+/);
  wantAttribute(option, "value", words.filter(Boolean).join(" "));
}
