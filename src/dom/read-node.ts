import { NONE } from "../memory/lists.js";
import { classifyElement, inspectText } from "../segment/classify.js";
import type { Settings } from "../segment/options.js";
import { editSource } from "../tree/edit-source.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { createAttribute, createNode, lowerCase } from "../tree/node.js";
import { Role } from "../tree/roles.js";
import { domOf } from "./live.js";
import { isTranslated, shownState, shownValue } from "./shown.js";

// What differs from the library's last write is the page's own change, and becomes the source.

/** Tells whether the page has changed it. */
export function readText(node: PageNode): boolean {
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
  // linkedom's list is a subclass, so `map` would slow down each loop that meets its result. And
  // its `getAttribute` joins a class list anew, where other DOMs would have to make the node.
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
