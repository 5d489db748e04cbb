import type { PageNode } from "./node.js";
import { Holds, Role } from "./roles.js";

/** It has at least one of `roles`. */
export function hasRole(node: PageNode, roles: Role): boolean {
  return (node.role & roles) !== 0;
}

export function isElement(node: PageNode): boolean {
  return hasRole(node, Role.Element);
}

export function isText(node: PageNode): boolean {
  return hasRole(node, Role.Text);
}

/** A text node that is not blank. */
export function isInkedText(node: PageNode): boolean {
  return isText(node) && node.holds !== 0;
}

export function isProtected(node: PageNode): boolean {
  return hasRole(node, Role.Protected);
}

export function isDetached(node: PageNode): boolean {
  return node.attached === false;
}

export function endsSentence(node: PageNode): boolean {
  return hasRole(node, Role.Block) || (node.holds & Holds.Block) !== 0;
}

/** In the source. */
export function attributeValue(node: PageNode, name: string): string | undefined {
  return node.attributes.find((attribute) => attribute.name === name)?.value ?? undefined;
}

/** In the source. */
export function textOf(node: PageNode): string {
  if (isProtected(node)) return node.origin?.textContent ?? "";
  return isText(node) ? node.text : node.children.map(textOf).join("");
}

export function textNodesIn(node: PageNode): PageNode[] {
  return isText(node) ? [node] : node.children.flatMap(textNodesIn);
}
