import { type Attribute, createAttribute, createNode, type PageNode } from "../tree/node.js";
import { isDetached, isText } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { editAttributePlan, editPlan } from "./edit-plan.js";

export function wantText(node: PageNode, text: string): void {
  editPlan(node).wanted = text;
}

export function wantValue(attribute: Attribute, value: string): void {
  editAttributePlan(attribute).wanted = value;
}

export function wantAttribute(node: PageNode, name: string, value: string): void {
  let attribute = node.attributes.find((candidate) => candidate.name === name);
  if (!attribute) {
    attribute = createAttribute(name, null);
    editPlan(node).attributes = [...node.attributes, attribute];
  }
  wantValue(attribute, value);
}

/** Without a value, the attribute is as in the source, or absent. */
export function wantOrRestore(node: PageNode, name: string, value: string | undefined): void {
  const attribute = node.attributes.find((candidate) => candidate.name === name);
  if (attribute) editAttributePlan(attribute).wanted = value;
  else if (value !== undefined) wantAttribute(node, name, value);
}

/** Plans a URL for a page that has moved. Unlike a translation, it also applies to repeats. */
export function wantMoved(attribute: Attribute, url: string | undefined): void {
  editAttributePlan(attribute).moved = url;
}

/** Without a list, the children are the source's. */
export function wantChildren(node: PageNode, children: PageNode[] | undefined): void {
  const plan = editPlan(node);
  plan.layout = children;
  plan.reshaped = children !== undefined;
}

/** Creates a text node that only the plan has. */
export function createText(text: string): PageNode {
  const node = createNode(Role.Text);
  wantText(node, text);
  return node;
}

/** Creates an element that only the plan has. */
export function createTag(
  name: string,
  attributes: Record<string, string> = {},
  children: PageNode[] = [],
): PageNode {
  const node = createNode(Role.Element, name);
  wantChildren(node, children);
  for (const [attribute, value] of Object.entries(attributes))
    wantAttribute(node, attribute, value);
  return node;
}

/** Plans the source for `node` and all that is in it, but for the children that are known to have no plan. */
export function clearPlan(node: PageNode, isUnplanned?: (node: PageNode) => boolean): void {
  const plan = editPlan(node);
  plan.wanted = undefined;
  plan.runLayout = undefined;
  if (isText(node) || isDetached(node)) return;
  wantChildren(node, undefined);
  for (const attribute of node.attributes) {
    const attributePlan = editAttributePlan(attribute);
    attributePlan.wanted = undefined;
    attributePlan.moved = undefined;
  }
  if (node.shadow) clearPlan(node.shadow);
  for (const child of node.children) if (!isUnplanned?.(child)) clearPlan(child, isUnplanned);
}
