import { NONE } from "../../core/lists.js";
import { classifyElement, inspectText } from "../../core/segment/classify.js";
import type { Settings } from "../../core/segment/options.js";
import { editSource } from "../../core/tree/edit-source.js";
import type { Attribute, PageNode } from "../../core/tree/node.js";
import { createAttribute, createNode, lowerCase } from "../../core/tree/node.js";
import { Role } from "../../core/tree/roles.js";
import { domOf } from "./live.js";
import { isTranslated, shownState, shownValue } from "./shown.js";

// A value that differs from the library's last write is the page's own, and becomes the source.

/** Reads a text node, and tells whether the page has changed it. */
export function readTextNode(node: PageNode): boolean {
  const text = domOf<Text>(node).nodeValue ?? "";
  if (text === shownState(node).shown) return false;
  shownState(node).shown = text;
  editSource(node).text = text;
  editSource(node).holds = inspectText(text);
  return true;
}

export function readElement(node: PageNode, settings: Settings): PageNode {
  const element = domOf(node);
  const before = node.attributes;
  editSource(node).attributes = element.hasAttributes() ? readAttributes(element) : NONE;
  for (const written of before) {
    if (!isTranslated(written)) continue;
    const at = node.attributes.findIndex(({ spelled }) => spelled === written.spelled);
    if (node.attributes[at]?.value === shownValue(written).shown) node.attributes[at] = written;
  }
  classifyElement(node, settings);
  return node;
}

function readAttributes(element: Element): Attribute[] {
  // Reading by name is much quicker for the usual few, but searches them all for each.
  const names = element.getAttributeNames();
  if (names.length > 32) {
    return Array.from(element.attributes, ({ name, value }) => createAttribute(name, value));
  }
  // linkedom returns a subclass of Array, so the result of `map` would slow down later loops. Its
  // `getAttribute` also rebuilds a class list, so there the attribute node is quicker.
  const hasNodes = "item" in names;
  const attributes = Array<Attribute>(names.length);
  for (let at = 0; at < names.length; at++) {
    const name = names[at];
    const value = hasNodes ? element.getAttributeNode(name)?.value : element.getAttribute(name);
    attributes[at] = createAttribute(name, value ?? "");
  }
  return attributes;
}

export function createElementNode(element: Element): PageNode {
  return createNode(Role.Element, lowerCase(element.localName), element);
}
