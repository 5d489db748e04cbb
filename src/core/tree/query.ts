import type { PageNode } from "./node.js";
import { Holds, Role } from "./roles.js";

/** Tells whether the node has at least one of `roles`. */
export function hasRole(node: PageNode, roles: Role): boolean {
  return (node.role & roles) !== 0;
}

export function isElement(node: PageNode): boolean {
  return hasRole(node, Role.Element);
}

export function isText(node: PageNode): boolean {
  return hasRole(node, Role.Text);
}

export function isNonBlankText(node: PageNode): boolean {
  return isText(node) && node.holds !== 0;
}

export function isProtected(node: PageNode): boolean {
  return hasRole(node, Role.Protected);
}

/** The content of such an element is not among its children. */
export function isUnread(node: PageNode): boolean {
  return isProtected(node) && !hasRole(node, Role.Date);
}

export function isDetached(node: PageNode): boolean {
  return node.attached === false;
}

export function endsSentence(node: PageNode): boolean {
  return hasRole(node, Role.Block) || (node.holds & Holds.Block) !== 0;
}

/** Returns the value in the source, whatever shows. */
export function attributeValue(node: PageNode, name: string): string | undefined {
  return node.attributes.find((attribute) => attribute.name === name)?.value ?? undefined;
}

/** Returns the text in the source, whatever shows. */
export function textOf(node: PageNode): string {
  if (isUnread(node)) return node.origin?.textContent ?? "";
  return isText(node) ? node.text : node.children.map(textOf).join("");
}

export function textNodesIn(node: PageNode): PageNode[] {
  return isText(node) ? [node] : isProtected(node) ? [] : node.children.flatMap(textNodesIn);
}
