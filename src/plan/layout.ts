import { NONE } from "../memory/lists.js";
import type { Part, Use } from "../message/source.js";
import type { Segment } from "../segment/segment.js";
import { attributeValue, Attribute, PageNode, Role, textOf } from "../tree/node.js";
import { steadyItems } from "./steady.js";

/** A tag that has its place, and the content that is still to be fitted into it. */
type Filling = [tag: PageNode, content: Part<PageNode>[]];

/** Notes on the page's nodes what each should show. The host then writes that its own way. */
export function planSegment(segment: Segment, parts: Part<PageNode>[]): void {
  const { owner, attribute } = segment;
  let { run, lead, trail } = segment;
  // Comments and blank text at the ends are outside the string, and stay as they are.
  let start = 0;
  let end = run.length;
  for (; start < end - 1 && !isElement(run[start]) && lead.startsWith(run[start].text); start++) {
    lead = lead.slice(run[start].text.length);
  }
  for (; start < end - 1 && !isElement(run[end - 1]) && trail.endsWith(run[end - 1].text); end--) {
    trail = trail.slice(0, trail.length - run[end - 1].text.length);
  }
  if (end - start < run.length) run = run.slice(start, end);
  if (lead) {
    if (typeof parts[0] === "string") parts[0] = lead + parts[0];
    else parts.unshift(lead);
  }
  if (trail) parts.push(typeof parts.at(-1) === "string" ? (parts.pop() as string) + trail : trail);
  if (attribute) {
    attribute.wanted = parts[0] as string;
    return;
  }

  const tags: Filling[] = [];
  const items = layOut(owner, run, parts, tags);
  if (items) owner.reshaped = true;
  for (const node of run) node.standIns = items && (node === run[0] ? items : NONE);
  // The list grows as it is read. Recursion would come close to the stack's end at the nesting limit.
  let own = 0;
  for (const [node, content] of tags) {
    fill(node, content, tags);
    if (node.origin) own++;
    else node.layout ??= [];
  }
  if (own < segment.inlineTags.length) {
    // A dropped tag must give up what it held, which may now stand elsewhere.
    const kept = new Set(tags.map(([node]) => node));
    for (const { node } of segment.inlineTags) if (!kept.has(node)) fill(node, [], tags);
  }
}

export function wantAttribute(node: PageNode, name: string, value: string): void {
  let attribute = node.attributes.find((candidate) => candidate.name === name);
  if (!attribute) node.attributes = [...node.attributes, (attribute = new Attribute(name, null))];
  attribute.wanted = value;
}

/** The children that the plan gives `node`. */
export function plannedChildren(node: PageNode): PageNode[] {
  if (!node.reshaped) return node.children;
  return node.layout ?? node.children.flatMap((child) => child.standIns ?? child);
}

/** Plans the source for `node` and all that is in it. */
export function clearPlan(node: PageNode): void {
  node.wanted = node.standIns = undefined;
  if (node.role === Role.Text || node.attached === false) return;
  node.layout = undefined;
  node.reshaped = false;
  for (const attribute of node.attributes) attribute.wanted = undefined;
  if (node.shadow) clearPlan(node.shadow);
  for (const child of node.children) clearPlan(child);
}

function fill(node: PageNode, parts: Part<PageNode>[], tags: Filling[]): void {
  node.layout = layOut(node, node.children, parts, tags);
  node.reshaped = !!node.layout;
}

function planUse(use: Use<PageNode>, tags: Filling[]): PageNode {
  const { piece, parts } = use;
  const isOwn = piece && !use.repeated;
  const node = isOwn ? piece.node : new PageNode(Role.Element, use.name);
  if (!isOwn) node.copyOf = piece?.node;
  // Another plural branch may have been planned before.
  for (const attribute of node.attributes) {
    if (parts || attribute.name === "hidden") attribute.wanted = undefined;
  }
  if (use.changes) for (const [name, value] of use.changes) wantAttribute(node, name, value);
  if (parts) tags.push([node, parts]);
  return node;
}

/** Fits `parts` to `nodes`, and returns the new list of children if it differs. */
function layOut(
  parent: PageNode,
  nodes: PageNode[],
  parts: Part<PageNode>[],
  tags: Filling[],
): PageNode[] | undefined {
  // Without a value, an option would submit its translation.
  if (parent.name === "option" && !parent.copyOf && attributeValue(parent, "value") == null) {
    wantAttribute(
      parent,
      "value",
      textOf(parent)
        .split(/[ \t\n\f\r]+/)
        .filter(Boolean)
        .join(" "),
    );
  }
  if (!isInStep(nodes, parts)) return rearrange(nodes, parts, tags);
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    if (typeof part === "string") nodes[at].wanted = part;
    else planUse(part, tags);
  }
  return undefined;
}

/**
 * Only elements move. Text and comments that stand together stay together and in order, as
 * frameworks use them as anchors.
 */
function rearrange(
  nodes: PageNode[],
  parts: Part<PageNode>[],
  tags: Filling[],
): PageNode[] | undefined {
  const wanted = parts.map((part) => (typeof part === "string" ? part : planUse(part, tags)));
  const before = nodes.filter(isElement);
  const after = wanted.filter((item) => typeof item !== "string");
  const inOrder = before.length === after.length && before.every((node, at) => node === after[at]);
  const steady = inOrder ? undefined : steadyItems(before, after);
  const items: PageNode[] = [];
  let at = 0;

  /** Passes the next text and comments before a steady element, and returns a node to write in. */
  const passText = (): PageNode | undefined => {
    while (steady && at < nodes.length && isElement(nodes[at]) && !steady.has(nodes[at])) at++;
    let target: PageNode | undefined;
    for (; at < nodes.length && !isElement(nodes[at]); at++) {
      const node = nodes[at];
      items.push(node);
      if (node.role !== Role.Text) continue;
      node.wanted = "";
      if (!target?.text) target = node;
    }
    return target;
  };

  for (const item of wanted) {
    if (typeof item !== "string") {
      if (!steady || steady.has(item)) {
        while (nodes[at] !== item) passText();
        at++;
      }
      items.push(item);
    } else {
      let target = passText();
      if (!target) items.push((target = new PageNode(Role.Text)));
      target.wanted = item;
    }
  }
  while (at < nodes.length) passText();
  return inOrder && items.length === nodes.length ? undefined : items;
}

/** Most translations have words where the source has words, and each element in its place. */
function isInStep(nodes: PageNode[], parts: Part<PageNode>[]): boolean {
  return (
    nodes.length === parts.length &&
    parts.every((part, at) =>
      typeof part === "string"
        ? nodes[at].role === Role.Text
        : part.piece?.node === nodes[at] && !part.repeated,
    )
  );
}

function isElement(node: PageNode): boolean {
  return !!(node.role & Role.Element);
}
