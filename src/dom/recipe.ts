import { plannedChildren } from "../plan/planned.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence, hasRole, isElement, isText } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { domOf, writeAttribute } from "./live.js";
import { isTranslated, shownState } from "./shown.js";

// How a translated run looks, and how to make its source from any nodes that look the same.

/** How to make a node of the source from a copy: its text, or one of the copy's other nodes. */
export type Recipe =
  | string
  | {
      /** Its position among the copy's other nodes, or a spare where the translation drops it. */
      from: number | Node;
      attributes: [name: string, value: string | null][];
      children: Recipe[] | undefined;
    };

/** Some siblings, as they show. */
interface Look {
  text: string;
  /** All but the text nodes, in document order. */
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

export function lookOf(items: PageNode[], look: Look = { text: "", nodes: [] }): Look {
  for (const item of items) {
    if (isText(item)) {
      look.text += item.parent ? shownState(item).shown : item.wanted;
      continue;
    }
    look.nodes.push(item);
    const model = (!item.layout && item.copyOf) || item;
    if (isVariable(model)) look.text += domOf(model).textContent;
    else lookOf(plannedChildren(model), look);
  }
  return look;
}

export function shapeOf(nodes: PageNode[]): string {
  return nodes.map(({ name }) => `<${name}`).join("");
}

export function recipeFor(node: PageNode, shown: PageNode[]): Recipe {
  if (isText(node)) return node.text;
  const isTag = isElement(node) && !isVariable(node);
  const position = shown.indexOf(node);
  return {
    from: position < 0 ? domOf(node).cloneNode(!isTag) : position,
    attributes: node.attributes.filter(isTranslated).map(({ spelled, value }) => [spelled, value]),
    children: isTag ? node.children.map((child) => recipeFor(child, shown)) : undefined,
  };
}

/** The copy's own elements are used, since they may have listeners. */
export function rebuild(
  owner: PageNode,
  run: PageNode[],
  recipes: Recipe[],
  nodes: PageNode[],
): PageNode {
  const make = (recipe: Recipe): Node | string => {
    if (typeof recipe === "string") return recipe;
    const { from, attributes, children } = recipe;
    const dom = typeof from === "number" ? domOf(nodes[from]) : (from.cloneNode(true) as Element);
    for (const [name, value] of attributes) writeAttribute(dom, name, value);
    if (children) dom.replaceChildren(...children.map(make));
    return dom;
  };
  const previous = domOf(run[0]).previousSibling;
  // Apart first: the source may nest them the other way round.
  for (const node of [...run, ...nodes]) domOf(node).remove();
  if (previous) previous.after(...recipes.map(make));
  else domOf(owner).prepend(...recipes.map(make));
  return owner;
}
