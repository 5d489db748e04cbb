import { REGION_END, REGION_START } from "./page-data.js";

/** The nodes that a region showed, and the source that has taken their place. */
export interface Swap {
  translated: ChildNode[];
  source: ChildNode[];
}

/** Gives each region below `root` its source. One that is not yet wholly parsed is left for later. */
export function restoreRegions(root: Node): Swap[] {
  const ends: Comment[] = [];
  const comments = document.createTreeWalker(root, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) {
    if (isRegionEnd(comments.currentNode)) ends.push(comments.currentNode as Comment);
  }
  return ends.flatMap(restore);
}

export function isRegionEnd(node: Node): boolean {
  return isComment(node, REGION_END);
}

function restore(end: Comment): Swap[] {
  const template = end.previousSibling;
  if (!(template instanceof HTMLTemplateElement)) return [];
  const translated: ChildNode[] = [];
  let start = template.previousSibling;
  for (; start && !isComment(start, REGION_START); start = start.previousSibling)
    translated.push(start);
  if (!start) return [];
  const source = [...template.content.childNodes];
  for (const node of [start, ...translated, template]) node.remove();
  end.replaceWith(template.content);
  return [{ translated: translated.reverse(), source }];
}

function isComment(node: Node, text: string): boolean {
  return node instanceof Comment && node.data === text;
}
