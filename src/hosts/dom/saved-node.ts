import { plannedChildren } from "../../core/plan/planned.js";
import type { PageNode } from "../../core/tree/node.js";
import { endsSentence, hasRole, isElement, isText } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { domOf, writeAttribute } from "./live.js";
import { isTranslated, shownState } from "./shown.js";

// A translated run's source is saved so that it can be rebuilt from any copy of that run.

/** A saved node is a text of the source, or says which node of the copy to reuse and how. */
export type SavedNode =
  | string
  | {
      /** This is an index into the copy's nodes, or a clone if the translation drops the node. */
      from: number | Node;
      attributes: [name: string, value: string | null][];
      children: SavedNode[] | undefined;
    };

interface Rendering {
  text: string;
  /** This lists all but the text nodes, in document order. */
  nodes: PageNode[];
}

export function isVariable(node: PageNode): boolean {
  return hasRole(node, Role.Variable);
}

export function runAround(node: PageNode): PageNode[] {
  const siblings = node.parent?.children ?? [node];
  let start = siblings.indexOf(node);
  let end = start + 1;
  while (start > 0 && !endsSentence(siblings[start - 1])) start--;
  while (end < siblings.length && !endsSentence(siblings[end])) end++;
  return siblings.slice(start, end);
}

export function renderingOf(
  items: PageNode[],
  rendering: Rendering = { text: "", nodes: [] },
): Rendering {
  for (const item of items) {
    if (isText(item)) {
      rendering.text += item.parent ? shownState(item).shown : item.wanted;
      continue;
    }
    rendering.nodes.push(item);
    const model = (!item.layout && item.copyOf) || item;
    if (isVariable(model)) rendering.text += domOf(model).textContent;
    else renderingOf(plannedChildren(model), rendering);
  }
  return rendering;
}

export function tagNamesOf(nodes: PageNode[]): string {
  return nodes.map(({ name }) => `<${name}`).join("");
}

export function saveNode(node: PageNode, shown: PageNode[]): SavedNode {
  if (isText(node)) return node.text;
  const isTag = isElement(node) && !isVariable(node);
  const position = shown.indexOf(node);
  return {
    from: position < 0 ? domOf(node).cloneNode(!isTag) : position,
    attributes: node.attributes.filter(isTranslated).map(({ spelled, value }) => [spelled, value]),
    children: isTag ? node.children.map((child) => saveNode(child, shown)) : undefined,
  };
}

/** Rebuilds the source from the copy's own elements, since they may have listeners. */
export function rebuild(
  owner: PageNode,
  run: PageNode[],
  saved: SavedNode[],
  nodes: PageNode[],
): PageNode {
  const make = (savedNode: SavedNode): Node | string => {
    if (typeof savedNode === "string") return savedNode;
    const { from, attributes, children } = savedNode;
    const dom = typeof from === "number" ? domOf(nodes[from]) : (from.cloneNode(true) as Element);
    for (const [name, value] of attributes) writeAttribute(dom, name, value);
    if (children) dom.replaceChildren(...children.map(make));
    return dom;
  };
  const previous = domOf(run[0]).previousSibling;
  // All nodes are detached first, because the source may nest them the other way round.
  for (const node of [...run, ...nodes]) domOf(node).remove();
  if (previous) previous.after(...saved.map(make));
  else domOf(owner).prepend(...saved.map(make));
  return owner;
}
