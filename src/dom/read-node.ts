import { classifyElement, inspectText } from "../segment/classify.js";
import type { Settings } from "../segment/options.js";
import { createAttribute, createNode, NONE, Role } from "../segment/tree.js";
import type { PageNode } from "../segment/tree.js";
import { domOf } from "./live.js";

// What differs from the library's last write is the page's own change, and becomes the source.

export function readText(node: PageNode): void {
  const text = domOf<Text>(node).data;
  if (text === node.shown) return;
  node.text = node.shown = text;
  node.holds = inspectText(text);
}

export function readElement(node: PageNode, settings: Settings): PageNode {
  const element = domOf(node);
  const before = node.attributes;
  const written = before.length ? before.filter(({ shown, value }) => shown !== value) : before;
  node.attributes = element.hasAttributes()
    ? element.getAttributeNames().map((spelled) => {
        const value = element.getAttribute(spelled);
        for (const attribute of written) {
          if (attribute.spelled == spelled && attribute.shown === value) return attribute;
        }
        return createAttribute(spelled, value);
      })
    : NONE;
  classifyElement(node, settings);
  return node;
}

export function createElementNode(element: Element): PageNode {
  return createNode(Role.Element, element.localName.toLowerCase(), element);
}
